package cycles

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/unionfind"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// checkTree checks that the pairs join the nonzero cycles, and at small orders walks the result.
func checkTree(t *testing.T, s *Structure, tree []gf2.Vec) {
	t.Helper()
	f, forest := s.Base(), unionfind.New(s.Len())
	for _, pair := range tree {
		if pair.IsZero() || pair.Bit(0) != 0 || !forest.Union(s.Cycle(pair), s.Cycle(pair.Flip(0))) {
			t.Fatalf("%v: pair %v joins nothing", f, pair)
		}
	}
	if forest.Sets() != 2 {
		t.Fatalf("%v: %d cycles are left", f, forest.Sets())
	}
	if f.Degree() <= 10 && period(f, tree) != 1<<f.Degree()-1 {
		t.Fatalf("%v with %v has period %d", f, tree, period(f, tree))
	}
}

// period returns the length of the cycle through state 1 once the pairs are flipped.
func period(f gf2.Poly, pairs []gf2.Vec) int {
	length := 0
	for state := (gf2.Vec{1}); length == 0 || state != (gf2.Vec{1}); length++ {
		if slices.Contains(pairs, pairOf(state)) {
			state = state.Flip(0)
		}
		state = step(f, state)
	}
	return length
}

func key(tree []gf2.Vec) string {
	return fmt.Sprint(slices.SortedFunc(slices.Values(tree), gf2.Vec.Cmp))
}

// checkUniform checks by a chi-squared test that draw gives that many trees equally often.
func checkUniform(t *testing.T, trees int, draw func() []gf2.Vec) {
	t.Helper()
	const each = 100
	seen := map[string]int{}
	for range each * trees {
		seen[key(draw())]++
	}
	squares := 0
	for _, count := range seen {
		squares += (count - each) * (count - each)
	}
	// The statistic has mean trees-1 and variance twice that. Allow four standard deviations.
	if excess := squares/each - (trees - 1); len(seen) != trees || excess > 0 && excess*excess > 32*(trees-1) {
		t.Errorf("%d of %d trees seen, chi-squared %d", len(seen), trees, squares/each)
	}
}

// treesByBruteForce returns every set of Len-2 pairs that gives the full period.
func treesByBruteForce(s *Structure) []string {
	var trees []string
	var choose func(from uint64, pairs []gf2.Vec)
	choose = func(from uint64, pairs []gf2.Vec) {
		states := 1 << s.Base().Degree()
		if len(pairs) < s.Len()-2 {
			for pair := from; pair < uint64(states); pair += 2 {
				choose(pair+2, append(pairs, gf2.Vec{pair}))
			}
		} else if period(s.Base(), pairs) == states-1 {
			trees = append(trees, key(pairs))
		}
	}
	choose(2, nil)
	return trees
}

func TestRandomTreeJoinsEveryBase(t *testing.T) {
	r := seeded()
	check := func(s *Structure) { checkTree(t, s, must(s.RandomTree(t.Context(), r))) }
	everyBase(9, check)
	check(largeProduct())
	check(fromPrimitive(31, 300, 7, 0))
}

func TestRandomTreeIsUniform(t *testing.T) {
	r := seeded()
	for _, s := range []*Structure{
		fromPrimitive(3, 4, 1, 0),
		fromPrimitive(3, 6, 1, 0),
		product(gf2.NewPoly(5, 0)),
		product(gf2.NewPoly(2, 1, 0), gf2.NewPoly(3, 1, 0)),
	} {
		checkUniform(t, len(treesByBruteForce(s)), func() []gf2.Vec { return must(s.RandomTree(t.Context(), r)) })
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := fromPrimitive(7, 6, 1, 0)
	_, randomErr := s.RandomTree(ctx, seeded())
	_, starErr := s.AnyStar(ctx, 0)
	if !errors.Is(randomErr, context.Canceled) || !errors.Is(starErr, context.Canceled) {
		t.Error(randomErr, starErr)
	}
}
