package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

func (c *circuit) buildDirect() {
	w := c.core.BitsPerClock()
	x := c.state.Ref()
	if w == 1 {
		c.Summary = "direct"
		c.feedBack(logicOn(c.wires, x))
		return
	}
	if spans, ok := flipSpans(c.core, w); ok {
		c.Summary = fmt.Sprintf("direct, %d bits a clock by look-ahead", w)
		c.Tests = byStep(spans)
		c.sequence = lookAhead(c.wires, c.core.Linear(), x, spans, w)
		return
	}
	c.Summary = fmt.Sprintf("direct, %d bits a clock by chained copies of the feedback", w)
	if c.core.Method() != nlfsrgen.Custom {
		c.Notes = append(c.Notes, "too many joins fall within one word to look ahead, so the feedback is chained")
	}
	c.chain(w)
}

// feedBack computes one new bit, with the given logic for the cubes.
func (c *circuit) feedBack(l logic) {
	x := c.state.Ref()
	fed := c.wires.Net("linear", "The base polynomial's feedback.", logicOn(c.wires, x).sum(linearTerms(c.core.Linear())))
	if cubes := c.core.Cubes(); len(cubes) > 0 {
		flip := c.wires.Net("flip", "Set at the states where the register leaves its linear course.", l.sum(cubes.Factor()))
		fed = c.wires.Net("feedback", "", rtl.Xor(fed, flip))
	}
	c.sequence = rtl.Concat(x, fed)
}

// chain computes w new bits by applying the feedback again and again. Steps that do not need each
// other's result stand side by side.
func (c *circuit) chain(w int) {
	n := c.core.Order()
	terms := append(linearTerms(c.core.Linear()), c.core.Cubes().Factor()...)
	together := n + 1 - c.core.Feedback().Vars().Len()
	c.sequence = c.state.Ref()
	for step := 0; step < w; step += together {
		width := min(together, w-step)
		known := c.sequence.Slice(step, n)
		if known.Op != rtl.OpRef {
			known = c.wires.Net("step", "", known)
		}
		l := logicOn(c.wires, known)
		if width > 1 {
			l = logic{c.wires, width, func(cube anf.Cube) []*rtl.Expr { return literals(known, cube, 0, width) }}
		}
		c.sequence = rtl.Concat(c.sequence, c.wires.Net("feedback", "", l.sum(terms)))
	}
}

// literals returns the cube's literals for width steps from step on, where y holds the sequence.
func literals(y *rtl.Expr, c anf.Cube, step, width int) []*rtl.Expr {
	var factors []*rtl.Expr
	for i := range c.Care.Indices() {
		literal := y.Slice(step+i, width)
		if c.Value.Bit(i) == 0 {
			literal = rtl.Not(literal)
		}
		factors = append(factors, literal)
	}
	return factors
}
