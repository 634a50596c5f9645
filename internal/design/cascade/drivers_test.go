package cascade

import (
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// linearComplexity is the algorithm of Berlekamp and Massey (IEEE Transactions on Information Theory 15, 1969).
func linearComplexity(s []byte) (length int) {
	c, b := make([]byte, len(s)+1), make([]byte, len(s)+1)
	c[0], b[0] = 1, 1
	for i, shift := 0, 1; i < len(s); i, shift = i+1, shift+1 {
		var discrepancy byte
		for j := range length + 1 {
			discrepancy ^= c[j] & s[i-j]
		}
		if discrepancy == 0 {
			continue
		}
		before := append([]byte(nil), c...)
		for j := range c[shift:] {
			c[shift+j] ^= b[j]
		}
		if 2*length <= i {
			length, b, shift = i+1-length, before, 0
		}
	}
	return length
}

// No built-in driver is an LFSR in disguise: its linear complexity is at least half its period,
// or as much as the sample can show.
func TestBuiltInDriversAreFullAndNonlinear(t *testing.T) {
	for m := minBuiltIn; m <= maxBuiltIn; m++ {
		if len(builtIn(m)) < 4 {
			t.Errorf("order %d has %d drivers", m, len(builtIn(m)))
		}
		for i, g := range builtIn(m) {
			if err := walk(t.Context(), g); err != nil {
				t.Errorf("driver %d of order %d: %v", i, m, err)
			}
			s, u := make([]byte, min(2<<m, 2048)), gf2.Vec{1}
			for j := range s {
				s[j] = byte(u[0] & 1)
				g.Step(&u)
			}
			if got := linearComplexity(s); got < min(1<<m/2, 1000) {
				t.Errorf("driver %d of order %d has linear complexity %d in %d bits", i, m, got, len(s))
			}
		}
	}
}
