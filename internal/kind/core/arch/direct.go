package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Sequence returns logic for a core's raw output from the state x on: x itself, then count more bits.
func Sequence(s rtl.Scope, core *register.Core, x *rtl.Expr, count int) *rtl.Expr {
	f := core.Design().Feedback
	spans, ahead := flipSpans(f, count)
	if f.Driver == nil {
		return advance(s, f, x, count, spans, ahead)
	}
	held := cascadeLayout(f, 0)(s, x)
	driven := advanceDriver(s, f, held[0], held[1], count, spans, ahead)
	return rtl.Concat(x, drive(s, f.Linear, x.Slice(f.Driver.Order(), f.Linear.Degree()), driven.Slice(f.Driver.Order(), count)))
}

// buildDirect computes the feedback from the state alone.
func (c *circuit) buildDirect() {
	f, w := c.feedback, c.core.BitsPerClock()
	spans, ahead := flipSpans(f, w)
	switch {
	case w == 1:
		c.Summary = "direct"
	case ahead && (f.Driver == nil || len(spans) > 0):
		c.Summary = fmt.Sprintf("direct, %d bits a clock by look-ahead", w)
	default:
		c.Summary = fmt.Sprintf("direct, %d bits a clock by chained copies of the feedback", w)
		if !ahead && !f.OwnTerms {
			c.Notes = append(c.Notes, "too many flips fall within one word to look ahead, so the feedback is chained")
		}
	}
	if f.Driver != nil {
		c.buildDirectCascade(spans, ahead)
		return
	}
	state := c.plainState()
	x := state.Ref()
	if w == 1 {
		c.sequence = rtl.Concat(x, c.feedBack(x))
	} else {
		c.sequence, c.Tests = advance(c.wires, f, x, w, spans, ahead), byStep(spans)
	}
	state.Next = c.sequence.Slice(w, c.order)
}

// feedBack returns one new bit, and sets the tick.
func (c *circuit) feedBack(x *rtl.Expr) *rtl.Expr {
	f, l := c.feedback, logicOn(c.wires, x)
	fed := []*rtl.Expr{c.wires.Net("linear", "The base polynomial's feedback.", l.sum(linearTerms(f.Linear)))}
	if len(f.Cubes) > 0 {
		fed = append(fed, c.wires.Net("flip", "Set at the states where the register leaves its linear course.", l.sum(f.Cubes.Factor())))
	}
	if f.Cut != nil {
		fed = append(fed, c.wires.Net("cut", "Set at the one state where the feedback is inverted, which closes the cycle.",
			rtl.Equal(x, f.Cut.Int())))
	}
	switch {
	case !c.core.Tick():
	case c.core.Architecture() == register.Fast && !c.core.Load():
		c.registerTick(func(t *retiming) { t.add("x", x) })
	case f.Cut != nil && *f.Cut == c.core.Last():
		c.tick = fed[len(fed)-1]
	default:
		c.tick = c.wires.Net("tick", tickComment, rtl.Equal(x, c.core.Last().Int()))
	}
	return c.wires.Named("feedback", "", rtl.Xor(fed...))
}

const tickComment = "Set in the last state of the period."

// advance returns the sequence of a register with no driver from x on, with count new bits. It looks
// ahead with the spans if it may, and chains the feedback if not.
func advance(s rtl.Scope, f *design.Feedback, x *rtl.Expr, count int, spans []span, ahead bool) *rtl.Expr {
	if ahead {
		return lookAhead(s, f.Linear, x, spans, count)
	}
	terms := append(linearTerms(f.Linear), f.Gates().Cubes.Factor()...)
	return chain(s, "feedback", "", x, count, support(terms).Len(), func(l logic, _ rtl.Range) *rtl.Expr { return l.sum(terms) })
}

// chain returns x and count more bits, each of which next computes from the lowest bits of the state at
// its step. Steps that do not need each other's result stand side by side.
func chain(s rtl.Scope, stem, comment string, x *rtl.Expr, count, lowest int, next func(logic, rtl.Range) *rtl.Expr) *rtl.Expr {
	n, sequence := x.Width, x
	together := n + 1 - lowest
	for step := 0; step < count; step += together {
		width := min(together, count-step)
		known := s.Named("step", "", sequence.Slice(step, n))
		l := logicOn(s, known)
		if width > 1 {
			l = logic{s, width, func(cube anf.Cube) []*rtl.Expr { return literals(known, cube, 0, width) }}
		}
		sequence, comment = rtl.Concat(sequence, s.Net(stem, comment, next(l, rtl.Range{Lo: step, Width: width}))), ""
	}
	return sequence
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
