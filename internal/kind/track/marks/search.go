package marks

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// perOrder bounds the polynomials of one order that are tried. Up to order 16 that is all of them.
	perOrder = 3000
	// extraOrders is how much longer than needed a register may be. Its track then leaves out most states,
	// so that fewer misreads are another position.
	extraOrders = 2
	// smallOrder is an order that even the shortest track may have, since the orders below have few polynomials.
	smallOrder = 8
)

// TooFewSensorsError says that no track was found for a number of sensors.
type TooFewSensorsError struct{ Fewest int }

func (e TooFewSensorsError) Error() string { return fmt.Sprintf("the fewest found is %d", e.Fewest) }

// TooFewVariantsError says that there are fewer tracks than the variant needs.
type TooFewVariantsError struct{ Found uint64 }

func (e TooFewVariantsError) Error() string { return fmt.Sprintf("only %d tracks were found", e.Found) }

// Find returns the register of a track whose readings differ in at least distance sensors, and the fewest
// sensors with which they do. The variants are the tracks in order of those. With sensors above 0, no
// track may need more. What it returns is a promise to users: golden tests pin it.
func Find(ctx context.Context, positions, distance, sensors int, variant uint64) (Register, int, error) {
	least := bits.Len(uint(positions - 1))
	task := progress.Start(ctx, "searching for marks", int64(4*distance+2))
	defer task.Done()
	var (
		candidates []Register
		found      uint64
	)
	for s := least; s <= MaxSensors; s++ {
		if found > 0 && sensors > 0 && s > sensors {
			break
		}
		if s <= max(bits.Len(uint(positions))+extraOrders, smallOrder) {
			candidates = append(candidates, registersOf(s, positions)...)
		}
		var rest []Register
		for _, r := range candidates {
			switch {
			case ctx.Err() != nil:
				return r, 0, ctx.Err()
			case !keepsDistance(r, positions, distance, s):
				rest = append(rest, r)
			case sensors > 0 && s > sensors:
				return r, 0, TooFewSensorsError{s}
			case found == variant:
				return r, s, nil
			default:
				found++
			}
		}
		candidates = rest
		task.Add(1)
	}
	return Register{}, 0, TooFewVariantsError{found}
}

// registersOf returns the registers of an order that have a cycle of that many states, those with few taps first.
func registersOf(order, positions int) (registers []Register) {
	random, seen := rand.NewPCG(uint64(order), 0), map[uint64]bool{}
	const listedOrder = 16
	for i := uint64(0); len(registers) < perOrder && (order > listedOrder || i < 1<<(order-1)); i++ {
		taps := i<<1 | 1
		if order > listedOrder {
			taps = random.Uint64()&lowBits(order) | 1
		}
		// With an odd number of taps, x+1 divides the polynomial.
		r := Register{Order: order, Taps: taps}
		if bits.OnesCount64(taps)%2 == 0 && !seen[taps] && r.Polynomial().IsPrimitive() {
			seen[taps], registers = true, append(registers, r.closedAfter(positions))
		}
	}
	slices.SortStableFunc(registers, func(a, b Register) int { return bits.OnesCount64(a.Taps) - bits.OnesCount64(b.Taps) })
	return registers
}

// closedAfter returns a maximal LFSR with the cuts that give it a cycle of that many states.
//
// With A for a step, the state v with (A^N + 1)·v = 1 comes in N steps to the state that differs from it
// only in bit 0. If the feedback is inverted there, that state is followed by the same one as v is.
func (r Register) closedAfter(positions int) Register {
	switch positions {
	case 1 << r.Order:
		r.First, r.Cuts = 1<<(r.Order-1), []uint64{1, 0}
	case 1<<r.Order - 1:
		r.First = 1
	default:
		field := gf2.NewField(r.Polynomial())
		inverse := field.Inverse(field.Exp(field.X(), big.NewInt(int64(positions))).Flip(0))
		var v uint64
		for i, power := 0, uint64(1); i < r.Order; i, power = i+1, r.plainStep(power) {
			v ^= power * inverse.Bit(i)
		}
		r.First, r.Cuts = r.plainStep(v), []uint64{v ^ 1}
	}
	return r
}
