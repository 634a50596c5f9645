package spanning

import (
	"context"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// Random returns a uniform spanning tree on the vertices below n, by Wilson's loop-erased random
// walks. step returns a uniform edge of a vertex, which may be a loop, and its other end. Edge i of
// the result leads from vertex i toward the last vertex, which walks must be likely to meet.
//
// See Wilson, "Generating random spanning trees more quickly than the cover time" (1996).
func Random[Edge any](ctx context.Context, n int, step func(from int) (edge Edge, to int)) ([]Edge, error) {
	task := progress.Start(ctx, "drawing a tree", int64(n-1))
	defer task.Done()
	exits, next, joined := make([]Edge, n-1), make([]int, n-1), make([]bool, n)
	joined[n-1] = true
	for start := range n {
		for at := start; !joined[at]; at = next[at] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			exits[at], next[at] = step(at)
		}
		for at := start; !joined[at]; at = next[at] {
			joined[at] = true
			task.Add(1)
		}
	}
	return exits, nil
}
