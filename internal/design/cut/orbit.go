package cut

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// shortPeriod is the longest that is quicker to run through than to take logarithms for.
const shortPeriod = 1 << 20

// orbit counts offsets from the state after the cut. Up to the cut they are steps of the base.
type orbit struct {
	*design.Feedback
	period *big.Int
	base   base
	first  gf2.Vec

	lock  sync.Mutex
	known map[gf2.Vec]*big.Int // the offsets that need no search
}

// Orbit returns the orbit of a design with a cut. It takes the offset of its Init from the certificate.
func Orbit(d *design.Design) design.Orbit {
	o := &orbit{Feedback: d.Feedback, period: d.Period, base: newBase(d.Linear), first: d.Advance(*d.Cut, 1)}
	o.known = map[gf2.Vec]*big.Int{o.first: new(big.Int)}
	if offset, ok := new(big.Int).SetString(d.Certificate.InitOffset, 10); ok && offset.Sign() > 0 && offset.Cmp(d.Period) < 0 {
		o.remember(offset)
	}
	return o
}

func (o *orbit) at(offset *big.Int) gf2.Vec { return o.base.apply(o.base.power(offset), o.first) }

func (o *orbit) remember(offset *big.Int) gf2.Vec {
	x := o.at(offset)
	o.lock.Lock()
	defer o.lock.Unlock()
	o.known[x] = offset
	return x
}

func (o *orbit) offsetOf(ctx context.Context, x gf2.Vec) (*big.Int, error) {
	o.lock.Lock()
	offset := o.known[x]
	o.lock.Unlock()
	if offset != nil {
		return offset, nil
	}
	found, err := o.offsets(ctx, []gf2.Vec{x})
	switch {
	case err != nil:
		return nil, fmt.Errorf(`cannot tell whether %v is on the cycle: %w. Leave init out, or use "random"`, x, err)
	case found[0] == nil:
		return nil, fmt.Errorf(`%v is not one of the %v states of the cycle; leave init out for %v, or use "random"`, x, o.period, o.first)
	}
	o.remember(found[0])
	return found[0], nil
}

// offsets returns nil for a state off the cycle.
func (o *orbit) offsets(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	if o.period.Cmp(big.NewInt(shortPeriod)) <= 0 || dlog.Check(o.Order()) != nil && design.CanRun(o.period) {
		run, err := design.Run(ctx, o.Feedback, o.first, o.period.Uint64())
		if err != nil {
			return nil, err
		}
		return run.Locate(ctx, states)
	}
	s, err := cycles.New(o.Linear)
	if err != nil {
		return nil, err
	}
	places, err := s.Locate(ctx, append([]gf2.Vec{o.first}, states...))
	if err != nil {
		return nil, err
	}
	found := make([]*big.Int, len(states))
	for i, place := range places[1:] {
		steps := new(big.Int).Sub(place.Offset, places[0].Offset)
		if steps.Mod(steps, mersenne.Number(o.Order())); place.Cycle != 0 && steps.Cmp(o.period) < 0 {
			found[i] = steps
		}
	}
	return found, nil
}

func (o *orbit) Admit(ctx context.Context, x gf2.Vec, certificate *proof.Certificate) error {
	offset, err := o.offsetOf(ctx, x)
	if certificate.InitOffset = ""; err == nil && offset.Sign() > 0 {
		certificate.InitOffset = offset.String()
	}
	return err
}

// Random takes the last of its draws on a cycle so short that it may have no well-mixed state.
func (o *orbit) Random(_ context.Context, r *rand.Rand) (gf2.Vec, error) {
	const maxDraws = 32
	for draw := 1; ; draw++ {
		offset := search.RandomState(r, gf2.MaxDegree).Int()
		if design.Mixed(o.at(offset.Mod(offset, o.period)), o.Order()) || draw == maxDraws {
			return o.remember(offset), nil
		}
	}
}

type positions struct {
	*orbit
	start *big.Int // the offset of position 0
}

// Positions needs no logarithm; only Locate does.
func (o *orbit) Positions(ctx context.Context, start gf2.Vec) (design.Positions, error) {
	offset, err := o.offsetOf(ctx, start)
	return positions{o, offset}, err
}

func (p positions) Seek(position *big.Int) gf2.Vec {
	offset := new(big.Int).Add(position, p.start)
	return p.at(offset.Mod(offset, p.period))
}

func (p positions) Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	found, err := p.offsets(ctx, states)
	for _, offset := range found {
		if offset != nil {
			offset.Mod(offset.Sub(offset, p.start), p.period)
		}
	}
	return found, err
}
