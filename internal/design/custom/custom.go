// Package custom makes a design of a feedback function that the user wrote.
package custom

import (
	"context"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// report is the number of steps between looks at the context.
const report = 1 << 20

// Split writes h, of order n, as a linear part with x0 plus cubes without x0. It reports false if h
// is singular, which is to say not of that form.
func Split(ctx context.Context, h anf.Function, n int) (linear gf2.Poly, cubes anf.Function, ok bool, err error) {
	x0 := gf2.Vec{1}
	derivativePlusOne := anf.Function{{}}
	linear = gf2.NewPoly(n, 0)
	for _, c := range h {
		rest := anf.Cube{Care: c.Care.AndNot(x0), Value: c.Value.AndNot(x0)}
		if c.Care.Bit(0) == 1 {
			derivativePlusOne = append(derivativePlusOne, rest)
		}
		switch {
		case c.Value.Bit(0) == 1: // vanishes at x0 = 0
		case rest.Care.Weight() == 1:
			linear = linear.Add(gf2.PolyFromVec(rest.Care))
			if rest.Value.IsZero() {
				cubes = append(cubes, anf.Cube{})
			}
		default:
			cubes = append(cubes, rest)
		}
	}
	degree, err := derivativePlusOne.DegreeContext(ctx)
	return linear, cubes, degree < 0, err
}

// CycleLength returns the length of the cycle that state 1 falls into under any h of order n up to
// 63, by Brent's method.
func CycleLength(ctx context.Context, h anf.Function, n int) (uint64, error) {
	r := &design.Feedback{Linear: gf2.NewPoly(n), Cubes: h, OwnTerms: true}
	task := progress.Start(ctx, "finding the cycle", 1<<n)
	defer task.Done()
	x := gf2.Vec{1}
	for limit := uint64(1); ; limit *= 2 {
		mark := x[0]
		for length := uint64(1); length <= limit; length++ {
			if r.Step(&x); x[0] == mark {
				return length, nil
			}
			if length%report == 0 {
				if task.Add(report); ctx.Err() != nil {
					return 0, ctx.Err()
				}
			}
		}
	}
}

// positions runs a register of order n up to 63 through the given period from state 1, and returns
// the positions of both states of each pair.
func positions(ctx context.Context, r *design.Feedback, period uint64, pairs []gf2.Vec) (map[gf2.Vec][2]*big.Int, error) {
	found := make(map[gf2.Vec][2]*big.Int, len(pairs))
	used := uint64(1)
	for _, p := range pairs {
		found[p] = [2]*big.Int{}
		used |= p[0]
	}
	task := progress.Start(ctx, "finding cross-joins", int64(period))
	defer task.Done()
	x := gf2.Vec{1}
	for position := range period {
		if x[0]&^used == 0 {
			pair := gf2.Vec{x[0] &^ 1}
			if both, wanted := found[pair]; wanted {
				both[x[0]&1] = new(big.Int).SetUint64(position)
				found[pair] = both
			}
		}
		if r.Step(&x); position%report == 0 {
			if task.Add(report); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	return found, nil
}
