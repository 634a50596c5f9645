package join

import (
	"context"
	"errors"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type orbit struct{ design.FullOrbit }

// Orbit returns the orbit of a linear register with flipped pairs, or of an XNOR register.
func Orbit(f *design.Feedback) design.Orbit { return orbit{design.FullOrbit{Feedback: f}} }

// positions follows the base's cycles from join to join.
type positions struct {
	base *cycles.Structure
	tour *tour.Tour
	// An XNOR register runs through the complements of its base's states.
	complement gf2.Vec
}

// Positions takes two discrete logarithms for each join.
func (o orbit) Positions(ctx context.Context, start gf2.Vec) (design.Positions, error) {
	p := &positions{}
	pairs, listed := o.Pairs()
	if o.LockUp() == design.LockUpAtOnes && o.Cubes.Vars().IsZero() {
		pairs, p.complement = nil, gf2.Ones(o.Order())
	} else if !listed {
		return nil, errors.New("the feedback leaves its base at too many states to find them all by logarithms")
	}
	var err error
	if p.base, err = cycles.New(o.Linear); err != nil {
		return nil, err
	}
	first, err := p.base.Locate(ctx, []gf2.Vec{start.Xor(p.complement)})
	if err != nil {
		return nil, err
	}
	places, err := tour.Locate(ctx, p.base, pairs)
	if err != nil {
		return nil, err
	}
	p.tour = tour.New(p.base.Length, places, first[0])
	return p, nil
}

func (p *positions) Seek(position *big.Int) gf2.Vec {
	place := p.tour.Place(position)
	return p.base.State(place.Cycle, place.Offset).Xor(p.complement)
}

func (p *positions) Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	ofBase := make([]gf2.Vec, len(states))
	for i, x := range states {
		ofBase[i] = x.Xor(p.complement)
	}
	places, err := p.base.Locate(ctx, ofBase)
	found := make([]*big.Int, len(places))
	for i, place := range places {
		found[i] = p.tour.Position(place)
	}
	return found, err
}
