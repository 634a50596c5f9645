package proof

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// base is the linear register. Its states are residues modulo its polynomial, on which a step is
// multiplication by x; a residue has one component in the field of each irreducible factor.
type base struct {
	*ring
	factors []factor
	cycles  int // with the cycle of zero

	orbits map[orbitKey]orbitPlace
	labels map[labelKey]int
}

type factor struct {
	field *ring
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
	b := &base{ring: newRing(linear), orbits: map[orbitKey]orbitPlace{}, labels: map[labelKey]int{}}
	product := big.NewInt(1)
	for i, exponents := range factors {
		p, err := polynomial(exponents)
		if err != nil {
			return nil, fmt.Errorf("factor %d %w", i+1, err)
		}
		switch product = times(product, exponents); {
		case product.BitLen()-1 > b.n:
			return nil, errProduct
		case p.Degree() == 0:
			return nil, errors.New("the factor 1 is not irreducible")
		case slices.ContainsFunc(b.factors, func(f factor) bool { return f.field.modulus.Equal(p) }):
			return nil, fmt.Errorf("the factor %v is repeated", p)
		}
		f := factor{field: b.ring}
		if !p.Equal(linear) {
			f.field = newRing(p)
		}
		if f.order, err = f.field.order(); err != nil {
			return nil, fmt.Errorf("among the factors of the linear part, %w", err)
		}
		b.factors = append(b.factors, f)
	}
	if product.Cmp(times(one, linear.Exponents())) != 0 {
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
		f.w = f.field.exp(f.field.x, f.power)
	}
	return b, nil
}

var errProduct = errors.New("the certificate's factors do not multiply to the linear part")

// times multiplies the polynomial whose coefficients are the bits of p by one with these exponents.
func times(p *big.Int, exponents []int) *big.Int {
	product := new(big.Int)
	for _, e := range exponents {
		product.Xor(product, new(big.Int).Lsh(p, uint(e)))
	}
	return product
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
	more := new(big.Int).Mul(states, maximal(rest[0].field.n))
	return b.count(rest[1:], more, lcm(length, rest[0].order), limit) && b.count(rest[1:], states, length, limit)
}

// powers returns u = θ^(e/g) for each component θ of a state. A step multiplies each u by its w.
func (b *base) powers(state gf2.Vec) []gf2.Vec {
	r := b.residue(state)
	u := make([]gf2.Vec, len(b.factors))
	for i, f := range b.factors {
		u[i] = f.field.exp(f.field.reduce(r), f.power)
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
			u = f.field.mul(u, f.field.exp(f.w, big.NewInt(int64(steps))))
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
		w := f.field.exp(f.w, big.NewInt(int64(key.stride)))
		for steps := 0; steps < period; steps += key.stride {
			b.orbits[member] = orbitPlace{key.u, (period - steps) % period}
			member.u = f.field.mul(member.u, w)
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
