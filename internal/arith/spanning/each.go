package spanning

import (
	"context"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/unionfind"
)

// Each calls visit once for every spanning tree, until it returns an error. The graph has vertices
// below n and edges below m, which may be loops; ends returns the vertices of an edge. A tree is its
// edges, rising, in a slice that is valid during the call. Trees come in lexicographic order.
//
// It backtracks as in Read and Tarjan, "Bounds on backtrack algorithms for listing cycles, paths, and
// spanning trees" (1975).
func Each(ctx context.Context, n, m int, ends func(edge int) (a, b int), visit func(tree []int) error) error {
	forest := unionfind.New(n)
	spans := func(from int) bool {
		defer forest.Undo(forest.Mark())
		for edge := from; edge < m && forest.Sets() > 1; edge++ {
			forest.Union(ends(edge))
		}
		return forest.Sets() == 1
	}
	var extend func(tree []int, from int) error
	extend = func(tree []int, from int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		if forest.Sets() == 1 {
			return visit(tree)
		}
		for edge, mark := from, forest.Mark(); edge < m; edge++ {
			if !forest.Union(ends(edge)) {
				continue
			}
			if err := extend(append(tree, edge), edge+1); err != nil {
				return err
			}
			// Go on without the edge only if a tree is left to find, so that no branch is barren.
			if forest.Undo(mark); !spans(edge + 1) {
				break
			}
		}
		return nil
	}
	return extend(make([]int, 0, n), 0)
}
