package design

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// CanRun reports whether so many steps are within reach of [Run] and [Design.RunTo].
func CanRun(steps *big.Int) bool { return steps.CmpAbs(big.NewInt(1<<proof.MaxWalkOrder)) <= 0 }

// RunTo returns the states so many steps from Init, in one run forward and one back.
func (d *Design) RunTo(ctx context.Context, steps []*big.Int) ([]gf2.Vec, error) {
	order := make([]int, len(steps))
	for i, s := range steps {
		if order[i] = i; !CanRun(s) {
			return nil, fmt.Errorf("a position more than 2^%d steps from the start is too far to run to", proof.MaxWalkOrder)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(steps[i].Sign()-steps[j].Sign(), steps[i].CmpAbs(steps[j])) })
	states, r := make([]gf2.Vec, len(steps)), d.Orbit.Reader()
	x, at := d.Init, int64(0)
	for _, i := range order {
		to := steps[i].Int64()
		if at < 0 && to >= 0 {
			x, at = d.Init, 0
		}
		var err error
		if x, err = skip(ctx, d.Feedback, r, x, to-at); err != nil {
			return nil, err
		}
		states[i], at = x, to
	}
	return states, nil
}

// skip returns the state some steps after x, or before it if they are negative. r is a reader of f.
func skip(ctx context.Context, f *Feedback, r Reader, x gf2.Vec, steps int64) (gf2.Vec, error) {
	const chunk = 1 << 21
	task := progress.Start(ctx, "running the register", max(steps, -steps))
	defer task.Done()
	discarded := make([]byte, min(max(steps, 0), chunk)/8)
	for steps != 0 && ctx.Err() == nil {
		part := max(-chunk, min(steps, chunk))
		bulk := max(part, 0) / 8
		r.Fill(&x, discarded[:bulk])
		x, steps = f.Advance(x, int(part-8*bulk)), steps-part
		task.Add(max(part, -part))
	}
	return x, ctx.Err()
}

// checkpoints are evenly spaced states of a cycle. Every other state is a few steps after one, and a
// few before the next.
type checkpoints struct {
	feedback       *Feedback
	period, stride uint64
	states         []gf2.Vec
	index          map[gf2.Vec]uint64
}

// Run finds the positions of any register by running it once round its cycle, whose length is period.
func Run(ctx context.Context, f *Feedback, start gf2.Vec, period uint64) (Positions, error) {
	const maxCheckpoints = 1 << 16
	c := &checkpoints{feedback: f, period: period, stride: 8 * (period/maxCheckpoints/8 + 1), index: map[gf2.Vec]uint64{}}
	task := progress.Start(ctx, "running the register", int64(period))
	defer task.Done()
	r, discarded := f.Reader(), make([]byte, c.stride/8)
	for position := uint64(0); position < period && ctx.Err() == nil; position += c.stride {
		c.states, c.index[start] = append(c.states, start), position
		r.Fill(&start, discarded)
		task.Add(int64(c.stride))
	}
	return c, ctx.Err()
}

func (c *checkpoints) Seek(position *big.Int) gf2.Vec {
	p := position.Uint64()
	return c.feedback.Advance(c.states[p/c.stride], int(p%c.stride))
}

func (c *checkpoints) Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	found := make([]*big.Int, len(states))
	return found, parallel.For(ctx, len(states), func(i int) error {
		x := states[i]
		for steps := range c.stride {
			if reached, known := c.index[x]; known {
				// A state off the cycle may run into it.
				position := new(big.Int).SetUint64((reached + c.period - steps%c.period) % c.period)
				if c.Seek(position) == states[i] {
					found[i] = position
				}
				break
			}
			c.feedback.Step(&x)
		}
		return nil
	})
}
