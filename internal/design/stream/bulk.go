package stream

import (
	"crypto/subtle"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// bulkOrder is the least order at which flips are rare enough, and their patterns long enough,
	// for bulk reading to pay.
	bulkOrder = 32
	// Blocks grow between these sizes while no flip turns up. The largest stays in the cache.
	leastBlock, mostBlock = 1 << 12, 1 << 18
	// margin is the room after a block for one more state, and for word loads at its end.
	margin = 2*gf2.MaxDegree/8 + 16
)

// Reader holds the working memory for reading a Register's output.
type Reader struct {
	*Register
	block  int
	buffer []byte
}

// Fill fills p with the output from state x on, earliest bit at bit 0, and advances x past it.
//
// Between flips the output obeys the linear recurrence. So Fill steps through n bytes, continues
// them linearly in bulk, and keeps what lies before the first flip.
func (r *Reader) Fill(x *gf2.Vec, p []byte) {
	for r.finder != nil && len(p) >= 2*r.n {
		kept := r.n
		if r.stepBytes(x, p[:r.n]) {
			kept = r.continueLinearly(x, p)
		}
		p = p[kept:]
	}
	r.stepBytes(x, p)
}

// continueLinearly extends the n linear bytes at the start of p and returns the new length.
func (r *Reader) continueLinearly(x *gf2.Vec, p []byte) int {
	size := min(len(p), max(r.block, leastBlock))
	if len(r.buffer) < size+margin {
		r.buffer = make([]byte, size+margin)
	}
	y := r.buffer[:size+margin]
	r.extend(y, copy(y, p[:r.n]))
	kept := r.firstFlip(y, 8*r.n, 8*size) / 8
	if r.block = min(2*size, mostBlock); kept < size {
		r.block = size / 2
	}
	*x = stateAt(y, 8*kept, r.n)
	return copy(p, y[:kept])
}

// extend continues the first known bytes of y, at least n, by the linear recurrence. Over GF(2),
// f(x)^s = f(x^s) for a power of two s, so the recurrence also holds between bits s apart, and from
// s = 8 up between whole runs of bytes.
func (r *Register) extend(y []byte, known int) {
	const mostStride = 256
	gap := r.n - (r.taps.Len() - 1)
	for stride := 1; known < len(y); {
		if stride < mostStride && 2*stride*r.n <= known {
			stride *= 2
		}
		run := y[known:min(len(y), known+stride*gap)]
		history := y[known-stride*r.n:]
		sum := history[:len(run)]
		for tap := range r.taps.Flip(0).Indices() {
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
func (r *Register) firstFlip(y []byte, from, to int) int {
	f := r.finder
	// The sample at byte i lies within x1 … x(n-1) of the states at the 8·stride steps before it.
	for i := from/8 + f.stride; i < to/8+f.stride; i += f.stride {
		if i = f.next(y, i, to/8+f.stride); i < 0 {
			break
		}
		for step := 8 * (i - f.stride); step < min(8*i, to); step++ {
			if x := stateAt(y, step, r.n); r.flip(&x) == 1 {
				return step
			}
		}
	}
	return to
}
