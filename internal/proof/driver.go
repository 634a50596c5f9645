package proof

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	blockBits     = gf2.MaxDegree
	maxPassWork   = 1 << 42 // evaluations of the driver's feedback, times its size
	maxKeptOrder  = 24      // of a driver whose output is kept, for the other cores of a batch
	maxKeptBlocks = 1 << 19 // in all: 38 MB
)

// block is 512 bits of a driver's output, earliest first, and the 64 that follow.
type block [blockBits/64 + 1]uint64

// find returns the first step of the block at which the driver, of order m, has the state u.
func (b *block) find(u uint64, m int) (step uint64, found bool) {
	for w := range blockBits / 64 {
		matches, low, high := ^uint64(0), b[w], b[w+1]
		for i := 0; i < m && matches != 0; i++ {
			matches &= low ^ (u>>i&1 - 1)
			low, high = low>>1|high<<63, high>>1
		}
		if matches != 0 {
			return uint64(64*w + bits.TrailingZeros64(matches)), true
		}
	}
	return 0, false
}

// driver is a register that has been walked: it keeps zero fixed, and has period 2^order-1.
type driver struct {
	logic
	stride int     // bits that one evaluation gives
	kept   []block // its output, unless that is too long
}

func (d *driver) period() uint64 { return 1<<d.order - 1 }

var checkedDrivers = struct {
	sync.Mutex
	byText map[string]*driver
	blocks int
}{byText: map[string]*driver{}}

// checkedDriver walks the driver, or remembers having done so.
func checkedDriver(ctx context.Context, g Driver) (*driver, error) {
	known, text := &checkedDrivers, fmt.Sprintf("%d %d %q", g.Order, g.Linear, g.Cubes)
	known.Lock()
	d := known.byText[text]
	known.Unlock()
	if d != nil {
		return d, ctx.Err()
	}
	d, err := newDriver(ctx, Claim{Order: g.Order, Linear: g.Linear, Cubes: g.Cubes})
	if err != nil {
		return nil, fmt.Errorf("in the driver, %w", err)
	}
	known.Lock()
	defer known.Unlock()
	size := len(d.kept) + len(text)
	if known.blocks += size; known.blocks > maxKeptBlocks {
		clear(known.byText)
		known.blocks = size
	}
	known.byText[text] = d
	return d, nil
}

func newDriver(ctx context.Context, g Claim) (*driver, error) {
	length, err := Walk(ctx, g)
	if err != nil {
		return nil, err
	}
	d := &driver{logic: newLogic(g), stride: min(g.Order, 64-g.Order)}
	for _, tap := range d.taps {
		d.stride = min(d.stride, d.order-int(tap))
	}
	for _, cube := range d.cubes {
		for _, l := range cube {
			d.stride = min(d.stride, d.order-int(l.index))
		}
	}
	switch {
	case g.feedbackAt(0) != 0:
		return nil, errors.New("zero is not a fixed point")
	case length != d.period():
		return nil, fmt.Errorf("the cycle through state 0x1 has length %d, not 2^%d-1", length, d.order)
	case length/uint64(d.stride)*uint64(d.size) > maxPassWork:
		return nil, fmt.Errorf("a feedback of %d taps, cubes and literals is too large to follow at order %d", d.size, d.order)
	case d.order > maxKeptOrder:
		return d, nil
	}
	kept := make([]block, 0, length/blockBits+1)
	err = d.blocks(ctx, func(b *block) { kept = append(kept, *b) })
	d.kept = kept
	return d, err
}

// blocks visits the output from state 1 on, up to the block in which the period ends.
func (d *driver) blocks(ctx context.Context, visit func(*block)) error {
	if d.kept != nil {
		for i := range d.kept {
			visit(&d.kept[i])
		}
		return ctx.Err()
	}
	task := progress.Start(ctx, "following the driver", int64(d.period()))
	defer task.Done()
	var b block
	state := uint64(1)
	b[len(b)-1] = d.word(&state)
	for time := uint64(0); time < d.period(); time += blockBits {
		b[0] = b[len(b)-1]
		for i := 1; i < len(b); i++ {
			b[i] = d.word(&state)
		}
		visit(&b)
		if task.Add(blockBits); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// word returns the next 64 bits of output. Bit j of the state shifted down by i is x_i, j steps on,
// so one evaluation on whole words gives the feedback of several steps.
func (d *driver) word(state *uint64) (out uint64) {
	x := *state
	for done := 0; done < 64; {
		var h uint64
		for _, i := range d.taps {
			h ^= x >> (i % 64)
		}
		for _, cube := range d.cubes {
			product := ^uint64(0)
			for _, l := range cube {
				product &= x>>(l.index%64) ^ l.invert
			}
			h ^= product
		}
		steps := min(d.stride, 64-done)
		mask := uint64(1)<<steps - 1
		out |= x & mask << done
		x, done = (x|h&mask<<d.order)>>steps, done+steps
	}
	*state = x
	return out
}
