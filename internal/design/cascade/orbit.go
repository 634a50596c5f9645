package cascade

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type orbit struct{ *design.Feedback }

// Orbit returns the orbit of a feedback with a driver.
func Orbit(f *design.Feedback) design.Orbit { return orbit{f} }

func (o orbit) joined() bool { return len(o.Cubes) > 0 }

// onCycle reports whether a state whose driver runs is on the proved cycle.
func (o orbit) onCycle(ctx context.Context, x gf2.Vec) (bool, error) {
	if o.joined() {
		return true, nil
	}
	c, err := cyclesOf(ctx, o.Feedback)
	if err != nil {
		return false, fmt.Errorf("the cascade has no long cycle: %w", err)
	}
	return c.point(x).cycle() == longCycle, nil
}

// Admit refuses the short cycle of a cascade without joins. The checker needs no hint.
func (o orbit) Admit(ctx context.Context, x gf2.Vec, _ *proof.Certificate) error {
	on, err := o.onCycle(ctx, x)
	if err == nil && !on {
		err = fmt.Errorf(`%v is on the cascade's short cycle, of only 2^%d-1 states; use "random"`, x, o.Driver.Order())
	}
	return err
}

// Random keeps off the linear stretch, even where that is on the cycle.
func (o orbit) Random(ctx context.Context, r *rand.Rand) (gf2.Vec, error) {
	for {
		x := search.RandomState(r, o.Order())
		if !design.Mixed(x, o.Order()) || o.Gates().DriverState(x).IsZero() {
			continue
		}
		if on, err := o.onCycle(ctx, x); on || err != nil {
			return x, err
		}
	}
}

// positions follows the four cycles from join to join.
type positions struct {
	*cycleSet
	origin  point // offset 0 of the long cycle
	lengths [longCycle + 1]*big.Int
	tour    *tour.Tour
}

// Positions takes logarithms in the LFSR's field for the joins. Without joins only Locate needs them.
func (o orbit) Positions(ctx context.Context, start gf2.Vec) (design.Positions, error) {
	c, err := cyclesOf(ctx, o.Feedback)
	if err != nil {
		return nil, err
	}
	p := &positions{cycleSet: c, origin: point{running: true, excess: gf2.Vec{1}}}
	p.lengths = [...]*big.Int{big.NewInt(1), mersenne.Number(o.Linear.Degree()), mersenne.Number(o.Driver.Order()), longPeriod(o.Feedback)}
	places := []cycles.Place{{Cycle: longCycle, Offset: new(big.Int)}}
	if o.joined() {
		flipped, listed := o.Flipped()
		if !listed {
			return nil, errors.New("the cascade's joins are too many to list")
		}
		if places, err = p.places(ctx, append([]gf2.Vec{start}, flipped...)); err != nil {
			return nil, err
		}
	} else if p.origin = c.point(start); p.origin.cycle() != longCycle {
		return nil, fmt.Errorf("%v is not on the cascade's long cycle", start)
	}
	var pairs []tour.Pair
	for i := 1; i < len(places); i += 2 {
		pairs = append(pairs, tour.Pair(places[i:]))
	}
	p.tour = tour.New(func(cycle int) *big.Int { return p.lengths[cycle] }, pairs, places[0])
	return p, nil
}

// places counts from the origin. The phase gives an offset modulo 2^m-1, and the logarithm of the excess
// gives it modulo 2^k-1.
func (p *positions) places(ctx context.Context, states []gf2.Vec) ([]cycles.Place, error) {
	solver, err := dlog.New(ctx, p.field, p.field.X())
	if err != nil {
		return nil, fmt.Errorf("the cascade's LFSR has degree %d: %w", p.field.Degree(), err)
	}
	points, ratios, unit := make([]point, len(states)), make([]gf2.Vec, len(states)), p.field.Inverse(p.origin.excess)
	err = parallel.For(ctx, len(states), func(i int) error {
		points[i] = p.point(states[i])
		if ratios[i] = p.field.Mul(points[i].excess, unit); ratios[i].IsZero() {
			ratios[i] = gf2.Vec{1}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	logs, err := solver.Logs(ctx, ratios)
	if err != nil {
		return nil, err
	}
	short, linear := p.lengths[shortCycle], p.lengths[linearCycle]
	inverse := new(big.Int).ModInverse(linear, short)
	places := make([]cycles.Place, len(states))
	for i, at := range points {
		offset := logs[i]
		if at.running { // by the Chinese remainder theorem
			laps := new(big.Int).SetInt64(int64(at.phase) - int64(p.origin.phase))
			laps.Sub(laps, offset).Mul(laps, inverse).Mod(laps, short)
			offset = laps.Mul(laps, linear).Add(laps, offset).Mod(laps, p.lengths[at.cycle()])
		}
		places[i] = cycles.Place{Cycle: at.cycle(), Offset: offset}
	}
	return places, nil
}

func (p *positions) Seek(position *big.Int) gf2.Vec {
	place := p.tour.Place(position)
	at := point{running: place.Cycle == shortCycle || place.Cycle == longCycle}
	if at.running {
		at.phase = (new(big.Int).Mod(place.Offset, p.lengths[shortCycle]).Uint64() + p.origin.phase) % p.driver.period
	}
	if place.Cycle == linearCycle || place.Cycle == longCycle {
		at.excess = p.field.Mul(p.origin.excess, p.field.Exp(p.field.X(), place.Offset))
	}
	return p.state(at)
}

func (p *positions) Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	places, err := p.places(ctx, states)
	found := make([]*big.Int, len(places))
	for i, place := range places {
		found[i] = p.tour.Position(place)
	}
	return found, err
}
