package design

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// FullPeriod returns the period that a register has if it is maximal: 2^n, less a state that locks up.
func FullPeriod(f *Feedback) *big.Int {
	period := mersenne.Number(f.Order())
	if f.LockUp() == NoLockUp {
		period.Add(period, big.NewInt(1))
	}
	return period
}

// FullOrbit is the [Orbit] of a register whose cycle holds every state that does not lock up, where
// nothing more is known of it.
type FullOrbit struct{ *Feedback }

// Admit admits every state.
func (FullOrbit) Admit(context.Context, gf2.Vec, *proof.Certificate) error { return nil }

// Random draws states until one is well mixed.
func (o FullOrbit) Random(_ context.Context, r *rand.Rand) (gf2.Vec, error) {
	for {
		if x := search.RandomState(r, o.Order()); Mixed(x, o.Order()) {
			return x, nil
		}
	}
}

// Mixed reports whether from a quarter to three quarters of a state's n bits are ones. No such state
// is zero or all ones.
func Mixed(x gf2.Vec, n int) bool { return n <= 4*x.Weight() && 4*x.Weight() <= 3*n }

// Positions runs the register through its period.
func (o FullOrbit) Positions(ctx context.Context, start gf2.Vec) (Positions, error) {
	period := FullPeriod(o.Feedback)
	if !CanRun(period) {
		return nil, fmt.Errorf("the positions of this feedback can be found only by running it, up to order %d", proof.MaxWalkOrder)
	}
	return Run(ctx, o.Feedback, start, period.Uint64())
}
