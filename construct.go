package nlfsrgen

import (
	"context"
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// largeStar is the t above which a user who did not ask for it is told of a star's size.
const largeStar = 255

// construction builds the variants of a configuration that starts from a linear register. Each is
// first made a de Bruijn sequence; for period 2^n-1 the zero pair is then flipped back. So the two
// periods of one configuration differ by one zero.
type construction struct {
	Config
	base  *cycles.Structure // nil where each variant chooses its own
	notes []string
}

func newConstruction(cfg Config) (*construction, error) {
	c := &construction{Config: cfg}
	p := cfg.Polynomial
	var err error
	switch {
	case p.Degree() < 0:
		return c, c.checkFreeT()
	case cfg.Method != CycleJoin:
		if err = p.CheckPrimitive(); err != nil {
			return nil, keyErrorf("polynomial", "method %q needs a primitive polynomial: %w", cfg.Method, err)
		}
	case cfg.T != 0 && p.IsPrimitive():
		c.base, err = cycles.FromPrimitive(p, cfg.T)
		return c, inKey("t", err)
	case cfg.T != 0 && !p.IsIrreducible():
		return nil, keyErrorf("polynomial", "t needs a primitive polynomial: %w. Leave t out to use a product "+
			"of distinct irreducibles as the base", p.CheckPrimitive())
	}
	if c.base, err = cycles.New(p); err != nil {
		return nil, inKey("polynomial", err)
	}
	t := c.base.Len() - 1
	if cfg.T != 0 && cfg.T != t {
		return nil, keyErrorf("t", "%v is not primitive, so it is the base itself, and it has t = %d; "+
			"use that or leave t out", p, t)
	}
	if cfg.Method == CycleJoin && t == 1 && cfg.CrossJoins == 0 {
		c.notes = []string{fmt.Sprintf("%v is primitive and no t is given, so this core is only its m-sequence; "+
			"set t or cross_joins for real joins", p)}
	}
	return c, nil
}

// checkFreeT settles t where no polynomial is given.
func (c *construction) checkFreeT() error {
	if c.T == 0 && c.Tree != Star {
		return nil
	}
	valid := cycles.ValidT(c.Order)
	switch {
	case c.T != 0 && !slices.Contains(valid, c.T):
		_, err := cycles.FromPrimitive(gf2.FindPrimitive(c.Order), c.T) // says which t would do
		return inKey("t", err)
	case c.T == 0 && len(valid) > 1:
		if c.T = valid[1]; c.T > largeStar {
			c.notes = []string{fmt.Sprintf("a star needs an irreducible base, and the least t of order %d is %d, so "+
				"this core is large; tree = %q has far less logic", c.Order, c.T, Smallest)}
		}
	case c.T == 0 && c.Order >= 4:
		return keyErrorf("tree", "a star needs an irreducible base, and order %d has none with 2 to %d nonzero "+
			"cycles; use tree = %q or %q", c.Order, cycles.Max, Smallest, Random)
	}
	return nil
}

func (c *construction) build(ctx context.Context, v search.Variant) (*plan, error) {
	s, err := c.chooseBase(ctx, v)
	if err != nil {
		return nil, err
	}
	d := &plan{method: c.Method, variant: v.Number, linear: s.Base(), notes: c.notes}
	d.certificate = proof.Certificate{Kind: proof.KindTree}
	for _, f := range s.Factors() {
		d.certificate.Factors = append(d.certificate.Factors, f.Exponents())
	}
	if d.cubes, err = c.joinCycles(ctx, s, v); err != nil {
		return nil, inKey("tree", err)
	}
	var sites *crossjoin.Sites
	if len(c.Pairs) > 0 || c.CrossJoins > 0 {
		sites = crossjoin.NewSites(s)
		if err := c.crossJoin(ctx, d, sites, v); err != nil {
			return nil, err
		}
	}
	if c.Period == NonZero {
		d.flip(gf2.Vec{})
	}
	if sites == nil {
		return d, nil
	}
	pairs, _ := d.pairs()
	places, err := sites.Places(ctx, pairs)
	d.certificate.Kind = proof.KindPositions
	for _, p := range places {
		d.certificate.Positions = append(d.certificate.Positions, [2]string{p[0].Offset.String(), p[1].Offset.String()})
	}
	return d, err
}

func (c *construction) chooseBase(ctx context.Context, v search.Variant) (*cycles.Structure, error) {
	switch {
	case c.base != nil:
		return c.base, nil
	case c.Method == CycleJoin:
		return search.Base(ctx, c.Order, c.T, v)
	case len(c.Pairs) > 0 || c.CrossJoins > 0 && dlog.Check(c.Order) != nil:
		// Given positions hold for one polynomial only, and without logarithms only a trinomial will do.
		return cycles.New(gf2.FindPrimitive(c.Order))
	}
	return cycles.New(search.Primitive(c.Order, v))
}

// joinCycles returns the flips of a spanning tree of all the base's cycles.
func (c *construction) joinCycles(ctx context.Context, s *cycles.Structure, v search.Variant) (anf.Function, error) {
	var (
		pairs []gf2.Vec
		err   error
	)
	switch {
	case s.Len() == 2:
	case c.Tree == Smallest:
		return search.SmallestTree(ctx, s, v, c.base == nil)
	case c.Tree == Random:
		pairs, err = s.RandomTree(ctx, v.Rand("tree"))
	case v.First():
		pairs, err = s.StarTree(ctx, c.Center, nil)
	default:
		pairs, err = s.StarTree(ctx, c.Center, v.Rand("tree"))
	}
	return search.Flips(c.Order, append(pairs, gf2.Vec{})...), err
}

func (c *construction) crossJoin(ctx context.Context, d *plan, sites *crossjoin.Sites, v search.Variant) error {
	if len(c.Pairs) > 0 {
		pairs, err := crossjoin.Given(ctx, sites, c.Pairs)
		if err != nil {
			return keyErrorf("pairs", "in the m-sequence of %v: %w", d.linear, err)
		}
		d.flip(pairs...)
	}
	if c.CrossJoins == 0 {
		return nil
	}
	flipped, _ := d.pairs()
	pairs, err := sites.Add(ctx, flipped, c.CrossJoins, v)
	d.flip(pairs...)
	return inKey("cross_joins", err)
}

func (d *plan) flip(pairs ...gf2.Vec) {
	d.cubes = append(d.cubes, search.Flips(d.linear.Degree(), pairs...)...)
}
