package nlfsrgen

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Config asks for a core. Its fields are the keys of a [[core]] table, and a zero field takes the
// key's default. Order alone is enough.
type Config struct {
	Name         string        // module, entity and folder name; default nlfsr<order>
	Order        int           // n, from 2 to 512; default the degree of Polynomial, or the least that holds Period
	Period       Period        // default DeBruijn, or for Feedback what its check finds
	Method       Method        // default CycleJoin; Custom with Feedback, and LFSR with a number as Period
	Polynomial   gf2.Poly      // a primitive p, or for CycleJoin the base itself; default the cheapest found
	T            int           // nonzero cycles of an irreducible base; default the cheapest found
	Tree         Tree          // default Smallest
	Center       int           // the centre of a Star
	Pairs        [][2]*big.Int // cross-join pairs, as positions in the m-sequence that starts at state 1
	CrossJoins   int           // further cross-joins; default 1 for CrossJoin without Pairs
	Feedback     string        // a feedback function of your own, in algebraic or Dubrova notation
	Unproved     bool          // accept a Feedback whose order is too large to check
	Variant      *big.Int      // picks among the designs that fit
	Count        int           // number of pairwise different cores, named <name>_0 and up
	Init         *big.Int      // state after reset; default 1, RandomInit for a Cascade, and the state after the cut for a period N
	BitsPerClock int           // W, from 1 to 1024
	Architecture Architecture  // default Direct
	Reset        Reset         // default Sync
	Load         bool          // adds the ports load_i and seed_i
	Languages    []Language    // default Verilog and VHDL
	Driver       string        // a Cascade's driver, spelt as Feedback is; default a built-in one
	DriverOrder  int           // its order, up to 34
	Standard     string        // a name such as "prbs31", which sets Method, Polynomial, Period, Init and Invert
	InitForm     InitForm      // how to read Init; default as a state
	Tick         bool          // adds the port tick_o
	Invert       *bool         // complements the output stream; default false, or as the Standard has it
	BitOrder     BitOrder      // default LSBFirst
	Checker      bool          // also emits the receiver <name>_check
	Timescale    string        // a directive for the Verilog, such as "1ns/1ps"
	Locate       bool          // put seek and locate into the C and Python models
}

// Period says which states the register visits. It is one of the constants, or any number of states
// from 2 to 2^512 in decimal, as in Period("3600").
type Period = register.Period

// The periods.
const (
	DeBruijn Period = "2^n"   // every state
	NonZero  Period = "2^n-1" // every state but zero or, with XNOR feedback, all ones
	Unjoined Period = "~2^n"  // a Cascade without its joins: (2^m-1)(2^k-1) states, with the least logic
)

// Method is a way to construct the feedback function.
type Method = register.Method

// The methods.
const (
	CycleJoin Method = "cycle-join" // join the cycles of a linear register along a spanning tree
	CrossJoin Method = "cross-join" // cut and reconnect an m-sequence
	LFSR      Method = "lfsr"       // an m-sequence, with a zero added for DeBruijn, or cut to a period N
	Custom    Method = "custom"     // Config.Feedback
	Cascade   Method = "cascade"    // a short nonlinear register that feeds an LFSR
)

// Tree is a way to choose the joins for [CycleJoin].
type Tree = register.Tree

// The kinds of tree.
const (
	Smallest Tree = "smallest" // the least logic found
	Star     Tree = "star"     // every cycle joined to one centre
	Random   Tree = "random"   // uniform over the spanning trees of the graph
)

// Architecture is the shape of the hardware. All behave alike, cycle for cycle.
type Architecture = register.Architecture

// The architectures.
const (
	Direct Architecture = "direct" // the feedback function as it is written
	Fast   Architecture = "fast"   // registered look-ahead
	Small  Architecture = "small"  // counters in place of wide gates
)

// Reset is a reset style.
type Reset = block.Reset

// The reset styles.
const (
	Sync     Reset = "sync"
	SyncLow  Reset = "sync-low"
	Async    Reset = "async"
	AsyncLow Reset = "async-low"
	NoReset  Reset = "none" // power-up values, for FPGAs
)

// Language is a language to emit.
type Language = block.Language

// The languages. Go, C and Python are reference models.
const (
	Verilog Language = "verilog"
	VHDL    Language = "vhdl"
	Go      Language = "go"
	C       Language = "c"
	Python  Language = "python"
)

// InitForm says how to read Config.Init. The zero value takes it for the state, with x_i at bit i.
type InitForm = register.InitForm

// The other forms.
const (
	GaloisSeed     InitForm = "galois"      // the seed of: out = s & 1; s = (s >> 1) ^ (out ? mask : 0)
	GaloisLeftSeed InitForm = "galois-left" // the seed of: out = top bit of s; s = s·x mod the polynomial
	HistorySeed    InitForm = "history"     // the n bits before the first output, the latest at bit 0
	RandomInit     InitForm = "random"      // with no Init: a well-mixed state, derived from the variant
)

// BitOrder says where the earliest bit is in a word or a byte of output.
type BitOrder = register.BitOrder

// The bit orders.
const (
	LSBFirst BitOrder = "lsb-first"
	MSBFirst BitOrder = "msb-first"
)

// KeyError is a fault in one key of a [Config]. Its field Key is the key as TOML writes it, such as
// "bits_per_clock", and its field Err is the cause, which Unwrap returns.
type KeyError = keys.Error

// Validate returns every fault that shows without any mathematics: values out of range, keys that
// contradict each other or have no effect, and names that a tool would reject. The result joins one
// [*KeyError] for each, and is nil if there are none.
func (c Config) Validate() error { return register.Config(c).Validate() }
