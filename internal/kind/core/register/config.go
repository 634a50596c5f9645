package register

import (
	"errors"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Config asks for a core. Its fields are the keys of a [[core]] table, and a zero field takes the key's
// default. The root package declares the same fields, in the same order, with what each means.
type Config struct {
	Name         string
	Order        int
	Period       Period
	Method       Method
	Polynomial   gf2.Poly
	T            int
	Tree         Tree
	Center       int
	Pairs        [][2]*big.Int
	CrossJoins   int
	Feedback     string
	Unproved     bool
	Variant      *big.Int
	Count        int
	Init         *big.Int
	BitsPerClock int
	Architecture Architecture
	Reset        block.Reset
	Load         bool
	Languages    []block.Language
	Driver       string
	DriverOrder  int
	Standard     string
	InitForm     InitForm
	Tick         bool
	Invert       *bool
	BitOrder     BitOrder
	Checker      bool
	Timescale    string
	Locate       bool
}

// Period says which states the register visits. It is one of the constants, or any number of states
// from 2 to 2^512 in decimal, as in Period("3600").
type Period string

// The periods.
const (
	DeBruijn Period = "2^n"   // every state
	NonZero  Period = "2^n-1" // every state but zero or, with XNOR feedback, all ones
	Unjoined Period = "~2^n"  // a Cascade without its joins: (2^m-1)(2^k-1) states, with the least logic
)

// Method is a way to construct the feedback function.
type Method string

// The methods.
const (
	CycleJoin Method = "cycle-join" // join the cycles of a linear register along a spanning tree
	CrossJoin Method = "cross-join" // cut and reconnect an m-sequence
	LFSR      Method = "lfsr"       // an m-sequence, with a zero added for DeBruijn, or cut to a period N
	Custom    Method = "custom"     // Config.Feedback
	Cascade   Method = "cascade"    // a short nonlinear register that feeds an LFSR
)

// Tree is a way to choose the joins for [CycleJoin].
type Tree string

// The kinds of tree.
const (
	Smallest Tree = "smallest" // the least logic found
	Star     Tree = "star"     // every cycle joined to one centre
	Random   Tree = "random"   // uniform over the spanning trees of the graph
)

// Architecture is the shape of the hardware. All behave alike, cycle for cycle.
type Architecture string

// The architectures.
const (
	Direct Architecture = "direct" // the feedback function as it is written
	Fast   Architecture = "fast"   // registered look-ahead
	Small  Architecture = "small"  // counters in place of wide gates
)

// InitForm says how to read Config.Init. The zero value takes it for the state, with x_i at bit i.
type InitForm string

// The other forms.
const (
	GaloisSeed     InitForm = "galois"      // the seed of: out = s & 1; s = (s >> 1) ^ (out ? mask : 0)
	GaloisLeftSeed InitForm = "galois-left" // the seed of: out = top bit of s; s = s·x mod the polynomial
	HistorySeed    InitForm = "history"     // the n bits before the first output, the latest at bit 0
	RandomInit     InitForm = "random"      // with no Init: a well-mixed state, derived from the variant
)

// BitOrder says where the earliest bit is in a word or a byte of output.
type BitOrder string

// The bit orders.
const (
	LSBFirst BitOrder = "lsb-first"
	MSBFirst BitOrder = "msb-first"
)

// bareKeyError returns the fault of a key that err holds, without what was wrapped round it, or else err.
func bareKeyError(err error) error {
	if fault := new(keys.Error); errors.As(err, &fault) {
		return fault
	}
	return err
}
