package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Noise is what a manifest says of a noise generator. docs/certificate.md gives the equations.
type Noise struct {
	Period string      `json:"period"` // of the output, in clocks
	Driver NoiseDriver `json:"driver"`
	Rings  []NoiseRing `json:"rings"`
	// Seeding adds SeedBits bits to the driver's feedback, forces the next one to 1, and takes MixingClocks more clocks.
	SeedBits     int `json:"seed_bits"`
	MixingClocks int `json:"mixing_clocks"`
}

// NoiseDriver is the nonlinear register that feeds the rings.
type NoiseDriver struct {
	Order    int     `json:"order"`
	Feedback [][]int `json:"feedback"` // a sum of products, each a list of bits
	Start    string  `json:"start"`    // before seeding, in hexadecimal after 0x
}

// NoiseRing is a linear register, and the bits of the output that it feeds.
type NoiseRing struct {
	Size   int    `json:"size"`
	Taps   []int  `json:"taps"`
	Width  int    `json:"width"`
	Stride int    `json:"stride"`
	Start  string `json:"start"`
	// Polynomial is the certificate: the exponents of the characteristic polynomial of a step without the driver.
	Polynomial []int `json:"polynomial"`
}

const (
	maxNoiseDriver = 24 // The checker keeps a whole period of the driver.
	maxNoiseRings  = 64
	// comparedWords is how many words may be looked at for a difference.
	comparedWords = 4096
)

// ProveNoise checks that the words of a seed's stream have exactly the claimed period, from the first on.
//
// The driver has the period P = 2^m-1. Each ring is the field of 2^k elements, in which a step multiplies
// by a generator and adds the driver's bit. With m and every k coprime, the states therefore come back
// after T = P·∏(2^k-1) clocks. The output depends only on the last few states, so its period divides T.
// It is T if, for each prime q of T, some word differs from the one T/q clocks later.
func ProveNoise(ctx context.Context, c Noise, seed uint64) error {
	g, err := newNoise(c)
	if err != nil {
		return err
	}
	period := g.period()
	if c.Period != period.String() {
		return fmt.Errorf("the period is given as %.60q, but these registers have %v", c.Period, period)
	}
	g.seed(c, seed)
	if err := g.runDriver(); err != nil {
		return err
	}
	for _, f := range mersenne.Factors(g.order) {
		distance := new(big.Int).Quo(period, f.Prime)
		if !slices.ContainsFunc(g.rings, func(r *noiseRing) bool { return g.differs(r, distance) }) {
			return fmt.Errorf("with the seed %d the output repeats after 1/%v of the period", seed, f.Prime)
		}
	}
	// A prime of one ring's period leaves the driver and all other rings where they were.
	for i, r := range g.rings {
		for _, f := range mersenne.Factors(r.Size) {
			if !g.differs(r, new(big.Int).Quo(period, f.Prime)) {
				return fmt.Errorf("with the seed %d the output of ring %d repeats after 1/%v of the period; choose another seed", seed, i, f.Prime)
			}
		}
	}
	return ctx.Err()
}

// noise is a well-formed generator, and its state.
type noise struct {
	order    int
	feedback [][]int
	driver   uint64
	rings    []*noiseRing
	outputs  []uint64 // of the driver from the first word on, 64 a word, the earliest at bit 0
}

type noiseRing struct {
	NoiseRing
	field *ring
	state gf2.Vec
	round *gf2.Vec // what one period of the driver adds to the ring, as an element of its field
}

func newNoise(c Noise) (*noise, error) {
	m := c.Driver.Order
	switch {
	case m < 2 || m > maxNoiseDriver || !tableHolds(m):
		return nil, fmt.Errorf("the driver's order %d is not from 2 to %d", m, maxNoiseDriver)
	case len(c.Rings) == 0 || len(c.Rings) > maxNoiseRings || len(c.Driver.Feedback) > 64:
		return nil, fmt.Errorf("there must be from 1 to %d rings, and at most 64 products in the driver", maxNoiseRings)
	case c.SeedBits < 0 || c.SeedBits > 64 || c.MixingClocks < 0 || c.MixingClocks > comparedWords:
		return nil, errors.New("the seeding is out of range")
	}
	for _, product := range c.Driver.Feedback {
		if len(product) == 0 || slices.Min(product) < 0 || slices.Max(product) >= m {
			return nil, fmt.Errorf("%v is not a product of the driver's bits", product)
		}
	}
	start, err := hexState(c.Driver.Start, m)
	if err != nil {
		return nil, fmt.Errorf("the driver: %w", err)
	}
	g, sizes := &noise{order: m, feedback: c.Driver.Feedback, driver: start[0]}, big.NewInt(int64(m))
	for i, claimed := range c.Rings {
		r, err := newNoiseRing(claimed, c.MixingClocks)
		if err != nil {
			return nil, fmt.Errorf("ring %d: %w", i, err)
		}
		size := big.NewInt(int64(r.Size))
		if new(big.Int).GCD(nil, nil, sizes, size).Cmp(one) != 0 {
			return nil, fmt.Errorf("ring %d: its size shares a factor with that of the driver or of another ring", i)
		}
		g.rings, sizes = append(g.rings, r), sizes.Mul(sizes, size)
	}
	return g, nil
}

func hexState(text string, width int) (gf2.Vec, error) {
	digits, prefixed := strings.CutPrefix(text, "0x")
	z, ok := new(big.Int).SetString(digits[:min(len(digits), 200)], 16)
	if !prefixed || !ok || z.Sign() < 0 || z.BitLen() > width || len(digits) > 200 {
		return gf2.Vec{}, fmt.Errorf("%.40q is not a state of %d bits, in hexadecimal after 0x", text, width)
	}
	state, _ := gf2.VecFromInt(z)
	return state, nil
}

func newNoiseRing(c NoiseRing, mixingClocks int) (r *noiseRing, err error) {
	switch {
	case c.Size < 3 || c.Size > gf2.MaxDegree || len(c.Taps) > c.Size:
		return nil, fmt.Errorf("its size is not from 3 to %d, or it has more taps than bits", gf2.MaxDegree)
	case c.Width < 1 || c.Width > min(c.Size, mixingClocks):
		return nil, errors.New("its output must have at least one bit, and no more than the ring has bits or the mixing has clocks")
	case c.Stride < 1 || new(big.Int).GCD(nil, nil, big.NewInt(int64(c.Stride)), big.NewInt(int64(c.Width))).Cmp(one) != 0:
		return nil, errors.New("its stride does not link all bits of its output, so they would not forget their start")
	}
	r = &noiseRing{NoiseRing: c}
	if r.state, err = hexState(c.Start, c.Size); err != nil {
		return nil, err
	}
	p, err := polynomial(c.Polynomial)
	if err != nil || p.Degree() != c.Size {
		return nil, fmt.Errorf("its polynomial must list different exponents, from %d down to 0", c.Size)
	}
	if r.field, err = primitiveField(p); err != nil {
		return nil, err
	}
	// The polynomial is irreducible and of full degree. If it takes the top bit to zero, it is the step's own.
	var sum gf2.Vec
	for i := c.Size; i >= 0; i-- {
		sum = r.step(sum, p.Coeff(i))
	}
	if !sum.IsZero() {
		return nil, errors.New("its polynomial is not that of its taps")
	}
	return r, nil
}

func (g *noise) period() *big.Int {
	period := maximal(g.order)
	for _, r := range g.rings {
		period.Mul(period, maximal(r.Size))
	}
	return period
}

// rotated returns the register x with its bit i+by at bit i.
func rotated(x gf2.Vec, by, size int) gf2.Vec {
	by = (by%size + size) % size
	return x.Rsh(by).Or(x.Lsh(size - by)).And(gf2.Ones(size))
}

// step returns the ring after x, when the driver's output is u.
func (r *noiseRing) step(x gf2.Vec, u uint64) gf2.Vec {
	next := x.Rsh(1).Or(gf2.Vec{u}.Lsh(r.Size - 1))
	for _, tap := range r.Taps {
		next = next.Xor(rotated(x, tap, r.Size))
	}
	return next
}

// output returns the output after z, when the ring is x.
func (r *noiseRing) output(z, x gf2.Vec) gf2.Vec {
	filtered := x.Xor(rotated(x, 2, r.Size).AndNot(rotated(x, 1, r.Size)))
	return rotated(z.AndNot(gf2.Vec{1}), r.Stride, r.Width).Xor(filtered).And(gf2.Ones(r.Width))
}

// fed returns the driver's feedback at the state d in bit 0, and in each further bit that of one step
// later, as far as d holds the bits that it needs.
func (g *noise) fed(d uint64) (sum uint64) {
	for _, factors := range g.feedback {
		product := ^uint64(0)
		for _, i := range factors {
			product &= d >> i
		}
		sum ^= product
	}
	return sum
}

// seed takes the driver and the rings to their states at the first word.
func (g *noise) seed(c Noise, seed uint64) {
	for clock := range c.SeedBits + 1 + c.MixingClocks {
		for _, r := range g.rings {
			r.state = r.step(r.state, g.driver&1)
		}
		bit := g.fed(g.driver) & 1
		if clock < c.SeedBits {
			bit ^= seed >> clock & 1
		} else if clock == c.SeedBits {
			bit = 1
		}
		g.driver = g.driver>>1 | bit<<(g.order-1)
	}
}

// runDriver records the driver's outputs, and checks that its period is 2^m-1. Its state is its next m outputs.
func (g *noise) runDriver() error {
	period, highest := 1<<g.order-1, 0
	for _, factors := range g.feedback {
		highest = max(highest, slices.Max(factors))
	}
	together := 1 << (bits.Len(uint(g.order-highest)) - 1) // steps that do not need each other's result
	g.outputs = make([]uint64, (period+gf2.MaxDegree+comparedWords)/64+2)
	mask := uint64(1)<<together - 1
	for t, d := 0, g.driver; t < 64*len(g.outputs); t += together {
		g.outputs[t/64] |= d & mask << (t % 64)
		d = (d | g.fed(d)&mask<<g.order) >> together
	}
	if g.window(period, g.order) != g.driver {
		return fmt.Errorf("the driver does not come back after 2^%d-1 steps", g.order)
	}
	for _, f := range mersenne.Factors(g.order) {
		if g.window(period/int(f.Prime.Int64()), g.order) == g.driver {
			return fmt.Errorf("the driver comes back before 2^%d-1 steps", g.order)
		}
	}
	return nil
}

// window returns n of the driver's outputs from clock t on, for n below 64.
func (g *noise) window(t, n int) uint64 {
	return (g.outputs[t/64]>>(t%64) | g.outputs[t/64+1]<<(64-t%64)) & (1<<n - 1)
}

// absorb returns h·x^n plus the driver's first n outputs as a polynomial, with the latest at x^0.
func (g *noise) absorb(r *noiseRing, h gf2.Vec, n int) gf2.Vec {
	for t := 0; t < n; {
		chunk := min(r.Size-1, 63, n-t)
		h = r.field.mul(h, gf2.Vec{1 << chunk})
		h[0] ^= bits.Reverse64(g.window(t, chunk)) >> (64 - chunk)
		t += chunk
	}
	return h
}

// after returns a ring some clocks after the first word. With A for a step without the driver, that is
// A^clocks applied to the ring, plus the driver's outputs as a polynomial in A, applied to the top bit.
func (g *noise) after(r *noiseRing, clocks *big.Int) (x gf2.Vec, phase int) {
	f, period, group := r.field, maximal(g.order), maximal(r.Size)
	if r.round == nil {
		r.round = new(g.absorb(r, gf2.Vec{}, int(period.Int64())))
	}
	rounds, rest := new(big.Int).QuoRem(clocks, period, new(big.Int))
	// The whole periods of the driver are a geometric series. Its ratio is not 1, as the periods are coprime.
	ratio := f.exp(f.x, period)
	inverse := f.exp(ratio.Flip(0), new(big.Int).Sub(group, one))
	driven := f.mul(f.mul(*r.round, f.exp(ratio, rounds.Mod(rounds, group)).Flip(0)), inverse)
	driven = g.absorb(r, driven, int(rest.Int64()))
	power := f.exp(f.x, new(big.Int).Mod(clocks, group))
	for i := r.Size - 1; i >= 0; i-- {
		x = r.step(x, driven.Bit(i))
		if power.Bit(i) == 1 {
			x = x.Xor(r.state)
		}
	}
	return x, int(rest.Int64())
}

// differs reports whether it finds an output of the ring that differs from the one so many clocks later.
// Both outputs start from zero, and count only once they have forgotten that.
func (g *noise) differs(r *noiseRing, distance *big.Int) bool {
	early := r.state
	late, phase := g.after(r, distance)
	var earlyOutput, lateOutput gf2.Vec
	for t := range r.Width + comparedWords {
		if t >= r.Width && earlyOutput != lateOutput {
			return true
		}
		earlyOutput, lateOutput = r.output(earlyOutput, early), r.output(lateOutput, late)
		early, late = r.step(early, g.window(t, 1)), r.step(late, g.window(phase+t, 1))
	}
	return false
}
