package crossjoin

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Given returns the conjugate pairs that a user's cross-joins flip, each given as two positions in
// an m-sequence. The set counts as a whole, so its members may apply together or in turn, and a
// conjugate pair that comes up twice is flipped back.
func Given(ctx context.Context, m *Sites, crossJoins [][2]*big.Int) ([]gf2.Vec, error) {
	length := m.s.Length(1)
	var named []gf2.Vec
	for _, c := range crossJoins {
		for _, k := range c {
			if k.Sign() <= 0 || k.Cmp(length) >= 0 {
				return nil, fmt.Errorf("[%v, %v]: positions run from 1 to 2^%d-2; the conjugate of position 0 "+
					"is the zero state, which is not in the m-sequence", c[0], c[1], m.s.Base().Degree())
			}
			named = append(named, m.s.State(1, k).AndNot(gf2.Vec{1}))
		}
		if last := len(named) - 1; named[last] == named[last-1] {
			return nil, fmt.Errorf("[%v, %v] names one conjugate pair twice; a cross-join needs two", c[0], c[1])
		}
	}
	places, err := m.Places(ctx, named)
	if err != nil {
		return nil, err
	}
	var (
		pairs   []gf2.Vec
		flipped []tour.Pair
	)
	for i, p := range named {
		if j := slices.Index(pairs, p); j >= 0 {
			pairs, flipped = slices.Delete(pairs, j, j+1), slices.Delete(flipped, j, j+1)
		} else {
			pairs, flipped = append(pairs, p), append(flipped, places[i])
		}
	}
	if len(pairs) == 0 {
		return nil, errors.New("these cross-joins undo each other and leave the m-sequence; name each once")
	}
	if got := around(length, flipped).Length(); got.Cmp(length) != 0 {
		return nil, fmt.Errorf("these pairs split the cycle: the state 0x1 would return after %v steps, not %v. %s",
			got, length, whySplit(crossJoins, places))
	}
	return pairs, nil
}

func whySplit(crossJoins [][2]*big.Int, places []tour.Pair) string {
	for i, c := range crossJoins {
		var chords [2][2]*big.Int
		for j, k := range c {
			p := places[2*i+j]
			if chords[j] = [2]*big.Int{k, p[0].Offset}; k.Cmp(p[0].Offset) == 0 {
				chords[j][1] = p[1].Offset
			}
		}
		if !cross(chords[0], chords[1]) {
			return fmt.Sprintf("[%v, %v] is no cross-join pair: with τ(%[1]v) = %[3]v and τ(%[2]v) = %[4]v, the "+
				"two conjugate pairs do not alternate, as a < b < τ(a) < τ(b) would", c[0], c[1], chords[0][1], chords[1][1])
		}
	}
	return "Each is a cross-join pair by itself, but together they interleave; drop one, or let cross_joins choose"
}
