package proof

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var one = big.NewInt(1)

// base is the linear register. Its states are residues modulo its polynomial, on which a step is
// multiplication by x; a residue has one component in the field of each irreducible factor.
type base struct {
	ring    *gf2.Field
	top     gf2.Vec // the polynomial divided by x
	factors []factor
	cycles  int // with the cycle of zero

	orbits map[orbitKey]orbitPlace
	labels map[labelKey]int
}

type factor struct {
	field *gf2.Field
	order *big.Int // e, the order of x
	g     int      // gcd(e, the lcm of the other factors' e)
	power *big.Int // e/g
	w     gf2.Vec  // x^(e/g), of order g
}

// newBase checks the factorisation and counts the cycles. It fails if they are more than limit.
func newBase(linear gf2.Poly, factors [][]int, limit int) (*base, error) {
	if len(factors) == 0 {
		factors = [][]int{linear.Exponents()}
	}
	top, _ := linear.DivMod(gf2.NewPoly(1))
	b := &base{ring: gf2.NewField(linear), top: top.Vec(), orbits: map[orbitKey]orbitPlace{}, labels: map[labelKey]int{}}
	rest := linear
	for i, exponents := range factors {
		p, err := polynomial(exponents)
		if err != nil {
			return nil, fmt.Errorf("factor %d %w", i+1, err)
		}
		var remainder gf2.Poly
		switch rest, remainder = rest.DivMod(p); {
		case remainder.Degree() >= 0:
			return nil, errProduct
		case !p.IsIrreducible():
			return nil, fmt.Errorf("the factor %v of the linear part is not irreducible", p)
		case slices.ContainsFunc(b.factors, func(f factor) bool { return f.field.Modulus().Equal(p) }):
			return nil, fmt.Errorf("the factor %v is repeated", p)
		case !tableHolds(p.Degree()):
			return nil, fmt.Errorf("the built-in factorisation of 2^%d-1 is wrong", p.Degree())
		}
		field := gf2.NewField(p)
		b.factors = append(b.factors, factor{field: field, order: field.Order(field.X())})
	}
	if rest.Degree() != 0 {
		return nil, errProduct
	}
	if !b.count(b.factors, one, one, limit) {
		return nil, fmt.Errorf("the linear part has more than %d cycles, too many for the flipped pairs to join", limit)
	}
	for i := range b.factors {
		others := one
		for _, other := range slices.Concat(b.factors[:i], b.factors[i+1:]) {
			others = lcm(others, other.order)
		}
		f := &b.factors[i]
		g := new(big.Int).GCD(nil, nil, f.order, others) // The lcm of all g is at most b.cycles.
		f.g, f.power = int(g.Int64()), new(big.Int).Quo(f.order, g)
		f.w = f.field.Exp(f.field.X(), f.power)
	}
	return b, nil
}

var errProduct = errors.New("the certificate's factors do not multiply to the linear part")

var checkedRows sync.Map

// tableHolds checks the prime factors of 2^n-1, on which every order rests.
func tableHolds(n int) bool {
	if _, done := checkedRows.Load(n); done {
		return true
	}
	product := big.NewInt(1)
	for _, f := range mersenne.Factors(n) {
		if !f.Prime.ProbablyPrime(8) {
			return false
		}
		for range f.Exponent {
			product.Mul(product, f.Prime)
		}
	}
	if product.Add(product, one).Cmp(new(big.Int).Lsh(one, uint(n))) != 0 {
		return false
	}
	checkedRows.Store(n, true)
	return true
}

func lcm(a, b *big.Int) *big.Int {
	z := new(big.Int).GCD(nil, nil, a, b)
	return z.Mul(z.Quo(a, z), b)
}

// count adds the cycles for each choice of which components are nonzero: the product of their
// 2^n-1 states, in cycles as long as the lcm of their orders.
func (b *base) count(rest []factor, states, length *big.Int, limit int) bool {
	if len(rest) == 0 {
		cycles := new(big.Int).Quo(states, length)
		if cycles.Cmp(big.NewInt(int64(limit-b.cycles))) > 0 {
			return false
		}
		b.cycles += int(cycles.Int64())
		return true
	}
	more := new(big.Int).Mul(states, mersenne.Number(rest[0].field.Degree()))
	return b.count(rest[1:], more, lcm(length, rest[0].order), limit) && b.count(rest[1:], states, length, limit)
}

// residue returns the numerator r of the state's output, as the series Σ s_k x^(-k-1) = r/polynomial.
func (b *base) residue(state gf2.Vec) (r gf2.Vec) {
	for j := range state.Indices() {
		r = r.Xor(b.top.Rsh(j))
	}
	return r
}

// powers returns u = θ^(e/g) for each component θ of a state. A step multiplies each u by its w.
func (b *base) powers(state gf2.Vec) []gf2.Vec {
	r := gf2.PolyFromVec(b.residue(state))
	u := make([]gf2.Vec, len(b.factors))
	for i, f := range b.factors {
		u[i] = f.field.Exp(f.field.Reduce(r), f.power)
	}
	return u
}

type (
	orbitKey struct {
		factor, stride int
		u              gf2.Vec
	}
	// orbitPlace says that so many steps turn u into the first member met of its orbit.
	orbitPlace struct {
		first gf2.Vec
		steps int
	}
	labelKey struct {
		before int
		u      gf2.Vec
	}
)

// label returns the same number for all states of a cycle. It steps the powers on together until
// the first is its orbit's representative, then by strides that leave the first in place until the
// second is, and so on.
func (b *base) label(powers []gf2.Vec) int {
	label, steps, stride := -1, 0, 1
	for i, u := range powers {
		if f := b.factors[i]; f.g > 1 && !u.IsZero() {
			u = f.field.Mul(u, f.field.Exp(f.w, big.NewInt(int64(steps))))
			next := stride // the lcm of stride and g
			if stride%f.g != 0 {
				next = int(lcm(big.NewInt(int64(stride)), big.NewInt(int64(f.g))).Int64())
				place := b.place(orbitKey{i, stride, u}, next)
				u, steps = place.first, steps+place.steps
			}
			stride = next
		}
		key := labelKey{label, u}
		if _, known := b.labels[key]; !known {
			b.labels[key] = len(b.labels)
		}
		label = b.labels[key]
	}
	return label
}

// place locates key.u in its orbit, which closes after period steps.
func (b *base) place(key orbitKey, period int) orbitPlace {
	if _, known := b.orbits[key]; !known {
		f, member := b.factors[key.factor], key
		w := f.field.Exp(f.w, big.NewInt(int64(key.stride)))
		for steps := 0; steps < period; steps += key.stride {
			b.orbits[member] = orbitPlace{key.u, (period - steps) % period}
			member.u = f.field.Mul(member.u, w)
		}
	}
	return b.orbits[key]
}

// length returns the length of the cycle of a state with these powers.
func (b *base) length(powers []gf2.Vec) *big.Int {
	length := one
	for i, u := range powers {
		if !u.IsZero() {
			length = lcm(length, b.factors[i].order)
		}
	}
	return length
}
