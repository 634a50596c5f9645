package gf2

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
)

// Poly is an immutable polynomial over GF(2) of any degree. The zero value is the polynomial 0.
type Poly struct {
	w []uint64 // coefficients, lowest first; the last word is never zero
}

// NewPoly returns the sum of x^e over the exponents. It panics unless each is from 0 to 2^31-1.
func NewPoly(exponents ...int) Poly {
	if len(exponents) == 0 {
		return Poly{}
	}
	if slices.Min(exponents) < 0 || slices.Max(exponents) > math.MaxInt32 {
		panic("gf2: NewPoly needs exponents from 0 to 2^31-1")
	}
	w := make([]uint64, slices.Max(exponents)/64+1)
	for _, e := range exponents {
		w[e/64] ^= 1 << (e % 64)
	}
	return trimmed(w)
}

// PolyFromVec returns the polynomial whose coefficient of x^i is bit i of v.
func PolyFromVec(v Vec) Poly { return trimmed(v[:]) }

func trimmed(w []uint64) Poly { return Poly{w[:(bitLen(w)+63)/64]} }

// Vec returns the coefficients of x^0 to x^511.
func (p Poly) Vec() Vec {
	var v Vec
	copy(v[:], p.w)
	return v
}

// Degree returns the degree, or -1 for the polynomial 0.
func (p Poly) Degree() int { return bitLen(p.w) - 1 }

// Coeff returns the coefficient of x^i, 0 or 1.
func (p Poly) Coeff(i int) uint64 {
	if i < 0 || i/64 >= len(p.w) {
		return 0
	}
	return p.w[i/64] >> (i % 64) & 1
}

// Exponents returns the exponents of the terms, highest first.
func (p Poly) Exponents() []int {
	e := slices.Collect(setBits(p.w))
	slices.Reverse(e)
	return e
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return slices.Equal(p.w, q.w) }

// Cmp orders polynomials as the numbers their coefficients spell.
func (p Poly) Cmp(q Poly) int {
	for i := len(p.w) - 1; i >= 0 && len(p.w) == len(q.w); i-- {
		if p.w[i] != q.w[i] {
			return cmp.Compare(p.w[i], q.w[i])
		}
	}
	return cmp.Compare(len(p.w), len(q.w))
}

// String returns p in full, as in "x^5 + x^2 + 1".
func (p Poly) String() string {
	var terms []string
	for _, e := range p.Exponents() {
		switch e {
		case 0:
			terms = append(terms, "1")
		case 1:
			terms = append(terms, "x")
		default:
			terms = append(terms, "x^"+strconv.Itoa(e))
		}
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	w := make([]uint64, max(len(p.w), len(q.w)))
	copy(w, p.w)
	xorShifted(w, q.w, 0)
	return trimmed(w)
}

// Mul returns p · q.
func (p Poly) Mul(q Poly) Poly {
	w := make([]uint64, len(p.w)+len(q.w))
	clmul.AddProduct(w, p.w, q.w)
	return trimmed(w)
}

// DivMod returns the quotient and the remainder of p divided by q. It panics if q is 0.
func (p Poly) DivMod(q Poly) (quotient, remainder Poly) {
	d := q.Degree()
	if d < 0 {
		panic("gf2: division by the zero polynomial")
	}
	r, quo := slices.Clone(p.w), make([]uint64, len(p.w))
	for k := bitLen(r) - 1 - d; k >= 0; k = bitLen(r) - 1 - d {
		quo[k/64] |= 1 << (k % 64)
		xorShifted(r, q.w, k)
		r = r[:(k+d)/64+1]
	}
	return trimmed(quo), trimmed(r)
}

// GCD returns the greatest common divisor of p and q.
func (p Poly) GCD(q Poly) Poly {
	a, b := slices.Clone(p.w), slices.Clone(q.w)
	for lb := bitLen(b); lb > 0; lb = bitLen(b) {
		for k := bitLen(a) - lb; k >= 0; k = bitLen(a) - lb {
			xorShifted(a, b, k)
		}
		a, b = b, trimmed(a).w
	}
	return trimmed(a)
}

// xorShifted adds src · x^k to dst, dropping what does not fit.
func xorShifted(dst, src []uint64, k int) {
	dst, rest := dst[k/64:], uint(k%64)
	var carry uint64
	for i := 0; i < len(dst) && i <= len(src); i++ {
		var w uint64
		if i < len(src) {
			w = src[i]
		}
		dst[i] ^= w<<rest | carry
		carry = w >> (64 - rest)
	}
}
