package search

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/unionfind"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// variedBaseOrder is the order from which there are enough products for variants to differ by
// their base alone.
const variedBaseOrder = 32

// SmallestTree returns the variant's cheap spanning tree of all the cycles, the zero cycle too, as
// cubes over x1 … x(n-1). ownBase says that the variant chose the base itself.
func SmallestTree(ctx context.Context, s *cycles.Structure, v Variant, ownBase bool) (anf.Function, error) {
	n := s.Base().Degree()
	tag, fits := v.Tag(n, widestWindow(s))
	if len(s.Factors()) > 1 && !v.First() {
		// A product may have no join in the window to carry a tag.
		tag, fits = gf2.Vec{}, ownBase && n >= variedBaseOrder
	}
	if fits {
		return windowTree(ctx, s, tag)
	}
	pairs, err := s.RandomTree(ctx, v.Rand("tree"))
	return Flips(n, append(pairs, gf2.Vec{})...), err
}

// Flips returns the function that flips the given pairs of a register of order n.
func Flips(n int, pairs ...gf2.Vec) anf.Function {
	care := gf2.Ones(n).Flip(0)
	f := make(anf.Function, len(pairs))
	for i, p := range pairs {
		f[i] = anf.Cube{Care: care, Value: p.And(care)}
	}
	return f
}

// windowTree joins what it can with pairs that equal tag outside a window at the old end, and the
// rest with pairs that have few ones.
func windowTree(ctx context.Context, s *cycles.Structure, tag gf2.Vec) (anf.Function, error) {
	w := window{s: s, tag: tag}
	joins, forest, err := w.cover(ctx)
	if err != nil || forest.Sets() == 1 {
		return joins, err
	}
	join := func(pairs []gf2.Vec) {
		for _, p := range pairs {
			if forest.Sets() > 1 && forest.Union(s.Cycle(p), s.Cycle(p.Flip(0))) {
				joins = append(joins, Flips(s.Base().Degree(), p)...)
			}
		}
	}
	if join(shortCyclePairs(s)); forest.Sets() > 1 {
		pairs, err := s.RandomTree(ctx, Variant{tag.Int()}.Rand("rest"))
		if err != nil {
			return nil, err
		}
		join(pairs)
	}
	return joins, nil
}

// shortCyclePairs returns pairs on the cycles of a product's proper divisors, fewest ones first.
// No such cycle has a zero run long enough to reach the window.
func shortCyclePairs(s *cycles.Structure) []gf2.Vec {
	factors, n := s.Factors(), s.Base().Degree()
	seeds := 8 + 4*s.Len()>>len(factors)
	var pairs []gf2.Vec
	for subset := 1; subset < 1<<len(factors)-1; subset++ {
		g := gf2.NewPoly(0)
		for i, f := range factors {
			if subset>>i&1 == 1 {
				g = g.Mul(f)
			}
		}
		d := g.Degree()
		taps := g.Vec().Flip(d)
		for seed := 1; seed <= seeds && bits.Len(uint(seed)) <= d; seed++ {
			state := gf2.Vec{uint64(seed)}
			for i := d; i < n; i++ {
				if state.Rsh(i-d).And(taps).Weight()%2 == 1 {
					state = state.Flip(i)
				}
			}
			pairs = append(pairs, state.AndNot(gf2.Vec{1}))
		}
	}
	slices.SortStableFunc(pairs, func(a, b gf2.Vec) int { return a.Weight() - b.Weight() })
	return pairs
}

// cost estimates the gate inputs that the cubes need beyond one match of the whole register.
func cost(f anf.Function) int {
	var differ gf2.Vec
	for _, c := range f {
		differ = differ.Or(c.Care.Xor(f[0].Care)).Or(c.Value.Xor(f[0].Value))
	}
	total := 0
	for _, c := range f {
		total += 1 + c.Care.And(differ).Weight()
	}
	return total
}

// startForest returns the cycles unjoined, or with the zero cycle joined where a tag keeps the
// zero pair out of the window.
func startForest(s *cycles.Structure, tag gf2.Vec) (anf.Function, *unionfind.Forest) {
	forest := unionfind.New(s.Len())
	if tag.IsZero() {
		return nil, forest
	}
	forest.Union(0, s.Cycle(gf2.Vec{1}))
	return Flips(s.Base().Degree(), gf2.Vec{}), forest
}
