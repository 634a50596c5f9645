package nlfsrgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/custom"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/design/stream"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// ownFeedback builds the variants of a configuration with Config.Feedback.
type ownFeedback struct {
	Config
	written plan // the function as the user wrote it
	checked func() error
}

func newOwnFeedback(ctx context.Context, cfg Config) (*ownFeedback, error) {
	h, rowOrder, err := anf.Parse(cfg.Feedback)
	if err != nil {
		return nil, inKey("feedback", err)
	}
	used := h.Vars().Len()
	switch cfg.Order = cmp.Or(cfg.Order, rowOrder); {
	case cfg.Order == 0:
		return nil, keyErrorf("order", "a feedback function does not tell the order; set it, to %d or more", max(2, used))
	case rowOrder != 0 && rowOrder != cfg.Order:
		return nil, keyErrorf("order", "%d contradicts the order %d that feedback starts with", cfg.Order, rowOrder)
	case cfg.Order < 2 || cfg.Order > gf2.MaxDegree:
		return nil, keyErrorf("feedback", "order %d is not from 2 to %d", cfg.Order, gf2.MaxDegree)
	case used > cfg.Order:
		return nil, keyErrorf("feedback", "uses x%d, but order %d has only x0 to x%d", used-1, cfg.Order, cfg.Order-1)
	}
	f := &ownFeedback{Config: cfg, written: plan{method: Custom, certificate: proof.Certificate{Kind: proof.KindWalk}}}
	var nonsingular bool
	if f.written.linear, f.written.cubes, nonsingular = custom.Split(h, cfg.Order); !nonsingular {
		return nil, singular(ctx, h, cfg.Order)
	}
	switch large := cfg.Order > proof.MaxWalkOrder; {
	case large && !cfg.Unproved:
		return nil, keyErrorf("feedback", "its period can be checked up to order %d only; set unproved = true to "+
			"accept order %d without a proof, or use another method", proof.MaxWalkOrder, cfg.Order)
	case large && cfg.CrossJoins > 0:
		return nil, keyErrorf("cross_joins", "the pairs of a feedback function are found by running it, up to order "+
			"%d only; leave cross_joins out", proof.MaxWalkOrder)
	case large:
		f.written.certificate.Kind = proof.KindNone
	}
	f.checked = sync.OnceValue(func() error { return f.checkWritten(ctx) })
	return f, nil
}

func singular(ctx context.Context, h anf.Function, n int) error {
	fate := "some states are never reached"
	if n <= proof.MaxWalkOrder {
		length, err := custom.CycleLength(ctx, h, n)
		if err != nil {
			return err
		}
		fate = fmt.Sprintf("the state 0x1 falls into a cycle of length %d", length)
	}
	return keyErrorf("feedback", "is singular: %s. A full period needs the form x0 + g(x1, …, x%d)", fate, n-1)
}

// checkWritten runs the function as written, and explains how it falls short.
func (f *ownFeedback) checkWritten(ctx context.Context) error {
	claim := f.written.claim()
	length, err := proof.Walk(ctx, claim)
	switch {
	case err != nil:
		return inKey("feedback", err)
	case length == claim.Period.Uint64():
		return nil
	case length == 1<<f.Order-1:
		return keyErrorf("feedback", "has a cycle of length %d that leaves out the all-ones state, not zero; "+
			"write x+1 for every variable and add 1 to get the complementary register", length)
	}
	return keyErrorf("feedback", "the cycle through the state 0x1 has length %d, short of the full period 2^%d-1 = %d",
		length, f.Order, uint64(1)<<f.Order-1)
}

func (f *ownFeedback) build(ctx context.Context, v search.Variant) (*plan, error) {
	d := f.written
	d.variant, d.cubes = v.Number, slices.Clone(d.cubes)
	if f.CrossJoins > 0 {
		pairs, err := f.crossJoin(ctx, v)
		if err != nil {
			return nil, err
		}
		d.flip(pairs...)
	}
	if leavesZero := d.cubes.Eval(gf2.Vec{}) == 1; f.Period != "" && leavesZero != (f.Period == DeBruijn) {
		d.flip(gf2.Vec{})
	}
	return &d, nil
}

func (f *ownFeedback) crossJoin(ctx context.Context, v search.Variant) ([]gf2.Vec, error) {
	if err := f.checked(); err != nil {
		return nil, err
	}
	period := periodOf(f.Order, f.written.cubes)
	candidates := crossjoin.Candidates(f.Order, f.CrossJoins, v)
	found, err := custom.Positions(ctx, stream.New(f.written.linear, f.written.cubes, nil, false), period.Uint64(), candidates)
	if err != nil {
		return nil, err
	}
	pairs, err := crossjoin.Choose(ctx, period, candidates, func(_ context.Context, pairs []gf2.Vec) ([][2]*big.Int, error) {
		positions := make([][2]*big.Int, len(pairs))
		for i, p := range pairs {
			positions[i] = found[p]
		}
		return positions, nil
	}, f.CrossJoins)
	return pairs, inKey("cross_joins", err)
}

// explain turns the checker's verdict on a design into one on the function that the user wrote.
func (f *ownFeedback) explain(err error) error {
	if errors.Is(err, ErrUnproved) {
		return nil
	}
	return cmp.Or(f.checked(), err)
}
