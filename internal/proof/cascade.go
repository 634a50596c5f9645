package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The cycles of a cascade without its joins.
const (
	zeroCycle   = iota
	linearCycle // the driver is zero
	shortCycle  // as long as the driver's period
	longCycle
	cascadeCycles
)

// checkCascade checks that the cascade has four cycles, and that the joins make one of them or, with
// no joins, that Init lies on the long one.
func checkCascade(ctx context.Context, c Claim, linear gf2.Poly, f *Finding) error {
	m, k := c.Driver.Order, linear.Degree()
	if k < 2 || new(big.Int).GCD(nil, nil, big.NewInt(int64(m)), big.NewInt(int64(k))).Cmp(one) != 0 {
		return fmt.Errorf("the LFSR's degree %d must be at least 2, and coprime to the driver's order %d", k, m)
	}
	field, err := primitiveField(linear)
	if err != nil {
		return err
	}
	pairs, err := flippedPairs(ctx, c.Cubes)
	if err != nil {
		return err
	}
	f.DriverOrder, f.Pairs = m, len(pairs)
	states, err := c.cascadeStates(pairs, f)
	if err != nil {
		return err
	}
	d, err := checkedDriver(ctx, *c.Driver)
	if err != nil {
		return err
	}
	ends, err := d.label(ctx, field, states)
	switch {
	case err != nil:
		return err
	case len(pairs) > 0:
		return checkForest(ends, pairs, cascadeCycles)
	case ends[0].cycle != longCycle:
		return fmt.Errorf("init %v is not on the cascade's long cycle", c.Init)
	}
	return nil
}

// cascadeStates checks that the period suits the number of pairs, and returns the states whose cycles
// decide the rest.
func (c Claim) cascadeStates(pairs []gf2.Vec, f *Finding) (states []gf2.Vec, err error) {
	if len(c.Cubes) == 0 {
		m, k := c.Driver.Order, c.Order-c.Driver.Order
		if m < 2 || c.Period == nil || c.Period.Cmp(new(big.Int).Mul(maximal(m), maximal(k))) != 0 {
			return nil, fmt.Errorf("the period is given as %.160s, but without joins only (2^%d-1)(2^%d-1) can be proved", c.Period.String(), m, k)
		}
		f.Cycles = 1
		return []gf2.Vec{c.Init}, nil
	}
	if err := c.checkFullPeriod(f); err != nil {
		return nil, err
	}
	if f.Cycles = cascadeCycles; f.LeftOut == Zero {
		f.Cycles--
	}
	if err := f.checkTreeSize(); err != nil {
		return nil, err
	}
	for _, p := range pairs {
		states = append(states, p, p.Flip(0))
	}
	return states, nil
}

// sighting is where the driver, started at state 1, reaches a given state.
type sighting struct {
	found bool
	time  uint64
	sum   gf2.Vec // R(time)
}

// label returns the cycle of each state.
//
// Let θ be the residue of x0 … x(k-1). A step takes θ to θ·x + u0. So t steps from the driver's state 1
// take θ to θ·x^t + R(t), where R(t) is the driver's first t bits as a polynomial, earliest highest. Of
// the 2^k states with the driver at 1, only θ = R(P)/(1 + x^P) is back after the driver's period P: it
// is on the short cycle. Each other differs from it by a residue that a step multiplies by x, so they
// return after lcm(P, 2^k-1) steps, which takes in all states that are left.
func (d *driver) label(ctx context.Context, field *ring, states []gf2.Vec) ([]end, error) {
	ends, targets := make([]end, len(states)), make([]uint64, len(states))
	for i, x := range states {
		for j := range d.order {
			targets[i] |= uint64(x.Rsh(j).And(field.low).Weight()%2) << j
		}
	}
	seen, whole, err := d.sums(ctx, field, targets)
	if err != nil {
		return nil, err
	}
	power := func(t uint64) gf2.Vec { return field.exp(field.x, new(big.Int).SetUint64(t)) }
	for i, x := range states {
		theta := field.residue(x.And(gf2.Ones(field.n)))
		switch s := seen[i]; {
		case x.IsZero():
			ends[i].cycle = zeroCycle
		case targets[i] == 0:
			ends[i].cycle = linearCycle
		case !s.found:
			return nil, errors.New("the driver misses a state")
		case field.mul(theta.Xor(s.sum), power(d.period()).Flip(0)) == field.mul(power(s.time), whole):
			ends[i].cycle = shortCycle
		default:
			ends[i].cycle = longCycle
		}
	}
	return ends, nil
}

// sums passes once over the driver's output, and returns where it has each state, and R(P). It takes
// a block at a time by Horner's rule, modulo a multiple of the field's polynomial that is a block wide.
func (d *driver) sums(ctx context.Context, field *ring, targets []uint64) (seen []sighting, whole gf2.Vec, err error) {
	exponents := field.modulus.Exponents()
	for i := range exponents {
		exponents[i] += blockBits - field.n
	}
	wide := newRing(gf2.NewPoly(exponents...))
	var sum gf2.Vec
	var time uint64
	within := func(b *block, steps uint64) gf2.Vec {
		r := field.reduce(sum)
		for i := range steps {
			r = field.shiftIn(r, b[i/64]>>(i%64)&1)
		}
		return r
	}
	seen = make([]sighting, len(targets))
	err = d.blocks(ctx, func(b *block) {
		for i, u := range targets {
			if u == 0 || seen[i].found {
				continue
			}
			if at, found := b.find(u, d.order); found {
				seen[i] = sighting{true, time + at, within(b, at)}
			}
		}
		if left := d.period() - time; left < blockBits {
			whole = within(b, left)
		}
		sum = wide.mul(sum, wide.low) // times x^512
		for i := range sum {
			sum[i] ^= bits.Reverse64(b[len(sum)-1-i])
		}
		time += blockBits
	})
	return seen, whole, err
}
