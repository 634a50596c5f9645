// Package register is a core before it is hardware: its keys, the choice of a construction, the proved
// register with its settings, and its manifest. The root package is a front on this one.
package register

import (
	"context"
	"errors"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/lookup"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Core is a register and the shape of its hardware. It is immutable and safe for concurrent use.
type Core struct {
	design *design.Design
	origin
	settings Config // those that [Core.With] takes, defaults filled in
	twinNote string // that another core of its batch starts alike
}

// ErrNoCore is the misuse of a core that was never made.
var ErrNoCore = errors.New("nlfsrgen: use of a nil or zero Core; get one from New, NewBatch or ParseManifest")

// origin records where a design came from. It changes no behaviour.
type origin struct {
	method   Method
	standard string
}

// newCore returns the core of a design that starts at x, with valid settings from Config.adjustable.
func newCore(ctx context.Context, o origin, d *design.Design, x gf2.Vec, settings Config) (*Core, error) {
	if err := refuseLockUp(d, x); err != nil {
		return nil, err
	}
	d, err := d.From(ctx, x)
	if errors.As(err, new(*keys.Error)) {
		return nil, err
	} else if err != nil {
		return nil, keys.Blame("init", err)
	}
	if settings.Locate {
		if err := lookup.Check(d); err != nil {
			return nil, keys.Blame("locate", err)
		}
	}
	if settings.Checker {
		if err := d.ShowsSlips(); err != nil {
			return nil, keys.Blame("checker", err)
		}
	}
	settings.Init, settings.InitForm = x.Int(), ""
	return &Core{design: d, origin: o, settings: settings}, nil
}

// Design returns the core's mathematics, which the caller must not change.
func (c *Core) Design() *design.Design {
	if c == nil || c.design == nil {
		panic(ErrNoCore)
	}
	return c.design
}

func (c *Core) config() *Config {
	c.Design()
	return &c.settings
}

// usable returns the error of a method that is called on no core, or with no context.
func (c *Core) usable(ctx context.Context) error {
	switch {
	case c == nil || c.design == nil:
		return ErrNoCore
	case ctx == nil:
		return errNilContext
	}
	return nil
}

// Name returns the name of the module, the entity and the folder.
func (c *Core) Name() string { return c.config().Name }

// Order returns n, the number of state bits.
func (c *Core) Order() int { return c.Design().Order() }

// Method returns how the feedback was constructed.
func (c *Core) Method() Method {
	c.Design()
	return c.method
}

// Standard returns the name of the standard that the core was asked for by, and the polynomial as the
// standard's own documents spell it. Both are empty if there is none.
func (c *Core) Standard() (name, spelling string) {
	c.Design()
	s, _ := Config{Standard: c.standard}.standard()
	return s.Name, s.Spelling
}

// Linear returns the characteristic polynomial of the feedback's linear part. For a [Cascade] that is the
// product of the LFSR's and the driver's.
func (c *Core) Linear() gf2.Poly { return c.Design().LinearPart() }

// Cubes returns the rest of the feedback: a function of x1 … x(n-1) or, for a period N, the product that
// finds the one flipped state. For a [Cascade] the driver's products are multiplied out; if that gives
// more than 65,536 terms, as no built-in driver does, the result is nil.
func (c *Core) Cubes() anf.Function {
	cubes, _ := c.Design().Gates().NonlinearTerms()
	return cubes
}

// Feedback returns h: the linear terms, then [Core.Cubes]. It is nil where those are too many.
func (c *Core) Feedback() anf.Function {
	gates := c.Design().Gates()
	if cubes, ok := gates.NonlinearTerms(); ok {
		return append(gates.LinearTerms(), cubes...)
	}
	return nil
}

// Degree returns the algebraic degree of h.
func (c *Core) Degree() int { return c.Design().Degree }

// Pairs returns the conjugate pairs that join the cycles of the core's base, each as its state with
// x0 = 0, in rising order. A feedback function that is proved by running it, or not at all, is not built
// from pairs and has none. Nor has a period N, which flips a single state.
func (c *Core) Pairs() []gf2.Vec {
	pairs, _ := c.Design().Pairs()
	return slices.Clone(pairs)
}

// Joins returns the number of [Core.Pairs].
func (c *Core) Joins() int {
	pairs, _ := c.Design().Pairs()
	return len(pairs)
}

// LocksAtZero reports whether the zero state is its own successor, as it is with period 2^n-1.
func (c *Core) LocksAtZero() bool { return c.Design().Gates().Eval(gf2.Vec{}) == 0 }

// Init returns the state after reset, which is position 0.
func (c *Core) Init() gf2.Vec { return c.Design().Init }

// Last returns the state before [Core.Init] on the cycle, in which tick_o is 1.
func (c *Core) Last() gf2.Vec { return c.Design().Advance(c.Init(), -1) }

// BitsPerClock returns W, the number of steps that one clock cycle takes.
func (c *Core) BitsPerClock() int { return c.config().BitsPerClock }

// Architecture returns the architecture that was asked for.
func (c *Core) Architecture() Architecture { return c.config().Architecture }

// Reset returns the reset style.
func (c *Core) Reset() block.Reset { return c.config().Reset }

// Load reports whether the core has the ports load_i and seed_i.
func (c *Core) Load() bool { return c.config().Load }

// Tick reports whether the core has the port tick_o.
func (c *Core) Tick() bool { return c.config().Tick }

// Invert reports whether the output stream is the complement of x0.
func (c *Core) Invert() bool { return c.config().Invert != nil }

// BitOrder returns where the earliest bit is in a word of output.
func (c *Core) BitOrder() BitOrder { return c.config().BitOrder }

// Checker reports whether the receiver <name>_check is emitted too.
func (c *Core) Checker() bool { return c.config().Checker }

// Locate reports whether the C and Python models have seek and locate.
func (c *Core) Locate() bool { return c.config().Locate }

// Timescale returns the Verilog's timescale, as in "1ns/1ps", or "" for none.
func (c *Core) Timescale() string { return c.config().Timescale }

// Languages returns the languages to emit.
func (c *Core) Languages() []block.Language { return slices.Clone(c.config().Languages) }

// Config returns the settings that [Core.With] can change: Name, Init, BitsPerClock, Architecture,
// Reset, Load, Languages, Tick, Invert, BitOrder, Checker, Timescale and Locate.
func (c *Core) Config() Config { return c.config().adjustable(c.Order()) }

// With returns the same register with the settings of cfg that [Core.Config] lists, and its InitForm.
// It ignores cfg's other fields.
func (c *Core) With(cfg Config) (*Core, error) { return c.WithContext(context.Background(), cfg) }

// WithContext is [Core.With], and can be cancelled. Showing that another Init is on a cycle that leaves
// out many states may take logarithms, or a run of the register.
func (c *Core) WithContext(ctx context.Context, cfg Config) (*Core, error) {
	if err := c.usable(ctx); err != nil {
		return nil, err
	}
	settings, err := cfg.validSettings(c.Order())
	if err != nil {
		return nil, err
	}
	x, err := startOf(ctx, c.Design(), settings, nil)
	if err != nil {
		return nil, keys.Blame("init", err)
	}
	changed, err := newCore(ctx, c.origin, c.Design(), x, settings)
	if err != nil || x != c.Init() {
		return changed, err
	}
	return changed.withTwinNote(c.twinNote), nil
}

func (c *Core) withNotes(notes []string) *Core {
	noted, d := *c, *c.design
	d.Notes, noted.design = slices.Concat(d.Notes, notes), &d
	return &noted
}

func (c *Core) withTwinNote(note string) *Core {
	noted := *c
	noted.twinNote = note
	return &noted
}
