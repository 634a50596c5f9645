// Package cut gives a register any period N, by cutting a stretch of N states out of an m-sequence.
//
// Let A be the step of a primitive base. The state v with (A^N + 1)·v = (1, 0, …, 0) reaches its own
// conjugate in N steps. That is the Zech relation 1 + α^k = α^(k+N) of Chang et al. (arXiv:1705.03150,
// section 2.2), solved by one inversion and no logarithm. With the feedback inverted at that conjugate,
// the cut, it is followed by A·v as v is, and so closes a cycle of N states. No other state is flipped,
// so every other nonzero state follows the m-sequence into that cycle.
package cut

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type builder struct {
	order      int
	polynomial gf2.Poly // 0 where each variant chooses its own
	period     *big.Int
}

// NewBuilder returns the builder of a period from 2 to 2^order-2. The polynomial may be 0.
func NewBuilder(order int, polynomial gf2.Poly, period *big.Int) (design.Builder, error) {
	if polynomial.Degree() >= 0 {
		if err := polynomial.CheckPrimitive(); err != nil {
			return nil, keys.Blame("polynomial", fmt.Errorf("a period of %v needs a primitive polynomial: %w", period, err))
		}
	}
	return builder{order, polynomial, period}, nil
}

func (b builder) Build(_ context.Context, v search.Variant) (*design.Design, error) {
	p := b.polynomial
	if p.Degree() < 0 {
		p = search.Primitive(b.order, v)
	}
	base, unit := newBase(p), gf2.Vec{1}
	// x^N + 1 is not zero, since the order of x is 2^n-1.
	state := base.apply(base.field.Inverse(base.power(b.period).Xor(unit)), unit).Xor(unit)
	return &design.Design{
		Feedback: &design.Feedback{Linear: p, Cut: &state}, Period: b.period, Certificate: proof.Certificate{Kind: proof.KindCut},
	}, nil
}

// base is the linear register, in which a step is multiplication by x.
type base struct {
	register *design.Feedback
	field    *gf2.Field
}

func newBase(p gf2.Poly) base { return base{&design.Feedback{Linear: p}, gf2.NewField(p)} }

func (b base) power(steps *big.Int) gf2.Vec { return b.field.Exp(b.field.X(), steps) }

// apply returns q(A)·x.
func (b base) apply(q, x gf2.Vec) (sum gf2.Vec) {
	for i := range q.Len() {
		if q.Bit(i) == 1 {
			sum = sum.Xor(x)
		}
		b.register.Step(&x)
	}
	return sum
}
