// Package cycles is the cycle structure of a linear feedback shift register, and the ways to join
// its cycles into one. It follows Chang, Ezerman, Fahreza, Ling, Szmidt and Wang, "Binary de Bruijn
// Sequences via Zech's Logarithms" (arXiv:1705.03150), here called the paper.
//
// A state is a [gf2.Vec] with x_i at bit i. Two states that differ in x0 alone are a conjugate pair,
// named by the one with x0 = 0. Exchanging their successors joins the cycles they lie on. A tree is
// the list of pairs that joins all the nonzero cycles; the pair 0 then adds the zero state.
//
// A nil context, or a nil or zero [Structure], [Graph] or [Star], is an error. A method that has no
// error to return panics instead, with a message that starts with "cycles:".
package cycles

import (
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Max is the limit on the number of nonzero cycles.
const Max = 1 << 18

// Structure is the set of cycles of the register whose characteristic polynomial is the base. Cycle
// 0 is the zero state. For an irreducible base, cycle i+1 is the paper's u_i. No cycle is longer
// than the last. A Structure is safe for concurrent use.
//
// Each sequence of the register is a sum of one sequence of each factor of the base, so a state is
// one field element for each factor, and a step multiplies every element by x.
type Structure struct {
	base  gf2.Poly
	parts []*part
	first []int // first[m] is the first cycle whose nonzero parts are the bits of m; then Len
}

// New returns the cycles of f, an irreducible polynomial or a product of distinct ones, with at most
// [Max] nonzero cycles.
func New(f gf2.Poly) (*Structure, error) {
	if n := f.Degree(); n < 2 || n > gf2.MaxDegree {
		return nil, fmt.Errorf("%v has degree %d; the degree must be from 2 to %d", f, n, gf2.MaxDegree)
	}
	if f.Coeff(0) == 0 {
		return nil, fmt.Errorf("%v has no constant term, so its register is singular; add + 1", f)
	}
	factors := f.Factor()
	parts := make([]*part, len(factors))
	for i, factor := range factors {
		if i > 0 && factor.Equal(factors[i-1]) {
			return nil, fmt.Errorf("%v has the repeated factor %v; use an irreducible polynomial or a product of distinct ones", f, factor)
		}
		field := gf2.NewField(factor)
		parts[i] = newPart(f, field, field.Order(field.X()))
	}
	s := &Structure{base: f, parts: parts}
	if !s.number() {
		return nil, fmt.Errorf("%v has more nonzero cycles than the limit of %d; use a polynomial of a larger order, or fewer factors", f, Max)
	}
	return s, nil
}

// Base returns the characteristic polynomial.
func (s *Structure) Base() gf2.Poly {
	raise(s.check())
	return s.base
}

// Factors returns the irreducible factors of the base, smallest first.
func (s *Structure) Factors() []gf2.Poly {
	raise(s.check())
	factors := make([]gf2.Poly, len(s.parts))
	for i, p := range s.parts {
		factors[i] = p.field.Modulus()
	}
	return factors
}

// Primitives returns an associated primitive polynomial for each of the Factors: the minimal
// polynomial of the α by which the factor's cycles are numbered, whose t-th power is the factor's
// root. After [FromPrimitive] it is the p given.
func (s *Structure) Primitives() []gf2.Poly {
	raise(s.check())
	primitives := make([]gf2.Poly, len(s.parts))
	for i, p := range s.parts {
		primitives[i] = minimalPolynomial(p.field, p.alpha())
	}
	return primitives
}

// Len returns the number of cycles, the zero cycle included.
func (s *Structure) Len() int {
	raise(s.check())
	return s.first[len(s.first)-1]
}

// Cycle returns the cycle that holds the state. It takes one exponentiation for each factor. It
// panics on a state that is wider than the register.
func (s *Structure) Cycle(state gf2.Vec) int {
	if err := s.checkStates(state); err != nil {
		panic(fmt.Errorf("cycles: Cycle: %w", err))
	}
	var labels labels
	for i, p := range s.parts {
		labels[i] = p.label(p.element(state))
	}
	return s.index(&labels)
}

// Length returns the number of states of a cycle. It panics unless the cycle is from 0 to Len()-1.
func (s *Structure) Length(cycle int) *big.Int {
	length, labels := big.NewInt(1), s.labels(cycle)
	for i, p := range s.parts {
		if labels[i] != zero {
			length = lcm(length, p.order)
		}
	}
	return length
}

// State returns the state offset steps after the cycle's initial state. The offset may be any
// integer. For an irreducible base, the initial state of u_i is the paper's φ(α^i). It panics
// unless the cycle is from 0 to Len()-1, and on a nil offset.
func (s *Structure) State(cycle int, offset *big.Int) gf2.Vec {
	if offset == nil {
		panic("cycles: State with a nil offset")
	}
	var state gf2.Vec
	labels := s.labels(cycle)
	for i, p := range s.parts {
		if labels[i] != zero {
			shift := p.field.Exp(p.field.X(), new(big.Int).Mod(offset, p.order))
			state = state.Xor(p.state(p.field.Mul(p.power(p.alpha(), labels[i]), shift)))
		}
	}
	return state
}

// pairOf returns the name of the conjugate pair that holds the state.
func pairOf(state gf2.Vec) gf2.Vec { return state.AndNot(gf2.Vec{1}) }

func lcm(a, b *big.Int) *big.Int {
	z := new(big.Int).GCD(nil, nil, a, b)
	return z.Mul(z.Quo(a, z), b)
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
