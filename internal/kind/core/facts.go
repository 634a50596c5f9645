package core

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// bannerOf returns what every file says of a core.
func bannerOf(core *register.Core) block.Banner {
	b := block.NewBanner(core.Name(), fmt.Sprintf("%s: a feedback shift register of order %d, by method %s, with feedback of degree %d. "+
		"It is not a cipher or a secure random generator.", core.Name(), core.Order(), core.Method(), core.Degree()))
	addConstruction(&b, core)
	addPeriod(&b, core)
	addGuard(&b, core)
	addOutputs(&b, core)
	return b
}

func addConstruction(b *block.Banner, core *register.Core) {
	d := core.Design()
	if name, spelling := core.Standard(); name != "" {
		b.Add("Standard", fmt.Sprintf("%s, which writes its polynomial as %s.", name, spelling))
	}
	if d.Driver == nil {
		b.Add("Base polynomial", d.Linear.String()+".")
	} else {
		b.Add("Driver", fmt.Sprintf("order %d, with feedback %s.", d.Driver.Order(), driverText(d.Driver, "u")))
		b.Add("LFSR", fmt.Sprintf("%v, fed by the driver. Its taps, applied to the output, undo the cascade and expose "+
			"the driver.", d.Linear))
		if d.Guard() != design.GuardDriver {
			b.Add("Linear stretch", fmt.Sprintf("one state in 2^%d has a zero driver. For about 2^%d steps of each period, "+
				"the output is the LFSR's alone.", d.Driver.Order(), d.Linear.Degree()))
		}
	}
	if d.Cut != nil {
		b.Add("Cut", fmt.Sprintf("the feedback is inverted at the one state %v, which closes the cycle. From any other "+
			"nonzero state the core runs into that cycle.", *d.Cut))
	}
}

// driverText returns the feedback of a cascade's driver, with that letter for the bits of its own state.
func driverText(g *design.Feedback, letter string) string {
	return strings.ReplaceAll(slices.Concat(g.Gates().LinearTerms(), g.Cubes).String(), "x", letter)
}

func addPeriod(b *block.Banner, core *register.Core) {
	if !core.Proved() {
		b.Add("Period", core.Proof())
		return
	}
	b.Add("Period", core.PeriodText()+", proved. "+core.Proof())
	steps, clocks := core.Period(), core.PeriodInClocks()
	if clocks.Cmp(steps) == 0 {
		b.Add("Period in clocks", core.PeriodText()+".")
		return
	}
	b.Add("Period in clocks", fmt.Sprintf("only %s. Each clock takes %d steps, which shares the factor %v with the period.",
		count(clocks), core.BitsPerClock(), new(big.Int).Div(steps, clocks)))
}

// count writes a number in decimal, as a power of two, or both ways.
func count(n *big.Int) string {
	const maxDecimalPower = 64
	switch power := n.BitLen() - 1; {
	case int(n.TrailingZeroBits()) != power || power < 2:
		return n.String()
	case power > maxDecimalPower:
		return fmt.Sprintf("2^%d", power)
	default:
		return fmt.Sprintf("%v (2^%d)", n, power)
	}
}

func addGuard(b *block.Banner, core *register.Core) {
	d := core.Design()
	var text string
	switch d.Guard() {
	case design.NoGuard:
		return
	case design.GuardZero:
		text = "the register would never leave the zero state."
	case design.GuardOnes:
		text = "with this XNOR feedback the register would never leave the state of all ones."
	case design.GuardDriver:
		text = fmt.Sprintf("one state in 2^%d has a zero driver, which would stay stopped and leave a plain LFSR.", d.Driver.Order())
	}
	if text += " Such an INIT is an error"; core.Load() {
		text += ", and such a seed_i loads INIT"
	}
	b.Add("Lock-up", text+".")
	if d.Guard() == design.GuardDriver {
		b.Add("Short cycle", fmt.Sprintf("a seed or INIT of your own, picked at random, has a chance of about 1 in 2^%d to lie on "+
			"a cycle of only 2^%d-1 states.", d.Linear.Degree(), d.Driver.Order()))
	}
}

func addOutputs(b *block.Banner, core *register.Core) {
	if core.Invert() {
		b.Add("Inversion", "data_o is the complement of the register's sequence. state_o is not inverted.")
	}
	if core.BitOrder() == register.MSBFirst {
		b.Add("Bit order", "msb-first. The earliest bit is at the top of data_o, and at bit 7 of a byte.")
	}
	if core.Tick() {
		b.Add("Tick", fmt.Sprintf("tick_o is 1 while state_o is %v, the state before %v: in the last cycle of each period.",
			core.Last(), core.Init()))
	}
}
