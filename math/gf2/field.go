package gf2

import (
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
)

// Field is arithmetic modulo a polynomial: the field GF(2^n) when the modulus is irreducible, and a
// ring otherwise. Elements are [Vec] values below 2^n, added with [Vec.Xor]. A Field is safe for
// concurrent use.
type Field struct {
	modulus Poly
	n       int
	mask    Vec
	tail    Vec // x^n reduced
	ring    clmul.Ring
}

// NewField returns the arithmetic modulo m. It panics unless m has a degree from 1 to [MaxDegree].
func NewField(m Poly) *Field {
	n := m.Degree()
	if n < 1 || n > MaxDegree {
		panic(fmt.Sprintf("gf2: a modulus of degree %d", n))
	}
	whole := n + -n&63
	scaled := m.Mul(NewPoly(whole - n))
	reciprocal, _ := NewPoly(2 * whole).DivMod(scaled)
	return &Field{
		modulus: m, n: n, mask: Ones(n), tail: m.Vec().And(Ones(n)),
		ring: clmul.NewRing(n, scaled.w, reciprocal.w),
	}
}

// Modulus returns the polynomial that defines f.
func (f *Field) Modulus() Poly { return f.modulus }

// Degree returns n.
func (f *Field) Degree() int { return f.n }

// X returns the element x, a root of the modulus.
func (f *Field) X() Vec { return f.MulX(Vec{1}) }

// Reduce returns p as an element.
func (f *Field) Reduce(p Poly) Vec {
	_, r := p.DivMod(f.modulus)
	return r.Vec()
}

// MulX returns a · x.
func (f *Field) MulX(a Vec) Vec {
	z := a.Lsh(1).And(f.mask)
	if a.Bit(f.n-1) == 1 {
		z = z.Xor(f.tail)
	}
	return z
}

// Mul returns a · b.
func (f *Field) Mul(a, b Vec) (product Vec) {
	f.ring.Mul((*clmul.Element)(&product), (*clmul.Element)(&a), (*clmul.Element)(&b))
	return product
}

// Square returns a · a.
func (f *Field) Square(a Vec) Vec { return f.Mul(a, a) }

// Exp returns a^e, for e >= 0.
func (f *Field) Exp(a Vec, e *big.Int) (power Vec) {
	f.ring.Exp((*clmul.Element)(&power), (*clmul.Element)(&a), e)
	return power
}

// MinimalPoly returns the polynomial of least degree that has a as a root. The modulus must be
// irreducible.
func (f *Field) MinimalPoly(a Vec) Poly {
	product := []Vec{{1}} // of X + c over the conjugates c so far, highest coefficient first
	for c := a; len(product) == 1 || c != a && len(product) <= f.n; c = f.Square(c) {
		product = append(product, Vec{})
		for i := len(product) - 1; i > 0; i-- {
			product[i] = product[i].Xor(f.Mul(c, product[i-1]))
		}
	}
	var exponents []int
	for i, c := range product {
		if !c.IsZero() {
			exponents = append(exponents, len(product)-1-i)
		}
	}
	return NewPoly(exponents...)
}
