// Package stream runs a feedback shift register: a step at a time, or in bulk.
package stream

import (
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// fewCubes is the most cubes that are quicker to evaluate than to look up.
const fewCubes = 8

// Register is the immutable part of a running register. It is safe for concurrent use.
type Register struct {
	n      int
	taps   gf2.Vec
	cubes  anf.Function
	common anf.Cube         // the literals that all cubes share
	pairs  map[gf2.Vec]bool // nil where the cubes are few, or the pairs not listed
	finder *finder          // nil where bulk reading does not pay
}

// New returns the register whose feedback is the linear part plus the cubes. pairs lists the points
// where the cubes sum to 1, each with x0 = 0, and listed is false if they are too many to list.
func New(linear gf2.Poly, cubes anf.Function, pairs []gf2.Vec, listed bool) *Register {
	n := linear.Degree()
	r := &Register{n: n, taps: linear.Vec().And(gf2.Ones(n)), cubes: cubes}
	for i, c := range cubes {
		if i == 0 {
			r.common = c
		}
		r.common.Care = r.common.Care.And(c.Care).AndNot(r.common.Value.Xor(c.Value))
		r.common.Value = r.common.Value.And(r.common.Care)
	}
	if listed && len(cubes) > fewCubes {
		r.pairs = make(map[gf2.Vec]bool, len(pairs))
		for _, p := range pairs {
			r.pairs[p] = true
		}
	}
	if listed && n >= bulkOrder {
		r.finder = newFinder(n, pairs)
	}
	return r
}

// flip returns the sum of the cubes at x.
func (r *Register) flip(x *gf2.Vec) uint64 {
	switch {
	case !r.common.Contains(*x):
		return 0
	case r.pairs == nil:
		return r.cubes.Eval(*x)
	case r.pairs[x.AndNot(gf2.Vec{1})]:
		return 1
	}
	return 0
}

// Step advances x and returns 1 if the cubes inverted the linear feedback.
func (r *Register) Step(x *gf2.Vec) uint64 {
	flip := r.flip(x)
	var sum uint64
	last := (r.n - 1) / 64
	for i := range last {
		sum ^= x[i] & r.taps[i]
		x[i] = x[i]>>1 | x[i+1]<<63
	}
	sum ^= x[last] & r.taps[last]
	x[last] = x[last]>>1 | (uint64(bits.OnesCount64(sum))&1^flip)<<((r.n-1)%64)
	return flip
}

// Back undoes Step and returns what it returned. The cubes must not involve x0.
func (r *Register) Back(x *gf2.Vec) uint64 {
	fed := x.Bit(r.n - 1)
	*x = x.Lsh(1).And(gf2.Ones(r.n))
	flip := r.flip(x)
	x[0] |= fed ^ uint64(x.And(r.taps).Weight())&1 ^ flip
	return flip
}

// stepBytes fills p with output, a step at a time, and reports whether every step was linear.
func (r *Register) stepBytes(x *gf2.Vec, p []byte) (linear bool) {
	var flips uint64
	if r.n <= 64 {
		return r.stepWord(&x[0], p) == 0
	}
	for i := range p {
		p[i] = byte(x[0])
		for range 8 {
			flips |= r.Step(x)
		}
	}
	return flips == 0
}

// stepWord is stepBytes for a register that fits a machine word.
func (r *Register) stepWord(state *uint64, p []byte) (flips uint64) {
	x, taps, top := *state, r.taps[0], uint(r.n-1)&63
	care, value := r.common.Care[0], r.common.Value[0]
	for i := range p {
		var out uint64
		for j := range 8 {
			out |= x & 1 << j
			fed := uint64(bits.OnesCount64(x&taps)) & 1
			if x&care == value {
				flip := r.flipWord(x)
				fed ^= flip
				flips |= flip
			}
			x = x>>1 | fed<<top
		}
		p[i] = byte(out)
	}
	*state = x
	return flips
}

func (r *Register) flipWord(x uint64) (sum uint64) {
	if r.pairs != nil {
		return r.flip(&gf2.Vec{x})
	}
	for i := range r.cubes {
		if c := &r.cubes[i]; x&c.Care[0] == c.Value[0] {
			sum ^= 1
		}
	}
	return sum
}
