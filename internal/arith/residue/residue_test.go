package residue

import (
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestLogOfEveryPower(t *testing.T) {
	field := gf2.NewField(gf2.NewPoly(12, 8, 2, 1, 0))
	for m := 1; m <= 4095; m++ {
		if 4095%m != 0 {
			continue
		}
		table, a := New(field, field.X(), m), gf2.Vec{1}
		for k := range 4095 {
			if got := table.Log(a); got != k%m {
				t.Fatalf("log of x^%d mod %d is %d", k, m, got)
			}
			a = field.MulX(a)
		}
	}
}
