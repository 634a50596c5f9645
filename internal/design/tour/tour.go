// Package tour converts between places on the cycles of a register and positions on the cycle that
// results when some conjugate pairs are flipped.
package tour

import (
	"cmp"
	"math/big"
	"slices"
	"sort"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
)

// Pair is where the two states of a flipped conjugate pair lie.
type Pair [2]cycles.Place

// Tour is one cycle of the register with the pairs flipped.
type Tour struct {
	length func(cycle int) *big.Int
	legs   []leg // by the place they follow
	route  []int // the legs on the tour, in order
	total  *big.Int
}

// leg is a stretch of an old cycle: from the state after one flipped state up to the next flipped
// state, which it includes.
type leg struct {
	after    cycles.Place
	end      int      // 2·pair + side of the flipped state that it follows
	position *big.Int // of its first state; nil off the tour
}

func compare(a, b cycles.Place) int {
	return cmp.Or(cmp.Compare(a.Cycle, b.Cycle), a.Offset.Cmp(b.Offset))
}

// New returns the tour through start, which gets position 0. length gives each old cycle's length.
func New(length func(cycle int) *big.Int, pairs []Pair, start cycles.Place) *Tour {
	t := &Tour{length: length, total: new(big.Int)}
	for i, p := range pairs {
		t.legs = append(t.legs, leg{after: p[0], end: 2 * i}, leg{after: p[1], end: 2*i + 1})
	}
	// A leg must begin at start. Where none does, a cut that leads back to itself makes one.
	before := t.advance(start, big.NewInt(-1))
	cut := 2 * len(pairs)
	if !slices.ContainsFunc(t.legs, func(l leg) bool { return compare(l.after, before) == 0 }) {
		t.legs = append(t.legs, leg{after: before, end: cut})
	}
	slices.SortFunc(t.legs, func(a, b leg) int { return compare(a.after, b.after) })
	byEnd := make([]int, cut+2)
	for i, l := range t.legs {
		byEnd[l.end] = i
	}
	byEnd[cut+1] = byEnd[cut]

	for i := t.legOf(start); t.legs[i].position == nil; {
		t.legs[i].position = t.total
		t.route = append(t.route, i)
		next := i + 1
		if cycle := t.legs[i].after.Cycle; next == len(t.legs) || t.legs[next].after.Cycle != cycle {
			next = t.firstOf(cycle)
		}
		steps := t.stepsInto(i, t.legs[next].after)
		t.total = steps.Add(steps, t.total).Add(steps, big.NewInt(1))
		i = byEnd[t.legs[next].end^1]
	}
	return t
}

// Length returns the number of states on the tour.
func (t *Tour) Length() *big.Int { return t.total }

// Position returns the position of a place, or nil if the tour does not pass it.
func (t *Tour) Position(p cycles.Place) *big.Int {
	i := t.legOf(p)
	if i < 0 || t.legs[i].position == nil {
		return nil
	}
	steps := t.stepsInto(i, p)
	return steps.Add(steps, t.legs[i].position)
}

// Place returns the place at a position, taken modulo the length.
func (t *Tour) Place(position *big.Int) cycles.Place {
	steps := new(big.Int).Mod(position, t.total)
	next := sort.Search(len(t.route), func(i int) bool { return t.legs[t.route[i]].position.Cmp(steps) > 0 })
	l := t.legs[t.route[next-1]]
	return t.advance(l.after, steps.Sub(steps, l.position).Add(steps, big.NewInt(1)))
}

func (t *Tour) advance(p cycles.Place, steps *big.Int) cycles.Place {
	offset := new(big.Int).Add(p.Offset, steps)
	return cycles.Place{Cycle: p.Cycle, Offset: offset.Mod(offset, t.length(p.Cycle))}
}

// stepsInto returns how many states of leg i come before p.
func (t *Tour) stepsInto(i int, p cycles.Place) *big.Int {
	return t.advance(p, new(big.Int).Not(t.legs[i].after.Offset)).Offset // Not(x) is -x-1.
}

// firstOf returns the first leg of a cycle, or where it would be.
func (t *Tour) firstOf(cycle int) int {
	return sort.Search(len(t.legs), func(i int) bool { return t.legs[i].after.Cycle >= cycle })
}

// legOf returns the leg that holds p, or -1 if p's cycle has no flipped state.
func (t *Tour) legOf(p cycles.Place) int {
	i := sort.Search(len(t.legs), func(i int) bool { return compare(t.legs[i].after, p) >= 0 })
	first, end := t.firstOf(p.Cycle), t.firstOf(p.Cycle+1)
	switch {
	case first == end:
		return -1
	case i == first:
		return end - 1
	}
	return i - 1
}
