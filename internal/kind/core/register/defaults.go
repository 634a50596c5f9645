package register

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

func (c Config) standard() (standard.Standard, bool) {
	if c.Standard == "" {
		return standard.Standard{}, false
	}
	s, err := standard.Find(c.Standard)
	return s, err == nil
}

// resolved fills in the keys that follow from others, and names a period that is a full one. A period
// that is left out stays so, since that of a feedback function is what its check finds.
func (c Config) resolved() Config {
	if s, known := c.standard(); known {
		c.Standard, c.Method, c.Period, c.Feedback = s.Name, LFSR, NonZero, ""
		c.Polynomial, c.Order, c.Invert = s.Polynomial, s.Polynomial.Degree(), cmp.Or(c.Invert, &s.Inverted)
		if c.Init == nil && c.InitForm == "" {
			c.Init, c.InitForm = new(big.Int).SetUint64(s.Seed), InitForm(s.Form)
		}
	}
	if c.Feedback != "" {
		c.Method = Custom
	}
	if c.Method != Cascade {
		c.Order = cmp.Or(c.Order, max(0, c.Polynomial.Degree()))
	}
	if states := c.Period.number(); states != nil {
		// Who gives only a number wants a counter, so even a full period is then an m-sequence's.
		if c.Order == 0 && c.Method == Custom {
			_, c.Order, _ = anf.Parse(c.Feedback) // A row of Dubrova's list states it.
		}
		if c.Order == 0 && (c.Method != Custom || fullPeriod(states, leastOrder(states)) != "") {
			c.Order, c.Method = min(leastOrder(states), gf2.MaxDegree), cmp.Or(c.Method, LFSR)
		}
		if full := fullPeriod(states, max(0, min(c.Order, gf2.MaxDegree))); full != "" {
			c.Period = full
		} else {
			c.Method = cmp.Or(c.Method, LFSR)
		}
	}
	c.Method = cmp.Or(c.Method, CycleJoin)
	if c.Method == CrossJoin && len(c.Pairs) == 0 {
		c.CrossJoins = cmp.Or(c.CrossJoins, 1)
	}
	return c
}

// withDefaults gives each key that is left out, and has an effect, its default from the table.
func (c Config) withDefaults() Config {
	for _, k := range table {
		if k.Default != "" && k.field.Get(&c) == "" && k.Shape() != keys.SwitchKey && k.appliesTo(c.Method) {
			_ = k.field.Set(&c, k.Default) // A test reads every default.
		}
	}
	return c
}

// adjustable returns a deep copy of the settings that [Core.With] takes, with their defaults for order n.
// They must be valid.
func (c Config) adjustable(n int) Config {
	settings := Config{Name: fmt.Sprintf("nlfsr%d", n)}
	for _, k := range table {
		if text := cmp.Or(k.field.Get(&c), k.Default); k.Adjustable && text != "" && (k.Shape() != keys.SwitchKey || text != k.Default) {
			_ = k.field.Set(&settings, text) // It reads what get wrote.
		}
	}
	return settings
}
