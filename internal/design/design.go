package design

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Design is the mathematics of a core: a feedback, and what is claimed of it. Once a core holds it, it
// never changes.
type Design struct {
	*Feedback
	Period      *big.Int // as claimed; nil if there is no claim
	Certificate proof.Certificate
	Notes       []string // what the user should hear

	Variant *big.Int
	Degree  int // of h, as claimed
	Init    gf2.Vec
	Orbit   Orbit

	verdict *atomic.Pointer[verdict]
}

type verdict struct{ err error }

// Errors of [Design.Check].
var (
	ErrRefuted  = errors.New("the proof fails")
	ErrUnproved = errors.New("the period is not proved")
)

// Holder gives an exported type a design that only this module can reach, through [Of].
type Holder struct{ design *Design }

// Hold returns the holder of d.
func Hold(d *Design) Holder {
	d.verdict = new(atomic.Pointer[verdict])
	return Holder{d}
}

func (h Holder) held() *Design { return h.design }

// Of returns the design of a core.
func Of(core interface{ held() *Design }) *Design { return core.held() }

// FullPeriod returns the period that a register has if it is maximal: 2^n, less a state that stalls.
func FullPeriod(f *Feedback) *big.Int {
	period := mersenne.Number(f.Order())
	if f.Guard() == NoGuard {
		period.Add(period, big.NewInt(1))
	}
	return period
}

// Finish minimises the cubes.
func (d *Design) Finish() { d.Feedback = d.minimised() }

// Check has the checker prove the claims. The error wraps [ErrRefuted] or [ErrUnproved], or is the
// context's.
func (d *Design) Check(ctx context.Context) error {
	claim := proof.Claim{
		Order: d.Order(), Period: d.Period, Linear: d.Linear.Exponents(), Degree: d.Degree, Certificate: d.Certificate,
	}
	for _, cube := range d.Cubes {
		claim.Cubes = append(claim.Cubes, cube.Format(claim.Order))
	}
	err := proof.Check(ctx, claim)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, proof.ErrUnproved):
		err = ErrUnproved
	case err != nil:
		err = fmt.Errorf("%w: %w", ErrRefuted, err)
	}
	d.verdict.Store(&verdict{err})
	return err
}

// Refuted returns the checker's objection to the claims, if it has one. It runs the checker unless
// [Design.Check] has.
func (d *Design) Refuted() error {
	if d.verdict.Load() == nil {
		_ = d.Check(context.Background()) // It keeps its result.
	}
	if err := d.verdict.Load().err; errors.Is(err, ErrRefuted) {
		return err
	}
	return nil
}
