package gf2

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
)

// IsPrimitive reports whether p, of degree n, is irreducible with order 2^n-1. It panics on a degree
// above [MaxDegree].
func (p Poly) IsPrimitive() bool {
	if p.Coeff(0) == 0 || !p.IsIrreducible() {
		return false
	}
	f := NewField(p)
	return f.orderWithin(f.X(), mersenne.Factors(f.n)).Cmp(mersenne.Number(f.n)) == 0
}

// CheckPrimitive returns nil if p is primitive, and otherwise an error that says what p is instead.
func (p Poly) CheckPrimitive() error {
	n := p.Degree()
	if n < 1 || n > MaxDegree {
		return fmt.Errorf("%v cannot serve as a primitive polynomial: the degree must be from 1 to %d", p, MaxDegree)
	}
	if p.IsPrimitive() {
		return nil
	}
	cause := "it has no constant term"
	if factors := p.Factor(); len(factors) > 1 {
		degrees := make([]string, len(factors))
		for i, factor := range factors {
			degrees[i] = strconv.Itoa(factor.Degree())
		}
		cause = "it is reducible, with factors of degree " + strings.Join(degrees, ", ")
	} else if p.Coeff(0) == 1 {
		f := NewField(p)
		order := f.Order(f.X())
		cause = fmt.Sprintf("it is irreducible, but its order is %v = (2^%d-1)/t with t = %v",
			order, n, new(big.Int).Quo(mersenne.Number(n), order))
	}
	return fmt.Errorf("%v is not primitive: %s; a primitive polynomial of degree %d is %v", p, cause, n, FindPrimitive(n))
}

// FindPrimitive returns a sparse primitive polynomial of degree n: the trinomial x^n + x^k + 1 with
// the least k or, where there is none, the pentanomial that is least as a number. For n = 1 it is
// x + 1. It panics unless n is from 1 to [MaxDegree].
func FindPrimitive(n int) Poly {
	if n < 1 || n > MaxDegree {
		panic(fmt.Sprintf("gf2: FindPrimitive needs a degree from 1 to %d, not %d", MaxDegree, n))
	}
	if n == 1 {
		return NewPoly(1, 0)
	}
	for k := 1; k <= n/2; k++ { // The reciprocal of a primitive polynomial is primitive.
		if p := NewPoly(n, k, 0); p.IsPrimitive() {
			return p
		}
	}
	for a := 3; a < n; a++ {
		for b := 2; b < a; b++ {
			for c := 1; c < b; c++ {
				if p := NewPoly(n, a, b, c, 0); p.IsPrimitive() {
					return p
				}
			}
		}
	}
	panic(fmt.Sprintf("gf2: a primitive polynomial of degree %d", n))
}

// Order returns the multiplicative order of a. It panics unless a^(2^n-1) = 1, which holds for every
// nonzero a when the modulus is irreducible.
func (f *Field) Order(a Vec) *big.Int {
	if a = f.element(a); a.IsZero() {
		panic("gf2: Order of 0, which has no multiplicative order")
	}
	if f.Exp(a, mersenne.Number(f.n)) != (Vec{1}) {
		panic(fmt.Sprintf("gf2: Order needs an irreducible modulus, and %v is reducible", f.modulus))
	}
	return f.orderWithin(a, mersenne.Factors(f.n))
}

// orderWithin returns the order of a, which divides the product of the powers. Halving the list
// takes the work of log(len(powers)) full exponentiations, not of one for each prime.
func (f *Field) orderWithin(a Vec, powers []mersenne.Power) *big.Int {
	order := big.NewInt(1)
	switch {
	case a == Vec{1} || len(powers) == 0:
	case len(powers) == 1:
		p := powers[0]
		order.Set(p.Prime)
		for range p.Exponent - 1 {
			if a = f.Exp(a, p.Prime); a != (Vec{1}) {
				order.Mul(order, p.Prime)
			}
		}
	default:
		low, high := powers[:len(powers)/2], powers[len(powers)/2:]
		order = f.orderWithin(f.Exp(a, mersenne.Product(high)), low)
		order.Mul(order, f.orderWithin(f.Exp(a, mersenne.Product(low)), high))
	}
	return order
}

// Inverse returns 1/a. It panics if a is 0, or shares a factor with a reducible modulus.
func (f *Field) Inverse(a Vec) Vec {
	a = f.element(a)
	e := mersenne.Number(f.n)
	if fermat := f.Exp(a, e.Sub(e, big.NewInt(1))); f.Mul(a, fermat) == (Vec{1}) {
		return fermat
	}
	// Euclid's algorithm is slower, but needs no field. Each remainder is its cofactor times a.
	r0, r1, c0, c1 := f.modulus, PolyFromVec(a), Poly{}, NewPoly(0)
	for r1.Degree() > 0 {
		quotient, remainder := r0.DivMod(r1)
		r0, r1, c0, c1 = r1, remainder, c1, c0.Add(quotient.Mul(c1))
	}
	if r1.Degree() < 0 {
		panic(fmt.Sprintf("gf2: %v has no inverse modulo %v", a, f.modulus))
	}
	return c1.Vec()
}
