package register

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// Key describes a key of a [[core]] table, for programs that read a [Config] from text. Keys come from
// [Keys].
type Key struct {
	Name    string   // as in TOML; the flag has hyphens for its underscores
	Help    string   // one line, in which the word in backquotes names the value
	Default string   // as it would be typed; empty where Help tells it
	Methods []Method // those that it applies to; nil for all
	// Adjustable says that [Core.With] can change it, since it leaves the register's cycle as it is.
	Adjustable bool

	format int // the first manifest format that holds it as a setting, under its name; 0 for none
	field  keys.Field[Config]
	unused func(Config) string // any reason beyond Methods why it has no effect
}

// Keys returns every key.
func Keys() []Key {
	all := slices.Clone(table)
	for i := range all {
		all[i].Methods = slices.Clone(all[i].Methods)
	}
	return all
}

// Shape returns the type of the key's value.
func (k Key) Shape() keys.Shape { return k.field.Shape }

// Set reads a value as a flag spells it into its field of cfg. Whether it is within its limits is left
// to [Config.Validate].
func (k Key) Set(cfg *Config, value string) error {
	if cfg == nil || k.field.Set == nil {
		return errors.New("nlfsrgen: Key.Set needs a Config, and a Key from Keys")
	}
	return k.field.Set(cfg, value)
}

// Unused returns why the key would have no effect in cfg, or nil. [Config.Validate] reports this for
// the fields that are set; a reader of text can also ask it of a key that was typed as zero.
func (k Key) Unused(cfg Config) error {
	why := ""
	if method := cfg.resolved().Method; slices.Contains(methods, method) && !k.appliesTo(method) {
		why = fmt.Sprintf("with %s; it belongs to method %s", cfg.methodSource(), keys.Alternatives(k.Methods))
	} else if k.unused != nil {
		why = k.unused(cfg)
	}
	if why == "" {
		return nil
	}
	return errors.New("has no effect " + why)
}

func (k Key) appliesTo(m Method) bool { return k.Methods == nil || slices.Contains(k.Methods, m) }

// methodSource names what decides the method.
func (c Config) methodSource() string {
	switch method := c.resolved().Method; {
	case c.Standard != "":
		return "standard"
	case c.Feedback != "":
		return "feedback"
	case c.Method == "" && method == LFSR:
		return fmt.Sprintf("period %s, which takes method %q", c.Period, method)
	default:
		return fmt.Sprintf("method %q", method)
	}
}

// The rest of this file is the reasons why a key may have no effect.

func unless(condition string, holds func(Config) bool) func(Config) string {
	return func(c Config) string {
		if holds(c) {
			return ""
		}
		return "unless " + condition
	}
}

// setByStandard lets a key repeat what the standard says, and no more.
func setByStandard[Value comparable](of func(Config) Value) func(Config) string {
	return func(c Config) string {
		if s, known := c.standard(); known && of(c) != of(c.resolved()) {
			return fmt.Sprintf("with standard %q, which is the m-sequence of %v; leave one of the two keys out", s.Name, s.Polynomial)
		}
		return ""
	}
}

func otherPeriodThanStandard(c Config) string {
	c.Period = Config{Order: c.resolved().Order, Period: c.Period}.resolved().Period
	return setByStandard(func(c Config) Period { return c.Period })(c)
}

func implied(c Config) string {
	if c.Standard == "" && c.Feedback != "" && c.Method != Custom {
		return `with feedback, which implies "custom"`
	}
	return setByStandard(func(c Config) Method { return c.Method })(c)
}

func fixedCycle(c Config) string {
	if c.Standard != "" {
		return "with standard, whose stream is fixed"
	}
	if c.resolved().Period.number() != nil {
		return `with a number as period: cross-joins need period "2^n" or "2^n-1"`
	}
	return ""
}

func alwaysProved(c Config) string {
	if c.resolved().Period.number() != nil {
		return "with a number as period, which is always checked"
	}
	if c.Order > 0 && c.Order <= proof.MaxWalkOrder {
		return fmt.Sprintf("unless order is above %d: up to there the period is always checked", proof.MaxWalkOrder)
	}
	return ""
}

func nothingToVary(c Config) string {
	r := c.resolved()
	fixed := r.Method == Custom || r.Polynomial.Degree() > 0 && (r.Method == LFSR || r.Method == CrossJoin && len(r.Pairs) > 0) ||
		r.Method == Cascade && r.Polynomial.Degree() > 0 && r.Driver != "" && r.Init != nil
	if fixed && c.CrossJoins == 0 && r.InitForm != RandomInit {
		return "here: the other keys leave only one design; for another starting state, set init"
	}
	return ""
}
