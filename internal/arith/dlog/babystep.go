package dlog

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// maxBabySteps bounds a table at 64 MB.
const maxBabySteps = 1 << 22

// babySteps is the method of Shanks, "Class number, a theory of factorization, and genera" (1971).
// Its table grows with the number of logarithms asked for, so that building it and walking to it take
// about the same time in all.
type babySteps struct {
	field     *gf2.Field
	generator gf2.Vec
	order     uint64

	served  atomic.Int64
	growing gate
	table   atomic.Pointer[babyTable]
}

// babyTable holds the first powers of the generator by open addressing.
type babyTable struct {
	steps uint64
	giant gf2.Vec // generator^-steps
	shift int     // takes a fingerprint to its slot
	slots []babySlot
}

type babySlot struct {
	tag  uint32 // the low half of the power's fingerprint
	next uint32 // its exponent plus one, or 0 in an empty slot
}

func newBabySteps(f *gf2.Field, g gf2.Vec, order uint64) *babySteps {
	return &babySteps{field: f, generator: g, order: order, growing: newGate()}
}

func (b *babySteps) reserve(ctx context.Context, count int) error {
	balanced := math.Sqrt(float64(b.order) * float64(b.served.Add(int64(count))) / 2)
	steps := min(uint64(1)<<bits.Len64(uint64(balanced)), b.order, maxBabySteps)
	enough := func() bool { t := b.table.Load(); return t != nil && t.steps >= steps }
	if enough() {
		return nil
	}
	if err := b.growing.enter(ctx); err != nil {
		return err
	}
	defer b.growing.leave()
	if enough() {
		return nil
	}
	width := bits.Len64(steps-1) + 1
	t := &babyTable{steps, power(b.field, b.generator, b.order-steps), 64 - width, make([]babySlot, 1<<width)}
	for z, j := one, uint64(0); j < steps; z, j = b.field.Mul(z, b.generator), j+1 {
		if j%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		mark := fingerprint(&z)
		i := int(mark >> t.shift)
		for t.slots[i].next != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = babySlot{uint32(mark), uint32(j + 1)}
	}
	b.table.Store(t)
	return nil
}

func (b *babySteps) log(ctx context.Context, h gf2.Vec) (*big.Int, error) {
	t := b.table.Load()
	for k := uint64(0); ctx.Err() == nil; k, h = k+t.steps, b.field.Mul(h, t.giant) {
		mark := fingerprint(&h)
		for i := int(mark >> t.shift); t.slots[i].next != 0; i = (i + 1) & (len(t.slots) - 1) {
			if j := uint64(t.slots[i].next - 1); t.slots[i].tag == uint32(mark) && power(b.field, b.generator, j) == h {
				return new(big.Int).SetUint64(k + j), nil
			}
		}
	}
	return nil, ctx.Err()
}
