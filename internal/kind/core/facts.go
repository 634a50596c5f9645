package core

import (
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

const noCipher = "It is not a cipher or a secure random generator."

// bannerOf returns what every file says of a core: first its job, then its mathematics.
func bannerOf(core *register.Core) block.Banner {
	b := block.NewBanner(core.Name(), core.Name()+" "+jobOf(core))
	addPeriod(&b, core)
	addOutputs(&b, core)
	addLockUp(&b, core)
	if name, spelling := core.Standard(); name != "" {
		b.Add("Standard", fmt.Sprintf("%s, which writes its polynomial as %s.", name, spelling))
	}
	b.Add("Register", fmt.Sprintf("order %d, by method %s, with feedback of degree %d.", core.Order(), core.Method(), core.Degree()))
	constructionOf(core.Design()).facts(&b, core.Design())
	return b
}

// jobOf says what a core does for its user, after its name.
func jobOf(core *register.Core) string {
	d, bits, period := core.Design(), layout.Count(core.BitsPerClock(), "bit"), core.PeriodText()
	if core.Proved() && d.Period.BitLen() <= 40 {
		period = layout.Grouped(d.Period)
	}
	switch standard, _ := core.Standard(); {
	case core.Tick() && core.Proved():
		return fmt.Sprintf("is a timer: tick_o is 1 for one enabled clock in every %s.", period)
	case standard != "":
		return fmt.Sprintf("gives the standard pattern %s on data_o, %s in every enabled clock.", standard, bits)
	case core.BitsPerClock() > 1 || d.Driver != nil || d.HasOtherCycles() || !core.Proved():
		return fmt.Sprintf("gives %s of a pseudo-random sequence on data_o in every enabled clock. %s", bits, noCipher)
	case d.Cut != nil:
		return fmt.Sprintf("is a counter: state_o takes %s different values, one for each enabled clock, and then starts again.", period)
	}
	return fmt.Sprintf("is a counter: state_o takes %s different values, one for each enabled clock, and then starts again. "+
		"data_o gives a pseudo-random bit. %s", period, noCipher)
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

func addLockUp(b *block.Banner, core *register.Core) {
	d := core.Design()
	var text string
	switch d.LockUp() {
	case design.NoLockUp:
		return
	case design.LockUpAtZero:
		text = "the register would never leave the zero state."
	case design.LockUpAtOnes:
		text = "with this XNOR feedback the register would never leave the state of all ones."
	case design.LockUpOfDriver:
		text = fmt.Sprintf("one state in 2^%d has a zero driver, which would stay stopped and leave a plain LFSR.", d.Driver.Order())
	}
	if text += " Such an INIT is an error"; core.Load() {
		text += ", and such a seed_i loads INIT"
	}
	b.Add("Lock-up", text+".")
	if d.LockUp() == design.LockUpOfDriver {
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
