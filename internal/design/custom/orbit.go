package custom

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// orbit is one of several cycles of a register that is not maximal.
type orbit struct {
	*design.Feedback
	period *big.Int
}

// Orbit returns the orbit of a design that has other cycles.
func Orbit(d *design.Design) design.Orbit { return orbit{d.Feedback, d.Period} }

func isAffine(f *design.Feedback) bool { return f.Cubes.Vars().IsZero() }

// Admit takes a state of any cycle that has the period.
func (o orbit) Admit(ctx context.Context, x gf2.Vec, _ *proof.Certificate) error {
	// A run that goes on a little can name the true length.
	const further = 1 << 24
	length, err := cycleLength(ctx, o.Feedback, x, o.period.Uint64()+further)
	switch {
	case err != nil:
		return err
	case length == nil:
		return keys.Errorf("period", "the cycle through the state %v is longer than %v; leave period out to learn its length", x, o.period)
	case length.Cmp(big.NewInt(1)) == 0:
		return fmt.Errorf("the register would stay in the state %v for ever; choose another", x)
	case length.Cmp(o.period) != 0:
		return keys.Errorf("period", "the cycle through the state %v has length %v, not %v; set period = %[2]v, or another init", x, length, o.period)
	}
	return nil
}

func (orbit) Random(context.Context, *rand.Rand) (gf2.Vec, error) {
	return gf2.Vec{}, errors.New("this register has several cycles, and a random state may lie on any; give the state itself")
}

// cycleLength returns the length of the cycle through x. It is nil if the feedback is nonlinear and the length above the limit.
func cycleLength(ctx context.Context, f *design.Feedback, x gf2.Vec, limit uint64) (*big.Int, error) {
	if isAffine(f) {
		return affineCycleLength(f, x), nil
	}
	task := progress.Start(ctx, "finding the cycle", int64(limit))
	defer task.Done()
	for length, y := uint64(1), x; length <= limit && ctx.Err() == nil; length++ {
		if f.Step(&y); y == x {
			return new(big.Int).SetUint64(length), nil
		}
		if length%report == 0 {
			task.Add(report)
		}
	}
	return nil, ctx.Err()
}

// affineCycleLength finds the period of the differences between successive states, which follow the linear
// part alone: the order of their minimal polynomial. The states have that period, or twice it.
func affineCycleLength(f *design.Feedback, x gf2.Vec) *big.Int {
	var numerator gf2.Poly
	for j := range f.Advance(x, 1).Xor(x).Indices() {
		quotient, _ := f.Linear.DivMod(gf2.NewPoly(j + 1))
		numerator = numerator.Add(quotient)
	}
	minimal, _ := f.Linear.DivMod(f.Linear.GCD(numerator))
	length, repeats, most := big.NewInt(1), map[string]int{}, 1
	if minimal.Degree() > 0 {
		for _, factor := range minimal.Factor() {
			repeats[factor.String()]++
			most = max(most, repeats[factor.String()])
			if factor.Degree() > 1 {
				field := gf2.NewField(factor)
				order := field.Order(field.X())
				length.Mul(length, order.Quo(order, new(big.Int).GCD(nil, nil, order, length)))
			}
		}
	}
	length.Lsh(length, uint(bits.Len(uint(most-1))))
	if jump(f, x, length) != x {
		length.Lsh(length, 1)
	}
	return length
}

// jump returns the state some steps after x, for XOR or XNOR feedback. It adds up the differences between
// successive states, which takes the polynomial 1 + x + … + x^(steps-1).
func jump(f *design.Feedback, x gf2.Vec, steps *big.Int) gf2.Vec {
	ring, linear := gf2.NewField(f.Linear), f.Unflipped()
	sum, power := gf2.Vec{}, gf2.Vec{1}
	for i := steps.BitLen() - 1; i >= 0; i-- {
		sum, power = sum.Xor(ring.Mul(sum, power)), ring.Square(power)
		if steps.Bit(i) == 1 {
			sum, power = sum.Xor(power), ring.MulX(power)
		}
	}
	difference := f.Advance(x, 1).Xor(x)
	for i := range sum.Len() {
		if sum.Bit(i) == 1 {
			x = x.Xor(difference)
		}
		linear.Step(&difference)
	}
	return x
}

// Positions runs the register round its cycle. A linear one needs that only to locate.
func (o orbit) Positions(ctx context.Context, start gf2.Vec) (design.Positions, error) {
	if isAffine(o.Feedback) {
		return &affinePositions{orbit: o, start: start}, nil
	}
	return design.Run(ctx, o.Feedback, start, o.period.Uint64())
}

type affinePositions struct {
	orbit
	start gf2.Vec
	lock  sync.Mutex
	run   design.Positions // made by the first Locate
}

func (p *affinePositions) Seek(position *big.Int) gf2.Vec { return jump(p.Feedback, p.start, position) }

func (p *affinePositions) Locate(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	if !design.CanRun(p.period) {
		return nil, fmt.Errorf("the states of a register that is not maximal are located by running it, for at most 2^%d steps", proof.MaxWalkOrder)
	}
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.run == nil {
		run, err := design.Run(ctx, p.Feedback, p.start, p.period.Uint64())
		if err != nil {
			return nil, err
		}
		p.run = run
	}
	return p.run.Locate(ctx, states)
}
