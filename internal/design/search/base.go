package search

import (
	"context"
	"math"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// cheapT is the largest t that the default considers. Past it a product has less logic.
	cheapT = 31
	// contenders is how many bases variant 0 compares.
	contenders = 8
	// comparedT is the largest t at which it compares them. Past it, trees differ little in size.
	comparedT = 1024
)

// Base returns the variant's base polynomial of order n for cycle joining. A nonzero t, which must
// be valid, asks for an irreducible base with that many nonzero cycles.
func Base(ctx context.Context, n, t int, v Variant) (*cycles.Structure, error) {
	least, most := t, t
	if t == 0 {
		valid := cycles.ValidT(n)
		switch {
		case n < 4:
			least, most = 1, 1
		case len(valid) < 2 || valid[1] > cheapT:
			return cheapest(ctx, products(n, v))
		case v.First():
			least, most = valid[1], cheapT
		default:
			least, most = valid[1], valid[1]
		}
	}
	bases, err := irreducibles(ctx, n, least, most, v)
	if err != nil {
		return nil, err
	}
	if len(bases) == 0 {
		return cycles.FromPrimitive(Primitive(n, v), least)
	}
	return cheapest(ctx, bases)
}

// irreducibles returns sparse bases whose t is from least to most, or none where they are too rare:
// about one polynomial in n·t is one.
func irreducibles(ctx context.Context, n, least, most int, v Variant) ([]gf2.Poly, error) {
	left := trials(n)
	if least > 4*left/n {
		return nil, nil
	}
	candidates, want := sparse(n), contenders
	if !v.First() {
		candidates = draws(n, v, v.Rand("base"))
	}
	if !v.First() || least > comparedT {
		want = 1
	}
	var bases []gf2.Poly
	for p := range candidates {
		if t := index(p); least <= t && t <= most {
			bases = append(bases, p)
		}
		if left--; left == 0 || len(bases) == want || ctx.Err() != nil {
			break
		}
	}
	return bases, ctx.Err()
}

// products returns products of two primitive polynomials whose degrees are coprime and near n/2,
// for an odd n. Each has three nonzero cycles. Unlike the all-ones cycle of (x+1)·f, each of these
// holds a state with few ones, so that the joins can share one zero detector.
func products(n int, v Variant) []gf2.Poly {
	var bases []gf2.Poly
	for a := n / 2; a >= 2 && len(bases) < contenders; a-- {
		if new(big.Int).GCD(nil, nil, big.NewInt(int64(a)), big.NewInt(int64(n))).BitLen() > 1 {
			continue
		}
		bases = append(bases, Primitive(a, v).Mul(Primitive(n-a, v)))
		if !v.First() {
			break
		}
	}
	return bases
}

// cheapest returns the first of the bases whose smallest tree has the least cost.
func cheapest(ctx context.Context, bases []gf2.Poly) (*cycles.Structure, error) {
	var best *cycles.Structure
	least := math.MaxInt
	for _, f := range bases {
		s, err := cycles.New(f)
		if err != nil || len(bases) == 1 {
			return s, err
		}
		joins, err := windowTree(ctx, s, gf2.Vec{})
		if err != nil {
			return nil, err
		}
		if c := len(f.Exponents()) + cost(joins); c < least {
			best, least = s, c
		}
	}
	return best, nil
}
