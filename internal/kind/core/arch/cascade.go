package arch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// A cascade holds its state in two registers: the next k outputs, and the driver u. Each then has a
// short feedback of its own, and a flip enters at the driver's top bit.

// splitCube returns the parts of a cube over [design.Feedback.AsRegisters]: that of the outputs, and that of the driver.
func splitCube(c anf.Cube, k int) (outputs, driver anf.Cube) {
	return only(c, gf2.Ones(k)), anf.Cube{Care: c.Care.Rsh(k), Value: c.Value.Rsh(k)}
}

// cascadeLayout returns the layout of a cascade whose first register holds some outputs more than k.
func cascadeLayout(f *design.Feedback, more int) func(rtl.Scope, *rtl.Expr) []*rtl.Expr {
	return func(s rtl.Scope, x *rtl.Expr) []*rtl.Expr {
		m := f.Driver.Order()
		var taps []*rtl.Expr
		for _, e := range slices.Backward(f.Linear.Exponents()) {
			taps = append(taps, x.Slice(e, m))
		}
		return []*rtl.Expr{x.Slice(0, f.Linear.Degree()+more), s.Net("driver", "", tree(s, rtl.OpXor, m, taps))}
	}
}

// cascadeState adds the two registers.
func (c *circuit) cascadeState(more int) (lfsr, driver *rtl.Register) {
	f := c.feedback
	c.layout = cascadeLayout(f, more)
	k, invariant := f.Linear.Degree(), "the sum of x(i+j) over the exponents j of the base polynomial"
	if exponents := f.Linear.Exponents(); len(exponents) <= 5 {
		terms := []string{"x(i)"}
		for _, e := range slices.Backward(exponents[:len(exponents)-1]) {
			terms = append(terms, fmt.Sprintf("x(i+%d)", e))
		}
		invariant = strings.Join(terms, " + ")
	}
	lfsr = c.Module.Register("lfsr", k+more, fmt.Sprintf("The next %d outputs, x0 to x%d.", k+more, k+more-1))
	return lfsr, c.Module.Register("driver", f.Driver.Order(), "The nonlinear register u that feeds the LFSR: u(i) is "+invariant+".")
}

// drive returns the outputs that follow the k bits of y, one for each bit of the driver's sequence u.
func drive(s rtl.Scope, f gf2.Poly, y, u *rtl.Expr) *rtl.Expr {
	return feedLinearly(s, "outputs", "The outputs that follow: the base polynomial's taps, plus the driver.", f, y, u)
}

func (c *circuit) buildDirectCascade(spans []span, ahead bool) {
	f, w := c.feedback, c.core.BitsPerClock()
	lfsr, driver := c.cascadeState(0)
	y, k, m := lfsr.Ref(), lfsr.Width, driver.Width
	u := advanceDriver(c.wires, f, y, driver.Ref(), w, spans, ahead)
	c.sequence = rtl.Concat(y, drive(c.wires, f.Linear, y, u.Slice(0, max(w, m))))
	lfsr.Next, driver.Next = c.sequence.Slice(w, k), u.Slice(w, m)
	switch {
	case !c.core.Tick():
	case c.core.Architecture() == register.Fast && !c.core.Load():
		c.registerTick(func(t *retiming) { t.add("x", y); t.add("u", driver.Ref()) })
	default:
		c.tick = c.wires.Net("tick", tickComment, rtl.Equal(rtl.Concat(y, driver.Ref()), f.AsRegisters(c.core.Last()).Int()))
	}
}

// driverTerms returns the driver's feedback in two parts. The first has the leading cubes, as far as
// they fit one look-up table.
func driverTerms(g *design.Feedback) (inner, outer function) {
	fit := 0
	for fit < len(g.Cubes) && g.Cubes[:fit+1].Vars().Weight() <= lutInputs {
		fit++
	}
	return g.Cubes[:fit].Factor(), append(linearTerms(g.Linear), g.Cubes[fit:].Factor()...)
}

// advanceDriver returns the driver's sequence from u on, with count new bits. y is the next k outputs.
func advanceDriver(s rtl.Scope, f *design.Feedback, y, u *rtl.Expr, count int, spans []span, ahead bool) *rtl.Expr {
	inner, outer := driverTerms(f.Driver)
	lowest := support(inner).Or(support(outer)).Len()
	next := func(l logic, flips *rtl.Expr) *rtl.Expr {
		if len(inner) == 0 {
			return rtl.Xor(l.sum(outer), flips)
		}
		return rtl.Xor(l.sum(outer), l.Named("products", "", l.sum(inner)), flips)
	}
	run := func(stem, comment string, flips *rtl.Expr) *rtl.Expr {
		return chain(s, stem, comment, u, count, lowest, func(l logic, steps rtl.Range) *rtl.Expr {
			return next(l, flips.Slice(steps.Lo, steps.Width))
		})
	}
	const comment = "The driver's feedback."
	switch {
	case !ahead:
		return chainJoins(s, f, y, u, count, next)
	case len(spans) == 0:
		return run("feedback", comment, rtl.Zeros(count))
	}
	outputs, driver := y, u
	if count > 1 {
		driver = s.Net("unjoined_driver", "", run("unjoined", "The driver as it would go on without a flip.", rtl.Zeros(count)))
		outputs = s.Net("unjoined_lfsr", "", rtl.Concat(y,
			feedLinearly(s, "unjoined_outputs", "The outputs that would then follow.", f.Linear, y, driver.Slice(0, count-1))))
	}
	inOutputs, inDriver := newMatcher(s, outputs), newMatcher(s, driver)
	tests := make([]*rtl.Expr, len(spans))
	for i, sp := range spans {
		tests[i] = logic{s, sp.Width, func(c anf.Cube) []*rtl.Expr {
			ofOutputs, ofDriver := splitCube(c, y.Width)
			if count == 1 {
				return append(compare(y, ofOutputs), compare(u, ofDriver)...)
			}
			return append(inOutputs.factors(ofOutputs, sp.Range), inDriver.factors(ofDriver, sp.Range)...)
		}}.sum(sp.flips.Factor())
		if len(spans) > 1 {
			tests[i] = sp.name(s, tests[i])
		}
	}
	return run("feedback", comment, s.Net("flip", "Set at the steps that pass from one cycle of the cascade to another.", rtl.Concat(tests...)))
}

// chainJoins is advanceDriver a step at a time, with the joins tested on each step's state.
func chainJoins(s rtl.Scope, f *design.Feedback, y, u *rtl.Expr, count int, next func(logic, *rtl.Expr) *rtl.Expr) *rtl.Expr {
	k, m, joins := y.Width, u.Width, f.Cubes.Factor()
	x := s.Net("step", "", rtl.Concat(y, drive(s, f.Linear, y, u)))
	for step := range count {
		fed := s.Net("feedback", "", next(logicOn(s, u.Slice(step, m)), logicOn(s, x).sum(joins)))
		newest := rtl.Xor(logicOn(s, x.Slice(m, k)).sum(linearTerms(f.Linear)), fed)
		u, x = rtl.Concat(u, fed), s.Net("step", "", rtl.Concat(x.Slice(1, k+m-1), newest))
	}
	return u
}

// maxJoinGroups is the most different states of the driver at which a retimed cascade may have joins.
const maxJoinGroups = 8

// joinGroup is the joins of a cascade that share u1 … u(m-1), as a product of two functions.
type joinGroup struct {
	driver  anf.Cube
	outputs anf.Function // of x1 … xk
}

func joinGroups(f *design.Feedback, pairs []gf2.Vec) (groups []joinGroup) {
	outputs, driver := gf2.Ones(f.Linear.Degree()+1).Flip(0), gf2.Ones(f.Driver.Order()).Flip(0)
	for _, p := range pairs {
		u := point(f.Gates().DriverState(p), driver)
		i := slices.IndexFunc(groups, func(g joinGroup) bool { return g.driver == u })
		if i < 0 {
			i, groups = len(groups), append(groups, joinGroup{driver: u})
		}
		groups[i].outputs = append(groups[i].outputs, point(p, outputs))
	}
	return groups
}

// retimeCascade is retime for a cascade.
func (c *circuit) retimeCascade(t *retiming) (obstacle string) {
	f := c.feedback
	pairs, listed := f.Pairs()
	if !listed || len(pairs) > maxFastCubes {
		return "the cascade has too many joins to spread over registers"
	}
	// The joins test x1 to xk. With two more outputs held, xk is not the newest, and all of the test can
	// come from a register.
	groups, more := joinGroups(f, pairs), 2*min(1, len(pairs))
	if len(groups) > maxJoinGroups || more >= f.Driver.Order() {
		return "the cascade's joins cannot be tested a cycle early"
	}
	lfsr, driver := c.cascadeState(more)
	x, u := t.add("x", lfsr.Ref()), t.add("u", driver.Ref())

	terms := slices.Concat(driverTerms(f.Driver))
	inputs := max(u.need(terms), lutInputs-3*len(groups))
	t.levels = levels(inputs + 3*len(groups))
	fed := []*rtl.Expr{u.table(terms, inputs)}
	for _, g := range groups {
		fed = append(fed, rtl.And(u.table(function{{Cube: g.driver}}, 2), x.table(g.outputs.Minimize().Factor(), 1)))
	}
	driver.Next = rtl.Concat(driver.Ref().Slice(1, driver.Width-1), c.wires.Net("feedback", "The driver's feedback.", rtl.Xor(fed...)))

	taps := linearTerms(f.Linear)
	for range more {
		taps = shifted(taps)
	}
	lfsr.Next = rtl.Concat(lfsr.Ref().Slice(1, lfsr.Width-1), c.wires.Net("output", "The output that follows those held.",
		rtl.Xor(x.table(taps, lutInputs-1), driver.Ref().Bit(more))))
	k := f.Linear.Degree()
	c.sequence = rtl.Concat(lfsr.Ref(), feedLinearly(c.wires, "shown", "The rest of the state, for state_o only.",
		f.Linear, lfsr.Ref().Slice(more, k), driver.Ref().Slice(more, driver.Width-more)))
	return ""
}
