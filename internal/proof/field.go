package proof

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var one = big.NewInt(1)

// maximal returns 2^n-1.
func maximal(n int) *big.Int {
	z := new(big.Int).Lsh(one, uint(n))
	return z.Sub(z, one)
}

// ring is arithmetic modulo a polynomial. Only its multiplication is shared with the generator, so
// that no fault in the generator's powers, orders or irreducibility test can confirm itself.
type ring struct {
	mul     func(a, b gf2.Vec) gf2.Vec
	modulus gf2.Poly
	n       int
	low     gf2.Vec // the modulus, less a term x^512
	top     gf2.Vec // the modulus divided by x
	x       gf2.Vec
}

func newRing(modulus gf2.Poly) *ring {
	r := &ring{mul: gf2.NewField(modulus).Mul, modulus: modulus, n: modulus.Degree(), low: modulus.Vec()}
	r.top = r.low.Rsh(1).Or(gf2.Vec{}.Flip(r.n - 1))
	r.x = r.shiftIn(gf2.Vec{1}, 0)
	return r
}

// shiftIn returns a·x + bit.
func (r *ring) shiftIn(a gf2.Vec, bit uint64) gf2.Vec {
	z := a.Lsh(1)
	if z[0] |= bit; a.Bit(r.n-1) == 1 {
		z = z.Xor(r.low)
	}
	return z
}

// reduce returns the polynomial with the coefficients p as an element.
func (r *ring) reduce(p gf2.Vec) gf2.Vec {
	excess := max(0, p.Len()-r.n)
	a := p.Rsh(excess)
	for i := excess - 1; i >= 0; i-- {
		a = r.shiftIn(a, p.Bit(i))
	}
	return a
}

// residue returns the numerator of a state's output under the linear register, as the series
// Σ s_k x^(-k-1) = residue/modulus. A step multiplies it by x.
func (r *ring) residue(state gf2.Vec) (a gf2.Vec) {
	for j := range state.Indices() {
		a = a.Xor(r.top.Rsh(j))
	}
	return a
}

// exp returns a^e for e ≥ 0, by the sliding-window method (Handbook of Applied Cryptography, 14.85).
func (r *ring) exp(a gf2.Vec, e *big.Int) gf2.Vec {
	window := 1
	odd := [8]gf2.Vec{a} // a, a^3, a^5, …
	if e.BitLen() > 24 {
		window = 4
		square := r.mul(a, a)
		for i := 1; i < len(odd); i++ {
			odd[i] = r.mul(odd[i-1], square)
		}
	}
	power := gf2.Vec{1}
	for i := e.BitLen() - 1; i >= 0; {
		last := i
		if e.Bit(i) == 1 {
			for last = max(0, i-window+1); e.Bit(last) == 0; {
				last++
			}
		}
		var digit uint
		for ; i >= last; i-- {
			power, digit = r.mul(power, power), digit<<1|e.Bit(i)
		}
		if digit != 0 {
			power = r.mul(power, odd[digit/2])
		}
	}
	return power
}

// irreducible is Rabin's test (SIAM Journal on Computing 9, 1980). If x^(2^n) = x, the ring is a
// product of fields whose degrees divide n, and its units are the elements with z^(2^n-1) = 1. It is
// one field if x^(2^(n/p)) - x is a unit for each prime p that divides n.
func (r *ring) irreducible() bool {
	var differences []gf2.Vec
	power := r.x
	for d := 1; d <= r.n; d++ {
		if power = r.mul(power, power); r.n%d == 0 && big.NewInt(int64(r.n/d)).ProbablyPrime(0) {
			differences = append(differences, power.Xor(r.x))
		}
	}
	product := gf2.Vec{1}
	for _, z := range differences {
		product = r.mul(product, z)
	}
	return power == r.x && r.exp(product, maximal(r.n)) == gf2.Vec{1}
}

// order returns the order of x. It fails unless the modulus, which has a constant term, is irreducible.
func (r *ring) order() (*big.Int, error) {
	if !r.irreducible() {
		return nil, fmt.Errorf("%v is not irreducible", r.modulus)
	}
	if !tableHolds(r.n) {
		return nil, fmt.Errorf("the built-in factorisation of 2^%d-1 is wrong", r.n)
	}
	order := maximal(r.n)
	for _, f := range mersenne.Factors(r.n) {
		for range f.Exponent {
			less := new(big.Int).Quo(order, f.Prime)
			if r.exp(r.x, less) != (gf2.Vec{1}) {
				break
			}
			order = less
		}
	}
	return order, nil
}

// primitiveField returns the field of the linear part, and fails unless that is primitive.
func primitiveField(linear gf2.Poly) (*ring, error) {
	r := newRing(linear)
	order, err := r.order()
	if err != nil {
		return nil, fmt.Errorf("the linear part must be primitive: %w", err)
	}
	if order.Cmp(maximal(r.n)) != 0 {
		return nil, fmt.Errorf("the linear part must be primitive: %v has order %v, not 2^%d-1", linear, order, r.n)
	}
	return r, nil
}

var checkedRows sync.Map

// tableHolds checks the prime factors of 2^n-1, on which every order rests.
func tableHolds(n int) bool {
	if _, done := checkedRows.Load(n); done {
		return true
	}
	if !factorises(mersenne.Factors(n), maximal(n)) {
		return false
	}
	checkedRows.Store(n, true)
	return true
}

func factorises(powers []mersenne.Power, number *big.Int) bool {
	product := big.NewInt(1)
	for _, f := range powers {
		if !f.Prime.ProbablyPrime(8) {
			return false
		}
		for range f.Exponent {
			product.Mul(product, f.Prime)
		}
	}
	return product.Cmp(number) == 0
}
