package register

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/design/seed"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var seedForms = keys.Choice(GaloisSeed, GaloisLeftSeed, HistorySeed)

// initField is Init and InitForm, which are typed as one.
var initField = keys.Field[Config]{
	Shape: keys.NumberKey,
	Set: func(c *Config, text string) error {
		if strings.EqualFold(strings.TrimSpace(text), string(RandomInit)) {
			c.Init, c.InitForm = nil, RandomInit
			return nil
		}
		var form InitForm
		if prefix, digits, found := strings.Cut(text, ":"); found {
			form, _ = seedForms.Parse(prefix) // An empty one is refused next.
			if err := seedForms.Check(form); err != nil {
				return fmt.Errorf("the form of seed %w", err)
			}
			text = digits
		}
		z, err := number.Parse(text)
		if err == nil {
			c.Init, c.InitForm = z, form
		}
		return err
	},
	Get: func(c *Config) string {
		if c.Init == nil {
			return string(c.InitForm)
		}
		return strings.TrimPrefix(fmt.Sprintf("%s:%#x", c.InitForm, c.Init), ":")
	},
	Copy: func(to, from *Config) { to.Init, to.InitForm = from.Init, from.InitForm },
	Check: func(c *Config) error {
		switch {
		case (c.InitForm == RandomInit) != (c.Init == nil):
			return errors.New("InitForm needs an Init, unless it is RandomInit, which takes none")
		case c.Init == nil:
			return nil
		case c.InitForm == "":
			return keys.NotNegative(c.Init)
		}
		return cmp.Or(seedForms.Check(c.InitForm), keys.NotNegative(c.Init))
	},
}

// maxDraws bounds the tries for a random state that no other core of the batch has.
const maxDraws = 64

// startOf returns the initial state that valid settings ask for. A random one avoids the taken states
// where it can.
func startOf(ctx context.Context, d *design.Design, cfg Config, taken map[gf2.Vec]bool) (x gf2.Vec, err error) {
	switch {
	case cfg.Init != nil:
		return givenStart(d.Feedback, cfg)
	case cfg.InitForm == RandomInit || d.Driver != nil:
		r := search.Variant{Number: d.Variant}.Rand("init")
		for draw := 0; err == nil && (draw == 0 || taken[x] && draw < maxDraws); draw++ {
			x, err = d.Orbit.Random(ctx, r)
		}
		return x, err
	case d.Cut != nil: // Then the cut is the last state, and tick_o shares its comparator.
		return d.Advance(*d.Cut, 1), nil
	}
	return gf2.Vec{1}, nil
}

func givenStart(f *design.Feedback, cfg Config) (gf2.Vec, error) {
	x, _ := gf2.VecFromInt(cfg.Init)
	return seed.Form(cfg.InitForm).ToState(f, x)
}

// refuseLockUp says why a core cannot start at x, if it would lock up there.
func refuseLockUp(d *design.Design, x gf2.Vec) error {
	if !d.LocksUp(x) {
		return nil
	}
	return keys.Errorf("init", "%s; choose another state, or %q", map[design.LockUp]string{
		design.LockUpAtZero:   "the register would stay in the zero state for ever",
		design.LockUpAtOnes:   "with XNOR feedback the register would stay at all ones for ever",
		design.LockUpOfDriver: fmt.Sprintf("in the state %v the driver is zero and would stay so, which leaves a plain LFSR", x),
	}[d.LockUp()], RandomInit)
}

// ParseState reads a state in any form that the key init takes, other than "random".
func (c *Core) ParseState(text string) (gf2.Vec, error) {
	var cfg Config
	err := initField.Set(&cfg, text)
	if err != nil || cfg.Init == nil {
		return gf2.Vec{}, cmp.Or(err, errors.New(`"random" is no particular state`))
	}
	tooWide := cfg.Init.BitLen() > c.Order()
	if doubt := number.BitsOrDecimal(text[strings.Index(text, ":")+1:], tooWide); doubt != "" {
		return gf2.Vec{}, fmt.Errorf("ambiguous state: %s", doubt)
	}
	if tooWide {
		return gf2.Vec{}, fmt.Errorf("the state %#x has %d bits, and the register %d", cfg.Init, cfg.Init.BitLen(), c.Order())
	}
	return givenStart(c.Design().Feedback, cfg)
}

// StateWriter returns a function that spells states in a form, as [Core.ParseState] reads them. The form
// "state" is the plain number.
func (c *Core) StateWriter(name string) (func(gf2.Vec) string, error) {
	forms := keys.Choice("state", GaloisSeed, GaloisLeftSeed, HistorySeed)
	form, _ := forms.Parse(name) // Check refuses what this does.
	if err := forms.Check(form); err != nil || form == "state" {
		return gf2.Vec.String, err
	}
	_, err := seed.Form(form).FromState(c.Design().Feedback, c.Init())
	return func(x gf2.Vec) string {
		s, _ := seed.Form(form).FromState(c.Design().Feedback, x) // It fails for all states or for none.
		return fmt.Sprintf("%s:%v", form, s)
	}, err
}
