// Package nlfsrgen builds nonlinear feedback shift registers whose period is proved: 2^n, 2^n-1, or any
// number of states. It follows Chang, Ezerman, Fahreza, Ling, Szmidt and Wang, "Binary de Bruijn
// Sequences via Zech's Logarithms", arXiv:1705.03150.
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

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Core is a register and the shape of its hardware. It is immutable and safe for concurrent use.
//
// A Core comes from [New], [NewBatch], [ParseManifest] or [Core.With]. On a nil or zero one, the methods
// that return an error return one, and the others panic with a message that says so.
type Core register.Core

func (c *Core) inner() *register.Core { return (*register.Core)(c) }

// New returns the core that cfg asks for, with its period proved. Faults in cfg are [KeyError]
// values. For a Count above 1, use [NewBatch].
func New(ctx context.Context, cfg Config) (*Core, error) {
	made, err := register.New(ctx, register.Config(cfg))
	return (*Core)(made), err
}

// NewBatch returns cfg.Count cores with pairwise different feedback, each with its period proved.
// They are the variants from cfg.Variant up, less those that repeat an earlier one.
func NewBatch(ctx context.Context, cfg Config) ([]*Core, error) {
	made, err := register.NewBatch(ctx, register.Config(cfg))
	var cores []*Core
	for _, c := range made {
		cores = append(cores, (*Core)(c))
	}
	return cores, err
}

// Name returns the name of the module, the entity and the folder.
func (c *Core) Name() string { return c.inner().Name() }

// Order returns n, the number of state bits.
func (c *Core) Order() int { return c.inner().Order() }

// Method returns how the feedback was constructed.
func (c *Core) Method() Method { return c.inner().Method() }

// Standard returns the name of the standard that the core was asked for by, and the polynomial as the
// standard's own documents spell it. Both are empty if there is none.
func (c *Core) Standard() (name, spelling string) { return c.inner().Standard() }

// Linear returns the characteristic polynomial of the feedback's linear part. For a [Cascade] that is the
// product of the LFSR's and the driver's.
func (c *Core) Linear() gf2.Poly { return c.inner().Linear() }

// Cubes returns the rest of the feedback: a function of x1 … x(n-1) or, for a period N, the product that
// finds the one flipped state. For a [Cascade] the driver's products are multiplied out; if that gives
// more than 65,536 terms, as no built-in driver does, the result is nil.
func (c *Core) Cubes() anf.Function { return c.inner().Cubes() }

// Feedback returns h: the linear terms, then [Core.Cubes]. It is nil where those are too many.
func (c *Core) Feedback() anf.Function { return c.inner().Feedback() }

// Degree returns the algebraic degree of h.
func (c *Core) Degree() int { return c.inner().Degree() }

// Pairs returns the conjugate pairs that join the cycles of the core's base, each as its state with
// x0 = 0, in rising order. A feedback function that is proved by running it, or not at all, is not built
// from pairs and has none. Nor has a period N, which flips a single state.
func (c *Core) Pairs() []gf2.Vec { return c.inner().Pairs() }

// Joins returns the number of [Core.Pairs].
func (c *Core) Joins() int { return c.inner().Joins() }

// LocksAtZero reports whether the zero state is its own successor, as it is with period 2^n-1.
func (c *Core) LocksAtZero() bool { return c.inner().LocksAtZero() }

// Init returns the state after reset, which is position 0.
func (c *Core) Init() gf2.Vec { return c.inner().Init() }

// Last returns the state before [Core.Init] on the cycle, in which tick_o is 1.
func (c *Core) Last() gf2.Vec { return c.inner().Last() }

// BitsPerClock returns W, the number of steps that one clock cycle takes.
func (c *Core) BitsPerClock() int { return c.inner().BitsPerClock() }

// Architecture returns the architecture that was asked for.
func (c *Core) Architecture() Architecture { return c.inner().Architecture() }

// Reset returns the reset style.
func (c *Core) Reset() Reset { return c.inner().Reset() }

// Load reports whether the core has the ports load_i and seed_i.
func (c *Core) Load() bool { return c.inner().Load() }

// Tick reports whether the core has the port tick_o.
func (c *Core) Tick() bool { return c.inner().Tick() }

// Invert reports whether the output stream is the complement of x0.
func (c *Core) Invert() bool { return c.inner().Invert() }

// BitOrder returns where the earliest bit is in a word of output.
func (c *Core) BitOrder() BitOrder { return c.inner().BitOrder() }

// Checker reports whether the receiver <name>_check is emitted too.
func (c *Core) Checker() bool { return c.inner().Checker() }

// Timescale returns the Verilog's timescale, as in "1ns/1ps", or "" for none.
func (c *Core) Timescale() string { return c.inner().Timescale() }

// Languages returns the languages to emit.
func (c *Core) Languages() []Language { return c.inner().Languages() }

// Config returns the settings that [Core.With] can change: Name, Init, BitsPerClock, Architecture,
// Reset, Load, Languages, Tick, Invert, BitOrder, Checker, Timescale and Locate.
func (c *Core) Config() Config { return Config(c.inner().Config()) }

// With returns the same register with the settings of cfg that [Core.Config] lists, and its InitForm.
// It ignores cfg's other fields.
func (c *Core) With(cfg Config) (*Core, error) {
	made, err := c.inner().With(register.Config(cfg))
	return (*Core)(made), err
}

// WithContext is [Core.With], and can be cancelled. Showing that another Init is on a cycle that leaves
// out many states may take logarithms, or a run of the register.
func (c *Core) WithContext(ctx context.Context, cfg Config) (*Core, error) {
	made, err := c.inner().WithContext(ctx, register.Config(cfg))
	return (*Core)(made), err
}

// Notes returns what might surprise the designer about the configuration, each with its remedy.
func (c *Core) Notes() []string { return c.inner().Notes() }
