package main

import (
	"math/bits"
	"slices"
)

const (
	lanes = 64   // registers run at once, one in each bit of a word
	lap   = 2048 // steps between looks for registers that have come home
)

// tape holds the output of every lane: word t is the output at step t of the lap.
type tape [lap + maxOrder]uint64

// walk returns, in the order given, the truth tables whose register has period 2^m-1. Each starts at
// state 1 and runs until it is there again.
func (f *family) walk(tables []table) (full []table) {
	var (
		x            tape
		coefficients [16]uint64 // of P, for each lane
		member       [lanes]int
		started      [lanes]int
		busy         uint64
		found        []int
	)
	for time, next := 0, 0; busy != 0 || next < len(tables); time += lap {
		for ; ^busy != 0 && next < len(tables); next++ {
			lane := bits.TrailingZeros64(^busy)
			spread(x[:f.order], lane, 1)
			spread(coefficients[:], lane, uint64(tables[next].moebius()))
			member[lane], started[lane], busy = next, time, busy|1<<lane
		}
		f.run(&x, &coefficients)
		busy = f.arrivals(&x, busy, func(lane, step int) {
			if time+step-started[lane] == 1<<f.order-1 {
				found = append(found, member[lane])
			}
		})
		copy(x[:], x[lap:])
	}
	slices.Sort(found)
	for _, i := range found {
		full = append(full, tables[i])
	}
	return full
}

// spread puts bit i of value into one lane of word i.
func spread(words []uint64, lane int, value uint64) {
	for i := range words {
		words[i] = words[i]&^(1<<lane) | value>>i&1<<lane
	}
}

// run fills the tape from the states at its start, evaluating P by Horner's rule.
func (f *family) run(x *tape, p *[16]uint64) {
	at := func(tap int) *[lap]uint64 { return (*[lap]uint64)(x[tap:]) }
	as, bs, cs, ds := at(f.inner[0]), at(f.inner[1]), at(f.inner[2]), at(f.inner[3])
	es, fs, fed := at(f.e), at(f.f), at(f.order)
	qe, qf, qef := -uint64(f.q/termE&1), -uint64(f.q/termF&1), -uint64(f.q/termEF&1)
	for t := range lap {
		a, b, c := as[t], bs[t], cs[t]
		h := ds[t] & (p[8] ^ a&p[9] ^ b&(p[10]^a&p[11]) ^ c&(p[12]^a&p[13]^b&(p[14]^a&p[15])))
		h ^= a&p[1] ^ b&(p[2]^a&p[3]) ^ c&(p[4]^a&p[5]^b&(p[6]^a&p[7]))
		fed[t] = h ^ x[t] ^ es[t]&qe ^ fs[t]&(qf^es[t]&qef)
	}
}

// arrivals reports each busy lane's first step of the lap, from 1 on, at state 1, and returns the
// lanes that have none. State 1 has m-1 zeros in a row, which cover one block of m/2 steps.
func (f *family) arrivals(x *tape, busy uint64, report func(lane, step int)) uint64 {
	m, block := f.order, f.order/2
	for end := 2 + block; end <= lap+m; end += block {
		if busy&^union(x[end-block:end]) == 0 {
			continue
		}
		for step := max(1, end-m); step < end-block && step <= lap; step++ {
			for home := busy &^ union(x[step+1:step+m]); home != 0; home &= home - 1 {
				lane := bits.TrailingZeros64(home)
				report(lane, step)
				busy &^= 1 << lane
			}
		}
	}
	return busy
}

func union(words []uint64) (or uint64) {
	for _, word := range words {
		or |= word
	}
	return or
}
