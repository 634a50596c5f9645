package clmul

import "math/bits"

// Montgomery is arithmetic modulo a polynomial of one word with a constant term. A word w stands for
// the residue w/x^64, and need not be reduced.
type Montgomery struct{ modulus, inverse uint64 }

// InverseX stands for 1/x, which generates the same ring as x and is the same word for every modulus.
const InverseX = 1 << 63

// NewMontgomery returns the arithmetic modulo f, which must be odd.
func NewMontgomery(f uint64) Montgomery {
	inverse := f // Right modulo x^2, and each of Newton's steps doubles the precision.
	for range 5 {
		inverse, _ = word(inverse, inverse)
		inverse, _ = word(inverse, f)
	}
	return Montgomery{f, inverse}
}

// Mul returns the product of a and b.
func (m Montgomery) Mul(a, b uint64) uint64 {
	lo, hi := word(a, b)
	quotient, _ := word(lo, m.inverse)
	_, carry := word(quotient, m.modulus)
	return hi ^ carry
}

// smoothGo is Coppersmith's test: whether the odd f divides the product of y^(2^i) + y over
// bound/2 < i <= bound, for y = 1/x. The degree of every irreducible up to the bound divides an i.
func smoothGo(f uint64, bound int) bool {
	m := NewMontgomery(f)
	power, product := uint64(InverseX), uint64(1)
	for i := 1; i <= bound; i++ {
		if power = m.Mul(power, power); i > bound/2 {
			product = m.Mul(product, power^InverseX)
		}
	}
	return m.Mul(product, 1) == 0
}

// Smooth reports whether f is nonzero and has no irreducible factor of a degree above bound, which
// is at least 1. It is never wrong to say yes, but may miss an f with a repeated factor.
func Smooth(f uint64, bound int) bool { return f != 0 && smooth(f>>bits.TrailingZeros64(f), bound) }
