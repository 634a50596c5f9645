package nlfsrgen

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Locator converts between a core's states and their positions, without stepping. Position 0 is the
// initial state. It is safe for concurrent use.
type Locator struct {
	base *cycles.Structure
	tour *tour.Tour
}

// Locator prepares to seek and locate, which takes two discrete logarithms for each join. It
// refuses at once a [Custom] core, and a base whose logarithms are out of reach.
func (c *Core) Locator(ctx context.Context) (*Locator, error) {
	pairs, listed := c.pairs()
	if !listed {
		return nil, fmt.Errorf("%s has a feedback function of its own, whose positions can be found only by "+
			"running it; seek and locate need a core from another method", c.Name())
	}
	base, err := cycles.New(c.linear)
	if err != nil {
		return nil, err
	}
	start, err := base.Locate(ctx, []gf2.Vec{c.Init()})
	if err != nil {
		return nil, err
	}
	places, err := tour.Locate(ctx, base, pairs)
	if err != nil {
		return nil, err
	}
	l := &Locator{base: base, tour: tour.New(base.Length, places, start[0])}
	if want := periodOf(c.Order(), c.cubes); l.tour.Length().Cmp(want) != 0 {
		return nil, fmt.Errorf("%w: the cycle has %v states, not %v", ErrRefuted, l.tour.Length(), want)
	}
	return l, nil
}

// Seek returns the state at a position, which is taken modulo the period.
func (l *Locator) Seek(position *big.Int) gf2.Vec {
	place := l.tour.Place(position)
	return l.base.State(place.Cycle, place.Offset)
}

// Locate returns the position of each state.
func (l *Locator) Locate(ctx context.Context, states ...gf2.Vec) ([]*big.Int, error) {
	for _, state := range states {
		if err := checkWidth(state, l.base.Base().Degree()); err != nil {
			return nil, err
		}
	}
	places, err := l.base.Locate(ctx, states)
	if err != nil {
		return nil, err
	}
	positions := make([]*big.Int, len(places))
	for i, place := range places {
		if positions[i] = l.tour.Position(place); positions[i] == nil {
			return nil, fmt.Errorf("the state %v is not on the cycle: period 2^n-1 leaves out zero", states[i])
		}
	}
	return positions, nil
}
