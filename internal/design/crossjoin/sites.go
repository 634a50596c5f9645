package crossjoin

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/math/zech"
)

// Sites finds conjugate pairs on the cycles of a linear register and remembers them. For a
// primitive trinomial it knows, with no logarithm, those that the Flip, Double and Inv maps give.
type Sites struct {
	s      *cycles.Structure
	known  map[gf2.Vec]tour.Pair
	mapped []gf2.Vec
}

// NewSites returns the sites of a register.
func NewSites(s *cycles.Structure) *Sites {
	m := &Sites{s: s, known: map[gf2.Vec]tour.Pair{}}
	if s.Len() != 2 || s.CanLocate() == nil {
		return m
	}
	m.known[gf2.Vec{}] = tour.Pair{{Cycle: 0, Offset: new(big.Int)}, {Cycle: 1, Offset: new(big.Int)}}
	values, err := zech.Trinomial(s.Base())
	if err != nil {
		return m // No trinomial: Places explains why nothing can be found.
	}
	for _, v := range values {
		if state := s.State(1, v.K); state.Bit(0) == 0 {
			m.known[state] = tour.Pair{{Cycle: 1, Offset: v.K}, {Cycle: 1, Offset: v.Tau}}
			m.mapped = append(m.mapped, state)
		}
	}
	return m
}

// Places returns where both states of each pair lie.
func (m *Sites) Places(ctx context.Context, pairs []gf2.Vec) ([]tour.Pair, error) {
	unknown := slices.DeleteFunc(slices.Clone(pairs), func(p gf2.Vec) bool {
		_, ok := m.known[p]
		return ok
	})
	if len(unknown) > 0 {
		if err := m.s.CanLocate(); err != nil {
			return nil, fmt.Errorf("%w. Without logarithms, cross-joins need a primitive trinomial x^n + x^k + 1 as "+
				"the base, and positions that follow from τ(k) = n by the Flip, Double and Inv maps", err)
		}
		found, err := tour.Locate(ctx, m.s, unknown)
		if err != nil {
			return nil, err
		}
		for i, p := range unknown {
			m.known[p] = found[i]
		}
	}
	places := make([]tour.Pair, len(pairs))
	for i, p := range pairs {
		places[i] = m.known[p]
	}
	return places, nil
}

// Add returns the pairs of count further cross-joins on the cycle that flipped makes. It keeps
// clear of the zero pair, so that the result serves both periods.
func (m *Sites) Add(ctx context.Context, flipped []gf2.Vec, count int, v search.Variant) ([]gf2.Vec, error) {
	places, err := m.Places(ctx, flipped)
	if err != nil {
		return nil, err
	}
	cycle := tour.New(m.s.Length, places, cycles.Place{Cycle: 1, Offset: new(big.Int)})
	taken := make(map[gf2.Vec]bool, len(flipped))
	for _, p := range flipped {
		taken[p] = true
	}
	candidates := slices.DeleteFunc(m.candidates(count+len(flipped), v), func(p gf2.Vec) bool { return taken[p] })
	return Choose(ctx, cycle.Length(), candidates, func(ctx context.Context, pairs []gf2.Vec) ([][2]*big.Int, error) {
		places, err := m.Places(ctx, pairs)
		positions := make([][2]*big.Int, len(places))
		for i, p := range places {
			positions[i] = [2]*big.Int{cycle.Position(p[0]), cycle.Position(p[1])}
		}
		return positions, err
	}, count)
}

func (m *Sites) candidates(count int, v search.Variant) []gf2.Vec {
	if m.mapped == nil {
		return Candidates(m.s.Base().Degree(), count, v)
	}
	pairs := slices.Clone(m.mapped)
	if v.First() {
		slices.SortStableFunc(pairs, func(a, b gf2.Vec) int { return a.Weight() - b.Weight() })
	} else {
		v.Rand("cross").Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	}
	return pairs
}
