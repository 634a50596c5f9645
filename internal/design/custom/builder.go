package custom

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Request holds the configuration's keys of the same names.
type Request struct {
	Feedback string
	Order    int            // 0 if the feedback is to tell it
	Period   *design.Period // nil for the one that the function has
	Length   *big.Int       // of the cycle through the initial state, where that is no full period
	// Start returns the initial state, which a refusal speaks of.
	Start      func(*design.Feedback) gf2.Vec
	CrossJoins int
	Unproved   bool
}

// Builder makes the variants of a user's function.
type Builder struct {
	Request
	written     *design.Feedback
	certificate proof.Certificate
	// Fault runs the function as it was written, and says how it falls short of a full period, if it does.
	Fault func() error
}

// NewBuilder reads the function.
func NewBuilder(ctx context.Context, r Request) (*Builder, error) {
	h, rowOrder, err := anf.Parse(r.Feedback)
	if err != nil {
		return nil, keys.Blame("feedback", err)
	}
	used := h.Vars().Len()
	switch r.Order = cmp.Or(r.Order, rowOrder); {
	case r.Order == 0:
		return nil, keys.Blame("order", fmt.Errorf("a feedback function does not tell the order; set it, to %d or more", max(2, used)))
	case rowOrder != 0 && rowOrder != r.Order:
		return nil, keys.Blame("order", fmt.Errorf("%d contradicts the order %d that feedback states", r.Order, rowOrder))
	case r.Order < 2 || r.Order > gf2.MaxDegree:
		return nil, keys.Blame("feedback", fmt.Errorf("order %d is not from 2 to %d", r.Order, gf2.MaxDegree))
	case used > r.Order:
		return nil, keys.Blame("feedback", fmt.Errorf("uses x%d, but order %d has only x0 to x%d", used-1, r.Order, r.Order-1))
	}
	linear, cubes, nonsingular, err := Split(ctx, h, r.Order)
	if err == nil && !nonsingular {
		err = singular(ctx, h, r.Order)
	}
	if err != nil {
		return nil, keys.Blame("feedback", err)
	}
	b := &Builder{Request: r, written: &design.Feedback{Linear: linear, Cubes: cubes, OwnTerms: true}}
	b.Fault = sync.OnceValue(func() error { return keys.Blame("feedback", b.shortfall(ctx)) })
	return b, b.chooseProof(ctx)
}

func (b *Builder) chooseProof(ctx context.Context) error {
	switch f := b.written; {
	case b.Length != nil && b.Length.BitLen() > b.Order:
		return keys.Errorf("period", "a register of order %d has fewer than %v states", b.Order, b.Length)
	case b.Length != nil && !isAffine(f) && !design.CanRun(b.Length):
		return keys.Errorf("period", "a nonlinear cycle is proved by running it, for at most 2^%d steps", proof.MaxWalkOrder)
	case b.Length != nil:
		b.certificate.Kind = proof.KindCycle
		if isAffine(f) {
			b.written = &design.Feedback{Linear: f.Linear, Cubes: f.Cubes.Minimize(), OwnTerms: true}
		}
	case b.Order <= proof.MaxWalkOrder:
		b.certificate.Kind = proof.KindWalk
	case b.CrossJoins > 0:
		return keys.Blame("cross_joins", fmt.Errorf("the pairs of a feedback function are found by running it, up to "+
			"order %d only; leave cross_joins out", proof.MaxWalkOrder))
	case b.Unproved:
		b.certificate.Kind = proof.KindNone
	case f.Cubes.Vars().IsZero() && (f.LockUp() != design.LockUpAtOnes || !b.wants(design.AllStates)):
		// Plain XOR or XNOR feedback has a full period exactly when its polynomial is primitive.
		b.certificate = proof.Certificate{Kind: proof.KindTree, Factors: [][]int{f.Linear.Exponents()}}
		b.written = &design.Feedback{Linear: f.Linear, Cubes: f.Cubes.Minimize(), OwnTerms: f.LockUp() == design.LockUpAtOnes}
		if err := f.Linear.CheckPrimitive(); err != nil {
			return keys.Errorf("feedback", "%w%s", err, b.remedy(ctx, nil))
		}
	default:
		return keys.Blame("feedback", fmt.Errorf("its period can be checked up to order %d only; set unproved = true "+
			"to accept order %d without a proof, or use another method", proof.MaxWalkOrder, b.Order))
	}
	return nil
}

func (b *Builder) wants(period design.Period) bool { return b.Period != nil && *b.Period == period }

func singular(ctx context.Context, h anf.Function, n int) error {
	fate := "some states are never reached"
	if n <= proof.MaxWalkOrder {
		length, err := CycleLength(ctx, h, n)
		if err != nil {
			return err
		}
		fate = fmt.Sprintf("the state 0x1 falls into a cycle of length %d", length)
	}
	return fmt.Errorf("is singular: %s. A full period needs the form x0 + g(x1, …, x%d), where x0 is the "+
		"oldest bit, which leaves", fate, n-1)
}

func (b *Builder) shortfall(ctx context.Context) error {
	if b.certificate.Kind != proof.KindWalk {
		return nil
	}
	length, err := proof.Walk(ctx, b.written.Claim())
	if err != nil || length == design.FullPeriod(b.written).Uint64() {
		return err
	}
	return fmt.Errorf("the cycle through the state 0x1 has length %d, short of the full period 2^%d-1 = %d%s",
		length, b.Order, uint64(1)<<b.Order-1, b.remedy(ctx, new(big.Int).SetUint64(length)))
}

// remedy names the period with which a register that is not maximal is accepted, given that of state 1 if it is known.
func (b *Builder) remedy(ctx context.Context, length *big.Int) string {
	start := b.Start(b.written)
	if length == nil || start != (gf2.Vec{1}) {
		length, _ = cycleLength(ctx, b.written, start, 1<<min(b.Order, proof.MaxWalkOrder))
	}
	if length == nil || length.BitLen() < 2 || b.CrossJoins > 0 {
		return ""
	}
	return fmt.Sprintf("; set period = %v to accept the cycle through %v", length, start)
}

// Build returns a variant, whose period is still to be checked.
func (b *Builder) Build(ctx context.Context, v search.Variant) (*design.Design, error) {
	d := &design.Design{Feedback: b.written, Certificate: b.certificate}
	if d.HasOtherCycles() {
		d.Period = b.Length
		return d, nil
	}
	if b.CrossJoins > 0 {
		pairs, err := b.crossJoin(ctx, v)
		if err != nil {
			return nil, err
		}
		d.Feedback = d.Flip(pairs...)
	}
	// Without a proof, nothing says that all ones is the only state left out, so the period is set at zero.
	proved := b.certificate.Kind != proof.KindNone
	switch lockUp := d.LockUp(); {
	case lockUp == design.LockUpAtOnes && proved:
		if b.wants(design.AllStates) {
			d.Feedback = d.Flip(gf2.Ones(b.Order))
		}
	case lockUp == design.LockUpAtZero && b.wants(design.AllStates), lockUp != design.LockUpAtZero && b.wants(design.NonZero):
		d.Feedback = d.Flip(gf2.Vec{})
	}
	if proved {
		d.Period = design.FullPeriod(d.Feedback)
	}
	return d, nil
}

func (b *Builder) crossJoin(ctx context.Context, v search.Variant) ([]gf2.Vec, error) {
	if err := b.Fault(); err != nil {
		return nil, err
	}
	period := design.FullPeriod(b.written)
	candidates := slices.DeleteFunc(crossjoin.Candidates(b.Order, b.CrossJoins, v), func(p gf2.Vec) bool { return b.written.LocksUp(p.Flip(0)) })
	found, err := positions(ctx, b.written, period.Uint64(), candidates)
	if err != nil {
		return nil, err
	}
	pairs, err := crossjoin.Choose(ctx, period, candidates, func(_ context.Context, pairs []gf2.Vec) ([][2]*big.Int, error) {
		positions := make([][2]*big.Int, len(pairs))
		for i, p := range pairs {
			positions[i] = found[p]
		}
		return positions, nil
	}, b.CrossJoins)
	return pairs, keys.Blame("cross_joins", err)
}
