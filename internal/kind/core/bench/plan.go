// Package bench writes the self-checking testbenches of a core and of its link checker. Each is
// planned once, and the Verilog and the VHDL replay the same plan.
//
// A testbench prints a line that starts with PASS, or makes the simulator exit with a nonzero status.
package bench

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// maxWholePeriod is the longest period that the first scenario runs through.
	maxWholePeriod = 1 << 16
	// maxLockUpMisses bounds the seeds that differ in one bit from a lock-up state.
	maxLockUpMisses = 64
)

// run is a stretch of the core's sequence: some enabled clock cycles from a state.
type run struct {
	start   gf2.Vec
	cycles  int
	purpose string
}

// scenario is a run of the main instance, and the inputs of the clock cycle that starts it. With
// neither reset nor load, it starts at power-up.
type scenario struct {
	run
	reset, load, enable bool
	seed                *gf2.Vec // a seed that must not become the state; nil to load the run's start
}

// plan is all that a core's testbench does.
type plan struct {
	shape
	core      *register.Core
	feedback  *design.Feedback
	scenarios []scenario
	// A core without a load port reaches a state only through INIT. So each such run gets an
	// instance of its own, a probe.
	probes  []run
	summary []string
	rand    *rand.Rand
}

func seededRand() *rand.Rand { return search.Variant{Number: new(big.Int)}.Rand("testbench") }

func newPlan(core *register.Core, outline arch.Outline) *plan {
	p := &plan{shape: shapeOf(core), core: core, feedback: core.Design().Feedback, rand: seededRand()}
	everyState := p.freeRun()
	p.controls()
	if p.Load {
		p.lockUpMisses()
	} else if everyState {
		return p
	}
	for i, r := range p.directedRuns(outline) {
		if p.Load {
			p.scenarios = append(p.scenarios, scenario{run: r, load: true, enable: i%2 == 1})
		} else {
			p.probes = append(p.probes, r)
		}
	}
	return p
}

func (p *plan) cyclesFor(steps int) int { return (steps + p.W - 1) / p.W }

// shortPeriod returns the core's period if a testbench can run through it, and otherwise 0.
func shortPeriod(core *register.Core) int {
	if period := core.Design().Period; period != nil && period.Cmp(big.NewInt(maxWholePeriod)) <= 0 {
		return int(period.Int64())
	}
	return 0
}

// freeRun adds the first scenario, and reports whether it visits every state that does not lock up.
func (p *plan) freeRun() (everyState bool) {
	cycles, period := max(32, p.cyclesFor(3*p.N+128)), shortPeriod(p.core)
	what := fmt.Sprintf("%d steps", cycles*p.W)
	if period > 0 {
		cycles, what = max(cycles, p.cyclesFor(period+p.N)), "the whole period"
	}
	p.scenarios = []scenario{{run: run{p.core.Init(), cycles, what + " from INIT"}, reset: p.Reset.Port != ""}}
	p.summary = append(p.summary, fmt.Sprintf("It runs %s from INIT, with gaps in en_i.", what))
	return period > 0 && p.feedback.Cut == nil && design.FullPeriod(p.feedback).Cmp(big.NewInt(int64(period))) == 0
}

// controls adds a scenario for each way in which reset, load and enable can meet.
func (p *plan) controls() {
	fromInit := func(purpose string) run { return run{p.core.Init(), 5, purpose} }
	seeds := []gf2.Vec{{}, gf2.Ones(p.N)}
	if p.feedback.LockUp() == design.LockUpOfDriver {
		seeds = append(seeds, stateOf(p.feedback, gf2.Ones(p.feedback.Linear.Degree())))
	}
	for _, enable := range []bool{false, true} {
		if p.Reset.Port != "" {
			p.scenarios = append(p.scenarios, scenario{run: fromInit("reset"), reset: true, enable: enable})
		}
		if !p.Load {
			continue
		}
		p.scenarios = append(p.scenarios, scenario{run: p.randomRun(), load: true, enable: enable})
		for _, seed := range seeds {
			s := scenario{run: run{seed, 5, "a seed of equal bits"}, load: true, enable: enable}
			if p.feedback.LocksUp(seed) {
				s.run, s.seed = fromInit("a seed that would stall loads INIT"), &seed
			}
			p.scenarios = append(p.scenarios, s)
		}
		if p.Reset.Port != "" {
			p.scenarios = append(p.scenarios, scenario{run: fromInit("reset goes before load"), reset: true, load: true, enable: enable})
		}
	}
}

// lockUpMisses loads seeds that are one bit away from a lock-up state, which must be loaded as they are.
func (p *plan) lockUpMisses() {
	var stalled gf2.Vec
	lo := 0
	switch p.feedback.LockUp() {
	case design.NoLockUp:
		return
	case design.LockUpAtOnes:
		stalled = gf2.Ones(p.N)
	case design.LockUpOfDriver:
		lo = p.feedback.Linear.Degree()
	}
	count := min(p.N-lo, maxLockUpMisses/(1+p.W/64))
	for i := range count {
		bit := p.N - 1 - i*(p.N-1-lo)/max(1, count-1)
		seed := stateOf(p.feedback, stalled.Flip(bit))
		p.scenarios = append(p.scenarios, scenario{run: run{seed, 1, "a seed one bit from stalling"}, load: true})
	}
}

// randomState returns a state that does not lock up.
func randomState(r *rand.Rand, f *design.Feedback) gf2.Vec {
	for {
		if x := search.RandomState(r, f.Order()); !f.LocksUp(x) {
			return x
		}
	}
}

func (p *plan) randomRun() run {
	return run{randomState(p.rand, p.feedback), 2 + p.cyclesFor(p.N), "a random state"}
}

// record appends the bits of the raw sequence that a run shows.
func (p *plan) record(b *bitString, r run) {
	x := r.start
	for range p.Span() + r.cycles*p.W {
		b.append(x.Bit(0))
		p.feedback.Step(&x)
	}
}

// words returns the seeds and expected bits of some scenarios, in words of wordBits.
func (p *plan) words(scenarios []scenario) (words []*big.Int) {
	var b bitString
	for _, s := range scenarios {
		for i := 0; s.seed != nil && i < p.N; i++ {
			b.append(s.seed.Bit(i))
		}
		p.record(&b, s.run)
	}
	for word := range slices.Chunk(b.bytes, wordBits/8) {
		words = append(words, littleEndian(word))
	}
	return words
}

// bitString is a sequence of bits, the earliest at bit 0 of the first byte.
type bitString struct {
	bytes  []byte
	length int
}

func (b *bitString) append(bit uint64) {
	if b.length%8 == 0 {
		b.bytes = append(b.bytes, 0)
	}
	b.bytes[b.length/8] |= byte(bit << (b.length % 8))
	b.length++
}

func littleEndian(raw []byte) *big.Int {
	raw = slices.Clone(raw)
	slices.Reverse(raw)
	return new(big.Int).SetBytes(raw)
}

// inputs returns the scenario's reset, load, enable and whether it has a seed of its own, as binary digits.
func (s scenario) inputs() string {
	digits := []byte("0000")
	for i, set := range []bool{s.reset, s.load, s.enable, s.seed != nil} {
		if set {
			digits[i] = '1'
		}
	}
	return string(digits)
}
