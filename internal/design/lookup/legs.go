package lookup

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// findLegs starts a leg at the initial state, and after each flip on the cycle.
func (t *Tables) findLegs(ctx context.Context, d *design.Design) error {
	starts := map[uint64]gf2.Vec{0: d.Init}
	if flipped, _ := flips(d); len(flipped) > 0 {
		positions, err := d.Orbit.Positions(ctx, d.Init)
		if err != nil {
			return err
		}
		found, err := positions.Locate(ctx, flipped)
		if err != nil {
			return err
		}
		for i, position := range found {
			if position != nil && position.Uint64() < t.Last {
				starts[position.Uint64()+1] = d.Advance(flipped[i], 1)
			}
		}
	}
	sorted := slices.Sorted(maps.Keys(starts))
	for i, position := range sorted {
		leg, err := t.legAt(ctx, d, starts[position])
		if err != nil {
			return err
		}
		leg.Position, leg.Last = position, t.Last-position
		if i+1 < len(sorted) {
			leg.Last = sorted[i+1] - 1 - position
		}
		t.Legs = append(t.Legs, leg)
	}
	return nil
}

// legAt returns a leg with only its place, and the length of that place's cycle.
func (t *Tables) legAt(ctx context.Context, d *design.Design, x gf2.Vec) (leg Leg, err error) {
	f, bits := t.Fields[0], x[0]^t.Complement
	a, steps := f.residue(bits), uint64(0)
	leg.CycleLength = 1
	if u := d.Gates().DriverState(x); !u.IsZero() {
		// At the driver's next mark, the residue is the short cycle's plus that of a plain LFSR.
		for ; t.Marks.at(u[0]) == nil; steps++ {
			a = f.timesX(a) ^ u[0]&1*f.One
			d.Driver.Step(&u)
		}
		mark := t.Marks.at(u[0])
		leg, a = Leg{Place: Place{shortCycle, (mark.Index*t.Marks.Stride + t.Lap - steps) % t.Lap}, CycleLength: t.Lap}, a^mark.Residue
	} else if len(t.Fields) > 1 && t.Fields[1].residue(bits) != 0 {
		leg.Cycle, leg.CycleLength = shortCycle, t.Lap
		leg.Offset, err = t.Fields[1].log(ctx, t.Fields[1].residue(bits))
	}
	if a == 0 || err != nil {
		return leg, err
	}
	log, err := f.log(ctx, a)
	if leg.Cycle == 0 {
		return Leg{Place: Place{1 + log%f.Cycles, log / f.Cycles}, CycleLength: f.Size / f.Cycles}, err
	}
	log = (log + f.Size - steps%f.Size) % f.Size
	laps := (leg.Offset + t.Lap - log%t.Lap) % t.Lap * t.Laps % t.Lap
	return Leg{Place: Place{longCycle, laps*f.Size + log}, CycleLength: f.Size * t.Lap}, err
}

// at returns the mark that is a state, or nil.
func (m *Marks) at(state uint64) *Mark {
	if i, marked := slices.BinarySearchFunc(m.Sorted, state, func(m Mark, state uint64) int { return cmp.Compare(m.State, state) }); marked {
		return &m.Sorted[i]
	}
	return nil
}
