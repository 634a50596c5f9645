package nlfsrgen

import (
	"context"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Locator converts between a core's states and their positions. Position 0 is the initial state. It is
// safe for concurrent use, and comes from [Core.Locator].
type Locator register.Locator

// Locator prepares to seek and locate. That takes two discrete logarithms for each join, or for a
// feedback function of your own one run through its period. It refuses at once a period that is not
// proved, and joins whose logarithms are out of reach.
func (c *Core) Locator(ctx context.Context) (*Locator, error) {
	made, err := c.inner().Locator(ctx)
	return (*Locator)(made), err
}

// Seek returns the state at each position, for any core. A negative position counts back from the
// initial state. Where a [Locator] is out of reach, it runs the register, up to 2^34 steps either way.
func (c *Core) Seek(ctx context.Context, positions ...*big.Int) ([]gf2.Vec, error) {
	return c.inner().Seek(ctx, positions...)
}

// Seek returns the state at a position, which is taken modulo the period, so that a negative one counts
// back from it. It panics if the position is nil, or the Locator nil or zero.
func (l *Locator) Seek(position *big.Int) gf2.Vec { return (*register.Locator)(l).Seek(position) }

// Locate returns the position of each state. A state that is not on the cycle is an error.
func (l *Locator) Locate(ctx context.Context, states ...gf2.Vec) ([]*big.Int, error) {
	return (*register.Locator)(l).Locate(ctx, states...)
}

// Simulator runs a core bit for bit. It is not safe for concurrent use, and comes from
// [Core.Simulator]. On a nil or zero one, the methods that return an error return one, and the others
// panic with a message that says so.
type Simulator register.Simulator

// Simulator returns a simulator in the core's initial state.
func (c *Core) Simulator() *Simulator { return (*Simulator)(c.inner().Simulator()) }

// State returns the current state.
func (s *Simulator) State() gf2.Vec { return (*register.Simulator)(s).State() }

// SetState moves to a state. It refuses one that is wider than the register.
func (s *Simulator) SetState(state gf2.Vec) error { return (*register.Simulator)(s).SetState(state) }

// Step takes one step and returns its output bit, 0 or 1: x0, or its complement if the core inverts.
func (s *Simulator) Step() uint64 { return (*register.Simulator)(s).Step() }

// Read fills p with the next 8·len(p) output bits, the earliest at bit 0 of each byte or, with
// [MSBFirst], at bit 7. It never fails, and is fastest with 64 KiB or more at a time.
func (s *Simulator) Read(p []byte) (int, error) { return (*register.Simulator)(s).Read(p) }
