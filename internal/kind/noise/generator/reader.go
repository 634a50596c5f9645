package generator

import (
	"encoding/binary"
	"math/big"
	"slices"
)

// Reader gives a stream as bytes: the words in order, each from bit 0, and the earliest bit of a byte at bit 0.
type Reader struct {
	state  *State
	words  [][batch]wide // for each ring
	buffer []byte
	unread []byte
	// carry holds the low filled bits of the machine word that is being put together.
	carry  uint64
	filled int
}

// batch is how many clocks are taken at a time.
const batch = 64

// NewReader returns a reader of a seed's stream that starts at the given bit.
func (g *Generator) NewReader(seed uint64, from *big.Int) *Reader {
	clocks, drop := new(big.Int).DivMod(from, big.NewInt(int64(g.Width())), new(big.Int))
	r := &Reader{state: g.Seed(seed), words: make([][batch]wide, len(g.Rings))}
	r.buffer = make([]byte, batch*g.Width()/8+8)
	r.state.Skip(clocks)
	// The first word is taken alone, since the reader may start inside it.
	first, rest := r.state.Word(), g.Width()-int(drop.Int64())
	first.Rsh(first, uint(drop.Int64()))
	r.state.Step()
	whole := first.FillBytes(make([]byte, rest/64*8+8))
	slices.Reverse(whole)
	r.unread, r.carry, r.filled = whole[:len(whole)-8], binary.LittleEndian.Uint64(whole[len(whole)-8:]), rest%64
	return r
}

// Read fills p. It never fails, and the stream never ends.
func (r *Reader) Read(p []byte) (int, error) {
	for done := 0; done < len(p); {
		if len(r.unread) == 0 {
			r.refill()
		}
		n := copy(p[done:], r.unread)
		r.unread, done = r.unread[n:], done+n
	}
	return len(p), nil
}

func (r *Reader) refill() {
	var u uint64
	rings := r.state.rings
	u, r.state.driver = runDriver(r.state.driver, batch)
	for i := range rings {
		rings[i].run(u, r.words[i][:])
	}
	out, carry, filled, end := r.buffer, r.carry, r.filled, 0
	// put appends the n low bits of v, whose other bits are zero.
	put := func(v uint64, n int) {
		carry |= v << (filled & 63)
		if filled+n >= 64 {
			binary.LittleEndian.PutUint64(out[end:], carry)
			carry, end = v>>1>>((63-filled)&63), end+8
		}
		filled = (filled + n) & 63
	}
	for j := range batch {
		for i := range rings {
			word, width := r.words[i][j], rings[i].Width
			if width <= 64 {
				put(word.low, width)
			} else {
				put(word.low, 64)
				put(word.high, width-64)
			}
		}
	}
	r.unread, r.carry, r.filled = out[:end], carry, filled
}
