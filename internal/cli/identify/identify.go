// Package identify finds the maximal linear feedback shift register that made a captured stream.
//
// A file is read as lists of values (capture.go), and each list may hold a stream in several layouts
// (layouts.go). In each layout, the Berlekamp-Massey algorithm proposes a register from the first bits. The
// whole capture is then compared with the stream of the core that the register's keys ask for.
package identify

import (
	"bytes"
	"context"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// margin is how many bits must confirm a register of order n, beyond the 2n that determine it. Random
	// bits pass with a chance of about 2^-margin.
	margin = 16
	// maxWindow is enough bits to determine and confirm any register.
	maxWindow = 2*gf2.MaxDegree + 4*margin
)

// Register is a maximal LFSR with its start, and how its output was recorded.
type Register struct {
	Polynomial gf2.Poly
	Init       gf2.Vec
	Invert     bool
	BitOrder   register.BitOrder
}

// Match is a register that repeats a capture.
type Match struct {
	Register
	Format Format
	Len    int64 // the capture's bits, less any zeros that pad its last byte
}

// NoMatchError says why no maximal LFSR repeats a capture.
type NoMatchError struct {
	Reason  string
	Reading string // the layout in which that holds
}

func (e *NoMatchError) Error() string { return e.Reason }

// find returns the register of least order that repeats the capture, or a Match of no length.
func find(ctx context.Context, c Capture) (best Match, err error) {
	for _, s := range c.streams() {
		r, found := s.propose(0, min(s.certain, maxWindow))
		if !found || best.Len > 0 && best.Polynomial.Degree() <= r.Polynomial.Degree() {
			continue
		}
		wrong, err := s.compare(ctx, r, 0)
		if err != nil {
			return Match{}, err
		}
		if wrong.count == 0 && wrong.end >= needed(r.Polynomial) {
			best = Match{r, c.Format, wrong.end}
		}
	}
	return best, nil
}

// needed returns how many bits make a register certain.
func needed(p gf2.Poly) int64 { return int64(2*p.Degree() + margin) }

// stream is a capture read in one bit order.
type stream struct {
	Capture
	order   register.BitOrder
	certain int64 // the bits that cannot be padding
}

func (c Capture) streams() []stream {
	if c.Format == Bits {
		return []stream{{c, register.LSBFirst, c.Len}}
	}
	last := c.Data[len(c.Data)-1]
	return []stream{
		{c, register.LSBFirst, c.Len - int64(min(bits.LeadingZeros8(last), 7))},
		{c, register.MSBFirst, c.Len - int64(min(bits.TrailingZeros8(last), 7))},
	}
}

// earliestFirst returns a byte of the stream with its earliest bit at bit 0.
func (s stream) earliestFirst(b byte) byte {
	if s.order == register.MSBFirst {
		return bits.Reverse8(b)
	}
	return b
}

// window returns some of the bits, one in each byte.
func (s stream) window(from, length int64) []byte {
	window := make([]byte, length)
	for i := range window {
		at := from + int64(i)
		window[i] = s.earliestFirst(s.Data[at/8]) >> (at % 8) & 1
	}
	return window
}

// propose returns the maximal LFSR, if any, that is the shortest to output a window of the stream.
func (s stream) propose(from, length int64) (Register, bool) {
	// The differences of neighbouring bits follow the same recurrence, whether or not they are inverted.
	window := s.window(from, length)
	differences := make([]byte, length-1)
	for i := range differences {
		differences[i] = window[i] ^ window[i+1]
	}
	p, ok := complexity.Recurrence(differences)
	n := p.Degree()
	if !ok || n < 2 || 2*n > len(differences) || !p.IsPrimitive() {
		return Register{}, false
	}
	// p has an odd number of terms, so inverting the bits inverts their sum.
	var inverted byte
	for _, e := range p.Exponents() {
		inverted ^= window[e]
	}
	var state gf2.Vec
	for i, bit := range window[:n] {
		state[i/64] |= uint64(bit^inverted) << (i % 64)
	}
	// The bit k steps after a state is the sum of those that x^k mod p selects.
	r, field := Register{Polynomial: p, Invert: inverted == 1, BitOrder: s.order}, gf2.NewField(p)
	for i, power := 0, field.Exp(field.X(), big.NewInt(-from)); i < n; i, power = i+1, field.MulX(power) {
		r.Init[i/64] |= uint64(power.And(state).Weight()&1) << (i % 64)
	}
	return r, true
}

// maxListed is how many wrong bits have their positions kept.
const maxListed = 5

// differences are the bits at which a stream is not a register's output.
type differences struct {
	count         int64
	first         []int64
	last          int64
	before, after int64 // the run without any that holds the anchor is from before up to after
	end           int64 // where padding starts, or the stream's length
}

// add takes the wrong bits of the byte that starts at a bit, earliest at bit 0. The anchor starts a run
// of right bits that is longer than a byte.
func (d *differences) add(at int64, wrong byte, anchor int64) {
	for rest := wrong; rest != 0 && len(d.first) < maxListed; rest &= rest - 1 {
		d.first = append(d.first, at+int64(bits.TrailingZeros8(rest)))
	}
	d.count, d.last = d.count+int64(bits.OnesCount8(wrong)), at+int64(bits.Len8(wrong))-1
	if d.last < anchor {
		d.before = d.last + 1
	} else {
		d.after = min(d.after, at+int64(bits.TrailingZeros8(wrong)))
	}
}

// compare runs the register's core beside the whole stream.
func (s stream) compare(ctx context.Context, r Register, anchor int64) (differences, error) {
	core, err := register.New(ctx, register.Config{
		Method: register.LFSR, Period: register.NonZero, Polynomial: r.Polynomial, Init: r.Init.Int(), Invert: &r.Invert, BitOrder: r.BitOrder,
	})
	if err != nil {
		return differences{}, err
	}
	const blockBytes = 1 << 16
	d, sim, buffer := differences{after: s.Len, end: s.Len}, core.Simulator(), make([]byte, min(blockBytes, len(s.Data)))
	for start := 0; start < len(s.Data) && ctx.Err() == nil; start += blockBytes {
		got := s.Data[start:min(start+blockBytes, len(s.Data))]
		want := buffer[:len(got)]
		if _, err := sim.Read(want); err != nil {
			return d, err
		}
		if bytes.Equal(got, want) {
			continue
		}
		for i := range got {
			at, wrong := 8*int64(start+i), s.earliestFirst(got[i]^want[i])
			if certain := s.certain - at; certain < 8 {
				d.end = min(d.end, s.certain+int64(bits.TrailingZeros8(wrong>>certain)))
				wrong &= 1<<certain - 1
			}
			if wrong != 0 {
				d.add(at, wrong, anchor)
			}
		}
	}
	return d, ctx.Err()
}
