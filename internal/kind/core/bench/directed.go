package bench

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// maxJoins is the number of joins past which the testbench takes a sample.
const maxJoins = 1000

// stimulus collects directed runs, which start beside the states that a free run would never reach.
type stimulus struct {
	*plan
	arch.Outline
	runs []run
}

// target is a state that runs must pass through.
type target struct {
	state gf2.Vec
	name  string
}

func (p *plan) directedRuns(outline arch.Outline) []run {
	s := &stimulus{plan: p, Outline: outline, runs: []run{p.randomRun()}}
	s.passThrough(s.targets())
	s.flipMisses()
	s.comparisonMisses()
	return s.runs
}

// budget returns how many runs one kind of test may take. A probe costs a copy of the core.
func (s *stimulus) budget() int {
	if s.Load {
		return 4096 / (1 + s.W/64)
	}
	return min(max(32, 8192/(1+len(s.feedback.Cubes))), 512/(1+s.W/8)+32)
}

// before returns the state some steps before x, and their number. That is fewer than asked for only
// beside a cut, where a state may have no predecessor.
func before(f *design.Feedback, x gf2.Vec, steps int) (gf2.Vec, int) {
	if f.Cut == nil {
		return f.Advance(x, -steps), steps
	}
	for taken := range steps {
		earlier := f.Advance(x, -1)
		if f.Advance(earlier, 1) != x {
			return x, taken
		}
		x = earlier
	}
	return x, steps
}

// through adds a run that meets the target after lead steps, and goes on a little.
func (s *stimulus) through(t target, lead int) {
	start, lead := before(s.feedback, t.state, lead)
	if !s.feedback.LocksUp(start) {
		s.runs = append(s.runs, run{start, s.cyclesFor(lead+1) + 2, fmt.Sprintf("%s, met at step %d", t.name, lead)})
	}
}

// targets returns both states of each join, the cut and its conjugate, and the last state of the period.
func (s *stimulus) targets() (targets []target) {
	pairs, _ := s.feedback.Pairs()
	count := min(len(pairs), maxJoins)
	for i := range count {
		k := i * len(pairs) / count
		name := fmt.Sprintf("join %d of %d", k+1, len(pairs))
		targets = append(targets, target{pairs[k], name + " with x0 = 0"}, target{pairs[k].Flip(0), name + " with x0 = 1"})
	}
	if count > 0 {
		which := fmt.Sprintf("each of the %d joins", count)
		if count == 1 {
			which = "the join"
		} else if count < len(pairs) {
			which = fmt.Sprintf("an even sample of %d of the %d joins", count, len(pairs))
		}
		s.summary = append(s.summary, fmt.Sprintf("It starts just before %s, from both sides, and runs through it. "+
			"Joins are numbered in the rising order of their states.", which))
	}
	if cut := s.feedback.Cut; cut != nil {
		targets = append(targets, target{*cut, "the cut"}, target{cut.Flip(0), "the way into the cycle from outside it"})
		s.summary = append(s.summary, "It runs through the cut, and into the cycle from states outside it.")
	}
	if s.Tick {
		targets = append(targets, target{s.Last, "the tick"})
		s.summary = append(s.summary, "It runs through the end of the period, where tick_o is 1.")
	}
	return targets
}

// passThrough meets each target once the helper registers have forgotten their first values. Then it
// does so at every place in a word, and so soon that those first values decide.
func (s *stimulus) passThrough(targets []target) {
	for i, t := range targets {
		s.through(t, s.Memory+1+i%max(3, s.W))
	}
	var leads []int
	for lead := 0; lead < s.W && s.W > 1; lead++ {
		leads = append(leads, s.Memory+lead)
	}
	for cycles := 0; cycles*s.W < s.Memory; cycles += 1 + cycles/3 {
		leads = append(leads, cycles*s.W+cycles%s.W)
	}
	total := len(leads) * len(targets)
	count := min(total, s.budget()/2)
	for k := range count {
		i := k * total / count
		lead := i / len(targets)
		s.through(targets[(i+lead)%len(targets)], leads[lead])
	}
}

// stateOf undoes [design.Feedback.AsRegisters]. The driver's bit u_i is x_(k+i) plus earlier bits of the state.
func stateOf(f *design.Feedback, registers gf2.Vec) gf2.Vec {
	if f.Driver == nil {
		return registers
	}
	k := f.Linear.Degree()
	x := registers.And(gf2.Ones(k))
	for i, sum := range f.Gates().Sums {
		if uint64(x.And(sum).Weight()&1) != registers.Bit(k+i) {
			x = x.Flip(k + i)
		}
	}
	return x
}
