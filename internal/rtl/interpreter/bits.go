package interpreter

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// word is the value of a signal or an expression, lowest 64 bits first. Its bits above its width are zero.
type word []uint64

func newWord(width int) word { return make(word, (width+63)/64) }

func wordOf(width int, value *big.Int) word {
	w := newWord(width)
	w.set(value)
	return w
}

func (w word) set(value *big.Int) {
	clear(w)
	for i, part := range value.Bits() {
		w[i*bits.UintSize/64] |= uint64(part) << (i * bits.UintSize % 64)
	}
}

func (w word) value() *big.Int {
	bytes := make([]byte, 0, 8*len(w))
	for _, part := range slices.Backward(w) {
		bytes = binary.BigEndian.AppendUint64(bytes, part)
	}
	return new(big.Int).SetBytes(bytes)
}

// trim clears the bits from width up.
func (w word) trim(width int) { w[len(w)-1] &= ^uint64(0) >> (-width & 63) }

// extract sets w to width bits of from, starting at its bit lo.
func (w word) extract(from word, lo, width int) {
	from, shift := from[lo/64:], lo%64
	for i := range w {
		w[i] = from[i] >> shift
		if i+1 < len(from) {
			w[i] |= from[i+1] << (64 - shift)
		}
	}
	w.trim(width)
}

// insert adds the set bits of part to w, starting at its bit lo.
func (w word) insert(part word, lo int) {
	w, shift := w[lo/64:], lo%64
	for i, value := range part {
		w[i] |= value << shift
		if i+1 < len(w) {
			w[i+1] |= value >> (64 - shift)
		}
	}
}
