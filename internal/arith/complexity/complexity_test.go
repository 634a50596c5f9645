package complexity

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// byEuclid is the definition: the period less the degree of gcd(s(x), x^period + 1).
func byEuclid(s []uint32) int {
	var exponents []int
	for i, bit := range s {
		if bit == 1 {
			exponents = append(exponents, i)
		}
	}
	a, b := gf2.NewPoly(len(s), 0), gf2.NewPoly(exponents...)
	for b.Degree() >= 0 {
		_, rest := a.DivMod(b)
		a, b = b, rest
	}
	return len(s) - a.Degree()
}

func TestAgainstEuclid(t *testing.T) {
	testenv.Check(t, func(rt *rapid.T) {
		length := 1<<rapid.IntRange(2, 9).Draw(rt, "order") - rapid.IntRange(0, 1).Draw(rt, "less")
		s := rapid.SliceOfN(rapid.Uint32Range(0, 1), length, length).Draw(rt, "bits")
		for range rapid.IntRange(0, 5).Draw(rt, "filters") { // Each may remove factors.
			lag := rapid.IntRange(1, length).Draw(rt, "lag")
			add(s, slices.Concat(s[lag:], s[:lag]))
		}
		want := byEuclid(s)
		if got, err := Linear(t.Context(), s); got != want || err != nil {
			rt.Fatalf("%d, %v; want %d", got, err, want)
		}
	})
}
