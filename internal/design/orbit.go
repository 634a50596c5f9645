package design

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Builder is a construction: it makes the variants of one configuration. It is safe for concurrent use.
type Builder interface {
	// Build returns a variant with its Feedback, Period, Certificate and Notes. The cubes need not be
	// minimised. A fault of the configuration comes from [keys.Blame].
	Build(ctx context.Context, v search.Variant) (*Design, error)
}

// Period says which states a construction is to put on its cycle.
type Period int

// The periods.
const (
	AllStates Period = iota // 2^n
	NonZero                 // 2^n-1
	Unjoined                // the long cycle of a cascade with no joins
)

// Orbit is what a construction knows of a feedback's proved cycle, beyond stepping. Making one costs
// nothing, and no method may assume that the period is true: a manifest can be forged. It is safe for
// concurrent use.
type Orbit interface {
	// Admit returns why x, which does not lock up, is not on the cycle or cannot be shown to be.
	// Otherwise it adds to the certificate what the checker needs to see that, if anything.
	Admit(ctx context.Context, x gf2.Vec, certificate *proof.Certificate) error
	// Random returns a well-mixed state of the cycle.
	Random(ctx context.Context, r *rand.Rand) (gf2.Vec, error)
	// Positions prepares to seek and locate, with start at position 0.
	Positions(ctx context.Context, start gf2.Vec) (Positions, error)
	// Reader returns the fastest reader there is. It is exact from every state, on the cycle or not.
	Reader() Reader
}

// Positions converts between the states of a cycle and their positions. It is safe for concurrent use.
type Positions interface {
	// Seek returns the state at a position from 0 to below the period.
	Seek(position *big.Int) gf2.Vec
	// Locate returns the position of each state of the register, or nil for one off the cycle.
	Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error)
}
