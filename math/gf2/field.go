package gf2

import (
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
)

// Field is arithmetic modulo a polynomial: the field GF(2^n) when the modulus is irreducible, and a
// ring otherwise. Elements are [Vec] values below 2^n, added with [Vec.Xor]; a wider argument is
// reduced first. A Field is safe for concurrent use. The methods of a nil or zero Field panic.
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
		panic(fmt.Sprintf("gf2: NewField needs a modulus of degree 1 to %d, not %d", MaxDegree, n))
	}
	whole := n + -n&63
	scaled := m.Mul(NewPoly(whole - n))
	reciprocal, _ := NewPoly(2 * whole).DivMod(scaled)
	return &Field{
		modulus: m, n: n, mask: Ones(n), tail: m.Vec().And(Ones(n)),
		ring: clmul.NewRing(n, scaled.w, reciprocal.w),
	}
}

func (f *Field) mustExist() {
	if f == nil || f.n == 0 {
		panic("gf2: a nil or zero Field; make one with NewField")
	}
}

// element returns a, reduced if it is wide.
func (f *Field) element(a Vec) Vec {
	if f.mustExist(); a.Len() <= f.n {
		return a
	}
	return f.Reduce(PolyFromVec(a))
}

// Modulus returns the polynomial that defines f.
func (f *Field) Modulus() Poly {
	f.mustExist()
	return f.modulus
}

// Degree returns n.
func (f *Field) Degree() int {
	f.mustExist()
	return f.n
}

// X returns the element x, a root of the modulus.
func (f *Field) X() Vec { return f.MulX(Vec{1}) }

// Reduce returns p as an element.
func (f *Field) Reduce(p Poly) Vec {
	_, r := p.DivMod(f.Modulus())
	return r.Vec()
}

// MulX returns a · x.
func (f *Field) MulX(a Vec) (z Vec) {
	a = f.element(a)
	var carry uint64
	overflow := -a.Bit(f.n - 1)
	for i := range (f.n + 63) / 64 {
		z[i], carry = (a[i]<<1|carry)&f.mask[i]^f.tail[i]&overflow, a[i]>>63
	}
	return z
}

// Mul returns a · b.
func (f *Field) Mul(a, b Vec) (product Vec) {
	f.mul(&product, &a, &b)
	return product
}

// mul may overwrite a and b. Taking pointers lets Mul be inlined, and saves copying them.
func (f *Field) mul(product, a, b *Vec) {
	f.mustExist()
	if m := &f.mask; (a[0]|b[0])&^m[0]|(a[1]|b[1])&^m[1]|(a[2]|b[2])&^m[2]|(a[3]|b[3])&^m[3]|
		(a[4]|b[4])&^m[4]|(a[5]|b[5])&^m[5]|(a[6]|b[6])&^m[6]|(a[7]|b[7])&^m[7] != 0 {
		*a, *b = f.element(*a), f.element(*b)
	}
	f.ring.Mul((*clmul.Element)(product), (*clmul.Element)(a), (*clmul.Element)(b))
}

// Square returns a · a.
func (f *Field) Square(a Vec) Vec { return f.Mul(a, a) }

// Exp returns a^e. A negative e gives a power of [Field.Inverse], and panics where that does. It
// panics if e is nil.
func (f *Field) Exp(a Vec, e *big.Int) (power Vec) {
	switch f.mustExist(); {
	case e == nil:
		panic("gf2: Exp with a nil exponent")
	case e.Sign() < 0:
		a, e = f.Inverse(a), new(big.Int).Neg(e)
	case bitLen(a[:]) > f.n:
		a = f.element(a)
	}
	f.ring.Exp((*clmul.Element)(&power), (*clmul.Element)(&a), e)
	return power
}

// MinimalPoly returns the polynomial of least degree that has a as a root: the first linear relation
// among the powers of a, by Gaussian elimination.
func (f *Field) MinimalPoly(a Vec) Poly {
	type row struct{ sum, powers Vec }
	pivots := make([]row, f.Degree()+1) // by the length of the sum
	for k, power := 0, (Vec{1}); ; k, power = k+1, f.Mul(power, a) {
		r := row{sum: power}
		for pivot := &pivots[r.sum.Len()]; !pivot.sum.IsZero(); pivot = &pivots[r.sum.Len()] {
			r = row{r.sum.Xor(pivot.sum), r.powers.Xor(pivot.powers)}
		}
		if r.sum.IsZero() {
			return NewPoly(k).Add(PolyFromVec(r.powers))
		}
		pivots[r.sum.Len()] = row{r.sum, r.powers.Flip(k)}
	}
}
