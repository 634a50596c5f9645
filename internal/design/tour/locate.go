package tour

import (
	"context"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Locate finds both states of each conjugate pair, which is named by its state with x0 = 0.
func Locate(ctx context.Context, s *cycles.Structure, pairs []gf2.Vec) ([]Pair, error) {
	states := make([]gf2.Vec, 0, 2*len(pairs))
	for _, p := range pairs {
		states = append(states, p, p.Flip(0))
	}
	places, err := s.Locate(ctx, states)
	if err != nil {
		return nil, err
	}
	located := make([]Pair, len(pairs))
	for i := range located {
		located[i] = Pair(places[2*i:])
	}
	return located, nil
}
