// Package nlfsrgen builds nonlinear feedback shift registers whose period, 2^n or 2^n-1, is proved.
//
// [New] turns a [Config] into a [Core]. A Core can be run ([Core.Simulator]), searched
// ([Core.Locator]), stored ([Core.Manifest]), and printed as HDL by the packages gen/verilog,
// gen/vhdl and testbench.
//
// A state is a [gf2.Vec] with x_i at bit i. Each step outputs x0 and shifts toward x0, and the
// feedback h(x) enters at x(n-1).
//
// No core is a cipher or a secure random generator.
package nlfsrgen

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Core is a register and the shape of its hardware. It is immutable and safe for concurrent use.
type Core struct {
	plan
	holder
	hardware Config // the fields that [Core.With] takes, defaults filled in
}

// design is the mathematics of a core: a linear register, and cubes that flip conjugate pairs.
type plan struct {
	method      Method
	variant     *big.Int
	linear      gf2.Poly
	cubes       anf.Function
	degree      int
	period      *big.Int // nil if not proved
	certificate proof.Certificate
	notes       []string
}

type holder = design.Holder

// Errors of [Core.Verify] and [ParseManifest].
var (
	// ErrRefuted marks a manifest whose claims do not hold.
	ErrRefuted = errors.New("the proof fails")
	// ErrUnproved marks a core that was accepted with Config.Unproved.
	ErrUnproved = errors.New("the period is not proved")
)

// mostPairs bounds the flipped pairs of a constructed core: a tree, and all the cross-joins allowed.
const mostPairs = cycles.Max + 4096

// Name returns the name of the module, the entity and the folder.
func (c *Core) Name() string { return c.hardware.Name }

// Order returns n, the number of state bits.
func (c *Core) Order() int { return c.linear.Degree() }

// Method returns how the feedback was constructed.
func (c *Core) Method() Method { return c.method }

// Linear returns the characteristic polynomial of the feedback's linear part.
func (c *Core) Linear() gf2.Poly { return c.linear }

// Cubes returns the rest of the feedback, a function of x1 … x(n-1).
func (c *Core) Cubes() anf.Function { return slices.Clone(c.cubes) }

// Feedback returns h: the linear terms, then the cubes.
func (c *Core) Feedback() anf.Function { return c.feedback() }

func (d *plan) feedback() anf.Function {
	var h anf.Function
	for i := range d.linear.Vec().And(gf2.Ones(d.linear.Degree())).Indices() {
		h = append(h, anf.Variable(i))
	}
	return append(h, d.cubes...)
}

// Degree returns the algebraic degree of h.
func (c *Core) Degree() int { return c.degree }

// Pairs returns the conjugate pairs at which the core leaves its linear base, each as its state
// with x0 = 0, in rising order. A [Custom] core is not built from pairs and has none.
func (c *Core) Pairs() []gf2.Vec {
	pairs, _ := c.pairs()
	return pairs
}

// pairs also reports whether the pairs describe the core.
func (d *plan) pairs() ([]gf2.Vec, bool) {
	if d.method == Custom {
		return nil, false
	}
	// Minimised cubes overlap, so they cover more points than they flip.
	return d.cubes.Minterms(gf2.Ones(d.linear.Degree()).Flip(0), 8*mostPairs)
}

// Joins returns the number of [Core.Pairs].
func (c *Core) Joins() int { return len(c.Pairs()) }

// Proved reports whether the core comes with a proof of its period. [New] has checked that proof;
// after [ParseManifest], [Core.Verify] does.
func (c *Core) Proved() bool { return c.period != nil }

// Period returns the number of states on the core's cycle, or nil if that is not proved.
func (c *Core) Period() *big.Int {
	if c.period == nil {
		return nil
	}
	return new(big.Int).Set(c.period)
}

// PeriodText returns the period as in "2^64" or "2^64-1", or "not proved".
func (c *Core) PeriodText() string {
	switch {
	case c.period == nil:
		return "not proved"
	case c.period.Cmp(mersenne.Number(c.Order())) == 0:
		return fmt.Sprintf("2^%d-1", c.Order())
	}
	return fmt.Sprintf("2^%d", c.Order())
}

// LocksAtZero reports whether the zero state is its own successor, as it is with period 2^n-1.
func (c *Core) LocksAtZero() bool { return c.cubes.Eval(gf2.Vec{}) == 0 }

// Proof says in one sentence how the period is proved.
func (c *Core) Proof() string {
	switch {
	case c.period == nil:
		return "The period is not proved: the order is too large to run the register through it."
	case c.certificate.Kind == proof.KindPositions:
		return fmt.Sprintf("The positions of the %d flipped conjugate pairs on the base's cycles link them "+
			"into one cycle.", len(c.certificate.Positions))
	case c.certificate.Kind == proof.KindWalk || c.method == Custom:
		return "The register was run through its whole period."
	}
	switch joins := c.Joins(); joins {
	case 0:
		return "The base polynomial is primitive."
	case 1:
		return "One flipped conjugate pair joins the base's two cycles."
	default:
		return fmt.Sprintf("The %d flipped conjugate pairs form a spanning tree of %d cycles of the base.",
			joins, joins+1)
	}
}

// Notes returns what the builder found worth telling about the configuration.
func (c *Core) Notes() []string { return slices.Clone(c.notes) }

// Init returns the state after reset, which is position 0.
func (c *Core) Init() gf2.Vec {
	state, _ := gf2.VecFromInt(c.hardware.Init)
	return state
}

// BitsPerClock returns W, the number of steps that one clock cycle takes.
func (c *Core) BitsPerClock() int { return c.hardware.BitsPerClock }

// Architecture returns the architecture that was asked for.
func (c *Core) Architecture() Architecture { return c.hardware.Architecture }

// Reset returns the reset style.
func (c *Core) Reset() Reset { return c.hardware.Reset }

// Load reports whether the core has the ports load_i and seed_i.
func (c *Core) Load() bool { return c.hardware.Load }

// Languages returns the languages to emit.
func (c *Core) Languages() []Language { return slices.Clone(c.hardware.Languages) }

// Config returns the settings that [Core.With] can change: Name, Init, BitsPerClock, Architecture,
// Reset, Load and Languages.
func (c *Core) Config() Config { return hardwareOf(c.hardware, c.Order()) }

// With returns the same register with the settings of cfg that [Core.Config] lists. It ignores
// cfg's other fields.
func (c *Core) With(cfg Config) (*Core, error) { return c.withHardware(cfg) }

func (d *plan) withHardware(cfg Config) (*Core, error) {
	c := &Core{plan: *d, hardware: hardwareOf(cfg, d.linear.Degree())}
	check := c.hardware
	check.Order = c.Order()
	if err := check.Validate(); err != nil {
		return nil, err
	}
	c.holder = design.Hold(&design.Design{
		Feedback: &design.Feedback{Linear: d.linear, Cubes: d.cubes, Dense: d.method == Custom},
		Period:   d.period, Certificate: d.certificate, Degree: d.degree, Init: c.Init(),
	})
	if c.Init().IsZero() && c.LocksAtZero() {
		return nil, keyErrorf("init", "the register would stay in the zero state for ever; use a nonzero state, "+
			"or period = %q", DeBruijn)
	}
	return c, nil
}

// Verify proves the period and the degree anew, with a checker that shares no search or logarithm
// code with the builder. The error wraps [ErrRefuted] or [ErrUnproved], or is the context's.
func (c *Core) Verify(ctx context.Context) error { return c.verify(ctx) }

func (d *plan) verify(ctx context.Context) error {
	err := proof.Check(ctx, d.claim())
	switch {
	case err == nil || ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, proof.ErrUnproved):
		return ErrUnproved
	}
	return fmt.Errorf("%w: %w", ErrRefuted, err)
}

func (d *plan) claim() proof.Claim {
	n := d.linear.Degree()
	claim := proof.Claim{
		Order: n, Period: d.period, Linear: d.linear.Exponents(), Cubes: make([]string, len(d.cubes)),
		Degree: d.degree, Certificate: d.certificate,
	}
	if d.period == nil {
		claim.Period = periodOf(n, d.cubes)
	}
	for i, cube := range d.cubes {
		claim.Cubes[i] = cube.Format(n)
	}
	return claim
}

// periodOf returns the period that a register has if it is maximal: 2^n if the cubes lead out of
// the zero state.
func periodOf(n int, cubes anf.Function) *big.Int {
	period := mersenne.Number(n)
	return period.Add(period, new(big.Int).SetUint64(cubes.Eval(gf2.Vec{})))
}
