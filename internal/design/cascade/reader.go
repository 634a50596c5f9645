package cascade

import (
	"context"
	"crypto/subtle"
	"encoding/binary"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	minBulkOrder = 18      // below which the joins come too often
	minBulkBytes = 1 << 14 // read before the tables are worth making
	maxBulkFlips = 16
	maxHistory   = 1 << 14 // bytes that the LFSR's recurrence spans, to stay in the cache
	padding      = 16      // bytes after a sequence, for the load of a word
	stretchBytes = 64      // stepped through at a time while the driver is zero
)

// reader gives the output as the short cycle's, from a table, plus an m-sequence.
type reader struct {
	feedback *design.Feedback
	stepper  design.Reader
	asked    int // bytes, while there are no tables

	*cycleSet         // nil until the tables are made, and if they cannot be
	short     []byte  // the short cycle's output: byte i starts at phase 8·i
	taps      []int   // f's exponents below k, highest first
	flips     []point // those at which the driver runs
	lap       gf2.Vec // x^P
	last      gf2.Vec // the state after the last bulk read, and
	lastPoint point   // its coordinates
}

// Reader steps where the driver is zero, or its output too long for a table.
func (o orbit) Reader() design.Reader {
	return &reader{feedback: o.Feedback, stepper: o.Feedback.Reader()}
}

func (r *reader) Fill(x *gf2.Vec, p []byte) {
	if r.asked < minBulkBytes {
		if r.asked += len(p); r.asked >= minBulkBytes {
			r.prepare()
		}
	}
	for r.cycleSet != nil && len(p) > 0 {
		if *x != r.last {
			r.last, r.lastPoint = *x, r.point(*x)
		}
		stepped := stretchBytes
		if r.lastPoint.running {
			p, stepped = p[r.bulk(p):], 1
			*x = r.last
		}
		stepped = min(stepped, len(p))
		r.stepper.Fill(x, p[:stepped])
		p = p[stepped:]
	}
	r.stepper.Fill(x, p)
}

func (r *reader) prepare() {
	f := r.feedback
	flipped, listed := f.Flipped()
	if f.Order() < minBulkOrder || f.Driver.Order() < 3 || f.Driver.Order() > maxKeptOrder || !listed || len(flipped) > maxBulkFlips {
		return
	}
	c, err := cyclesOf(context.Background(), f) // The driver is short, so this is too.
	if err != nil {
		return // A forged cascade is stepped through.
	}
	r.cycleSet, r.taps, r.lap = c, f.Linear.Exponents()[1:], c.power(c.driver.period)
	r.short = eightPeriods(r.solve(c.first, c.driver.output), c.driver.period)
	for _, x := range flipped {
		if at := c.point(x); at.running {
			r.flips = append(r.flips, at)
		}
	}
}

// bulk reads from the last point to the byte in which a flip comes, and returns the bytes read.
func (r *reader) bulk(p []byte) int {
	at, period := r.lastPoint, r.driver.period
	steps := 8 * uint64(len(p))
	for _, flip := range r.flips {
		step := (flip.phase + period - at.phase) % period
		if step >= steps {
			continue
		}
		for excess := r.field.Mul(at.excess, r.power(step)); step < steps && excess != flip.excess; step += period {
			excess = r.field.Mul(excess, r.lap)
		}
		steps = min(steps, step)
	}
	p = p[:steps/8]

	r.linearOutput(at.excess, p)
	next := (at.phase + at.phase%8*period) / 8 // The period is 7 modulo 8.
	for rest := p; len(rest) > 0; {
		count := subtle.XORBytes(rest, rest, r.short[next:period])
		rest, next = rest[count:], (next+uint64(count))%period
	}
	at.phase, at.excess = 8*next%period, r.field.Mul(at.excess, r.power(8*uint64(len(p))))

	n := r.plain.Order()
	r.last, r.lastPoint = r.outputs(at.excess, 0, n), at
	for i := range (n + 63) / 64 {
		r.last[i] ^= wordAt(r.short[next:], 64*uint64(i))
	}
	r.last = r.last.And(gf2.Ones(n))
	return len(p)
}

// linearOutput fills p with the LFSR's output from a residue. Over GF(2), f(x)^8 = f(x^8), so after k
// bytes the recurrence holds between whole bytes, and after twice as many between every other one.
func (r *reader) linearOutput(excess gf2.Vec, p []byte) {
	k, taps := r.field.Degree(), r.taps
	var zeros [gf2.MaxDegree + padding]byte
	done := copy(p, r.solve(excess, zeros[:k+padding])[:k])
	for spacing := 1; done < len(p); {
		if 2*spacing*k <= min(done, maxHistory) {
			spacing *= 2
		}
		next, history := p[done:min(len(p), done+spacing*(k-taps[0]))], p[done-spacing*k:]
		sum := history
		for _, tap := range taps[:len(taps)-1] {
			subtle.XORBytes(next, sum[:len(next)], history[spacing*tap:][:len(next)])
			sum = next
		}
		done += len(next)
	}
}

// solve returns the s with f(E)·s = u that starts from the residue theta, for all of u but its padding.
// It makes as many bits at a time as lie above f's highest tap.
func (r *reader) solve(theta gf2.Vec, u []byte) []byte {
	k := uint64(r.field.Degree())
	s := make([]byte, len(u)+2*blockBytes)
	for i, word := range r.outputs(theta, 0, int(k)) {
		binary.LittleEndian.PutUint64(s[8*i:], word)
	}
	width := min(k-uint64(r.taps[0]), 56)
	for t := uint64(0); t < 8*uint64(len(u)-padding); t += width {
		fed := wordAt(u, t)
		for _, tap := range r.taps {
			fed ^= wordAt(s, t+uint64(tap))
		}
		to := s[(t+k)/8:]
		binary.LittleEndian.PutUint64(to, binary.LittleEndian.Uint64(to)|fed&(1<<width-1)<<((t+k)%8))
	}
	return s
}

// wordAt returns 64 bits from the given one on.
func wordAt(b []byte, bit uint64) uint64 {
	b, shift := b[bit/8:][:9], bit%8
	return binary.LittleEndian.Uint64(b)>>shift | uint64(b[8])<<1<<(63-shift)
}

// eightPeriods repeats a sequence of odd period until it fills whole bytes, and then for one state more.
func eightPeriods(s []byte, period uint64) []byte {
	table := make([]byte, period+blockBytes+padding)
	for i, phase := 0, uint64(0); i+8 <= len(table); {
		binary.LittleEndian.PutUint64(table[i:], wordAt(s, phase))
		if i, phase = i+8, phase+64; phase >= period {
			phase %= period
		}
	}
	return table
}
