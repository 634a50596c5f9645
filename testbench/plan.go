// Package testbench writes self-checking testbenches in Verilog and VHDL. Both replay one plan,
// whose expected values come from the core's simulator.
//
// A testbench's top is <name>_tb, and it needs no other file than the core. It prints a line that
// starts with PASS, or makes the simulator exit with a nonzero status.
package testbench

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// wholePeriodOrder is the largest order at which the first scene runs the whole period.
	wholePeriodOrder = 16
	// wordBits is the width of a word of expected bits.
	wordBits = 192
)

// run is a stretch of the core's sequence: some enabled clock cycles from a state.
type run struct {
	start  gf2.Vec
	cycles int
}

// scene is a run of the main instance, and the inputs of the clock cycle that starts it. With
// neither reset nor load, it starts at power-up.
type scene struct {
	run
	reset, load, enable bool
	zeroSeed            bool // load zero, whatever state that leads to
}

// plan is all that a testbench does.
type plan struct {
	core   *nlfsrgen.Core
	n, w   int
	span   int // the bits of the sequence that the outputs show at one time
	reset  arch.Reset
	scenes []scene
	// A core without a load port reaches a state only through INIT. So each such run gets an
	// instance of its own, a probe.
	probes  []run
	placed  *placement // nil if no scene takes the place of a probe
	summary []string
	sim     *nlfsrgen.Simulator
	rand    *rand.Rand
}

func newPlan(core *nlfsrgen.Core) *plan {
	p := &plan{
		core: core, n: core.Order(), w: core.BitsPerClock(), reset: arch.ResetOf(core), sim: core.Simulator(),
		rand: search.Variant{Number: new(big.Int)}.Rand("testbench"),
	}
	p.span = max(p.n, p.w)
	p.freeRun()
	p.controls()
	if p.n <= wholePeriodOrder && !core.Load() {
		return p
	}
	for i, r := range p.directedRuns() {
		if core.Load() {
			p.scenes = append(p.scenes, scene{run: r, load: true, enable: i%2 == 1})
		} else {
			p.probes = append(p.probes, r)
		}
	}
	return p
}

func (p *plan) cyclesFor(steps int) int { return (steps + p.w - 1) / p.w }

func (p *plan) freeRun() {
	cycles := max(32, p.cyclesFor(3*p.n+128))
	what := fmt.Sprintf("%d steps", cycles*p.w)
	if p.n <= wholePeriodOrder {
		cycles, what = max(cycles, p.cyclesFor(1<<p.n+p.n)), "the whole period"
	}
	p.scenes = []scene{{run: run{p.core.Init(), cycles}, reset: p.reset.Port != ""}}
	p.summary = append(p.summary, fmt.Sprintf("It runs %s from INIT, with gaps in en_i.", what))
}

// controls adds a scene for each way in which reset, load and enable can meet.
func (p *plan) controls() {
	fromInit := run{p.core.Init(), 5}
	for _, enable := range []bool{false, true} {
		if p.reset.Port != "" {
			p.scenes = append(p.scenes, scene{run: fromInit, reset: true, enable: enable})
		}
		if !p.core.Load() {
			continue
		}
		zero := scene{run: run{cycles: 5}, load: true, enable: enable, zeroSeed: true}
		if p.core.LocksAtZero() {
			zero.run = fromInit
		}
		p.scenes = append(p.scenes, scene{run: p.randomRun(), load: true, enable: enable}, zero)
		if p.reset.Port != "" {
			p.scenes = append(p.scenes, scene{run: fromInit, reset: true, load: true, enable: enable})
		}
	}
}

func (p *plan) randomRun() run {
	return run{search.RandomState(p.rand, p.n).Or(gf2.Vec{1}), 2 + p.cyclesFor(p.n)}
}

// length returns the number of bits that a run shows.
func (p *plan) length(r run) int { return p.span + r.cycles*p.w }

// expected returns those bits for some runs, one after another, earliest at bit 0.
func (p *plan) expected(runs ...run) (bits *big.Int, count int) {
	bits = new(big.Int)
	for _, r := range runs {
		if err := p.sim.SetState(r.start); err != nil {
			panic(err) // Every run starts at a state of the register.
		}
		for range p.length(r) {
			if p.sim.Step() == 1 {
				bits.SetBit(bits, count, 1)
			}
			count++
		}
	}
	return bits, count
}

// words returns the expected bits of all scenes, in words of wordBits.
func (p *plan) words() []*big.Int {
	runs := make([]run, len(p.scenes))
	for i, s := range p.scenes {
		runs[i] = s.run
	}
	bits, count := p.expected(runs...)
	raw := bits.FillBytes(make([]byte, (count+wordBits-1)/wordBits*wordBits/8))
	var words []*big.Int
	for end := len(raw); end > 0; end -= wordBits / 8 {
		words = append(words, new(big.Int).SetBytes(raw[end-wordBits/8:end]))
	}
	return words
}

// inputs returns the scene's reset, load, enable and zeroSeed as binary digits.
func (s scene) inputs() string {
	digits := []byte("0000")
	for i, set := range []bool{s.reset, s.load, s.enable, s.zeroSeed} {
		if set {
			digits[i] = '1'
		}
	}
	return string(digits)
}

// probeTicks returns enough clock cycles for the longest probe, gaps included.
func (p *plan) probeTicks() int {
	longest := 0
	for _, r := range p.probes {
		longest = max(longest, r.cycles)
	}
	return 2*longest + 8
}

func (p *plan) header() []string {
	details := append([]string{"", "This testbench compares both outputs with a bit-level simulator before and after " +
		"every clock edge."}, p.summary...)
	if p.placed != nil {
		details = append(details, fmt.Sprintf("The first %d of those runs set INIT on instances of their own. The other "+
			"%d write the core's registers by name. For a gate-level netlist, which has neither, set PROBES to 0.",
			len(p.probes), len(p.scenes)-p.placed.First))
	} else if len(p.probes) > 0 {
		details = append(details, "Those runs set INIT on instances of their own. For a gate-level netlist, which has "+
			"no INIT, set PROBES to 0.")
	}
	return banner.Paragraphs(p.core, details...)
}
