// Package join makes one cycle of a linear register's by flipping conjugate pairs: along a spanning
// tree (sections 3 to 6 of Chang et al., arXiv:1705.03150), and in cross-join pairs (section 7).
package join

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// largeStar is the t above which a user who did not ask for it is told of a star's size.
const largeStar = 255

// Tree is a way to choose a spanning tree.
type Tree string

// The trees. With NoTree the base is primitive, so that only the zero cycle is there to join.
const (
	NoTree   Tree = ""
	Smallest Tree = "smallest"
	Star     Tree = "star"
	Random   Tree = "random"
)

// Request holds the configuration's keys of the same names.
type Request struct {
	Order      int
	Period     design.Period
	Polynomial gf2.Poly
	Tree       Tree
	T, Center  int
	Pairs      [][2]*big.Int
	CrossJoins int
}

// builder first makes each variant a de Bruijn sequence; for period 2^n-1 it then flips the zero pair
// back. So the two periods of one configuration differ by one zero.
type builder struct {
	Request
	base  *cycles.Structure // nil where each variant chooses its own
	notes []string
}

// NewBuilder returns the builder of a request.
func NewBuilder(r Request) (design.Builder, error) {
	b := &builder{Request: r}
	p := r.Polynomial
	var err error
	switch {
	case p.Degree() < 0:
		return b, b.settleT()
	case r.Tree == NoTree:
		if err = p.CheckPrimitive(); err != nil {
			return nil, keys.Blame("polynomial", fmt.Errorf("this method needs a primitive polynomial: %w", err))
		}
	case r.T != 0 && p.IsPrimitive():
		b.base, err = cycles.FromPrimitive(p, r.T)
		return b, keys.Blame("t", err)
	case r.T != 0 && !p.IsIrreducible():
		return nil, keys.Blame("polynomial", fmt.Errorf("t needs a primitive polynomial: %w. Leave t out to use a "+
			"product of distinct irreducibles as the base", p.CheckPrimitive()))
	}
	if b.base, err = cycles.New(p); err != nil {
		return nil, keys.Blame("polynomial", err)
	}
	if t := b.base.Len() - 1; r.T != 0 && r.T != t {
		return nil, keys.Blame("t", fmt.Errorf("%v is not primitive, so it is the base itself, and it has t = %d; "+
			"use that or leave t out", p, t))
	}
	return b, nil
}

// settleT checks or chooses t where no polynomial is given.
func (b *builder) settleT() error {
	if b.T == 0 && b.Tree != Star {
		return nil
	}
	valid := cycles.ValidT(b.Order)
	switch {
	case b.T != 0 && !slices.Contains(valid, b.T):
		_, err := cycles.FromPrimitive(gf2.FindPrimitive(b.Order), b.T) // says which t would do
		return keys.Blame("t", err)
	case b.T == 0 && len(valid) > 1:
		if b.T = valid[1]; b.T > largeStar {
			b.notes = []string{fmt.Sprintf("a star needs an irreducible base, and the least t of order %d is %d, so "+
				"this core is large; tree = %q has far less logic", b.Order, b.T, Smallest)}
		}
	case b.T == 0 && b.Order >= 4:
		return keys.Blame("tree", fmt.Errorf("a star needs an irreducible base, and order %d has none with 2 to %d "+
			"nonzero cycles; use tree = %q or %q", b.Order, cycles.Max, Smallest, Random))
	}
	return nil
}

func (b *builder) Build(ctx context.Context, v search.Variant) (*design.Design, error) {
	s, err := b.chooseBase(ctx, v)
	if err != nil {
		return nil, err
	}
	d := &design.Design{
		Feedback: &design.Feedback{Linear: s.Base()}, Certificate: proof.Certificate{Kind: proof.KindTree}, Notes: b.notes,
	}
	for _, f := range s.Factors() {
		d.Certificate.Factors = append(d.Certificate.Factors, f.Exponents())
	}
	if d.Cubes, err = b.joinCycles(ctx, s, v); err != nil {
		return nil, keys.Blame("tree", err)
	}
	var sites *crossjoin.Sites
	if len(b.Pairs) > 0 || b.CrossJoins > 0 {
		sites = crossjoin.NewSites(s)
		if d.Feedback, err = b.crossJoin(ctx, d.Feedback, sites, v); err != nil {
			return nil, err
		}
	}
	if b.Period == design.NonZero {
		d.Feedback = d.Flip(gf2.Vec{})
	}
	if d.Period = design.FullPeriod(d.Feedback); sites == nil {
		return d, nil
	}
	pairs, _ := d.Pairs()
	places, err := sites.Places(ctx, pairs)
	d.Certificate.Kind = proof.KindPositions
	for _, p := range places {
		d.Certificate.Positions = append(d.Certificate.Positions, [2]string{p[0].Offset.String(), p[1].Offset.String()})
	}
	return d, err
}

func (b *builder) chooseBase(ctx context.Context, v search.Variant) (*cycles.Structure, error) {
	switch {
	case b.base != nil:
		return b.base, nil
	case b.Tree != NoTree:
		return search.Base(ctx, b.Order, b.T, v)
	case len(b.Pairs) > 0 || b.CrossJoins > 0 && dlog.Check(b.Order) != nil:
		// Given positions hold for one polynomial only, and without logarithms only a trinomial will do.
		return cycles.New(gf2.FindPrimitive(b.Order))
	}
	return cycles.New(search.Primitive(b.Order, v))
}

// joinCycles returns the flips of a spanning tree of all the base's cycles.
func (b *builder) joinCycles(ctx context.Context, s *cycles.Structure, v search.Variant) (anf.Function, error) {
	var (
		pairs []gf2.Vec
		err   error
	)
	switch {
	case s.Len() == 2:
	case b.Tree == Smallest:
		return search.SmallestTree(ctx, s, v, b.base == nil)
	case b.Tree == Random:
		pairs, err = s.RandomTree(ctx, v.Rand("tree"))
	case v.First():
		pairs, err = s.StarTree(ctx, b.Center, nil)
	default:
		pairs, err = s.StarTree(ctx, b.Center, v.Rand("tree"))
	}
	return search.Flips(b.Order, append(pairs, gf2.Vec{})...), err
}

func (b *builder) crossJoin(ctx context.Context, f *design.Feedback, sites *crossjoin.Sites, v search.Variant) (*design.Feedback, error) {
	if len(b.Pairs) > 0 {
		pairs, err := crossjoin.Given(ctx, sites, b.Pairs)
		if err != nil {
			return nil, keys.Blame("pairs", fmt.Errorf("in the m-sequence of %v: %w", f.Linear, err))
		}
		f = f.Flip(pairs...)
	}
	if b.CrossJoins == 0 {
		return f, nil
	}
	flipped, _ := f.Pairs()
	pairs, err := sites.Add(ctx, flipped, b.CrossJoins, v)
	return f.Flip(pairs...), keys.Blame("cross_joins", err)
}
