package design

import (
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Gates is a feedback of any construction in one flat form, which the netlist, the models and the
// stream all read:
//
//	h = parity(x & Taps) + Products(u) + Cubes(x), with u_i = parity(x & Sums[i])
type Gates struct {
	Order    int
	Taps     gf2.Vec
	Sums     []gf2.Vec    // a cascade's driver state; otherwise none
	Products anf.Function // the driver's nonlinear terms
	Cubes    anf.Function // the feedback's cubes, then the cut
}

// Gates lowers the feedback. The caller must not change the result.
func (f *Feedback) Gates() *Gates {
	f.lowered.Do(func() {
		n := f.Order()
		f.gates = Gates{Order: n, Taps: f.LinearPart().Vec().And(gf2.Ones(n)), Cubes: f.Cubes}
		if f.Cut != nil {
			f.gates.Cubes = slices.Concat(f.Cubes, minterms(gf2.Ones(n), *f.Cut))
		}
		if f.Driver != nil {
			f.gates.Products = f.Driver.Cubes
			for i := range f.Driver.Order() {
				f.gates.Sums = append(f.gates.Sums, f.Linear.Vec().Lsh(i))
			}
		}
	})
	return &f.gates
}

// LinearPart returns the characteristic polynomial of the taps, of degree n. Each linear tap u_i of a
// driver is the taps of f moved up by i, so for a cascade it is the product of the two polynomials.
func (f *Feedback) LinearPart() gf2.Poly {
	if f.Driver != nil {
		return f.Linear.Mul(f.Driver.Linear)
	}
	return f.Linear
}

func parity(v gf2.Vec) uint64 { return uint64(v.Weight() & 1) }

// DriverState returns u.
func (g *Gates) DriverState(x gf2.Vec) (u gf2.Vec) {
	for i := range g.Sums {
		var picked uint64
		for w := range x {
			picked ^= x[w] & g.Sums[i][w]
		}
		u[i/64] |= uint64(bits.OnesCount64(picked)&1) << (i % 64)
	}
	return u
}

// AsRegisters returns a state as the registers hold it. A cascade keeps the next k outputs, and above them its
// driver's state. Any other core keeps the state itself.
func (f *Feedback) AsRegisters(x gf2.Vec) gf2.Vec {
	if f.Driver == nil {
		return x
	}
	k := f.Linear.Degree()
	return x.And(gf2.Ones(k)).Or(f.Gates().DriverState(x).Lsh(k))
}

// Eval returns h at x, 0 or 1.
func (g *Gates) Eval(x gf2.Vec) uint64 {
	return parity(x.And(g.Taps)) ^ g.Products.Eval(g.DriverState(x)) ^ g.Cubes.Eval(x)
}

// LinearTerms returns the taps as a function.
func (g *Gates) LinearTerms() (h anf.Function) {
	for i := range g.Taps.Indices() {
		h = append(h, anf.Variable(i))
	}
	return h
}

// InRegisters returns the nonlinear terms of h over a cascade's two registers, x0 … x(k-1) and then u, or
// over x for any other feedback. That is an invertible linear change of variables, which keeps the degree
// and the nonlinearity, and multiplies nothing out.
func (f *Feedback) InRegisters() anf.Function {
	g := f.Gates()
	if f.Driver == nil {
		return g.Cubes
	}
	var terms anf.Function
	k := f.Linear.Degree()
	for _, c := range g.Products {
		terms = append(terms, anf.Cube{Care: c.Care.Lsh(k), Value: c.Value.Lsh(k)})
	}
	flipped, _ := f.Flipped()
	for _, x := range flipped {
		terms = append(terms, minterms(gf2.Ones(g.Order), f.AsRegisters(x))...)
	}
	return terms
}

// MaxExpanded bounds the products that [Gates.NonlinearTerms] multiplies out.
const MaxExpanded = 1 << 16

// NonlinearTerms returns h less its taps, as a function of x alone. It reports false if a driver's
// products multiply out to more than [MaxExpanded] terms.
func (g *Gates) NonlinearTerms() (anf.Function, bool) {
	var all anf.Function
	for _, product := range g.Products {
		monomials := anf.Function{{}}
		for i := range product.Care.Indices() {
			if len(all)+len(monomials)*(g.Sums[i].Weight()+1) > MaxExpanded {
				return nil, false
			}
			var next anf.Function
			if product.Value.Bit(i) == 0 {
				next = slices.Clone(monomials)
			}
			for v := range g.Sums[i].Indices() {
				for _, m := range monomials {
					vars := m.Care.Or(anf.Variable(v).Care)
					next = append(next, anf.Cube{Care: vars, Value: vars})
				}
			}
			monomials = cancelled(next)
		}
		all = append(all, monomials...)
	}
	return append(cancelled(all), g.Cubes...), true
}

// cancelled sorts monomials, and drops those that occur an even number of times.
func cancelled(monomials anf.Function) anf.Function {
	slices.SortFunc(monomials, func(a, b anf.Cube) int { return a.Care.Cmp(b.Care) })
	kept := monomials[:0]
	for _, m := range monomials {
		if last := len(kept) - 1; last >= 0 && kept[last] == m {
			kept = kept[:last]
		} else {
			kept = append(kept, m)
		}
	}
	return kept
}
