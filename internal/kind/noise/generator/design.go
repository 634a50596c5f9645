// Package generator is the noise block in software: the search for its taps, its seeding, its stream,
// and the jump to any position.
//
// A generator has three kinds of register, and each clock updates all of them at once:
//
//	the driver D, 23 bits:  D' = D shifted down, with a nonlinear feedback as its top bit
//	a ring X, k bits:       X'[i] = X[i+1] ^ X[i+a] ^ X[i+b] ^ X[i+c], and D[0] replaces X[0] as the first term
//	its output Z, w bits:   Z'[i] = Z[i+s] ^ X[i] ^ (~X[i+1] & X[i+2]), and 0 replaces Z[0] as the first term
//
// Indices wrap around their register. A wide generator has several rings on the one driver, and its
// word is their outputs side by side, with that of the first ring at bit 0.
package generator

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MaxWidth is the most bits that a generator gives in a clock.
const MaxWidth = 1024

// Seeding takes one clock for each bit of the seed, then one that keeps the driver from being zero,
// then some that only mix. An output forgets what it held after w clocks, and no ring is longer than
// MixingClocks, so the outputs need no known value when seeding starts.
const (
	SeedBits      = 64
	MixingClocks  = 127
	SeedingClocks = SeedBits + 1 + MixingClocks
)

// Generator is the wiring of one generator, and its state before seeding.
type Generator struct {
	DriverStart uint32
	Rings       []Ring
}

// Ring is a linear register whose bits all change in each clock, with the output bits that it feeds.
type Ring struct {
	Size       int      // k
	Taps       [3]int   // a, b and c, which may be negative
	Width      int      // w
	Stride     int      // s
	Start      gf2.Vec  // the ring before seeding
	Polynomial gf2.Poly // the characteristic polynomial of one step without the driver
}

// Width returns the bits of a word.
func (g *Generator) Width() (width int) {
	for _, r := range g.Rings {
		width += r.Width
	}
	return width
}

// Period returns the length in clocks of the generator's long cycle.
func (g *Generator) Period() *big.Int {
	period := big.NewInt(DriverPeriod)
	for _, r := range g.Rings {
		period.Mul(period, mersenne.Number(r.Size))
	}
	return period
}

// Offsets returns where the four terms of a bit's next value lie, relative to that bit.
func (r Ring) Offsets() [4]int { return [4]int{1, r.Taps[0], r.Taps[1], r.Taps[2]} }

// Wrap returns the index from 0 to size-1 that stands for i in a register of that size.
func Wrap(i, size int) int { return (i%size + size) % size }
