package core

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
)

// construction is what one way of making the feedback says about itself.
type construction struct {
	// facts adds its lines to the header and the datasheet.
	facts func(*block.Banner, *design.Design)
	// caution says how predictable the output is, for the command analyze. It may return "".
	caution func(*design.Design) string
}

func constructionOf(d *design.Design) construction {
	switch {
	case d.Driver != nil:
		return construction{cascadeFacts, cascadeCaution}
	case d.Cut != nil:
		return construction{cutFacts, cutCaution}
	case d.HasOtherCycles():
		return construction{cycleFacts, joinCaution}
	}
	return construction{baseFacts, joinCaution}
}

func baseFacts(b *block.Banner, d *design.Design) { b.Add("Base polynomial", d.Linear.String()+".") }

func joinCaution(d *design.Design) string {
	flipped, _ := d.Flipped()
	if len(flipped) == 0 {
		return ""
	}
	return fmt.Sprintf("The core leaves its linear base at only %d states, and follows it for 2^%.1f steps in a row on average. "+
		"Any %d output bits within such a stretch give away the rest of it.", len(flipped), float64(d.Order())-math.Log2(float64(len(flipped))), 2*d.Order())
}

func cutFacts(b *block.Banner, d *design.Design) {
	baseFacts(b, d)
	b.Add("Cut", fmt.Sprintf("the feedback is inverted at the one state %v, which closes the cycle. From any other "+
		"nonzero state the core runs into that cycle.", *d.Cut))
}

func cutCaution(d *design.Design) string {
	return fmt.Sprintf("The core follows its linear base at every state but the one at position %v.", d.CutPosition())
}

func cycleFacts(b *block.Banner, d *design.Design) {
	baseFacts(b, d)
	b.Add("Other cycles", fmt.Sprintf("the period is that of the cycle through %v. Another INIT or seed may lie on another "+
		"cycle, of another length.", d.Init))
}

func cascadeFacts(b *block.Banner, d *design.Design) {
	b.Add("Seeds", "a seed or INIT is a state, and near states are near positions: 1, 2 and 3 give nearly the same stream, a few "+
		"bits apart. Take well-mixed states, or use a noise block, where any seed will do.")
	b.Add("Statistics", "a few bits at fixed distances are slightly correlated, which a long statistical test finds. A noise block passes such tests.")
	b.Add("Driver", fmt.Sprintf("order %d, with feedback %s.", d.Driver.Order(), driverText(d.Driver, "u")))
	b.Add("LFSR", fmt.Sprintf("%v, fed by the driver. Its taps, applied to the output, undo the cascade and expose the driver.", d.Linear))
	if d.LockUp() != design.LockUpOfDriver {
		b.Add("Linear stretch", fmt.Sprintf("one state in 2^%d has a zero driver. For about 2^%d steps of each period, "+
			"the output is the LFSR's alone.", d.Driver.Order(), d.Linear.Degree()))
	}
}

func cascadeCaution(d *design.Design) string {
	return fmt.Sprintf("The LFSR's taps undo the cascade and expose the driver, of order %d, so %d output bits "+
		"give away the rest.", d.Driver.Order(), d.Order())
}

// driverText returns the feedback of a cascade's driver, with that letter for the bits of its own state.
func driverText(g *design.Feedback, letter string) string {
	return strings.ReplaceAll(slices.Concat(g.Gates().LinearTerms(), g.Cubes).String(), "x", letter)
}
