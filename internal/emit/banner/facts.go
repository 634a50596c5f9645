package banner

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
)

func (b *Banner) add(label, text string) { b.Facts = append(b.Facts, Fact{label, text}) }

func (b *Banner) construction(core *nlfsrgen.Core) {
	d := design.Of(core)
	if name, spelling := core.Standard(); name != "" {
		b.add("Standard", fmt.Sprintf("%s, which writes its polynomial as %s.", name, spelling))
	}
	if d.Driver == nil {
		b.add("Base polynomial", d.Linear.String()+".")
	} else {
		b.add("Driver", fmt.Sprintf("order %d, with feedback %s.", d.Driver.Order(), Driver(d.Driver, "u")))
		b.add("LFSR", fmt.Sprintf("%v, fed by the driver. Its taps, applied to the output, undo the cascade and expose "+
			"the driver.", d.Linear))
		if d.Guard() != design.GuardDriver {
			b.add("Linear stretch", fmt.Sprintf("one state in 2^%d has a zero driver. For about 2^%d steps of each period, "+
				"the output is the LFSR's alone.", d.Driver.Order(), d.Linear.Degree()))
		}
	}
	if d.Cut != nil {
		b.add("Cut", fmt.Sprintf("the feedback is inverted at the one state %v, which closes the cycle. From any other "+
			"nonzero state the core runs into that cycle.", *d.Cut))
	}
}

// Driver returns the feedback of a cascade's driver, with that letter for the bits of its own state.
func Driver(g *design.Feedback, letter string) string {
	return strings.ReplaceAll(slices.Concat(g.Gates().LinearTerms(), g.Cubes).String(), "x", letter)
}

func (b *Banner) period(core *nlfsrgen.Core) {
	if !core.Proved() {
		b.add("Period", core.Proof())
		return
	}
	b.add("Period", core.PeriodText()+", proved. "+core.Proof())
	steps, clocks := core.Period(), core.PeriodInClocks()
	if clocks.Cmp(steps) == 0 {
		b.add("Period in clocks", core.PeriodText()+".")
		return
	}
	b.add("Period in clocks", fmt.Sprintf("only %s. Each clock takes %d steps, which shares the factor %v with the period.",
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

func (b *Banner) guard(core *nlfsrgen.Core) {
	d := design.Of(core)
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
	b.add("Lock-up", text+".")
	if d.Guard() == design.GuardDriver {
		b.add("Short cycle", fmt.Sprintf("a seed or INIT of your own, picked at random, has a chance of about 1 in 2^%d to lie on "+
			"a cycle of only 2^%d-1 states.", d.Linear.Degree(), d.Driver.Order()))
	}
}

func (b *Banner) outputs(core *nlfsrgen.Core) {
	if core.Invert() {
		b.add("Inversion", "data_o is the complement of the register's sequence. state_o is not inverted.")
	}
	if core.BitOrder() == nlfsrgen.MSBFirst {
		b.add("Bit order", "msb-first. The earliest bit is at the top of data_o, and at bit 7 of a byte.")
	}
	if core.Tick() {
		b.add("Tick", fmt.Sprintf("tick_o is 1 while state_o is %v, the state before %v: in the last cycle of each period.",
			core.Last(), core.Init()))
	}
}
