package testbench

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design/stream"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// mostPairs is the number of flipped pairs past which the testbench takes a sample.
const mostPairs = 1000

// director aims runs at the states that a free run would never reach.
type director struct {
	*plan
	arch.Outline
	register *stream.Register
	tested   *stream.Register // whose states the hardware tests for a flip
	runs     []run
	gates    [][]*gate // by place in the word
}

func (p *plan) directedRuns() []run {
	pairs := p.core.Pairs()
	d := &director{plan: p, Outline: arch.OutlineOf(p.core), register: stream.New(p.core.Linear(), p.core.Cubes(), nil, false)}
	if len(pairs) > 0 {
		d.register = stream.New(p.core.Linear(), p.core.Cubes(), pairs, true)
	}
	if d.tested = d.register; d.Tests != nil {
		d.tested = stream.New(p.core.Linear(), nil, nil, false)
	}
	d.runs = []run{p.randomRun()}
	d.joins(pairs)
	d.nearMisses()
	return d.runs
}

// budget returns how many runs one kind of test may take. A probe costs a copy of the core.
func (d *director) budget() int {
	if d.core.Load() {
		return 4096 / (1 + d.w/64)
	}
	return min(max(32, 8192/(1+len(d.core.Cubes()))), 512/(1+d.w/8)+32)
}

// moved returns the state of a register some steps after x, or before it if they are negative.
func moved(r *stream.Register, x gf2.Vec, steps int) gf2.Vec {
	for range steps {
		r.Step(&x)
	}
	for range -steps {
		r.Back(&x)
	}
	return x
}

// through adds a run that meets x after lead steps, and goes on a little.
func (d *director) through(x gf2.Vec, lead int) {
	d.runs = append(d.runs, run{moved(d.register, x, -lead), d.cyclesFor(lead+1) + 2})
}

func (d *director) joins(pairs []gf2.Vec) {
	if len(pairs) == 0 {
		return
	}
	count := min(len(pairs), mostPairs)
	var states []gf2.Vec
	for i := range count {
		pair := pairs[i*len(pairs)/count]
		states = append(states, pair, pair.Flip(0))
	}
	for i, x := range states {
		d.through(x, d.Memory+1+i%max(3, d.w))
	}
	which := fmt.Sprintf("each of the %d flipped pairs", count)
	if count < len(pairs) {
		which = fmt.Sprintf("an even sample of %d of the %d flipped pairs", count, len(pairs))
	}
	d.summary = append(d.summary, fmt.Sprintf("It starts just before %s, from both sides, and runs through it.", which))

	// Then the same at every place in a word, and so soon that the helpers' first values decide.
	var leads []int
	for lead := 0; lead < d.w && d.w > 1; lead++ {
		leads = append(leads, d.Memory+lead)
	}
	for cycles := 0; cycles*d.w < d.Memory; cycles += 1 + cycles/3 {
		leads = append(leads, cycles*d.w+cycles%d.w)
	}
	for i := range min(len(leads)*len(states), d.budget()/2) {
		if total := len(leads) * len(states); total > d.budget()/2 {
			i = i * total / (d.budget() / 2)
		}
		lead := i / len(states)
		d.through(states[(i+lead)%len(states)], leads[lead])
	}
}
