// Package crossjoin finds and checks cross-join pairs: two conjugate pairs whose states alternate
// around a cycle, so that flipping both leaves it one cycle.
package crossjoin

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/design/tour"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Positions returns where both states of each conjugate pair lie on a cycle, the state with x0 = 0
// first.
type Positions func(ctx context.Context, pairs []gf2.Vec) ([][2]*big.Int, error)

// ExhaustedError says that the candidates allow fewer cross-joins than were asked for.
type ExhaustedError struct{ Found int }

func (e ExhaustedError) Error() string {
	return fmt.Sprintf("the conjugate pairs of this register ran out after %d cross-joins; "+
		"ask for at most that many, or raise the order", e.Found)
}

// Candidates returns the variant's conjugate pairs for count cross-joins at order n, in the order
// to try them. They differ only in a window at the old end wherever the register has room.
func Candidates(n, count int, v search.Variant) []gf2.Vec {
	width := min(n-1, bits.Len(uint(count))+4)
	tag, fits := v.Tag(n, width)
	var pairs []gf2.Vec
	if fits {
		for w := range uint64(1) << width {
			pairs = append(pairs, tag.Or(gf2.Vec{w << 1}))
		}
	} else {
		r, seen := v.Rand("cross"), map[gf2.Vec]bool{}
		for len(pairs) < 1<<width {
			if p := search.RandomState(r, n-1).Lsh(1); !seen[p] {
				seen[p] = true
				pairs = append(pairs, p)
			}
		}
	}
	return slices.DeleteFunc(pairs, gf2.Vec.IsZero)
}

// Choose applies count cross-joins, one after another, to a cycle of the given length, and returns
// the pairs that it flipped. It takes the earliest candidates that cross, each at most once, and
// asks for no more positions than it needs, since each costs a logarithm.
func Choose(ctx context.Context, length *big.Int, candidates []gf2.Vec, find Positions, count int) ([]gf2.Vec, error) {
	var (
		chosen  []gf2.Vec
		flipped []tour.Pair
		pool    []located
	)
	for len(chosen) < 2*count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a, b, found := firstCrossing(around(length, flipped), pool)
		if found {
			chosen = append(chosen, pool[a].state, pool[b].state)
			flipped = append(flipped, pool[a].places, pool[b].places)
			pool = slices.Delete(slices.Delete(pool, b, b+1), a, a+1)
			continue
		}
		more := candidates[:min(len(candidates), max(2, 2*count-len(chosen)-len(pool)))]
		if len(more) == 0 {
			return nil, ExhaustedError{len(chosen) / 2}
		}
		positions, err := find(ctx, more)
		if err != nil {
			return nil, err
		}
		for i, state := range more {
			pool = append(pool, located{state, onCycle(positions[i])})
		}
		candidates = candidates[len(more):]
	}
	return chosen, nil
}

type located struct {
	state  gf2.Vec
	places tour.Pair
}

func onCycle(positions [2]*big.Int) tour.Pair {
	return tour.Pair{{Cycle: 1, Offset: positions[0]}, {Cycle: 1, Offset: positions[1]}}
}

// around returns the tour through position 0 of a single cycle with some pairs flipped. The cycle is
// number 1, as an m-sequence is among the cycles of its register.
func around(length *big.Int, flipped []tour.Pair) *tour.Tour {
	return tour.New(func(int) *big.Int { return length }, flipped, cycles.Place{Cycle: 1, Offset: new(big.Int)})
}

func firstCrossing(t *tour.Tour, pool []located) (a, b int, found bool) {
	var chords [][2]*big.Int
	for b, candidate := range pool {
		chord := [2]*big.Int{t.Position(candidate.places[0]), t.Position(candidate.places[1])}
		for a, earlier := range chords {
			if cross(earlier, chord) {
				return a, b, true
			}
		}
		chords = append(chords, chord)
	}
	return 0, 0, false
}

// cross reports whether exactly one end of q lies between the ends of p.
func cross(p, q [2]*big.Int) bool {
	between := func(x *big.Int) bool { return x.Cmp(p[0]) != x.Cmp(p[1]) }
	return between(q[0]) != between(q[1])
}
