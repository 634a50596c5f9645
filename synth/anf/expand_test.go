package anf

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestExpandMatchesTheTruthTable(t *testing.T) {
	testenv.Check(t, func(rt *rapid.T) {
		s := drawSample(rt)
		var want Function
		for _, m := range s.monomials() {
			want = append(want, Cube{s.point(m), s.point(m)})
		}
		slices.SortFunc(want, canonical)
		if got, ok := s.f.Expand(len(want)); !ok || !slices.Equal(got, want) {
			rt.Fatalf("%v, %v; want %v", got, ok, want)
		}
		if terms, _ := s.f.Terms(); terms.Int64() != int64(len(want)) {
			rt.Fatalf("%v terms, want %d", terms, len(want))
		}
	})
}

func TestNonlinearityIsTheLeastDistance(t *testing.T) {
	testenv.Check(t, func(rt *rapid.T) {
		s := drawSample(rt)
		s.f = s.f[:min(len(s.f), rapid.IntRange(0, 60).Draw(rt, "kept"))]
		table := s.table(s.f.Eval)
		want := len(table)
		for linear := range table {
			distance := 0
			for x, value := range table {
				distance += int(value) ^ bits.OnesCount(uint(x&linear))&1
			}
			want = min(want, distance, len(table)-distance)
		}
		if got, ok := s.f.Nonlinearity(len(s.vars) + 3); !ok || got.Int64() != int64(8*want) {
			rt.Fatalf("%v, %v; want %d", got, ok, 8*want)
		}
	})
}

func TestFiguresOfLongCubes(t *testing.T) {
	// x0 + x1 + (x1+1)···(x199+1) has every monomial of x1 … x199 but x1, and is linear but for two inputs.
	f := Function{Variable(0), Variable(1), {Care: gf2.Ones(200).Flip(0)}}
	if terms, ok := f.Terms(); !ok || terms.Cmp(new(big.Int).Lsh(big.NewInt(1), 199)) != 0 {
		t.Errorf("%v terms", terms)
	}
	if distance, ok := f.Nonlinearity(200); !ok || distance.Int64() != 2 {
		t.Errorf("nonlinearity %v", distance)
	}
	if _, ok := f.Expand(1000); ok {
		t.Error("2^199 terms were expanded")
	}

	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		sparse := func() uint64 { return random.Uint64() & random.Uint64() & random.Uint64() & random.Uint64() }
		f = append(f, Cube{gf2.Ones(128), gf2.Vec{sparse(), sparse()}})
	}
	if _, ok := f.Terms(); ok {
		t.Error("the count did not give up")
	}
	if _, ok := f.Nonlinearity(200); ok {
		t.Error("the nonlinearity did not give up")
	}
}
