package search

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// trials is how many polynomials of degree n one search may test: about a second's work.
func trials(n int) int { return 1 << 25 / n }

// sparse yields the polynomials of degree n with a constant term and an odd number of terms:
// fewest terms first, and among those the least as a number, which keeps the taps at the old end.
func sparse(n int) iter.Seq[gf2.Poly] {
	return func(yield func(gf2.Poly) bool) {
		var place func(exponents []int, left, below int) bool
		place = func(exponents []int, left, below int) bool {
			if left == 0 {
				return yield(gf2.NewPoly(exponents...))
			}
			for e := left; e < below; e++ {
				if !place(append(exponents, e), left-1, e) {
					return false
				}
			}
			return true
		}
		for taps := 1; taps < n; taps += 2 {
			if !place([]int{n, 0}, taps, n) {
				return
			}
		}
	}
}

// draws yields random polynomials of degree n with a constant term. Low variants draw pentanomials.
// Higher ones may draw more terms, and in the end any polynomial, so that a batch never runs short.
func draws(n int, v Variant, r *rand.Rand) iter.Seq[gf2.Poly] {
	return func(yield func(gf2.Poly) bool) {
		for i := 0; ; i++ {
			extra := min(max(0, v.Number.BitLen()-6), 8) + i/(n*n*n/6+1)
			p := gf2.PolyFromVec(RandomState(r, n).Or(gf2.Vec{1})).Add(gf2.NewPoly(n))
			if 2*(3+2*extra) < n {
				exponents := []int{n, 0}
				for terms := 5 + 2*r.IntN(extra+1); len(exponents) < terms; {
					if e := r.IntN(n); !slices.Contains(exponents, e) {
						exponents = append(exponents, e)
					}
				}
				p = gf2.NewPoly(exponents...)
			}
			if !yield(p) {
				return
			}
		}
	}
}

// index returns the number t of nonzero cycles of p, or 0 if p is reducible or t is past an int32.
func index(p gf2.Poly) int {
	if !p.IsIrreducible() {
		return 0
	}
	field := gf2.NewField(p)
	t := new(big.Int).Quo(mersenne.Number(p.Degree()), field.Order(field.X()))
	if t.BitLen() > 31 {
		return 0
	}
	return int(t.Int64())
}

// Primitive returns the variant's primitive polynomial of degree n.
func Primitive(n int, v Variant) gf2.Poly {
	if !v.First() && n > 2 {
		for p := range draws(n, v, v.Rand("primitive")) {
			if p.IsPrimitive() {
				return p
			}
		}
	}
	return gf2.FindPrimitive(n)
}
