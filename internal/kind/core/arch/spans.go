package arch

import (
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

const (
	// maxSpanCubes bounds the cubes of all spans together, and maxBackSteps the work to find them.
	maxSpanCubes = 1 << 16
	maxBackSteps = 1 << 24
	// maxMinimised is the most cubes, over all spans, that are worth the minimiser's time.
	maxMinimised = 1 << 13
)

// span is a stretch of steps, counted from the current state, that share one test for a flip.
//
// The test is a function of the state that the register would be in at that step if nothing flipped,
// so it does not wait for the steps before. Each state that leads to a flipped one in j steps has one
// such image: the flipped state itself, unless another flip lies on the way. A cascade's test is over
// [design.Feedback.AsRegisters].
type span struct {
	rtl.Range
	flips anf.Function
}

// name makes a net of the span's test.
func (sp span) name(s rtl.Scope, test *rtl.Expr) *rtl.Expr {
	comment := fmt.Sprintf("Step %d.", sp.Lo)
	if sp.Width > 1 {
		comment = fmt.Sprintf("Steps %d to %d.", sp.Lo, sp.End()-1)
	}
	return s.Net(fmt.Sprint("match", sp.Lo), comment, test)
}

// trace is a flipped state, a state that leads to it in some steps, and that state's image.
type trace struct{ flipped, origin, image gf2.Vec }

// tracer follows the flipped states back, a step at a time.
type tracer struct {
	f, base *design.Feedback
	traces  []trace
	steps   int
	impulse gf2.Vec // what a flip has become, steps later, in a linear base
}

// back takes one more step, and reports whether the images have changed.
func (t *tracer) back() (changed bool) {
	t.steps++
	flip := func(tr *trace) {
		if changed = true; t.f.Driver == nil {
			tr.image = tr.image.Xor(t.impulse)
		} else {
			tr.image = t.base.Advance(tr.origin, t.steps)
		}
	}
	if t.f.Cut == nil {
		for i := range t.traces {
			if t.f.Back(&t.traces[i].origin) == 1 {
				flip(&t.traces[i])
			}
		}
	} else { // Two states lead to the one after the cut, and none to the one that the cut leaves out.
		var earlier []trace
		for _, tr := range t.traces {
			origins := t.f.Predecessors(tr.origin)
			changed = changed || len(origins) == 0
			for _, origin := range origins {
				if earlier = append(earlier, trace{tr.flipped, origin, tr.image}); t.f.Step(&origin) == 1 {
					flip(&earlier[len(earlier)-1])
				}
			}
		}
		t.traces = earlier
	}
	t.base.Step(&t.impulse)
	return changed
}

// test returns the images as a function, given the flipped states as one.
func (t *tracer) test(flipped anf.Function) anf.Function {
	all := gf2.Ones(t.f.Order())
	cube := func(x gf2.Vec) anf.Cube { return point(t.f.AsRegisters(x), all) }
	moved := slices.Clone(flipped)
	for _, tr := range t.traces {
		if tr.image != tr.flipped {
			moved = append(moved, cube(tr.flipped), cube(tr.image))
		}
	}
	if t.f.Cut == nil && len(moved) <= len(t.traces) {
		return moved
	}
	images := make(anf.Function, len(t.traces))
	for i, tr := range t.traces {
		images[i] = cube(tr.image)
	}
	return images
}

// flipSpans returns the spans of the first steps, or false if they are too large, or the flipped states
// are not known. A register that never flips has none.
func flipSpans(f *design.Feedback, steps int) ([]span, bool) {
	cubes := f.Gates().Cubes
	switch {
	case len(cubes) == 0:
		return nil, true
	case steps == 1 && f.Driver == nil:
		return nil, false // There is nothing to look ahead to.
	}
	flipped, listed := f.Flipped()
	if !listed || len(flipped) == 0 || len(flipped)*steps > maxBackSteps {
		return nil, false
	}
	t := tracer{f: f, base: f.Unflipped(), impulse: gf2.Vec{}.Flip(f.Order() - 1)}
	for _, x := range flipped {
		t.traces = append(t.traces, trace{x, x, x})
	}
	if f.Driver != nil {
		cubes = nil
		for _, x := range flipped {
			cubes = append(cubes, point(f.AsRegisters(x), gf2.Ones(f.Order())))
		}
		cubes = cubes.Minimize()
	}
	spans, total := []span{{rtl.Range{Width: 1}, cubes}}, len(cubes)
	for step := 1; step < steps; step++ {
		if !t.back() {
			spans[len(spans)-1].Width++
			continue
		}
		flips := t.test(cubes)
		if total += len(flips); total > maxSpanCubes {
			return nil, false
		}
		spans = append(spans, span{rtl.Range{Lo: step, Width: 1}, flips})
	}
	for i := 1; i < len(spans) && total <= maxMinimised; i++ {
		spans[i].flips = spans[i].flips.Minimize()
	}
	return spans, true
}

// byStep returns the test of each step.
func byStep(spans []span) (tests []anf.Function) {
	for _, s := range spans {
		tests = append(tests, slices.Repeat([]anf.Function{s.flips}, s.Width)...)
	}
	return tests
}

// clip returns the parts of the spans within the given steps, counted from the first of those.
func clip(spans []span, steps rtl.Range) []span {
	var kept []span
	for _, s := range spans {
		if lo, end := max(s.Lo, steps.Lo), min(s.End(), steps.End()); lo < end {
			kept = append(kept, span{rtl.Range{Lo: lo - steps.Lo, Width: end - lo}, s.flips})
		}
	}
	return kept
}
