package main

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"
)

// minNonlinearity keeps every linear approximation of P wrong at a quarter of the states or more.
const minNonlinearity = 4

// table is a function of four variables: its truth table, or the coefficients of its monomials.
type table uint16

// moebius turns either form of a table into the other.
func (p table) moebius() table {
	p ^= p & 0x5555 << 1
	p ^= p & 0x3333 << 2
	p ^= p & 0x0f0f << 4
	return p ^ p<<8
}

// nonlinearity is the distance from a truth table to the nearest affine function.
func (p table) nonlinearity() int {
	least := 16
	for l := range table(16) {
		linear := (l&3<<1 | l&4<<2 | l&8<<5).moebius()
		d := bits.OnesCount16(uint16(p ^ linear))
		least = min(least, d, 16-d)
	}
	return least
}

// candidates are the truth tables that keep zero fixed and are far from linear, fewest terms first.
var candidates = sync.OnceValue(func() (all []table) {
	for p := 0; p < 1<<16; p += 2 {
		if table(p).nonlinearity() >= minNonlinearity {
			all = append(all, table(p))
		}
	}
	slices.SortStableFunc(all, func(p, q table) int {
		return bits.OnesCount16(uint16(p.moebius())) - bits.OnesCount16(uint16(q.moebius()))
	})
	return all
})

// family is the feedbacks x0 + Q(e, f) + P(a, b, c, d) with given taps and Q, and any P. One look-up
// table holds P, and a second the rest.
type family struct {
	order int
	inner [4]int // a, b, c, d
	e, f  int
	q     table // Q's coefficients of 1, e, f and e·f
}

const (
	termE table = 2 << iota
	termF
	termEF
)

// families lists those of order m by highest tap, then by Q's terms. A register whose highest tap is
// t makes m-t bits for each level of logic.
func families(m int) (all []family) {
	top := min(m-1, 10)
	for set := uint(0); set < 2<<top; set += 2 {
		if bits.OnesCount(set) != 4 {
			continue
		}
		f := family{order: m}
		for i, rest := 0, set; rest != 0; i, rest = i+1, rest&(rest-1) {
			f.inner[i] = bits.TrailingZeros(rest)
		}
		add := func(e, g int, q table) {
			// P already covers every term in its own taps.
			hasE, hasF := set>>e&1 == 1, set>>g&1 == 1
			if covered := hasE && q&termE != 0 || hasF && q&termF != 0 || hasE && hasF; !covered {
				f.e, f.f, f.q = e, g, q
				all = append(all, f)
			}
		}
		add(0, 0, 0)
		for e := 1; e <= top; e++ {
			add(e, 0, termE)
			for g := e + 1; g <= top; g++ {
				for q := termE | termF; q < 2*termEF; q += termE {
					add(e, g, q)
				}
			}
		}
	}
	slices.SortStableFunc(all, func(f, g family) int {
		return cmp.Or(max(f.inner[3], f.e, f.f)-max(g.inner[3], g.e, g.f), int(f.q)-int(g.q))
	})
	return all
}

// outer returns x0 + Q at the state x.
func (f *family) outer(x uint64) uint64 {
	return x&1 ^ uint64(f.q.moebius())>>(x>>f.e&1|x>>f.f&1<<1)&1
}

// index returns the row of P's truth table that the state x selects.
func (f *family) index(x uint64) uint64 {
	return x>>f.inner[0]&1 | x>>f.inner[1]&1<<1 | x>>f.inner[2]&1<<2 | x>>f.inner[3]&1<<3
}

// monomials spells the terms of a function of the taps, given by its coefficients.
func monomials(coefficients table, taps ...int) (terms []string) {
	for term := range 1 << len(taps) {
		var factors []string
		for i, tap := range taps {
			if term>>i&1 == 1 {
				factors = append(factors, fmt.Sprint("x", tap))
			}
		}
		if coefficients>>term&1 == 1 {
			terms = append(terms, strings.Join(factors, "*"))
		}
	}
	return terms
}

// format spells the two look-up tables of the member with truth table p: x0 + Q, a space, and P.
func (f *family) format(p table) string {
	outer := append([]string{"x0"}, monomials(f.q, f.e, f.f)...)
	return strings.Join(outer, "+") + " " + strings.Join(monomials(p.moebius(), f.inner[:]...), "+")
}

// key is equal for equal functions, whichever family they come from.
func (f *family) key(p table) string {
	terms := append(monomials(f.q, f.e, f.f), monomials(p.moebius(), f.inner[:]...)...)
	slices.Sort(terms)
	return strings.Join(terms, "+")
}
