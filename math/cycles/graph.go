package cycles

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/spanning"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/unionfind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// maxWalk is the largest order at which every state is labelled with its cycle.
const maxWalk = 24

// Graph is the adjacency graph, whose vertices are the cycles and whose edges are the conjugate pairs
// between them, or a connected part of it that has every vertex. Each of its spanning trees gives a
// different de Bruijn sequence.
type Graph struct {
	s        *Structure
	complete bool
	edges    []edge // unless complete
}

// Complete returns the graph of all conjugate pairs. They are counted or drawn when needed, and
// never stored.
func (s *Structure) Complete() *Graph {
	raise(s.check())
	return &Graph{s: s, complete: true}
}

// Grow returns a graph grown from a partial table of Zech logarithms. It starts from the pairs of
// the known states, and then draws pairs from r, for the cycles that are still apart, until the graph
// is connected. With an irreducible base, each pair brings its images under the Double map. It is
// the method of the paper's section 4.1. A nil r is an error if a pair must be drawn.
func (s *Structure) Grow(ctx context.Context, known []gf2.Vec, r *rand.Rand) (*Graph, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "growing the graph", int64(s.Len()-2))
	defer task.Done()
	g, forest, root := &Graph{s: s}, unionfind.New(s.Len()-1), s.Len()-2
	seen := map[gf2.Vec]bool{}
	add := func(e edge) {
		for ; e.from != e.to && !seen[e.pair]; e = s.double(e) {
			g.edges, seen[e.pair] = append(g.edges, e), true
			if forest.Union(e.from, e.to) {
				task.Add(1)
			}
		}
	}
	for _, state := range known {
		if err := cmp.Or(s.checkStates(state), ctx.Err()); err != nil {
			return nil, err
		}
		if pair := pairOf(state); !pair.IsZero() {
			add(edge{pair, s.Cycle(pair) - 1, s.Cycle(pair.Flip(0)) - 1})
		}
	}
	for from := 0; forest.Sets() > 1; from = (from + 1) % root {
		if err := cmp.Or(checkRand(r), ctx.Err()); err != nil {
			return nil, err
		}
		if set := forest.Find(from); set != forest.Find(root) {
			if e := s.randomEdge(r, from); forest.Find(e.to) != set {
				add(e)
			}
		}
	}
	return g, nil
}

// double returns the image of the edge under the Double map, or for a product the edge itself.
func (s *Structure) double(e edge) edge {
	if len(s.parts) > 1 {
		return e
	}
	p := s.parts[0]
	return edge{pairOf(p.state(p.field.Square(p.element(e.pair)))), 2 * e.from % p.t, 2 * e.to % p.t}
}

// RandomTree returns a tree drawn uniformly from the graph's spanning trees. A nil r is an error
// if the tree has an edge.
func (g *Graph) RandomTree(ctx context.Context, r *rand.Rand) ([]gf2.Vec, error) {
	if err := g.checkContext(ctx); err != nil {
		return nil, err
	}
	if g.complete {
		return g.s.RandomTree(ctx, r)
	}
	if err := checkRand(r); err != nil && g.s.Len() > 2 {
		return nil, err
	}
	incident := make([][]*edge, g.s.Len()-1)
	for i := range g.edges {
		e := &g.edges[i]
		incident[e.from], incident[e.to] = append(incident[e.from], e), append(incident[e.to], e)
	}
	return spanning.Random(ctx, len(incident), func(from int) (gf2.Vec, int) {
		e := incident[from][r.IntN(len(incident[from]))]
		return e.pair, e.from + e.to - from
	})
}

// EachTree calls visit once for every spanning tree, until it returns an error. The slice is valid
// during the call. The complete graph is listed up to order 24.
func (g *Graph) EachTree(ctx context.Context, visit func(tree []gf2.Vec) error) error {
	if err := g.checkContext(ctx); err != nil {
		return err
	}
	if visit == nil {
		return errors.New("cycles: EachTree with a nil visit function")
	}
	count := len(g.edges)
	ends := func(i int) (int, int) { return g.edges[i].from, g.edges[i].to }
	pair := func(i int) gf2.Vec { return g.edges[i].pair }
	if g.complete {
		n := g.s.base.Degree()
		if n > maxWalk {
			return fmt.Errorf("the trees of the complete graph are listed up to order %d, and this is order %d", maxWalk, n)
		}
		vertex := g.s.walk()[2:] // without the zero pair
		count = len(vertex) / 2
		ends = func(i int) (int, int) { return int(vertex[2*i]), int(vertex[2*i+1]) }
		pair = func(i int) gf2.Vec { return gf2.Vec{uint64(2*i + 2)} }
	}
	pairs := make([]gf2.Vec, g.s.Len()-2)
	return spanning.Each(ctx, g.s.Len()-1, count, ends, func(tree []int) error {
		for i, e := range tree {
			pairs[i] = pair(e)
		}
		return visit(pairs)
	})
}

// walk returns the vertex of every nonzero state.
func (s *Structure) walk() []int32 {
	n, taps := s.base.Degree(), s.base.Vec()[0]
	vertex := make([]int32, 1<<n)
	for cycle := 1; cycle < s.Len(); cycle++ {
		state := s.State(cycle, new(big.Int))[0]
		for range s.Length(cycle).Int64() {
			vertex[state] = int32(cycle - 1)
			state = state>>1 | uint64(bits.OnesCount64(state&taps)&1)<<(n-1)
		}
	}
	return vertex
}
