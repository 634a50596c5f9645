package bench

import (
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/checker"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The spacing of the wrong words of the action STEADY, which is just within what a checker bears for
// ever, and the length of a burst of them, which is within what it bears once.
const (
	steadySpacing = 40
	burstWords    = 10
)

// step is what the link does for some words, and what locked_o must do meanwhile. The templates define
// the names.
type step struct {
	Action, Demand string
	Words          int // the limit, where the demand is a change
}

// lane is a transmitter, a link and a checker, which play the steps From to To.
type lane struct {
	Purpose    string
	From, To   int
	Gaps       int // 1 for gaps in en_i
	init       gf2.Vec
	errorsInit uint32

	Init, ErrorsInit string // as literals
}

// Checker is the testbench <name>_check_tb, which needs the core and its checker. It is immutable.
type Checker struct {
	shape
	checker *checker.Checker
	banner  block.Banner
	steps   []step
	lanes   []lane
}

// NewChecker plans the testbench of a core's checker.
func NewChecker(core *register.Core, built *checker.Checker, b block.Banner) *Checker {
	c := &Checker{shape: shapeOf(core), checker: built, banner: b}
	f, r := core.Design().Feedback, seededRand()
	// A slip shows only where the stream is well mixed, as a short cycle is everywhere.
	mixed := core.Init()
	if shortPeriod(core) == 0 {
		mixed = randomState(r, f)
	}
	c.steps = c.everyFault()
	c.lanes = []lane{
		{Purpose: "every kind of fault", To: len(c.steps) - 1, init: mixed},
		{Purpose: "the same with gaps in en_i, which must lock and drop at the same words", To: len(c.steps) - 1, Gaps: 1, init: mixed},
	}
	from := len(c.steps)
	c.steps = append(c.steps, c.locks(), step{"CLEAN", "HOLDS", built.LockWords + c.N/c.W + 64},
		step{"BURST", "HOLDS", burstWords}, step{"CLEAN", "HOLDS", built.CountDelay}, step{"CLEAR", "HOLDS", 1},
		step{"ZEROS", "DROPS", built.DeadWords})

	// The other lanes start at awkward places, and with errors_o just below a carry.
	special := []target{{gf2.Vec{1}, "the longest run of zeros"}, {gf2.Ones(c.N).Flip(0), "the longest run of ones"}, {mixed, "a random state"}}
	if flipped, _ := f.Flipped(); len(flipped) > 0 {
		special[2] = target{flipped[len(flipped)-1], "a flipped state"}
	}
	starts := []target{{core.Init(), "from INIT"}}
	for _, t := range special {
		if start, _ := before(f, t.state, built.LockWords*c.W); f.Advance(start, 1) == start || f.LocksUp(start) {
			starts = append(starts, target{mixed, "from a random state"})
		} else {
			starts = append(starts, target{start, "through " + t.name})
		}
	}
	bit := func(segment int) uint32 { return 1 << built.Segments[segment] }
	for i, errors := range []uint32{math.MaxUint32 - 1, bit(1) - 1, bit(2) - 1, math.MaxUint32 - bit(0)} {
		c.lanes = append(c.lanes, lane{
			Purpose: starts[i].name, From: from, To: len(c.steps) - 1, Gaps: i % 2, init: starts[i].state, errorsInit: errors,
		})
	}
	return c
}

func (c *Checker) locks() step { return step{"CLEAN", "LOCKS", c.checker.LockWords} }

func (c *Checker) everyFault() []step {
	refuses := func(action string) step { return step{action, "HUNTS", c.checker.LockWords + 32} }
	settles := step{"CLEAN", "HOLDS", 80}
	steps := []step{
		refuses("ZEROS"), refuses("JUNK"), c.locks(), settles,
		{"NOISE", "HOLDS", max(128, 1024/(1+c.W/64))}, {"CLEAR", "HOLDS", 1},
		{"BURST", "HOLDS", burstWords}, {"STEADY", "HOLDS", 36 * steadySpacing},
		{"SLIP", "DROPS", receiver.MaxDropWords}, c.locks(), settles,
		{"ONES", "DROPS", c.checker.DeadWords}, refuses("ONES"), c.locks(), settles,
		{"ZEROS", "DROPS", c.checker.DeadWords}, refuses("ZEROS"), c.locks(), settles,
		{"SLIP", "DROPS", receiver.MaxDropWords}, c.locks(), {"BURST", "HOLDS", burstWords},
	}
	if c.Reset.Port != "" {
		steps = append(steps, step{"RESET", "HUNTS", 1}, refuses("ONES"), c.locks())
	}
	return append(steps, settles)
}

// checkerView is the plan as the templates read it.
type checkerView struct {
	shape
	ErrorDelay, CountDelay, SteadySpacing int
	Steps                                 []step
	Lanes                                 []lane
}

// Write writes the testbench in Verilog or VHDL.
func (c *Checker) Write(w io.Writer, language block.Language) error {
	d, err := dialectOf(language)
	if err != nil {
		return err
	}
	v := &checkerView{
		shape: c.shape, ErrorDelay: c.checker.ErrorDelay, CountDelay: c.checker.CountDelay, SteadySpacing: steadySpacing,
		Steps: c.steps,
	}
	for _, l := range c.lanes {
		l.Init, l.ErrorsInit = d.Literal(c.N, l.init.Int()), d.Literal(32, big.NewInt(int64(l.errorsInit)))
		v.Lanes = append(v.Lanes, l)
	}
	header := c.banner.With("", fmt.Sprintf("This testbench sends the stream of %s through a faulty link into %s. It "+
		"needs the sources of both. After every clock edge it compares error_o and errors_o with the bits that it "+
		"made wrong.", c.Name, c.checker.Module.Name),
		"It tries dead links, junk, 1 % of bits wrong, bursts, slips, clear_i, gaps in en_i and saturation.",
		"The last lanes set ERRORS_INIT. For a gate-level netlist of the checker, set PROBES to 0.", d.startAdvice())
	return render(w, d, header, "checker", v)
}
