package generator

import (
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Skip takes any number of clocks, in a time that hardly depends on it.
//
// A ring is linear. If A is one step without the driver, then t steps turn the ring X into
// A^t·X + h(A)·e, where e is the top bit and the coefficients of h are the driver's t outputs, the
// latest first. Both polynomials can be reduced modulo the ring's own. The outputs are not linear, but
// they forget what they held, so the last MixingClocks steps are really taken.
func (s *State) Skip(clocks *big.Int) {
	if clocks.Cmp(big.NewInt(MixingClocks)) <= 0 {
		s.walk(int(clocks.Int64()))
		return
	}
	jump := new(big.Int).Sub(clocks, big.NewInt(MixingClocks))
	rounds, rest := new(big.Int).QuoRem(jump, big.NewInt(DriverPeriod), new(big.Int))
	var next uint64
	for i := range s.rings {
		r := &s.rings[i]
		f := gf2.NewField(r.Polynomial)
		var h gf2.Vec
		if rounds.Sign() > 0 {
			// Each whole period of the driver adds the same polynomial, so they form a geometric series.
			round, _ := absorb(f, gf2.Vec{}, s.driver, DriverPeriod)
			ratio := f.Exp(f.X(), big.NewInt(DriverPeriod))
			h = f.Mul(f.Mul(round, f.Exp(ratio, rounds).Flip(0)), f.Inverse(ratio.Flip(0)))
		}
		h, next = absorb(f, h, s.driver, int(rest.Int64()))
		r.x = r.combine(f.Exp(f.X(), jump), h)
	}
	s.driver = next
	s.walk(MixingClocks)
}

// absorb appends the driver's next n outputs to the polynomial h, and returns the driver after them.
func absorb(f *gf2.Field, h gf2.Vec, driver uint64, n int) (gf2.Vec, uint64) {
	// No ring is as short as a chunk, so a chunk is an element as it stands.
	const chunk = 32
	shift := gf2.Vec{1 << chunk}
	for ; n > 0; n -= chunk {
		steps := min(n, chunk)
		if steps < chunk {
			shift = gf2.Vec{1 << steps}
		}
		var u uint64
		u, driver = runDriver(driver, steps)
		h = f.Mul(h, shift)
		h[0] ^= bits.Reverse64(u) >> (64 - steps)
	}
	return h, driver
}

// combine returns g(A)·X + h(A)·e, by Horner's rule.
func (r *ringState) combine(g, h gf2.Vec) wide {
	sum := ringState{Ring: r.Ring}
	for i := r.Size - 1; i >= 0; i-- {
		sum.step(h.Bit(i))
		if g.Bit(i) == 1 {
			sum.x = wide{sum.x.low ^ r.x.low, sum.x.high ^ r.x.high}
		}
	}
	return sum.x
}
