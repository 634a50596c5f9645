package lookup

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// maxSlots keeps a core's tables within 64 KiB.
	maxSlots = 14 << 10
	// smallGroup is the largest order of a group whose every element is in the table.
	smallGroup = 1 << 10
	// ExponentBits is the width of the exponent in a slot, below the bits of the hash.
	ExponentBits = 14
)

// Field is the field of a factor of the base. An element lies at the top of a 64-bit word, so that its
// highest coefficient is bit 63 at every degree.
//
// A logarithm is found in each group by baby steps and giant steps, and put together by the Chinese
// remainder theorem (Pohlig and Hellman).
type Field struct {
	Degree int
	Size   uint64 // 2^Degree-1
	Cycles uint64 // the base's nonzero ones; Root to that power is x
	Root   uint64 // a primitive element
	One    uint64
	Carry  uint64 // x^Degree
	Top    uint64 // the factor divided by x
	// Others lists the exponents of the base's other factors. Summing the output at those distances leaves this
	// factor's part of it, multiplied by the inverse of Unit.
	Others []int
	Unit   uint64
	Groups []Group
	// Slots is a hash table of the baby steps of all groups, with linear probing. An element times Hash
	// has its slot in the upper half. A slot holds the upper bits of the lower half, and the exponent plus 1.
	Slots []uint32
	Hash  uint64

	field  *gf2.Field
	solver *dlog.Solver
}

// Group is a subgroup. The orders of all are coprime, and their product is the field's Size.
type Group struct {
	Order, Cofactor uint64
	Root            uint64 // the field's, to the power Cofactor
	Babies          uint64 // how many of Root's powers are in the table
	Giant           uint64 // Root to the power -Babies
	Inverse         uint64 // of the product of the earlier orders, modulo this one
}

// groupOrders returns the prime powers of 2^k-1, with small ones multiplied together, in rising order.
func groupOrders(k int) (orders []uint64) {
	for _, factor := range mersenne.Factors(k) {
		q := mersenne.Product([]mersenne.Power{factor}).Uint64()
		if i := slices.IndexFunc(orders, func(order uint64) bool { return q <= smallGroup/order }); i >= 0 {
			orders[i] *= q
		} else {
			orders = append(orders, q)
		}
	}
	slices.Sort(orders)
	return orders
}

// logsAllow reports whether every group of a degree has few enough elements, for time and for 64-bit products.
func logsAllow(k int) bool { return k >= 2 && k <= maxOrder && slices.Max(groupOrders(k)) < 1<<32 }

func newField(ctx context.Context, whole, base gf2.Poly, slots int) (*Field, error) {
	k := base.Degree()
	f := &Field{Degree: k, Size: gf2.Ones(k)[0], One: 1 << (64 - k), field: gf2.NewField(base)}
	f.Carry, f.Top = f.aligned(base.Vec()), f.aligned(base.Vec().Rsh(1))
	others, _ := whole.DivMod(base)
	f.Others, f.Unit = others.Exponents(), f.aligned(f.field.Inverse(f.field.Reduce(others)))
	f.Cycles = f.Size / f.field.Order(f.field.X()).Uint64()
	root, err := f.findRoot(ctx)
	if err != nil {
		return nil, err
	}
	if f.solver, err = dlog.New(ctx, f.field, root); err != nil {
		return nil, err
	}
	f.Root = f.aligned(root)
	f.addGroups(slots * 5 / 8)
	for f.Hash = 0x9e3779b97f4a7c15; !f.fillSlots(); {
		f.Hash += 0x632be59bd9b4e01a
	}
	return f, nil
}

// findRoot returns a primitive element whose power Cycles is x.
func (f *Field) findRoot(ctx context.Context) (gf2.Vec, error) {
	size, root := mersenne.Number(f.Degree), f.field.X()
	for f.field.Order(root).Cmp(size) != 0 {
		root[0]++
	}
	solver, err := dlog.New(ctx, f.field, root)
	if err != nil {
		return root, err
	}
	logs, err := solver.Logs(ctx, []gf2.Vec{f.field.X()})
	if err != nil {
		return root, err
	}
	exponent := new(big.Int).SetUint64(logs[0].Uint64() / f.Cycles)
	for new(big.Int).GCD(nil, nil, exponent, size).BitLen() > 1 {
		exponent.Add(exponent, new(big.Int).SetUint64(f.Size/f.Cycles))
	}
	return f.field.Exp(root, exponent), nil
}

// addGroups shares the baby steps that the small groups leave among the large ones, by the square roots of their orders.
func (f *Field) addGroups(babies int) {
	orders, room, roots := groupOrders(f.Degree), float64(babies), 0.0
	for _, q := range orders {
		if q <= smallGroup {
			room -= float64(q)
		} else {
			roots += math.Sqrt(float64(q))
		}
	}
	const plenty = 4 // times the square root, past which more baby steps save little
	share, earlier := min(plenty, max(room, smallGroup)/roots), uint64(1)
	for _, q := range orders {
		g := Group{Order: q, Cofactor: f.Size / q, Babies: q}
		if q > smallGroup {
			g.Babies = uint64(share*math.Sqrt(float64(q))) + 1
		}
		g.Root = f.power(f.Root, g.Cofactor)
		g.Giant = f.power(g.Root, q-g.Babies)
		g.Inverse = new(big.Int).ModInverse(new(big.Int).SetUint64(earlier), new(big.Int).SetUint64(q)).Uint64()
		f.Groups, earlier = append(f.Groups, g), earlier*q
	}
}

// fillSlots reports false if one element's probe would stop at another's slot. The small groups rely on that never happening.
func (f *Field) fillSlots() bool {
	var count uint64
	for _, g := range f.Groups {
		count += g.Babies
	}
	f.Slots = make([]uint32, count*8/5+1)
	for i, g := range f.Groups {
		for j, a := uint32(0), f.element(f.One); uint64(j) < g.Babies; j, a = j+1, f.field.Mul(a, f.element(g.Root)) {
			if j == 0 && i > 0 {
				continue // All groups share the element 1.
			}
			hash := a[0] * f.Hash
			slot, tag := hash>>32*uint64(len(f.Slots))>>32, uint32(hash)>>ExponentBits
			for ; f.Slots[slot] != 0; slot = (slot + 1) % uint64(len(f.Slots)) {
				if f.Slots[slot]>>ExponentBits == tag {
					return false
				}
			}
			f.Slots[slot] = tag<<ExponentBits | (j + 1)
		}
	}
	return true
}

func (f *Field) aligned(a gf2.Vec) uint64 { return a[0] << (64 - f.Degree) }
func (f *Field) element(a uint64) gf2.Vec { return gf2.Vec{a >> (64 - f.Degree)} }
func (f *Field) timesX(a uint64) uint64   { return a<<1 ^ a>>63*f.Carry }

func (f *Field) power(a, exponent uint64) uint64 {
	return f.aligned(f.field.Exp(f.element(a), new(big.Int).SetUint64(exponent)))
}

// Overflows returns, for each value of the top four bits of an element, what a shift by four makes of them.
func (f *Field) Overflows() (table [16]uint64) {
	for i := range table {
		table[i] = f.timesX(f.timesX(f.timesX(f.timesX(uint64(i) << 60))))
	}
	return table
}

// residue returns the element that a step multiplies by x, and whose top bit is the output.
func (f *Field) residue(state uint64) (a uint64) {
	var own uint64
	for _, e := range f.Others {
		own ^= state >> e
	}
	for j := range f.Degree {
		a ^= own >> j & 1 * (f.Top >> j)
	}
	return a & -f.One
}

func (f *Field) log(ctx context.Context, a uint64) (uint64, error) {
	logs, err := f.solver.Logs(ctx, []gf2.Vec{f.element(a)})
	if err != nil {
		return 0, err
	}
	return logs[0].Uint64(), nil
}
