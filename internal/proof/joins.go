package proof

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	maxCoveredBits = 26      // log2 of the pairs that the cubes may cover, overlaps counted
	maxPairs       = 1 << 21 // pairs flipped by the cubes so far, at any point of the list
	batch          = 4096    // ends handled at a time
)

// end is a state of a flipped pair. Ends 2i and 2i+1 are those of pair i.
type end struct {
	cycle  int
	offset *big.Int // for KindPositions, with
	origin gf2.Vec  // the residue that it counts from
}

// checkJoins checks that the flipped pairs make one cycle of all those of the linear part, less the
// cycle of zero if that is left out, and counts both in f.
func checkJoins(ctx context.Context, c Claim, linear gf2.Poly, f *Finding) error {
	pairs, err := flippedPairs(ctx, c.Cubes)
	if err != nil {
		return err
	}
	b, err := newBase(linear, c.Certificate.Factors, 2*len(pairs)+2) // With no pair: zero and one more.
	if err != nil {
		return err
	}
	f.Pairs, f.Cycles = len(pairs), b.cycles
	if f.LeftOut != NoState {
		f.Cycles--
	}
	var positions [][2]string
	if f.Kind == KindPositions {
		if positions = c.Certificate.Positions; len(positions) != len(pairs) {
			return fmt.Errorf("the cubes flip %d pairs, but the certificate places %d", len(pairs), len(positions))
		}
	} else if err := f.checkTreeSize(); err != nil {
		return err
	}
	ends, err := b.ends(ctx, pairs, positions)
	switch {
	case err != nil:
		return err
	case len(positions) > 0:
		return checkOneCycle(ends, f.Cycles)
	}
	return checkForest(ends, pairs, len(b.labels))
}

func (f *Finding) checkTreeSize() error {
	if f.Pairs != f.Cycles-1 {
		return fmt.Errorf("the cubes flip %d pairs, but a tree on %d cycles has %d", f.Pairs, f.Cycles, f.Cycles-1)
	}
	return nil
}

// complemented returns the cubes of the register whose output is the complement of c's: its feedback
// is h(x+1) + 1, with the same linear part.
func (c Claim) complemented() (cubes []string) {
	constant := len(c.Linear)%2 == 1 // an even number of taps, plus 1
	swap := strings.NewReplacer("0", "1", "1", "0")
	for _, cube := range c.Cubes {
		if literals(cube) == 0 {
			constant = !constant
		} else {
			cubes = append(cubes, swap.Replace(cube))
		}
	}
	if constant {
		cubes = append(cubes, strings.Repeat("-", c.Order-1))
	}
	return cubes
}

// flippedPairs returns, in rising order, the states with x0 = 0 at which the cubes sum to 1.
func flippedPairs(ctx context.Context, cubes []string) ([]gf2.Vec, error) {
	covered := 0
	for _, cube := range cubes {
		if covered += 1 << min(strings.Count(cube, "-"), maxCoveredBits+1); covered > 1<<maxCoveredBits {
			return nil, fmt.Errorf("the cubes cover more than 2^%d pairs of states, too many to check", maxCoveredBits)
		}
	}
	flipped := map[gf2.Vec]bool{}
	for _, cube := range cubes {
		var state gf2.Vec
		var free []int
		for i, literal := range cube {
			switch literal {
			case '1':
				state = state.Flip(i + 1)
			case '-':
				free = append(free, i+1)
			}
		}
		for k := range uint(1) << len(free) {
			if k > 0 {
				state = state.Flip(free[bits.TrailingZeros(k)]) // Gray code
			}
			if flipped[state] {
				delete(flipped, state)
			} else if flipped[state] = true; len(flipped) > maxPairs {
				return nil, fmt.Errorf("the cubes flip more than %d pairs of states, too many to check", maxPairs)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return slices.SortedFunc(maps.Keys(flipped), gf2.Vec.Cmp), nil
}

// ends labels both states of every pair and, given positions, finds the origins that they imply.
func (b *base) ends(ctx context.Context, pairs []gf2.Vec, positions [][2]string) ([]end, error) {
	ends := make([]end, 2*len(pairs))
	task := progress.Start(ctx, "checking the proof", int64(len(ends)))
	defer task.Done()
	for first := 0; first < len(ends); first += batch {
		powers := make([][]gf2.Vec, min(batch, len(ends)-first))
		faults := make([]error, len(powers))
		err := parallel.For(ctx, len(powers), func(k int) error {
			i := first + k
			state := pairs[i/2].Xor(gf2.Vec{uint64(i % 2)})
			if powers[k] = b.powers(state); len(positions) > 0 {
				ends[i], faults[k] = b.placed(state, positions[i/2][i%2], b.length(powers[k]))
			}
			return nil
		})
		if err = cmp.Or(err, cmp.Or(faults...)); err != nil {
			return nil, err
		}
		for k := range powers {
			ends[first+k].cycle = b.label(powers[k])
		}
		task.Add(int64(len(powers)))
	}
	return ends, nil
}

func (b *base) placed(state gf2.Vec, position string, length *big.Int) (end, error) {
	offset, ok := decimalBelow(position, length)
	if !ok {
		return end{}, fmt.Errorf("the position %.160q of state %v is not a decimal number below %v", position, state, length)
	}
	rest := b.exp(b.x, new(big.Int).Sub(length, offset))
	return end{offset: offset, origin: b.mul(b.residue(state), rest)}, nil
}

// decimalBelow reads a number from 0 to below the limit.
func decimalBelow(text string, limit *big.Int) (*big.Int, bool) {
	z, ok := new(big.Int), false
	if len(text) <= gf2.MaxDegree {
		_, ok = z.SetString(text, 10)
	}
	return z, ok && z.Sign() >= 0 && z.Cmp(limit) < 0
}

// checkForest checks that no pair closes a loop. Each then joins two cycles into one.
func checkForest(ends []end, pairs []gf2.Vec, labels int) error {
	parent := make([]int, labels)
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for parent[i] != i {
			i, parent[i] = parent[i], parent[parent[i]]
		}
		return i
	}
	for i, state := range pairs {
		a, b := root(ends[2*i].cycle), root(ends[2*i+1].cycle)
		if a == b {
			return fmt.Errorf("the pair at state %v closes a loop, so the pairs are no spanning tree", state)
		}
		parent[a] = b
	}
	return nil
}

// checkOneCycle follows the register from end to end: from one, it goes on along the base cycle of
// the pair's other state, to the next end there.
func checkOneCycle(ends []end, cycles int) error {
	onCycle := map[int][]int{}
	for i, e := range ends {
		onCycle[e.cycle] = append(onCycle[e.cycle], i)
		if first := onCycle[e.cycle][0]; ends[first].origin != e.origin {
			return fmt.Errorf("the positions of pairs %d and %d do not fit their states", first/2+1, i/2+1)
		}
	}
	if len(onCycle) != cycles {
		return fmt.Errorf("the flipped pairs reach %d of the %d cycles of the linear part", len(onCycle), cycles)
	}
	next := make([]int, len(ends))
	for _, list := range onCycle {
		slices.SortFunc(list, func(i, j int) int { return ends[i].offset.Cmp(ends[j].offset) })
		for k, i := range list {
			next[i] = list[(k+1)%len(list)]
		}
	}
	visited := 1
	for i := next[1]; i != 0; i = next[i^1] {
		visited++
	}
	if visited != len(ends) {
		return fmt.Errorf("the flipped pairs split the cycle: one part passes %d of their %d states", visited, len(ends))
	}
	return nil
}
