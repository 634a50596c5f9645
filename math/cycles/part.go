package cycles

import (
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/residue"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// part is one irreducible factor of the base. Its field is taken modulo the factor, so x is the
// paper's β. What is costly is computed on first use.
type part struct {
	base  gf2.Poly
	field *gf2.Field
	order *big.Int // e, the order of x
	t     int      // (2^degree - 1) / e
	g     int      // the gcd of e and the lcm of the other parts' orders

	alpha    func() gf2.Vec // a primitive element whose t-th power is x
	states   func() []gf2.Vec
	elements func() []gf2.Vec
	residues func() *residue.Table
	built    atomic.Pointer[dlog.Solver]
}

func newPart(base gf2.Poly, field *gf2.Field, order *big.Int) *part {
	p := &part{base: base, field: field, order: order}
	p.alpha = sync.OnceValue(p.findAlpha)
	p.states = sync.OnceValue(p.findStates)
	p.elements = sync.OnceValue(p.findElements)
	p.residues = sync.OnceValue(func() *residue.Table { return residue.New(field, p.alpha(), p.t*p.g) })
	return p
}

// state is the paper's φ, as wide as the register: bit j is the constant term of a·x^j.
func (p *part) state(a gf2.Vec) gf2.Vec { return combine(p.states(), a) }

// element inverts state, and maps the states of the other parts to 0.
func (p *part) element(state gf2.Vec) gf2.Vec { return combine(p.elements(), state) }

// label returns the logarithm of a modulo t·g, or zero.
func (p *part) label(a gf2.Vec) int {
	if a.IsZero() {
		return zero
	}
	return p.residues().Log(a)
}

func (p *part) power(a gf2.Vec, k int) gf2.Vec { return p.field.Exp(a, big.NewInt(int64(k))) }

// findStates returns the state of each x^i below the factor's degree. They follow one another.
func (p *part) findStates() []gf2.Vec {
	n, degree, taps := p.base.Degree(), p.field.Degree(), p.field.Modulus().Vec()
	states := make([]gf2.Vec, degree)
	state := gf2.Vec{1}.Lsh(n - degree) // The factor's register is the newest bits.
	for i := degree - n; i < degree; i++ {
		if i >= 0 {
			states[i] = state
		}
		feedback := state.Rsh(n-degree).And(taps).Weight() & 1
		if state = state.Rsh(1); feedback == 1 {
			state = state.Flip(n - 1)
		}
	}
	return states
}

// findElements returns the element of each state that has one bit set. Modulo the base, bit 0 is 1,
// and bit j is the base divided by x^j, without the remainder or the constant term. Modulo a proper
// factor that holds up to a constant, which the state of the element 1 reveals.
func (p *part) findElements() []gf2.Vec {
	scaled := func(scale gf2.Vec) []gf2.Vec {
		columns := make([]gf2.Vec, p.base.Degree())
		columns[0] = scale
		var column gf2.Vec
		for j := len(columns) - 1; j > 0; j-- {
			if p.base.Coeff(j+1) == 1 {
				column = column.Xor(scale)
			}
			column = p.field.MulX(column)
			columns[j] = column
		}
		return columns
	}
	unit := gf2.Vec{1}
	columns := scaled(unit)
	if constant := combine(columns, p.state(unit)); constant != unit {
		return scaled(p.field.Inverse(constant))
	}
	return columns
}

// combine returns the sum of the columns that the bits of v select.
func combine(columns []gf2.Vec, v gf2.Vec) gf2.Vec {
	var sum gf2.Vec
	for j := range v.Indices() {
		for w, word := range &columns[j] {
			sum[w] ^= word
		}
	}
	return sum
}

// findAlpha returns a primitive t-th root of x, without a logarithm. The group of units is a product
// of two: a small one, whose order has the primes of t, and the rest. In the rest, t is invertible.
// In the small one, the root is found by walking.
func (p *part) findAlpha() gf2.Vec {
	f, t := p.field, big.NewInt(int64(p.t))
	if p.t == 1 {
		return f.X()
	}
	small, rest := big.NewInt(1), mersenne.Number(f.Degree())
	var primes []*big.Int
	for _, factor := range mersenne.Factors(f.Degree()) {
		if new(big.Int).Mod(t, factor.Prime).Sign() == 0 {
			primes = append(primes, factor.Prime)
			small.Mul(small, new(big.Int).Exp(factor.Prime, big.NewInt(int64(factor.Exponent)), nil))
		}
	}
	rest.Quo(rest, small)

	var generator gf2.Vec // of the small group
	for candidate, found := uint64(3), false; !found; candidate++ {
		generator, found = f.Exp(gf2.Vec{candidate}, rest), true
		for _, prime := range primes {
			found = found && f.Exp(generator, new(big.Int).Quo(small, prime)) != gf2.Vec{1}
		}
	}
	exponent := new(big.Int).ModInverse(new(big.Int).Mul(small, t), rest)
	root := f.Exp(f.X(), exponent.Mul(exponent, small))

	k := 0
	for power, step := f.Exp(root, t), f.Exp(generator, t); power != f.X(); k++ {
		power = f.Mul(power, step)
	}
	for gcd(k, p.t) != 1 {
		k += int(small.Int64()) / p.t
	}
	return f.Mul(root, p.power(generator, k))
}
