package arch

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design/stream"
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
// The test is a function of the state that the *linear* register would be in at that step, so it
// does not wait for the steps before. Each flipped state has exactly one state j steps before it,
// and so one such linear image: itself, unless another flip lies on the way.
type span struct {
	run
	flips anf.Function
}

// flipSpans returns the spans of the first steps, or false if they are too large, or the core's
// flipped pairs are not known.
func flipSpans(core *nlfsrgen.Core, steps int) ([]span, bool) {
	pairs, cubes, n := core.Pairs(), core.Cubes(), core.Order()
	if core.Method() == nlfsrgen.Custom || len(pairs) == 0 || 2*len(pairs)*steps > maxBackSteps {
		return nil, len(cubes) == 0
	}
	register := stream.New(core.Linear(), cubes, pairs, true)
	linear := stream.New(core.Linear(), nil, nil, false)
	var flipped []gf2.Vec
	for _, p := range pairs {
		flipped = append(flipped, p, p.Flip(0))
	}
	origins, images := slices.Clone(flipped), slices.Clone(flipped)
	impulse := gf2.Vec{}.Flip(n - 1) // what a flip has become by the step in question
	spans := []span{{run{0, 1}, cubes}}
	total := len(cubes)
	for step := 1; step < steps; step++ {
		changed := false
		for i := range origins {
			if register.Back(&origins[i]) == 1 {
				images[i], changed = images[i].Xor(impulse), true
			}
		}
		if linear.Step(&impulse); !changed {
			spans[len(spans)-1].width++
			continue
		}
		flips := slices.Clone(cubes)
		for i, image := range images {
			if image != flipped[i] {
				flips = append(flips, anf.Cube{Care: gf2.Ones(n), Value: flipped[i]}, anf.Cube{Care: gf2.Ones(n), Value: image})
			}
		}
		if len(flips) > len(images) {
			flips = flips[:len(images)]
			for i, image := range images {
				flips[i] = anf.Cube{Care: gf2.Ones(n), Value: image}
			}
		}
		if total += len(flips); total > maxSpanCubes {
			return nil, false
		}
		spans = append(spans, span{run{step, 1}, flips})
	}
	for i := 1; i < len(spans) && total <= maxMinimised; i++ {
		spans[i].flips = spans[i].flips.Minimize()
	}
	return spans, true
}

// byStep returns the test of each step.
func byStep(spans []span) (tests []anf.Function) {
	for _, s := range spans {
		tests = append(tests, slices.Repeat([]anf.Function{s.flips}, s.width)...)
	}
	return tests
}

// clip returns the parts of the spans within the given steps, counted from the first of those.
func clip(spans []span, steps run) []span {
	var kept []span
	for _, s := range spans {
		if lo, end := max(s.lo, steps.lo), min(s.lo+s.width, steps.lo+steps.width); lo < end {
			kept = append(kept, span{run{lo - steps.lo, end - lo}, s.flips})
		}
	}
	return kept
}
