package cascade

import (
	"cmp"
	"context"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// soundDriver is the least order whose period outlasts the 400,000 bits of TestU01's longest
	// linear-complexity test.
	soundDriver = 19
	// wordBits is the width for which the default is made shallow.
	wordBits = 32
	// lowVariants is how many keep their taps in the LFSR's older half. Later ones need more room.
	lowVariants = 64
)

// parts are the two registers of a cascade.
type parts struct {
	driver *design.Feedback
	lfsr   gf2.Poly
}

// builtInOrders returns those from most down to least that suit order n.
func builtInOrders(n, least, most int) (orders []int) {
	for m := min(most, maxBuiltIn, n-minDegree); m >= max(least, minBuiltIn); m-- {
		if gcd(m, n) == 1 {
			orders = append(orders, m)
		}
	}
	return orders
}

// defaultOrders gives the driver from half to two thirds of the bits, as far as the built-in ones go.
// The linear stretch is one state in 2^m and the short cycle one in 2^k, so neither should be small.
func defaultOrders(n int) []int { return builtInOrders(n, min((n+1)/2, soundDriver), 2*n/3+1) }

// driverOrderFor returns the order of the driver for an LFSR of degree k, or 0 if none fits: the largest
// that is a default, or else the largest.
func driverOrderFor(k int) (largest int) {
	for m := min(maxBuiltIn, gf2.MaxDegree-k); m >= minBuiltIn; m-- {
		if slices.Contains(defaultOrders(k+m), m) && k+m >= MinOrder {
			return m
		}
		if gcd(m, k) == 1 {
			largest = max(largest, m)
		}
	}
	return largest
}

// cheapParts pairs the drivers with the given polynomial, or with every primitive trinomial whose tap
// is in the older half, shallowest first. If there is none, it returns the first driver with a pentanomial.
func (b *builder) cheapParts(ctx context.Context) (all []parts, err error) {
	var lfsrs []gf2.Poly
	for i, driver := range b.drivers {
		if b.degree() > 0 {
			lfsrs = []gf2.Poly{b.Polynomial}
		} else if i == 0 || driver.Order() != b.drivers[i-1].Order() {
			lfsrs = trinomials(b.Order - driver.Order())
		}
		for _, lfsr := range lfsrs {
			all = append(all, parts{driver, lfsr})
		}
	}
	if len(all) == 0 {
		all = []parts{{b.drivers[0], gf2.FindPrimitive(b.Order - b.drivers[0].Order())}}
	}
	slices.SortStableFunc(all, func(p, q parts) int { return cmp.Compare(p.depth(), q.depth()) })
	return all, ctx.Err()
}

func trinomials(k int) (primitive []gf2.Poly) {
	for tap := 1; tap <= k/2; tap++ {
		if p := gf2.NewPoly(k, tap, 0); p.IsPrimitive() {
			primitive = append(primitive, p)
		}
	}
	return primitive
}

// depth estimates the levels of look-up tables for a word. A register makes as many bits at once as
// lie above its highest tap, and each round takes two levels in the driver and one in the LFSR.
func (p parts) depth() int {
	rounds := func(f *design.Feedback) int { return (wordBits + gap(f) - 1) / gap(f) }
	return 2*rounds(p.driver) + rounds(&design.Feedback{Linear: p.lfsr})
}

// gap returns the number of steps that a new bit takes to reach a gate.
func gap(f *design.Feedback) int {
	return f.Order() + 1 - max(f.Linear.Exponents()[1]+1, f.Cubes.Vars().Len())
}

// choose gives the first variants the cheap parts in turn, and draws for the others.
func (b *builder) choose(v search.Variant) parts {
	if v.Number.IsUint64() && v.Number.Uint64() < uint64(len(b.cheap)) {
		return b.cheap[v.Number.Uint64()]
	}
	r := v.Rand("cascade")
	p := parts{b.drivers[r.IntN(len(b.drivers))], b.Polynomial}
	if b.degree() > 0 {
		return p
	}
	k := b.Order - p.driver.Order()
	if v.Number.IsUint64() && v.Number.Uint64() < lowVariants && k >= wordBits/2 {
		for range k * k {
			taps := r.Perm(k / 2)
			if p.lfsr = gf2.NewPoly(k, 1+taps[0], 1+taps[1], 1+taps[2], 0); p.lfsr.IsPrimitive() {
				return p
			}
		}
	}
	p.lfsr = search.Primitive(k, v)
	return p
}
