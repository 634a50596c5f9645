package cycles

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/residue"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Star is the result of the paper's Algorithm 1: pairs that join the cycle u_Center to every other
// nonzero cycle. A multiplier k stands for the pair of α^(k·t + Center), and for its images under
// the Double map.
type Star struct {
	// Center is ℓ, the index of the centre u_ℓ.
	Center int
	// Witness is the paper's W, the multipliers that reach every cyclotomic coset of leaves.
	Witness []int
	// Pairs is the paper's #cp: n over the size of the last coset that the Witness reaches.
	Pairs int
	// Certificate is the multipliers that join every leaf to the centre itself. For centre 0 it is
	// the Witness. Any other centre is moved by the Double map, so it takes more.
	Certificate []int

	structure  *Structure
	center     int
	stride     int // the least number of doublings that brings the centre back to itself
	multiplier int // 2^stride mod t, by which they multiply the index of a leaf
	orbits     []orbit
}

// orbit is what one multiplier of the certificate joins to the centre.
type orbit struct {
	first         gf2.Vec // an element of the centre
	leaf          int     // the cycle of its conjugate
	pairs, leaves int     // the pairs go round the leaves in turn
}

// NoStarError reports that the search for a star failed.
type NoStarError struct {
	Center    int  // the centre tried, or -1 for all of them
	Unreached int  // the leaves left; for all centres, the fewest
	Bound     int  // the multipliers tried for each centre
	Exhausted bool // every state of the centre was tried, so no star exists
}

func (e *NoStarError) Error() string {
	if e == nil {
		return "cycles: a nil NoStarError"
	}
	where, which := fmt.Sprintf("at u_%d", e.Center), "it"
	if e.Center < 0 {
		where, which = "at any centre", "the best"
	}
	if e.Exhausted {
		return fmt.Sprintf("no star exists %s: %s shares no pair with %d of the other cycles; other spanning trees do exist",
			where, which, e.Unreached)
	}
	return fmt.Sprintf("no star found %s before the search bound of %d ran out: %s has yet to reach %d of the other cycles; one may still exist",
		where, e.Bound, which, e.Unreached)
}

// StarTree returns a tree of [Structure.Star] with the default bound, chosen as by [Star.Tree].
func (s *Structure) StarTree(ctx context.Context, center int, r *rand.Rand) ([]gf2.Vec, error) {
	if err := checkRand(r); err != nil && r != nil {
		return nil, err
	}
	star, err := s.Star(ctx, center, 0)
	if err != nil {
		return nil, err
	}
	return star.Tree(r), nil
}

// Star searches for a star centred at u_center, among the first bound odd multipliers. A bound of 0
// or less means 64·t, and at least 65,536. The base must be irreducible. A failed search gives a
// [*NoStarError].
func (s *Structure) Star(ctx context.Context, center, bound int) (*Star, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	if len(s.parts) > 1 {
		return nil, fmt.Errorf("a star needs an irreducible base, and %v has %d factors; use another kind of tree", s.base, len(s.parts))
	}
	p := s.parts[0]
	if center < 0 || center >= p.t {
		return nil, fmt.Errorf("there is no cycle u_%d: with t = %d the centre must be from 0 to %d", center, p.t, p.t-1)
	}
	if bound <= 0 {
		bound = max(64*p.t, 1<<16)
	}
	// The order is odd, so that many odd multipliers reach every state of the centre.
	exhaustive := p.order.Cmp(big.NewInt(int64(bound))) <= 0
	if exhaustive {
		bound = int(p.order.Int64())
	}
	task := progress.Start(ctx, "finding a star", int64(p.t-1))
	defer task.Done()

	n, stride := s.base.Degree(), residue.Subfield(p.t/gcd(p.t, center))
	star := &Star{Center: center, structure: s, center: center, stride: stride, multiplier: 1}
	for range stride {
		star.multiplier = 2 * star.multiplier % p.t
	}
	witnessed, joined := newCover(p.t, center, 2), newCover(p.t, center, star.multiplier)
	a := p.power(p.alpha(), p.t+center)
	for k := 1; k/2 < bound && joined.left > 0; k, a = k+2, p.field.MulX(p.field.MulX(a)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		leaf := p.label(a.Flip(0))
		if leaf == zero {
			continue
		}
		if witnessed.left > 0 {
			if size := witnessed.add(leaf); size > 0 {
				star.Witness, star.Pairs = append(star.Witness, k), n/size
			}
		}
		if size := joined.add(leaf); size > 0 {
			star.Certificate = append(star.Certificate, k)
			star.orbits = append(star.orbits, orbit{a, leaf, degreeOfPower(n, k*p.t+center) / stride, size})
			task.Add(int64(size))
		}
	}
	if joined.left > 0 {
		return nil, &NoStarError{Center: center, Unreached: joined.left, Bound: bound, Exhausted: exhaustive}
	}
	return star, nil
}

// AnyStar returns the star of [Structure.Star] with the least centre.
func (s *Structure) AnyStar(ctx context.Context, bound int) (*Star, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	centers := cosetLeaders(s.parts[0].t) // The Double map carries a star at u_ℓ to one at u_2ℓ.
	task := progress.Start(ctx, "trying centres", int64(len(centers)))
	defer task.Done()
	var best *NoStarError
	for _, center := range centers {
		star, err := s.Star(progress.With(ctx, nil), center, bound)
		task.Add(1)
		var failure *NoStarError
		if !errors.As(err, &failure) {
			return star, err
		}
		if best == nil || failure.Unreached < best.Unreached {
			best = failure
		}
	}
	best.Center = -1
	return nil, best
}

// Tree returns one certified pair for each leaf, in the order of the leaves: the first if r is nil,
// and otherwise a uniform one.
func (s *Star) Tree(r *rand.Rand) []gf2.Vec {
	raise(s.check())
	if r != nil {
		raise(checkRand(r))
	}
	p := s.structure.parts[0]
	tree := make([]gf2.Vec, p.t)
	for _, o := range s.orbits {
		elements, leaf := s.elements(o), o.leaf
		for i := range o.leaves {
			if r != nil {
				i += o.leaves * r.IntN(o.pairs/o.leaves)
			}
			tree[leaf], leaf = pairOf(p.state(elements[i])), leaf*s.multiplier%p.t
		}
	}
	return append(tree[:s.center], tree[s.center+1:]...)
}

// Graph returns the graph of the certified pairs.
func (s *Star) Graph() *Graph {
	raise(s.check())
	g, p := &Graph{s: s.structure}, s.structure.parts[0]
	for _, o := range s.orbits {
		leaf := o.leaf
		for _, a := range s.elements(o) {
			g.edges, leaf = append(g.edges, edge{pairOf(p.state(a)), s.center, leaf}), leaf*s.multiplier%p.t
		}
	}
	return g
}

// Count returns the number of different trees that Tree can return: the product, over the leaves, of
// the pairs certified for each.
func (s *Star) Count() *big.Int {
	raise(s.check())
	leavesWith := make([]int64, s.structure.base.Degree()+1)
	for _, o := range s.orbits {
		leavesWith[o.pairs/o.leaves] += int64(o.leaves)
	}
	count := big.NewInt(1)
	for pairs, leaves := range leavesWith {
		if leaves > 0 {
			count.Mul(count, new(big.Int).Exp(big.NewInt(int64(pairs)), big.NewInt(leaves), nil))
		}
	}
	return count
}

// elements returns the orbit's elements of the centre.
func (s *Star) elements(o orbit) []gf2.Vec {
	field, frobenius := s.structure.parts[0].field, new(big.Int).Lsh(one, uint(s.stride))
	elements := append(make([]gf2.Vec, 0, o.pairs), o.first)
	for len(elements) < o.pairs {
		elements = append(elements, field.Exp(elements[len(elements)-1], frobenius))
	}
	return elements
}

// cover is a set of residues mod t that grows by whole orbits under multiplication by a power of 2.
type cover struct {
	done       []bool
	multiplier int
	left       int
}

// newCover returns the set that holds given alone, or nothing if that is negative.
func newCover(t, given, multiplier int) *cover {
	c := &cover{done: make([]bool, t), multiplier: multiplier, left: t}
	if given >= 0 {
		c.done[given] = true
		c.left--
	}
	return c
}

// add adds the orbit of i, and returns its size, or 0 if nothing in it was new.
func (c *cover) add(i int) int {
	before, size := c.left, 0
	for j := i; size == 0 || j != i; j = j * c.multiplier % len(c.done) {
		if size++; !c.done[j] {
			c.done[j] = true
			c.left--
		}
	}
	if c.left == before {
		return 0
	}
	return size
}
