package dlog

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// isomorphism returns a map between two fields of one degree that keeps sums and products. It sends
// x to a root of the first field's modulus.
func isomorphism(from, to *gf2.Field) func(gf2.Vec) gf2.Vec {
	root := findRoot(from, to)
	images := make([]gf2.Vec, from.Degree())
	images[0] = one
	for i := 1; i < len(images); i++ {
		images[i] = to.Mul(images[i-1], root)
	}
	words := (len(images) + 63) / 64
	return func(a gf2.Vec) (image gf2.Vec) {
		for i := range a.Indices() {
			for w, word := range images[i][:words] {
				image[w] ^= word
			}
		}
		return image
	}
}

// fieldPoly is a polynomial in X over GF(2^n), lowest coefficient first, without leading zeros.
type fieldPoly []gf2.Vec

// findRoot returns a root in to of from's modulus, by Berlekamp's trace algorithm: the roots r with
// Tr(βr) = 0 are those of a common factor with Tr(βX), and as β runs over a basis any two are parted.
// See Berlekamp, "Factoring polynomials over large finite fields" (1970).
func findRoot(from, to *gf2.Field) gf2.Vec {
	n := from.Degree()
	factor := make(fieldPoly, n+1)
	for _, e := range from.Modulus().Exponents() {
		factor[e] = one
	}
	for beta := to.X(); len(factor) > 2; beta = to.MulX(beta) {
		trace := make(fieldPoly, n) // Tr(βX) modulo the modulus
		for i, b, power := 0, beta, from.X(); i < n; i, b, power = i+1, to.Square(b), from.Square(power) {
			for e := range power.Indices() {
				for w := range (n + 63) / 64 {
					trace[e][w] ^= b[w]
				}
			}
		}
		common, rest := slices.Clone(factor), trace.mod(to, factor)
		for len(rest) > 0 {
			common, rest = rest, common.mod(to, rest)
		}
		if len(common) > 1 {
			factor = common
		}
	}
	return to.Mul(factor[0], to.Inverse(factor[1]))
}

// mod reduces p by q in place and returns the remainder.
func (p fieldPoly) mod(f *gf2.Field, q fieldPoly) fieldPoly {
	inverse := f.Inverse(q[len(q)-1])
	for len(p) >= len(q) || len(p) > 0 && p[len(p)-1].IsZero() {
		if top := p[len(p)-1]; !top.IsZero() {
			scale, under := f.Mul(top, inverse), p[len(p)-len(q):]
			for i := range len(q) - 1 {
				under[i] = under[i].Xor(f.Mul(scale, q[i]))
			}
		}
		p = p[:len(p)-1]
	}
	return p
}
