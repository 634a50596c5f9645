package anf

import (
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// sample is a function of a few variables that lie anywhere in a Vec.
type sample struct {
	f    Function
	vars []int
}

func drawSample(t *rapid.T) sample {
	s := sample{vars: rapid.SliceOfNDistinct(rapid.IntRange(0, 511), 1, 8, rapid.ID).Draw(t, "vars")}
	slices.Sort(s.vars)
	for range rapid.IntRange(0, 60).Draw(t, "cubes") {
		care := rapid.IntRange(0, 255).Draw(t, "absent") ^ 255
		s.f = append(s.f, Cube{s.point(care), s.point(care & rapid.IntRange(0, 255).Draw(t, "value"))})
	}
	return s
}

func (s sample) point(x int) (p gf2.Vec) {
	for i, v := range s.vars {
		if x>>i&1 == 1 {
			p = p.Flip(v)
		}
	}
	return p
}

func (s sample) table(eval func(gf2.Vec) uint64) []uint64 {
	table := make([]uint64, 1<<len(s.vars))
	for x := range table {
		table[x] = eval(s.point(x))
	}
	return table
}

// monomials returns the algebraic normal form, from the truth table.
func (s sample) monomials() (monomials []int) {
	table := s.table(s.f.Eval)
	for m := range table {
		var sum uint64
		for x := range table {
			if x&^m == 0 {
				sum ^= table[x]
			}
		}
		if sum == 1 {
			monomials = append(monomials, m)
		}
	}
	return monomials
}

func evalTerms(terms []Term, x gf2.Vec) (sum uint64) {
	for _, t := range terms {
		switch {
		case !t.Cube.Contains(x):
		case len(t.Sum) == 0:
			sum ^= 1
		default:
			sum ^= evalTerms(t.Sum, x)
		}
	}
	return sum
}

func TestMinimizeKeepsTheFunction(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		given := slices.Clone(s.f)
		got := s.f.Minimize()
		if len(got) > len(s.f) || !slices.Equal(s.table(got.Eval), s.table(s.f.Eval)) || !slices.Equal(given, s.f) {
			t.Fatalf("%v became %v", given, got)
		}
		if again := rapid.Permutation(given).Draw(t, "shuffled").Minimize(); !slices.Equal(again, got) {
			t.Fatalf("%v in another order became %v", got, again)
		}
	})
}

func TestFactorKeepsTheFunction(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		terms := s.f.Factor()
		if !slices.Equal(s.table(func(x gf2.Vec) uint64 { return evalTerms(terms, x) }), s.table(s.f.Eval)) {
			t.Fatalf("%v became %v", s.f, terms)
		}
		read, _, err := Parse(Term{Sum: append(terms, Term{}, Term{})}.String())
		if err != nil || !slices.Equal(s.table(read.Eval), s.table(s.f.Eval)) {
			t.Fatalf("%v was read as %v, %v", terms, read, err)
		}
	})
}

func TestDegreeMatchesTheTruthTable(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		want := -1
		for _, m := range s.monomials() {
			want = max(want, bits.OnesCount(uint(m)))
		}
		if got := s.f.Degree(); got != want {
			t.Fatalf("degree of %v is %d, want %d", s.f, got, want)
		}
		if got := slices.Concat(s.f, s.f.Minimize()).Degree(); got != -1 {
			t.Fatalf("degree of a zero sum is %d", got)
		}
	})
}

func TestMintermsMatchTheTruthTable(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		s.vars = s.vars[rapid.IntRange(0, 1).Draw(t, "left out"):]
		var want []gf2.Vec
		covered := 0
		for x, value := range s.table(s.f.Eval) {
			if value == 1 {
				want = append(want, s.point(x))
			}
			for _, c := range s.f {
				covered += int(Function{c}.Eval(s.point(x)))
			}
		}
		if got, ok := s.f.Minterms(s.point(255), covered); !ok || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v, want %v", got, ok, want)
		}
		if _, ok := s.f.Minterms(s.point(255), covered-1); ok && covered > 0 {
			t.Fatal("the limit was passed")
		}
	})
}

func TestTextRoundTrips(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		f := drawSample(t).f.Minimize()
		if got, _, err := Parse(f.String()); err != nil || !slices.Equal(got, f) {
			t.Fatalf("%v was read as %v, %v", f, got, err)
		}
		for _, c := range f {
			if got, err := ParseCube(c.Format(512)); err != nil || got != c.without(gf2.Vec{1}) {
				t.Fatalf("%v was read as %v, %v", c, got, err)
			}
		}
	})
}
