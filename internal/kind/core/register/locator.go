package register

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Locator converts between a core's states and their positions. Position 0 is the initial state. It is
// safe for concurrent use, and comes from [Core.Locator].
type Locator struct {
	design    *design.Design
	positions design.Positions
}

var (
	errNoLocator   = errors.New("nlfsrgen: use of a nil or zero Locator; get one from Core.Locator")
	errNilPosition = errors.New("nlfsrgen: Seek of a nil position")
)

// Locator prepares to seek and locate. That takes two discrete logarithms for each join, or for a
// feedback function of your own one run through its period. It refuses at once a period that is not
// proved, and joins whose logarithms are out of reach.
func (c *Core) Locator(ctx context.Context) (*Locator, error) {
	if err := c.usable(ctx); err != nil {
		return nil, err
	}
	d := c.Design()
	if _, err := d.Verdict(ctx); err != nil {
		return nil, fmt.Errorf("positions need a proved period: %w", err)
	}
	positions, err := d.Orbit.Positions(ctx, d.Init)
	if err != nil {
		return nil, err
	}
	return &Locator{d, positions}, nil
}

// Seek returns the state at a position, which is taken modulo the period, so that a negative one counts
// back from it. It panics if the position is nil, or the Locator nil or zero.
func (l *Locator) Seek(position *big.Int) gf2.Vec {
	switch {
	case l == nil || l.design == nil:
		panic(errNoLocator)
	case position == nil:
		panic(errNilPosition)
	}
	return l.positions.Seek(new(big.Int).Mod(position, l.design.Period))
}

// Locate returns the position of each state. A state that is not on the cycle is an error.
func (l *Locator) Locate(ctx context.Context, states ...gf2.Vec) ([]*big.Int, error) {
	switch {
	case l == nil || l.design == nil:
		return nil, errNoLocator
	case ctx == nil:
		return nil, errNilContext
	}
	for _, state := range states {
		if err := checkWidth(state, l.design.Order()); err != nil {
			return nil, err
		}
	}
	found, err := l.positions.Locate(ctx, states)
	if err != nil {
		return nil, err
	}
	i := slices.Index(found, nil)
	switch {
	case i < 0:
		return found, nil
	case states[i].IsZero() && l.design.LocksUp(states[i]):
		return nil, fmt.Errorf("the state %v is not on the cycle, which leaves out zero", states[i])
	}
	return nil, fmt.Errorf("the state %v is not one of the %v states of the cycle", states[i], l.design.Period)
}

// nearSteps is the most steps that are quicker to take than a Locator is to prepare.
const nearSteps = 1 << 22

// Seek returns the state at each position, for any core. A negative position counts back from the
// initial state. Where a [Locator] is out of reach, it runs the register, up to 2^34 steps either way.
func (c *Core) Seek(ctx context.Context, positions ...*big.Int) ([]gf2.Vec, error) {
	if err := c.usable(ctx); err != nil {
		return nil, err
	}
	if slices.Contains(positions, nil) {
		return nil, errNilPosition
	}
	d := c.Design()
	_, unproved := d.Verdict(ctx)
	if unproved != nil && !errors.Is(unproved, proof.ErrUnproved) {
		return nil, unproved
	}
	steps, farthest := slices.Clone(positions), new(big.Int)
	for i := range steps {
		if unproved == nil {
			steps[i] = shorterWay(steps[i], d.Period)
		}
		if steps[i].CmpAbs(farthest) > 0 {
			farthest = steps[i]
		}
	}
	// A Locator that runs the register would go all the way round.
	if farthest.CmpAbs(big.NewInt(nearSteps)) > 0 && !d.Walked() {
		l, err := c.Locator(ctx)
		if err == nil {
			states := make([]gf2.Vec, len(positions))
			for i := 0; i < len(states) && ctx.Err() == nil; i++ {
				states[i] = l.Seek(positions[i])
			}
			return states, ctx.Err()
		}
		if !design.CanRun(farthest) {
			return nil, fmt.Errorf("a position more than 2^34 steps from the start is too far to run to, and %w", err)
		}
	}
	return d.RunTo(ctx, steps)
}

// shorterWay returns the steps to a position on a cycle: forward or, where that is much quicker, back.
func shorterWay(position, period *big.Int) *big.Int {
	const forwardsPerBack = 32
	forward := new(big.Int).Mod(position, period)
	back := new(big.Int).Sub(forward, period)
	if new(big.Int).Mul(back, big.NewInt(forwardsPerBack)).CmpAbs(forward) < 0 || !design.CanRun(forward) {
		return back
	}
	return forward
}
