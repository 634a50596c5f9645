// Package lookup makes the tables with which a small program converts between a core's states and their
// positions, in 64-bit arithmetic.
//
// Between two flips, a core follows a cycle of its base register. That stretch is a [Leg]. A logarithm in the
// base's field tells where on which cycle a state lies, and the legs turn that into a position. A
// register without a linear base has [Marks] instead: evenly spaced states, from which it is run. A
// base may have a second part, whose period is coprime to the first field's: another field, or a cascade's
// driver with its marks.
package lookup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	maxOrder = 64
	// maxRunOrder bounds the period of a register, or a driver, that is run from mark to mark.
	maxRunOrder = 26
	maxMarks    = 1 << 11
	maxFlips    = 1 << 12 // of a user's own feedback
)

// Tables describes one core.
type Tables struct {
	Last       uint64   // the period less 1
	Complement uint64   // what turns a state into one of the base: all ones for XNOR feedback
	Fields     []*Field // one for each factor of the base, larger first; none if there are only marks
	Legs       []Leg    // in the order of their positions
	Marks      *Marks   // nil unless there is no field, or there is a driver
	// Lap is the period of the base's second part, or 0. Laps is the inverse of the first field's Size modulo that.
	Lap, Laps uint64
}

// Place is a state of the base. Cycle 0 is the zero state, and the first field's cycles follow from 1. With
// a second part there is only one of those, and then a short cycle and a long one.
type Place struct{ Cycle, Offset uint64 }

// The cycles on which the second part runs: alone, and with the first.
const (
	shortCycle = 2
	longCycle  = 3
)

// Leg is a stretch of Last+1 states that starts at a place and at a position.
type Leg struct {
	Place
	CycleLength, Position, Last uint64
}

// Marks are the states of a cycle at every Stride steps.
type Marks struct {
	Period, Stride uint64
	Sorted         []Mark // by state
}

// Mark is the state after Index strides. In a cascade it is the driver's, with the short cycle's residue there.
type Mark struct{ State, Residue, Index uint64 }

// Check returns why a design can have no tables, with the nearest order that can.
func Check(d *design.Design) error {
	n, k := d.Order(), d.Linear.Degree()
	switch {
	case d.Period == nil:
		return errors.New("needs a proved period")
	case n > maxOrder:
		return fmt.Errorf("positions are 64-bit numbers, so the order must be at most %d; use order = %[1]d", maxOrder)
	case usesFields(d) || canRun(d.Period):
		return nil
	case d.Driver != nil && d.Driver.Order() > maxRunOrder:
		return fmt.Errorf("the driver would have to be run, which is too slow above order %d; leave driver and driver_order out", maxRunOrder)
	case d.Linear.IsIrreducible() && !logsAllow(k):
		for step := 1; ; step++ {
			for _, change := range []int{step, -step} {
				if n+change <= maxOrder && logsAllow(k+change) && (d.Driver == nil || coprime(k+change, n-k)) {
					return fmt.Errorf("2^%d-1 has a prime factor too large for small tables; the nearest that works is order = %d", k, n+change)
				}
			}
		}
	}
	return fmt.Errorf("this feedback is too far from a linear register of one or two factors, and its period is above the "+
		"2^%d steps that can be run; give only order = %d", maxRunOrder, n)
}

func canRun(period *big.Int) bool { return period.Cmp(big.NewInt(1<<maxRunOrder)) <= 0 }

func isXNOR(d *design.Design) bool {
	return d.LockUp() == design.LockUpAtOnes && d.Cubes.Vars().IsZero()
}

// flips returns the states at which the core leaves its base, if they can be listed.
func flips(d *design.Design) ([]gf2.Vec, bool) {
	if isXNOR(d) {
		return nil, true
	}
	if flipped, listed := d.Flipped(); listed {
		return flipped, true
	}
	pairs, few := d.Cubes.Minterms(gf2.Ones(d.Order()).Flip(0), maxFlips)
	for _, pair := range pairs {
		pairs = append(pairs, pair.Flip(0))
	}
	return pairs, few
}

func usesFields(d *design.Design) bool {
	_, listed := flips(d)
	factors := d.Linear.Factor()
	if !listed || slices.ContainsFunc(factors, func(f gf2.Poly) bool { return !logsAllow(f.Degree()) }) {
		return false
	}
	if d.Driver != nil {
		return d.Driver.Order() <= maxRunOrder
	}
	return len(factors) == 1 ||
		len(factors) == 2 && factors[0].IsPrimitive() && factors[1].IsPrimitive() && coprime(factors[0].Degree(), factors[1].Degree())
}

func coprime(a, b int) bool {
	return new(big.Int).GCD(nil, nil, big.NewInt(int64(a)), big.NewInt(int64(b))).BitLen() == 1
}

// New returns the tables of a proved design that passes [Check].
func New(ctx context.Context, d *design.Design) (*Tables, error) {
	t := &Tables{Last: new(big.Int).Sub(d.Period, big.NewInt(1)).Uint64()}
	if !usesFields(d) {
		x := d.Init
		t.Marks = newMarks(t.Last+1, func() Mark { return Mark{State: x[0]} }, func() { d.Step(&x) })
		return t, nil
	}
	if isXNOR(d) {
		t.Complement = gf2.Ones(d.Order())[0]
	}
	factors := d.Linear.Factor()
	slots := maxSlots / len(factors)
	if d.Driver != nil {
		slots /= 3 // The marks need the rest.
	}
	for _, factor := range slices.Backward(factors) {
		f, err := newField(ctx, d.Linear, factor, slots)
		if err != nil {
			return nil, err
		}
		t.Fields = append(t.Fields, f)
	}
	if d.Driver != nil {
		t.markDriver(d.Driver)
	} else if len(factors) > 1 {
		t.Lap = t.Fields[1].Size
	}
	if t.Lap > 0 {
		t.Laps = new(big.Int).ModInverse(new(big.Int).SetUint64(t.Fields[0].Size), new(big.Int).SetUint64(t.Lap)).Uint64()
	}
	return t, t.findLegs(ctx, d)
}

func newMarks(period uint64, current func() Mark, step func()) *Marks {
	const leastStride = 32
	m := &Marks{Period: period, Stride: max(leastStride, (period+maxMarks-1)/maxMarks)}
	for i := range period {
		if i%m.Stride == 0 {
			mark := current()
			mark.Index = i / m.Stride
			m.Sorted = append(m.Sorted, mark)
		}
		step()
	}
	slices.SortFunc(m.Sorted, func(a, b Mark) int { return cmp.Compare(a.State, b.State) })
	return m
}

// markDriver marks a cascade's short cycle. A step takes the residue a to a·x + u0. So the driver's period P
// takes a to a·x^P + R, where R is what it makes of 0, and only R/(x^P + 1) comes back.
func (t *Tables) markDriver(driver *design.Feedback) {
	f, period, u, a := t.Fields[0], uint64(1)<<driver.Order()-1, gf2.Vec{1}, uint64(0)
	step := func() {
		a = f.timesX(a) ^ u[0]&1*f.One
		driver.Step(&u)
	}
	for range period {
		step()
	}
	power := f.field.Exp(f.field.X(), new(big.Int).SetUint64(period))
	a = f.aligned(f.field.Mul(f.element(a), f.field.Inverse(power.Flip(0))))
	t.Marks = newMarks(period, func() Mark { return Mark{State: u[0], Residue: a} }, step)
	t.Lap = period
}
