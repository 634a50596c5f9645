package anf

import (
	"context"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
)

// The effort of minimisation is counted in moves and never in time, so the result is the same on
// every machine.
const (
	wholeCubes = 2048 // a function of up to this many cubes is searched as a whole,
	wholeMoves = 64   // with at most this many moves for each cube;
	blockCubes = 256  // a larger one in blocks of up to this many,
	blockMoves = 4    // with this many moves for each cube,
	rounds     = 4    // this many times over, with different blocks
)

// Minimize returns the same function in as few cubes as a bounded search finds, and then with as
// few literals. It never returns more cubes than f has. The result does not depend on their order.
func (f Function) Minimize() Function {
	f.mustBeWellFormed()
	f, _ = f.MinimizeContext(context.Background()) // Nothing else can fail it.
	return f
}

// MinimizeContext is [Function.Minimize] that stops with the context's error.
//
// The search rewrites pairs of cubes by the exorlink of Song and Perkowski, "Minimization of exclusive
// sum-of-products expressions for multiple-valued input, incompletely specified functions" (1996).
func (f Function) MinimizeContext(ctx context.Context) (Function, error) {
	if err := f.check(ctx); err != nil {
		return nil, err
	}
	f = cancel(slices.Clone(f), canonical)
	for round := 0; round < rounds && len(f) > wholeCubes; round++ {
		_, varying := f.shared()
		vars := slices.Collect(varying.Indices())
		first := round * len(vars) / rounds
		parts := blocks(f, slices.Concat(vars[first:], vars[:first]))
		if err := parallel.For(ctx, len(parts), func(i int) error {
			parts[i] = search(ctx, parts[i], blockMoves*len(parts[i]))
			return nil
		}); err != nil {
			return nil, err
		}
		f = cancel(slices.Concat(parts...), canonical)
	}
	if len(f) <= wholeCubes {
		f = cancel(search(ctx, f, min(len(f), wholeMoves)*len(f)), canonical)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return f, nil
}

// blocks divides distinct cubes into small sets that agree on the last few of vars. It reorders f.
func blocks(f Function, vars []int) []Function {
	if len(f) <= blockCubes {
		return []Function{f}
	}
	var parts []Function
	v := vars[len(vars)-1]
	for literal := range 3 {
		n := 0
		for i := range f {
			if f[i].literal(v) == literal {
				f[n], f[i] = f[i], f[n]
				n++
			}
		}
		if n > 0 {
			parts, f = append(parts, blocks(f[:n], vars[:len(vars)-1])...), f[n:]
		}
	}
	return parts
}

// search minimises distinct cubes on only the variables where they disagree.
func search(ctx context.Context, f Function, moves int) Function {
	if len(f) < 2 {
		return f
	}
	common, varying := f.shared()
	vars := slices.AppendSeq(make([]int, 0, 64), varying.Indices())
	if len(vars) <= kroneckerVars && 1<<len(vars) <= 16*len(f) && len(f) > 8 {
		if start := kronecker(ctx, f, common, vars); len(start) < len(f) {
			f = start
		}
	}
	switch {
	case len(vars) <= 64:
		return searchPacked[[1]uint64](ctx, f, common, vars, moves)
	case len(vars) <= 128:
		return searchPacked[[2]uint64](ctx, f, common, vars, moves)
	}
	return searchPacked[[8]uint64](ctx, f, common, vars, moves)
}

func searchPacked[W words](ctx context.Context, f Function, common Cube, vars []int, moves int) Function {
	c := cover[W]{cubes: make([]packed[W], 0, len(f)+2)}
	for k := range f {
		var p packed[W]
		for i, v := range vars {
			literal := uint64(f[k].literal(v))
			p.not1[i>>6] |= literal & 1 << (i & 63)
			p.not0[i>>6] |= literal >> 1 << (i & 63)
		}
		c.add(p)
	}
	c.improve(ctx, moves)
	c.shorten()
	result := make(Function, len(c.cubes))
	for k, p := range c.cubes {
		result[k] = common
		for i, v := range vars {
			one, zero := p.not0[i>>6]>>(i&63)&1, p.not1[i>>6]>>(i&63)&1
			result[k].Care[v>>6] |= (one | zero) << (v & 63)
			result[k].Value[v>>6] |= one << (v & 63)
		}
	}
	return result
}
