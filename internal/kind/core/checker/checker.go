// Package checker builds the module <name>_check, which receives a core's stream and counts its wrong bits.
package checker

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Suffix is what the checker's name adds to its core's.
const Suffix = "_check"

const counterBits = 32

// Checker is the receiver of a core's stream.
type Checker struct {
	Module  *rtl.Module // without a header
	Summary []string    // paragraphs on how it behaves
	Notes   []string    // what the user should hear
	receiver.Figures
}

// Build returns the checker of a core.
func Build(core *register.Core) *Checker {
	m, f, n, w := rtl.NewModule(core.Name()+Suffix, string(core.Reset()), core.Timescale()), core.Design(), core.Order(), core.BitsPerClock()
	m.Input(rtl.Bit("en_i"), rtl.Ones(1), "take data_i")
	received := m.Input(rtl.Vector("data_i", w), nil, "a received word, laid out as the core's data_o")
	m.Input(rtl.Bit("clear_i"), rtl.Zeros(1), "set errors_o to zero")
	m.Output(rtl.Bit("locked_o"), "the checker is following the stream")
	m.Output(rtl.Bit("error_o"), "a pulse for each word with a wrong bit")
	m.Output(rtl.Vector("errors_o", counterBits), "wrong bits while locked; it saturates")
	if core.BitOrder() == register.MSBFirst {
		received = rtl.Reverse(received)
	}
	if core.Invert() {
		received = rtl.Not(received)
	}
	wires := m.WireScope("")
	c := &Checker{Module: m, Figures: receiver.Build(m, receiver.Stream{
		Order:          n,
		Received:       wires.Named("received", "The word as the core's register made it, earliest at bit 0.", received),
		Predict:        func(history *rtl.Expr) *rtl.Expr { return arch.Sequence(wires, core, history, w).Slice(n, w) },
		AllZerosFollow: f.Advance(gf2.Vec{}, 1).IsZero(), AllOnesFollow: f.Advance(gf2.Ones(n), 1) == gf2.Ones(n),
		// A short cycle of a long register may be sparse throughout.
		MayBeSparse: n > receiver.MaxDenseOrder || !f.IsMaximal(),
	}, nil)}
	m.Trim()
	c.describe(core)
	return c
}

func (c *Checker) describe(core *register.Core) {
	c.Summary = []string{
		fmt.Sprintf("%s receives the stream of %s. It locks within %d words from any position, and then runs free, so "+
			"each wrong bit counts once. It never locks on a constant stream.", c.Module.Name, core.Name(), c.LockWords),
		fmt.Sprintf("A word counts if locked_o is 1 in the clock cycle that takes it. It shows on error_o %d cycles "+
			"later, and in errors_o %d cycles later. After clear_i, errors_o counts only later words.",
			c.ErrorDelay, c.CountDelay),
		fmt.Sprintf("The lock holds at 1 %% of bits wrong, and through a burst of %d wrong words. It drops within %d "+
			"words of a dead link, and within %d words of a slip that makes %d bits wrong in the first %d. Then the "+
			"checker locks again by itself.", c.BurstWords, c.DeadWords, receiver.MaxDropWords, c.SlipErrors, receiver.SlipWords),
	}
	if c.DeadWords > receiver.MaxDropWords {
		c.Notes = append(c.Notes, fmt.Sprintf("the stream itself holds up to %d equal bits in a row, so the checker takes "+
			"up to %d words to find a link dead; bits_per_clock = 2 brings that under %d", core.Order(), c.DeadWords, receiver.MaxDropWords))
	}
	if c.missesEarlySlip(core) {
		c.Notes = append(c.Notes, `the stream is so sparse after init that a slip there looks like noise, and the checker `+
			`drops its lock late; set init = "random"`)
	}
}

// missesEarlySlip reports whether a slip by one bit, soon after a lock from the core's initial state, makes
// too few bits wrong to end the lock in time.
func (c *Checker) missesEarlySlip(core *register.Core) bool {
	f, w := core.Design(), core.BitsPerClock()
	x, wanted := f.Advance(core.Init(), c.LockWords*w), c.SlipErrors
	for i := 0; i < receiver.SlipWords*w && wanted > 0; i++ {
		wanted -= int(x.Bit(0) ^ x.Bit(1))
		f.Step(&x)
	}
	return wanted > 0
}
