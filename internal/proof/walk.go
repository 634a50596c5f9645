package proof

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// MaxWalkOrder is the largest order that [Walk] takes.
const MaxWalkOrder = 34

const (
	lanes       = 64      // registers run at once, one in each bit of a word
	marksPerJob = 1 << 13 // enough to keep the lanes full
	stepsPerLap = 1 << 10 // between reports of progress
	maxWalkWork = 1 << 48 // states times the size of the feedback
)

// literal is x_index, or its complement if invert is all ones.
type literal struct {
	index  uint8
	invert uint64
}

// leg is the way from a mark to the next one.
type leg struct{ to, steps uint64 }

// logic is a feedback of order up to 64, to be evaluated on whole words.
type logic struct {
	order int
	taps  []uint8
	cubes [][]literal
	size  int // taps, cubes and literals
}

func newLogic(c Claim) logic {
	l := logic{order: c.Order, size: len(c.Linear)}
	for _, e := range c.Linear {
		if e < c.Order {
			l.taps = append(l.taps, uint8(e))
		}
	}
	for _, cube := range c.Cubes {
		var product []literal
		for i, char := range cube {
			if char != '-' {
				product = append(product, literal{uint8(i + 1), uint64(char-'0') - 1})
			}
		}
		l.cubes, l.size = append(l.cubes, product), l.size+1+len(product)
	}
	return l
}

// walker cuts the register's cycles at its marks, the states below 2^markBits. The legs between them
// are disjoint, so they can be run in any order, for at most 2^order steps in all.
type walker struct {
	logic
	markBits int
	legs     []leg
}

// Walk runs the register and returns the length of the cycle through state 1. It reads only the
// claim's Order, Linear and Cubes.
func Walk(ctx context.Context, c Claim) (length uint64, err error) {
	c = Claim{Order: c.Order, Linear: c.Linear, Cubes: c.Cubes}
	if _, err := c.wellFormed(); err != nil {
		return 0, err
	}
	if c.Order > MaxWalkOrder {
		return 0, fmt.Errorf("a register of order %d is too long to run; the limit is %d", c.Order, MaxWalkOrder)
	}
	w := walker{logic: newLogic(c), markBits: min(max(c.Order/2, c.Order-12), 20)}
	if limit := uint64(maxWalkWork) >> c.Order; uint64(w.size) > limit {
		return 0, fmt.Errorf("a feedback of %d taps, cubes and literals is too large to run at order %d; the limit is %d",
			w.size, c.Order, limit)
	}
	w.legs = make([]leg, 1<<w.markBits)

	task := progress.Start(ctx, "running the register", 1<<c.Order)
	defer task.Done()
	size := min(len(w.legs), marksPerJob)
	err = parallel.For(ctx, len(w.legs)/size, func(job int) error { return w.run(ctx, task, job*size, (job+1)*size) })
	if err != nil {
		return 0, err
	}
	for mark := uint64(1); mark != 1 || length == 0; mark = w.legs[mark].to {
		length += w.legs[mark].steps
	}
	return length, nil
}

// run finds the legs from the marks in [next, limit). Word i of x holds x_i of every lane.
func (w *walker) run(ctx context.Context, task progress.Task, next, limit int) error {
	var (
		tape       [stepsPerLap + 64]uint64
		from       [lanes]int
		started    [lanes]uint64
		busy, time uint64
	)
	for ; busy != 0 || next < limit; time++ {
		at := time % stepsPerLap
		if at == 0 {
			copy(tape[:], tape[stepsPerLap:])
			task.Add(int64(stepsPerLap * bits.OnesCount64(busy)))
		}
		if at == 0 || w.size > stepsPerLap {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		x := (*[64]uint64)(tape[at:])
		for ; ^busy != 0 && next < limit; next++ {
			lane := bits.TrailingZeros64(^busy)
			for i := range w.order {
				x[i] = x[i]&^(1<<lane) | uint64(next)>>i&1<<lane
			}
			from[lane], started[lane], busy = next, time, busy|1<<lane
		}
		for arrived := busy & w.step(x); arrived != 0; arrived &= arrived - 1 {
			lane := bits.TrailingZeros64(arrived)
			l := leg{steps: time + 1 - started[lane]}
			for i := range w.markBits {
				l.to |= x[i+1] >> lane & 1 << i
			}
			w.legs[from[lane]], busy = l, busy&^(1<<lane)
		}
	}
	return nil
}

// step appends the feedback, so that the next state starts at x[1], and returns the lanes where that
// is a mark.
func (w *walker) step(x *[64]uint64) (marked uint64) {
	var h, high uint64
	for _, i := range w.taps {
		h ^= x[i%64]
	}
	for _, cube := range w.cubes {
		product := ^uint64(0)
		for _, l := range cube {
			product &= x[l.index%64] ^ l.invert
		}
		h ^= product
	}
	x[w.order] = h
	for _, word := range x[w.markBits+1 : w.order+1] {
		high |= word
	}
	return ^high
}
