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
	minFastOrder = 32 // of a linear register that is read in bulk
	stretchBytes = 64 // stepped through at a time while the driver is zero
)

// reader gives the output as the short cycle's, from a table, plus an m-sequence.
type reader struct {
	feedback *design.Feedback
	stepper  design.Reader
	asked    int // bytes, while there are no tables

	*cycleSet               // nil until the tables are made, and if they cannot be
	short     []byte        // the short cycle's output: byte i starts at phase 8·i
	lfsr      design.Reader // of a power of f
	lfsrOrder int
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
	r.cycleSet, r.short, r.lap = c, eightPeriods(c.shortOutput(), c.driver.period), c.power(c.driver.period)
	power := f.Linear
	for power.Degree() < minFastOrder {
		power = power.Mul(power)
	}
	r.lfsr, r.lfsrOrder = (&design.Feedback{Linear: power}).Reader(), power.Degree()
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

	y := r.outputs(at.excess, 0, r.lfsrOrder)
	r.lfsr.Fill(&y, p)
	next := (at.phase + at.phase%8*period) / 8 // The period is 7 modulo 8.
	for rest := p; len(rest) > 0; {
		count := subtle.XORBytes(rest, rest, r.short[next:period])
		rest, next = rest[count:], (next+uint64(count))%period
	}
	at.phase, at.excess = 8*next%period, r.residue(y)

	n := r.plain.Order()
	r.last, r.lastPoint = r.outputs(at.excess, 0, n), at
	for i := range (n + 63) / 64 {
		r.last[i] ^= wordAt(r.short[next:], 64*uint64(i))
	}
	r.last = r.last.And(gf2.Ones(n))
	return len(p)
}

// shortOutput solves f(E)·s = u for the short cycle, as many bits at a time as lie above f's highest tap.
func (c *cycleSet) shortOutput() []byte {
	u, k, taps := c.driver.output, uint64(c.field.Degree()), c.plain.Linear.Exponents()[1:]
	s := make([]byte, len(u)+2*blockBytes)
	for i, word := range c.outputs(c.first, 0, int(k)) {
		binary.LittleEndian.PutUint64(s[8*i:], word)
	}
	width := min(k-uint64(taps[0]), 56)
	for t := uint64(0); t < 8*uint64(len(u)-16); t += width {
		fed := wordAt(u, t)
		for _, tap := range taps {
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
	table := make([]byte, period+blockBytes+16)
	for i, phase := 0, uint64(0); i+8 <= len(table); {
		binary.LittleEndian.PutUint64(table[i:], wordAt(s, phase))
		if i, phase = i+8, phase+64; phase >= period {
			phase %= period
		}
	}
	return table
}
