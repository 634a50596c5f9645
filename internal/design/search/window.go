package search

import (
	"context"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/unionfind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

const (
	// fullWindow is the widest window all of whose 3^width cubes are tried.
	fullWindow = 12
	// wideFreeBits is how many bits a cube may leave free in a wider one.
	wideFreeBits = 6
	// spareBits is how much wider than it need be a window may get, for a choice of larger cubes.
	spareBits = 2
)

// window is the part of the adjacency graph whose pairs equal tag outside x1 … x(width).
type window struct {
	s     *cycles.Structure
	tag   gf2.Vec
	edges [][2]int32 // the two cycles of each pair, by the number that its window spells
}

// widestWindow leaves ample room for the t·ln(t)/2 random edges that connect t cycles.
func widestWindow(s *cycles.Structure) int {
	return min(s.Base().Degree()-1, bits.Len(uint(s.Len()))+5)
}

func (w *window) pair(pattern int) gf2.Vec { return w.tag.Or(gf2.Vec{uint64(pattern) << 1}) }

// widen labels the edges of a window of the given width.
func (w *window) widen(ctx context.Context, width int) error {
	const chunk = 1024
	known := len(w.edges)
	fresh := max(0, 1<<width-known)
	w.edges = append(w.edges, make([][2]int32, fresh)...)
	task := progress.Start(ctx, "labelling pairs", int64(fresh))
	defer task.Done()
	return parallel.For(ctx, (fresh+chunk-1)/chunk, func(c int) error {
		for i := known + c*chunk; i < min(len(w.edges), known+(c+1)*chunk); i++ {
			p := w.pair(i)
			w.edges[i] = [2]int32{int32(w.s.Cycle(p)), int32(w.s.Cycle(p.Flip(0)))}
		}
		task.Add(chunk)
		return nil
	})
}

// narrowest returns the least width that joins as many cycles as the widest does.
func (w *window) narrowest(ctx context.Context) (int, error) {
	_, forest := startForest(w.s, w.tag)
	best := 0
	for width := 0; width <= widestWindow(w.s) && forest.Sets() > 1; width++ {
		known := len(w.edges)
		if err := w.widen(ctx, width); err != nil {
			return 0, err
		}
		for _, e := range w.edges[known:] {
			if forest.Union(int(e[0]), int(e[1])) {
				best = width
			}
		}
	}
	return best, nil
}

// cover returns the cheapest spanning forest that it finds in the window.
func (w *window) cover(ctx context.Context) (anf.Function, *unionfind.Forest, error) {
	least, err := w.narrowest(ctx)
	if err != nil {
		return nil, nil, err
	}
	best, bestForest := w.greedy(least)
	for width := least + 1; width <= min(least+spareBits, fullWindow, widestWindow(w.s)); width++ {
		if err := w.widen(ctx, width); err != nil {
			return nil, nil, err
		}
		if joins, forest := w.greedy(width); cost(joins) < cost(best) {
			best, bestForest = joins, forest
		}
	}
	return best, bestForest, nil
}

// greedy takes every cube of pairs that closes no loop, largest cubes first.
func (w *window) greedy(width int) (anf.Function, *unionfind.Forest) {
	joins, forest := startForest(w.s, w.tag)
	freeBits := width
	if width > fullWindow {
		freeBits = wideFreeBits
	}
	for size := freeBits; size >= 0; size-- {
		for free := range 1 << freeBits {
			if bits.OnesCount(uint(free)) != size {
				continue
			}
			// The step counts through the patterns that are zero at the free bits.
			for fixed := 0; fixed < 1<<width && 1<<size < forest.Sets(); fixed = (fixed | free + 1) &^ free {
				if w.take(forest, fixed, free) {
					cube := Flips(w.s.Base().Degree(), w.pair(fixed))[0]
					cube.Care[0] &^= uint64(free) << 1
					joins = append(joins, cube)
				}
			}
		}
	}
	return joins, forest
}

// take adds all of a cube's edges to the forest, or none.
func (w *window) take(forest *unionfind.Forest, fixed, free int) bool {
	mark := forest.Mark()
	for part := free; ; part = (part - 1) & free {
		if e := w.edges[fixed|part]; !forest.Union(int(e[0]), int(e[1])) {
			forest.Undo(mark)
			return false
		}
		if part == 0 {
			return true
		}
	}
}
