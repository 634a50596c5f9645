package cycles

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/spanning"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// maxExactCost is the work, in multiplications of words, past which a count is not exact.
	maxExactCost = 1.5e10
	// maxTerms bounds the products of cyclotomic numbers that are summed for a product's graph.
	maxTerms = 1 << 26
)

// Count is a number of spanning trees, and so of de Bruijn sequences.
type Count struct {
	Exact *big.Int // nil where it would take more than about ten seconds of processor time
	Log2  float64  // its base-2 logarithm
}

// Count counts the graph's spanning trees by the BEST theorem (the paper's section 3), which is
// Kirchhoff's determinant, within the limits of [Graph.Adjacency].
func (g *Graph) Count(ctx context.Context) (Count, error) { return g.count(ctx, maxExactCost) }

// ExactCount is like [Graph.Count], but finds the exact number however long that takes.
func (g *Graph) ExactCount(ctx context.Context) (Count, error) { return g.count(ctx, math.MaxInt64) }

func (g *Graph) count(ctx context.Context, maxCost int64) (Count, error) {
	shared, err := g.Adjacency(ctx)
	if err != nil {
		return Count{}, err
	}
	// The zero cycle hangs on one pair, which every tree has.
	laplacian := spanning.NewLaplacian(shared.size-1, func(i, j int) *big.Int { return shared.at(i+1, j+1) })
	var count Count
	if count.Log2, err = laplacian.Log2(ctx); err == nil && laplacian.Cost() <= maxCost {
		count.Exact, err = laplacian.Count(ctx)
	}
	return count, err
}

// Adjacency returns the number of the graph's pairs between every two cycles, the zero cycle
// included; the diagonal is 0. There must be at most [MaxMatrix] nonzero cycles. The complete graph
// also has the limits of [Structure.Cyclotomic], for each factor of the base.
func (g *Graph) Adjacency(ctx context.Context) (*Matrix, error) {
	if err := g.checkContext(ctx); err != nil {
		return nil, err
	}
	s := g.s
	if s.Len()-1 > MaxMatrix {
		return nil, fmt.Errorf("%v has %d nonzero cycles, and the limit for counting is %d", s.base, s.Len()-1, MaxMatrix)
	}
	if g.complete && len(s.parts) == 1 {
		numbers, err := s.Cyclotomic(ctx)
		if err != nil {
			return nil, err
		}
		return &Matrix{s.Len(), func(i, j int) *big.Int {
			if i == j {
				return none
			}
			return withZero(numbers, 0, i, j)
		}}, nil
	}
	lower := make([]*big.Int, s.Len()*(s.Len()+1)/2)
	cell := func(i, j int) **big.Int { return &lower[max(i, j)*(max(i, j)+1)/2+min(i, j)] }
	add := func(i, j int, pairs *big.Int) {
		sum := cell(i, j)
		if *sum == nil {
			*sum = new(big.Int)
		}
		(*sum).Add(*sum, pairs)
	}
	if g.complete {
		if err := s.countPairs(ctx, add); err != nil {
			return nil, err
		}
	} else {
		add(0, s.Cycle(gf2.Vec{1}), one)
		for _, e := range g.edges {
			add(e.from+1, e.to+1, one)
		}
	}
	return &Matrix{s.Len(), func(i, j int) *big.Int {
		if sum := *cell(i, j); sum != nil {
			return sum
		}
		return none
	}}, nil
}

var none, one = big.NewInt(0), big.NewInt(1)

// withZero returns how many elements with label i-1 have label j-1 once a constant is added. The
// constant's label is shift.
func withZero(numbers *Matrix, shift, i, j int) *big.Int {
	switch m := numbers.size; {
	case i > 0 && j > 0:
		return numbers.at((i-1+m-shift)%m, (j-1+m-shift)%m)
	case i+j-1 == shift:
		return one
	}
	return none
}

// countPairs calls add with the pairs between cycles i > j, in several instalments. Taking the
// conjugate adds a constant to each part's element. So the states that go from one set of labels to
// another number a product of cyclotomic numbers, one for each part.
func (s *Structure) countPairs(ctx context.Context, add func(i, j int, pairs *big.Int)) error {
	type move struct {
		from, to int // labels
		count    *big.Int
	}
	moves, terms := make([][]move, len(s.parts)), int64(1)
	for k, p := range s.parts {
		numbers, err := p.cyclotomic(ctx)
		if err != nil {
			return err
		}
		shift := p.label(p.element(gf2.Vec{1}))
		for i := range numbers.size + 1 {
			for j := range numbers.size + 1 {
				if count := withZero(numbers, shift, i, j); count.Sign() != 0 {
					moves[k] = append(moves[k], move{i - 1, j - 1, count})
				}
			}
		}
		if terms *= int64(len(moves[k])); terms > maxTerms {
			return fmt.Errorf("the complete graph of %v takes more than %d terms to count; use factors whose orders share less", s.base, maxTerms)
		}
	}
	task := progress.Start(ctx, "counting pairs", terms)
	defer task.Done()
	var from, to labels
	products := make([]big.Int, len(s.parts))
	var sum func(k int, count *big.Int)
	sum = func(k int, count *big.Int) {
		if k == len(s.parts) {
			if i, j := s.index(&from), s.index(&to); i > j {
				add(i, j, count)
			}
			return
		}
		if ctx.Err() != nil {
			return
		}
		for _, m := range moves[k] {
			from[k], to[k] = m.from, m.to
			sum(k+1, products[k].Mul(count, m.count))
		}
		if k == len(s.parts)-1 {
			task.Add(int64(len(moves[k])))
		}
	}
	sum(0, one)
	return ctx.Err()
}
