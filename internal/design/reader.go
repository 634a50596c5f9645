package design

import (
	"crypto/subtle"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// bulkOrder is the least order at which flips are rare enough, and their patterns long enough,
	// for bulk reading to pay.
	bulkOrder = 32
	// Blocks grow between these sizes while no flip turns up. The largest stays in the cache.
	minBlock, maxBlock = 1 << 12, 1 << 18
	// margin is the room after a block for one more state, and for word loads at its end.
	margin = 2*gf2.MaxDegree/8 + 16
)

// Reader gives a register's output in bulk. It is not safe for concurrent use.
type Reader interface {
	// Fill fills p with the output from state x on, earliest bit at bit 0, and advances x past it.
	Fill(x *gf2.Vec, p []byte)
}

// Reader returns a reader that is exact for every feedback, and fast for a linear register with a few
// flips.
func (f *Feedback) Reader() Reader { return &reader{register: f.stepper(), feedback: f} }

type reader struct {
	*register
	feedback *Feedback
	finder   *finder // made for the first read that is long enough
	block    int
	buffer   []byte
}

// inBulk reports whether bulk reading pays.
func (r *reader) inBulk() bool {
	if r.finder == nil && r.Order >= bulkOrder && len(r.Products) == 0 {
		if pairs, listed := r.feedback.Pairs(); listed && r.feedback.Cut != nil {
			r.finder = newFinder(r.Order, append(slices.Clip(pairs), *r.feedback.Cut))
		} else if listed {
			r.finder = newFinder(r.Order, pairs)
		}
	}
	return r.finder != nil
}

// Between flips the output obeys the linear recurrence. So Fill steps through n bytes, continues
// them linearly in bulk, and keeps what lies before the first flip.
func (r *reader) Fill(x *gf2.Vec, p []byte) {
	for len(p) >= 2*r.Order && r.inBulk() {
		kept := r.Order
		if r.stepBytes(x, p[:r.Order]) {
			kept = r.continueLinearly(x, p)
		}
		p = p[kept:]
	}
	r.stepBytes(x, p)
}

// continueLinearly extends the n linear bytes at the start of p and returns the new length.
func (r *reader) continueLinearly(x *gf2.Vec, p []byte) int {
	size := min(len(p), max(r.block, minBlock))
	if len(r.buffer) < size+margin {
		r.buffer = make([]byte, size+margin)
	}
	y := r.buffer[:size+margin]
	r.extend(y, copy(y, p[:r.Order]))
	kept := r.firstFlip(y, 8*r.Order, 8*size) / 8
	if r.block = min(2*size, maxBlock); kept < size {
		r.block = size / 2
	}
	*x = stateAt(y, 8*kept, r.Order)
	return copy(p, y[:kept])
}

// extend continues the first known bytes of y, at least n, by the linear recurrence. Over GF(2),
// f(x)^s = f(x^s) for a power of two s, so the recurrence also holds between bits s apart, and from
// s = 8 up between whole runs of bytes.
func (r *reader) extend(y []byte, known int) {
	const maxStride = 256
	gap := r.Order - (r.Taps.Len() - 1)
	for stride := 1; known < len(y); {
		if stride < maxStride && 2*stride*r.Order <= known {
			stride *= 2
		}
		run := y[known:min(len(y), known+stride*gap)]
		history := y[known-stride*r.Order:]
		sum := history[:len(run)]
		for tap := range r.Taps.Flip(0).Indices() {
			subtle.XORBytes(run, sum, history[stride*tap:][:len(run)])
			sum = run
		}
		if &sum[0] != &run[0] {
			copy(run, sum)
		}
		known += len(run)
	}
}

// firstFlip returns the first step from from on whose state in y is flipped, or to if none before
// it is.
func (r *reader) firstFlip(y []byte, from, to int) int {
	f := r.finder
	// The sample at byte i lies within x1 … x(n-1) of the states at the 8·stride steps before it.
	for i := from/8 + f.stride; i < to/8+f.stride; i += f.stride {
		if i = f.next(y, i, to/8+f.stride); i < 0 {
			break
		}
		for step := 8 * (i - f.stride); step < min(8*i, to); step++ {
			if x := stateAt(y, step, r.Order); r.flip(&x) == 1 {
				return step
			}
		}
	}
	return to
}
