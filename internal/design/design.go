package design

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"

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

	verdict *atomic.Pointer[verdict] // nil until Init is set
}

type verdict struct {
	finding proof.Finding
	err     error
}

// IsMaximal reports whether the cycle is as long as its construction allows, and not a period N.
func (d *Design) IsMaximal() bool { return d.Cut == nil && !d.HasOtherCycles() }

// HasOtherCycles reports whether the period is that of the cycle through Init alone, as a Gold code's is.
func (d *Design) HasOtherCycles() bool { return d.Certificate.Kind == proof.KindCycle }

// CutPosition returns the number of steps from Init to the cut, for a design that has one.
func (d *Design) CutPosition() *big.Int {
	position := new(big.Int).Sub(d.Period, big.NewInt(1))
	if offset, given := new(big.Int).SetString(d.Certificate.InitOffset, 10); given {
		position.Sub(position, offset)
	}
	return position
}

// Finish minimises the cubes of a design that was just built, and states the degree.
func (d *Design) Finish(ctx context.Context) (err error) {
	if d.Feedback, err = d.minimised(ctx); err != nil {
		return err
	}
	// The u_i of a cascade are independent sums, so products of them keep their degree, which is below a join's.
	products, err := d.Gates().Products.DegreeContext(ctx)
	if err != nil {
		return err
	}
	cubes, err := d.Gates().Cubes.DegreeContext(ctx)
	d.Degree = max(1, products, cubes)
	return err
}

// From returns the design with x as its initial state, or the reason why x is not known to be on its cycle.
func (d *Design) From(ctx context.Context, x gf2.Vec) (*Design, error) {
	moved := *d
	moved.Init = x
	// A proof of a full period holds for every start.
	if d.verdict != nil && (x == d.Init || d.IsMaximal() && d.LockUp() != LockUpOfDriver) {
		return &moved, nil
	}
	moved.verdict = new(atomic.Pointer[verdict])
	return &moved, d.Orbit.Admit(ctx, x, &moved.Certificate)
}

// Check has the checker prove the claims. The error wraps [proof.ErrRefuted] or [proof.ErrUnproved], or is the
// context's.
func (d *Design) Check(ctx context.Context) error {
	finding, err := proof.Prove(ctx, d.Claim())
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil && !errors.Is(err, proof.ErrUnproved):
		err = fmt.Errorf("%w: %w", proof.ErrRefuted, err)
	}
	d.verdict.Store(&verdict{finding, err})
	return err
}

// Verdict returns what the checker established, or the error of [Design.Check]. It runs the checker
// unless that has finished before.
func (d *Design) Verdict(ctx context.Context) (proof.Finding, error) {
	if d.verdict.Load() == nil {
		if err := d.Check(ctx); d.verdict.Load() == nil {
			return proof.Finding{}, err
		}
	}
	v := d.verdict.Load()
	return v.finding, v.err
}

// Refuted returns the checker's objection to the claims, if it has one.
func (d *Design) Refuted() error {
	if _, err := d.Verdict(context.Background()); errors.Is(err, proof.ErrRefuted) {
		return err
	}
	return nil
}
