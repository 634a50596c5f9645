package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// maxFastCubes bounds the functions that are spread over registers.
const maxFastCubes = 4096

// buildFast registers the feedback for one bit a clock, or says why it cannot.
func (c *circuit) buildFast() (obstacle string) {
	t := &retiming{circuit: c}
	if obstacle := c.retime(t); obstacle != "" {
		return obstacle
	}
	if len(t.helpers) == 0 {
		return "the feedback is a single look-up table already"
	}
	c.Summary = "fast, with the feedback computed ahead"
	if t.levels == 1 {
		c.Summary += ", one 4-input look-up table between registers"
	}
	return ""
}

// buildSmall is buildFast with a counter for each long run of equal literals.
func (c *circuit) buildSmall() (obstacle string) {
	switch {
	case c.core.BitsPerClock() > 1:
		return "a run-length counter takes one bit a clock"
	case c.core.Load():
		return "setting a run-length counter from seed_i takes more logic than the counter saves"
	}
	t := &retiming{circuit: c, counts: true}
	if obstacle := c.retime(t); obstacle != "" {
		return obstacle
	}
	if !t.counted {
		return fmt.Sprintf("the feedback tests no run of %d equal bits for a counter to replace", minCounted)
	}
	c.Memory += c.order
	c.Summary = "small, with the feedback computed ahead, and run-length counters in place of wide gates"
	return ""
}

// retime builds the core from look-up tables with registers between them, or says why it cannot.
func (c *circuit) retime(t *retiming) (obstacle string) {
	f := c.feedback
	switch {
	case f.Driver != nil:
		obstacle = c.retimeCascade(t)
	case len(f.Cubes) > maxFastCubes:
		obstacle = fmt.Sprintf("the feedback has %d cubes, and at most %d are spread over registers", len(f.Cubes), maxFastCubes)
	default:
		c.retimePlain(t)
	}
	if obstacle != "" {
		return obstacle
	}
	if c.core.Tick() && c.tick == nil {
		c.tick = t.stateIs("tick", tickComment, c.core.Last())
	}
	t.finish()
	return ""
}

func (c *circuit) retimePlain(t *retiming) {
	f, state := c.feedback, c.plainState()
	x := t.add("x", state.Ref())
	terms, inputs, cut := append(linearTerms(f.Linear), f.Cubes.Factor()...), lutInputs, rtl.Zeros(1)
	if t.levels = 1; f.Cut != nil {
		inputs = max(x.need(terms), lutInputs-1)
		t.levels = levels(inputs + 1)
		cut = t.stateIs("cut", "Set at the one state where the feedback is inverted, which closes the cycle.", *f.Cut)
		if c.core.Tick() && *f.Cut == c.core.Last() {
			c.tick = cut
		}
	}
	c.sequence = rtl.Concat(state.Ref(), c.wires.Net("feedback", "", rtl.Xor(x.table(terms, inputs), cut)))
	state.Next = c.sequence.Slice(1, c.order)
}

// registerTick takes the tick from a register, in a core whose feedback is not retimed.
func (c *circuit) registerTick(addRetimers func(*retiming)) {
	t := &retiming{circuit: c}
	addRetimers(t)
	c.tick = t.stateIs("tick", tickComment, c.core.Last())
	t.finish()
}

// stateIs adds a register that is set while the core is in a state of its cycle. That takes the newest
// bit into account, so the register tests for the states that lead there.
func (t *retiming) stateIs(stem, comment string, state gf2.Vec) *rtl.Expr {
	f, all := t.feedback, gf2.Ones(t.order)
	parts := func(c anf.Cube) []anf.Cube {
		outputs, driver := splitCube(c, f.Linear.Degree())
		return []anf.Cube{outputs, driver}[:len(t.all)]
	}
	r := t.Module.Register(stem, 1, comment)
	t.helpers = append(t.helpers, func(_ rtl.Scope, held []*rtl.Expr) []*rtl.Expr {
		var factors []*rtl.Expr
		for i, part := range parts(point(f.AsRegisters(state), all)) {
			factors = append(factors, compare(held[i], part)...)
		}
		return []*rtl.Expr{rtl.And(factors...)}
	})

	before := f.Predecessors(state)
	cube := point(f.AsRegisters(before[0]), all)
	if len(before) > 1 {
		cube = without(cube, gf2.Vec{}.Flip(0))
	}
	t.Early = append(t.Early, cube)
	inputs := lutInputs / len(t.all)
	var factors []*rtl.Expr
	if f.Cut != nil && state == *f.Cut && before[0] == all {
		// Set by an upset, the register would hold the state at all ones, and the state would hold it.
		factors, inputs = append(factors, rtl.Not(r.Ref())), inputs-1
	}
	for i, part := range parts(cube) {
		factors = append(factors, t.all[i].table(function{{Cube: part}}, inputs))
	}
	r.Next = rtl.And(factors...)
	t.note(r.Ref(), r.Next)
	return r.Ref()
}
