package cycles

import (
	"context"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/spanning"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// RandomTree returns a tree drawn uniformly from all the spanning trees of the complete adjacency
// graph, at any order. The graph is never built: a random edge of a cycle is a random state of it.
// A nil r is an error if the tree has an edge.
func (s *Structure) RandomTree(ctx context.Context, r *rand.Rand) ([]gf2.Vec, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	if err := checkRand(r); err != nil && s.Len() > 2 {
		return nil, err
	}
	return spanning.Random(ctx, s.Len()-1, func(from int) (gf2.Vec, int) {
		e := s.randomEdge(r, from)
		return e.pair, e.to
	})
}

// edge is a conjugate pair between two nonzero cycles. Its ends are vertices: cycles less one.
type edge struct {
	pair     gf2.Vec
	from, to int
}

// randomEdge returns the pair of a uniform state of the vertex. The zero pair counts as a loop.
func (s *Structure) randomEdge(r *rand.Rand, from int) edge {
	shared := 1
	for _, p := range s.parts {
		shared = shared / gcd(shared, p.g) * p.g
	}
	// A common shift settles the labels. Beyond those, the parts shift freely.
	var state gf2.Vec
	labels, shift := s.labels(from+1), r.IntN(shared)
	for i, p := range s.parts {
		if labels[i] != zero {
			state = state.Xor(p.state(p.random(r, labels[i]+p.t*(shift%p.g))))
		}
	}
	if to := s.Cycle(state.Flip(0)); to != 0 {
		return edge{pairOf(state), from, to - 1}
	}
	return edge{from: from, to: from}
}

// random returns a uniform one of the elements with the label.
func (p *part) random(r *rand.Rand, label int) gf2.Vec {
	var a gf2.Vec
	for n := p.field.Degree(); a.IsZero(); a = a.And(gf2.Ones(n)) {
		for w := range (n + 63) / 64 {
			a[w] = r.Uint64()
		}
	}
	return p.field.Mul(p.power(p.alpha(), label), p.power(a, p.t*p.g))
}
