package anf

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestEliminationMatchesTheTruthTable(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		want := -1
		for _, m := range s.monomials() {
			want = max(want, bits.OnesCount(uint(m)))
		}
		e, all := newExpansion(s.f)
		if len(all) == 0 {
			return
		}
		if got, ok := e.eliminate(t.Context(), all, rapid.IntRange(-1, want).Draw(t, "known")); !ok || got != want {
			t.Fatalf("degree of %v is %d, %v; want %d", s.f, got, ok, want)
		}
	})
}

// flat returns the 2^dimension points of a random subspace of n variables. Its indicator is the
// product of n - dimension independent affine forms, and so has that degree.
func flat(n, dimension int) Function {
	random := rand.New(rand.NewPCG(1, 2))
	f := Function{{Care: gf2.Ones(n)}}
	for range dimension {
		step := gf2.Vec{random.Uint64(), random.Uint64(), random.Uint64(), random.Uint64()}.And(gf2.Ones(n))
		for _, c := range f {
			f = append(f, Cube{c.Care, c.Value.Xor(step)})
		}
	}
	return f
}

func TestDegreeOfCubesThatCancelDeeply(t *testing.T) {
	for _, c := range [][2]int{{127, 7}, {256, 8}, {40, 10}} {
		if got, err := flat(c[0], c[1]).DegreeContext(t.Context()); err != nil || got != c[0]-c[1] {
			t.Errorf("2^%d points in %d variables: degree %d, %v", c[1], c[0], got, err)
		}
	}
}

// expiring is a context that is cancelled once it has been asked so many times.
type expiring struct {
	context.Context
	left int
}

func (c *expiring) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestLongWorkStopsWithTheContext(t *testing.T) {
	for _, f := range []Function{flat(128, 13), flat(128, 15)} {
		if _, err := f.DegreeContext(&expiring{t.Context(), 20000}); !errors.Is(err, context.Canceled) {
			t.Errorf("degree of %d cubes: %v", len(f), err)
		}
	}
	if _, err := flat(12, 10).MinimizeContext(&expiring{t.Context(), 10}); !errors.Is(err, context.Canceled) {
		t.Errorf("minimising: %v", err)
	}
}
