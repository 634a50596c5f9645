package cascade

import (
	"context"
	"encoding/binary"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The cycles of a cascade without its joins.
const (
	zeroCycle   = iota
	linearCycle // the driver is zero
	shortCycle
	longCycle
)

const maxMarks = 1 << 12

// cycleSet gives coordinates to the states of a cascade without its joins.
//
// Write the next k outputs as the residue θ modulo f whose series θ/f they begin. A step takes θ to
// θ·x + u0. So t steps from the driver's state 1 take θ to θ·x^t + R(t), where R(t) is the driver's
// first t bits as a polynomial, earliest highest. After the driver's period P, only
// θ* = R(P)/(x^P + 1) is back: that is the short cycle. Any other output with the same driver differs
// from the short cycle's by an m-sequence.
type cycleSet struct {
	plain  *design.Feedback
	driver *driver
	field  *gf2.Field
	first  gf2.Vec // θ*
	// The marks are every stride steps of the driver.
	stride uint64
	marks  []mark
	phases map[uint64]uint64 // of the marks, by the driver's state
}

type mark struct {
	u   uint64
	sum gf2.Vec // R, not yet reduced
}

// point is a state as the short cycle's at a phase, plus the LFSR's whose residue is the excess. A step
// adds 1 to the phase and multiplies the excess by x. While the driver is zero there is only the excess.
type point struct {
	running bool
	phase   uint64
	excess  gf2.Vec
}

func (p point) cycle() int {
	switch onBase := p.excess.IsZero(); {
	case p.running && onBase:
		return shortCycle
	case p.running:
		return longCycle
	case onBase:
		return zeroCycle
	}
	return linearCycle
}

// cyclesOf makes one pass over the driver's output. It fails unless there is one short cycle.
func cyclesOf(ctx context.Context, f *design.Feedback) (*cycleSet, error) {
	d, err := checked(ctx, f.Driver)
	if err != nil {
		return nil, err
	}
	if c := d.last.Load(); c != nil && c.plain.Linear.Equal(f.Linear) {
		return c, nil
	}
	c := &cycleSet{
		plain: f.Unflipped(), driver: d, field: gf2.NewField(f.Linear),
		stride: max(8*blockBytes, (d.period+1)/maxMarks), phases: make(map[uint64]uint64, min(d.period/(8*blockBytes)+1, maxMarks)),
	}
	whole, err := c.sum(ctx)
	if err != nil {
		return nil, err
	}
	// The sum ran for P+1 steps, the last of which took in u0 = 1.
	divisor := c.field.MulX(c.power(d.period).Flip(0))
	if divisor.IsZero() || !f.Linear.IsIrreducible() {
		return nil, errors.New("the LFSR is not primitive, or its degree is not coprime to the driver's order")
	}
	c.first = c.field.Mul(whole.Flip(0), c.field.Inverse(divisor))
	d.last.Store(c)
	return c, nil
}

// sum sets the marks and returns R(2^m). It takes a block at a time by Horner's rule, modulo a multiple
// of f that is a block wide.
func (c *cycleSet) sum(ctx context.Context) (gf2.Vec, error) {
	modulus := c.plain.Linear.Mul(gf2.NewPoly(8*blockBytes - c.field.Degree()))
	wide, shift, end := gf2.NewField(modulus), modulus.Vec(), c.driver.period+1
	var sum gf2.Vec
	var time uint64
	err := c.driver.read(ctx, func(chunk []byte) {
		for ; len(chunk) > 0 && time < end; chunk, time = chunk[blockBytes:], time+8*blockBytes {
			if time%c.stride == 0 {
				u := binary.LittleEndian.Uint64(chunk) & c.driver.period
				c.marks, c.phases[u] = append(c.marks, mark{u, sum}), time
			}
			sum = wide.Mul(sum, shift)
			for i := range sum {
				sum[len(sum)-1-i] ^= bits.Reverse64(binary.LittleEndian.Uint64(chunk[8*i:]))
			}
		}
	})
	return c.reduce(sum.Rsh(int(time - min(time, end)))), err // A small driver ends within its first block.
}

func (c *cycleSet) reduce(v gf2.Vec) gf2.Vec { return c.field.Reduce(gf2.PolyFromVec(v)) }

func (c *cycleSet) power(steps uint64) gf2.Vec {
	return c.field.Exp(c.field.X(), new(big.Int).SetUint64(steps))
}

// outputs returns the first bits of output from the residue θ and the driver's state u.
func (c *cycleSet) outputs(theta gf2.Vec, u uint64, count int) (x gf2.Vec) {
	for i := range count {
		x[i/64] |= theta.Bit(c.field.Degree()-1) << (i % 64)
		theta = c.field.MulX(theta)
		theta[0] ^= u >> i & 1
	}
	return x
}

// residue returns θ of the state x.
func (c *cycleSet) residue(x gf2.Vec) (theta gf2.Vec) {
	for j := range x.And(gf2.Ones(c.field.Degree())).Indices() {
		theta = theta.Xor(c.plain.Linear.Vec().Rsh(j + 1))
	}
	return theta
}

// state returns the state at a point.
func (c *cycleSet) state(p point) gf2.Vec {
	n := c.plain.Order()
	x := c.outputs(p.excess, 0, n)
	if !p.running {
		return x
	}
	m, past := c.marks[p.phase/c.stride], p.phase%c.stride
	theta := c.field.Mul(c.first, c.power(p.phase-past)).Xor(c.reduce(m.sum))
	return x.Xor(c.plain.Advance(c.outputs(theta, m.u, n), int(past)))
}

// point returns the coordinates of a state. It runs the driver to its next mark.
func (c *cycleSet) point(x gf2.Vec) point {
	u := c.plain.Gates().DriverState(x)
	p := point{running: !u.IsZero()}
	for steps := uint64(0); p.running; steps++ {
		if phase, marked := c.phases[u[0]]; marked {
			p.phase = (phase + c.driver.period - steps) % c.driver.period
			break
		}
		c.driver.Step(&u)
	}
	p.excess = c.residue(x.Xor(c.state(p)))
	return p
}

// joins returns pairs that make one cycle of the four, or of all but zero.
//
// Where the driver's state is 1, the conjugate's is 0. So such pairs link the linear cycle to the
// others, and hardware finds them all with one detector of u1 … u(m-1) = 0. It then compares
// x1 … x(k-1) with the short cycle's, and with zero if zero is to be joined. Each comparison serves two
// pairs, which differ in x_k.
func (c *cycleSet) joins(withZero bool) (pairs []gf2.Vec) {
	n, lfsr := c.plain.Order(), gf2.Ones(c.field.Degree())
	atOne := func(x gf2.Vec) gf2.Vec { return c.outputs(c.residue(x.And(lfsr)), 1, n) }
	short := c.state(point{running: true})
	candidates := []gf2.Vec{short, atOne(short.Flip(0))}
	if withZero {
		candidates = []gf2.Vec{{}, atOne(gf2.Vec{}), short}
	}
	// Those fail only if the short cycle has x1 … x(k-1) = 0 there, as one polynomial in 2^(k-1) has.
	candidates = append(candidates, atOne(gf2.Vec{2}), atOne(gf2.Vec{3}))

	group := [...]int{zeroCycle, linearCycle, shortCycle, longCycle}
	for len(pairs) < 2 || withZero && len(pairs) < 3 {
		if len(candidates) == 0 {
			short = c.plain.Advance(short, 1)
			candidates = append(candidates, short)
		}
		pair := candidates[0].AndNot(gf2.Vec{1})
		candidates = candidates[1:]
		a, b := group[c.point(pair).cycle()], group[c.point(pair.Flip(0)).cycle()]
		if a == b || pair.IsZero() && !withZero {
			continue
		}
		pairs = append(pairs, pair)
		for i := slices.Index(group[:], a); i >= 0; i = slices.Index(group[:], a) {
			group[i] = b
		}
	}
	return pairs
}
