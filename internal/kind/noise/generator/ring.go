package generator

import (
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// wide is a value of up to 128 bits.
type wide struct{ low, high uint64 }

// ones returns the value whose n lowest bits are set.
func ones(n int) wide {
	if n < 64 {
		return wide{low: 1<<n - 1}
	}
	return wide{^uint64(0), 1<<(n-64) - 1}
}

// ringState is a running ring and its output.
type ringState struct {
	*Ring
	x, z wide
}

// run takes one clock for each element of words, and stores there the output as it was before that
// clock. Bit j of u is the driver's output in clock j.
func (r *ringState) run(u uint64, words []wide) {
	if r.Size < 64 {
		r.runShort(u, words)
	} else {
		r.runLong(u, words)
	}
}

// step takes one clock.
func (r *ringState) step(u uint64) {
	var word [1]wide
	r.run(u, word[:])
}

// runShort is run for a ring that fits one machine word. The masks of 63 tell the compiler that a shift is in range.
func (r *ringState) runShort(u uint64, words []wide) {
	k, w := r.Size, r.Width
	a, b, c, s := Wrap(r.Taps[0], k), Wrap(r.Taps[1], k), Wrap(r.Taps[2], k), r.Stride
	// A rotation is a shift down and a shift up. The shift up is a multiplication by a power of two.
	upA, upB, upC := uint64(1)<<(k-a), uint64(1)<<(k-b), uint64(1)<<(k-c)
	top, upZ := uint64(1)<<(k-1), uint64(1)<<(w-s)
	ringMask, outputMask := ones(k).low, ones(w).low
	x, z := r.x.low, r.z.low
	for j := range words {
		words[j].low = z
		x1 := x>>1 | x*top
		x2 := x>>2 | x*(top>>1)
		z = (z>>(s&63) ^ z&^1*upZ ^ x ^ x2&^x1) & outputMask
		x = (x>>1 ^ u*top ^ x>>(a&63) ^ x*upA ^ x>>(b&63) ^ x*upB ^ x>>(c&63) ^ x*upC) & ringMask
		u >>= 1
	}
	r.x.low, r.z.low = x, z
}

// margin is how many bits of a long ring are repeated beyond each of its ends, so that a rotation
// becomes a plain shift. No tap reaches that far.
const margin = 32

// runLong is run for a ring of 65 to 127 bits. It shifts by multiplying with a power of two, which
// gives both the bits that stay in a machine word and those that leave it.
func (r *ringState) runLong(u uint64, words []wide) {
	var scales [3]uint64
	for i, tap := range r.Taps {
		scales[i] = 1 << (64 - margin - tap)
	}
	used := r.Size - 64 // the bits of the ring in its high word
	end, top := uint64(1)<<used, uint64(1)<<(used-1)
	downZ, lowZ := uint64(1)<<(64-r.Stride), ones(r.Stride).low&^1
	up := gf2.Vec{}.Flip(r.Width - r.Stride)
	upZ := wide{up[0], up[1]}
	outputMask := ones(r.Width)
	x, z := r.x, r.z
	for j := range words {
		words[j] = z
		// The ring goes on with its own start above its end, and with its own end below its start.
		beyond, wrapped := bits.Mul64(x.low, end)
		high := x.high | wrapped
		before := x.high<<(-used&63) | x.low>>(used&63)
		p0, p1, p2 := before>>margin|x.low<<margin, x.low>>margin|high<<margin, high>>margin|beyond<<margin

		x1 := wide{x.low>>1 | high<<63, high>>1 | beyond<<63}
		x2 := wide{x.low>>2 | high<<62, high>>2 | beyond<<62}
		kept, fallen := bits.Mul64(z.high, downZ)
		carried, moved := bits.Mul64(z.low&lowZ, upZ.low)
		z = wide{
			(z.low>>(r.Stride&63) ^ fallen ^ moved ^ x.low ^ x2.low&^x1.low) & outputMask.low,
			(kept ^ carried ^ z.low&lowZ*upZ.high ^ x.high ^ x2.high&^x1.high) & outputMask.high,
		}

		next := wide{x1.low, x.high>>1 ^ u*top}
		for _, scale := range &scales {
			kept0, _ := bits.Mul64(p0, scale)
			kept1, fallen1 := bits.Mul64(p1, scale)
			next.low ^= kept0 ^ fallen1
			next.high ^= kept1 ^ p2*scale
		}
		x = wide{next.low, next.high & (end - 1)}
		u >>= 1
	}
	r.x, r.z = x, z
}
