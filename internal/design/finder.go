package design

import (
	"encoding/binary"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// finder spots where a bit stream may hold a flipped state. It looks at one sample every stride
// bytes, and knows every sample that a flipped state can show there. It may raise a false alarm,
// but misses nothing.
type finder struct {
	stride int
	mask   uint64   // a sample's bits
	filter []uint64 // one bit for each hash of a sample
	shift  uint
}

const hashMultiplier = 0x9e3779b97f4a7c15

func newFinder(n int, pairs []gf2.Vec) *finder {
	width := min(64, n/2)
	f := &finder{stride: (n - width) / 8, mask: ^uint64(0) >> (64 - width)}
	size := min(max(bits.Len(uint(len(pairs)*8*f.stride))+9, 17), 28)
	f.filter, f.shift = make([]uint64, 1<<(size-6)), uint(64-size)
	for _, p := range pairs {
		for range 8 * f.stride {
			p = p.Rsh(1)
			hash := p[0] & f.mask * hashMultiplier >> f.shift
			f.filter[hash/64] |= 1 << (hash % 64)
		}
	}
	return f
}

// next returns the first suspect among the samples at bytes i, i+stride, … before end, or -1.
func (f *finder) next(y []byte, i, end int) int {
	stride, mask, filter, shift := f.stride, f.mask, f.filter, f.shift&63
	for ; i < end; i += stride {
		hash := binary.LittleEndian.Uint64(y[i:i+8]) & mask * hashMultiplier >> shift
		if filter[hash/64]>>(hash%64)&1 != 0 {
			return i
		}
	}
	return -1
}

// stateAt returns n bits of y from the given bit on.
func stateAt(y []byte, bit, n int) gf2.Vec {
	var x gf2.Vec
	y, rest := y[bit/8:], uint(bit%8)
	for i := range (n + 63) / 64 {
		x[i] = binary.LittleEndian.Uint64(y[8*i:])>>rest | uint64(y[8*i+8])<<(64-rest)
	}
	return x.And(gf2.Ones(n))
}
