// Package debruijn writes out whole binary de Bruijn sequences of small order, lists all of them by
// repeated cross-joins, and counts them by Fryers' formula. It follows section 7 of Chang, Ezerman,
// Fahreza, Ling, Szmidt and Wang, "Binary de Bruijn Sequences via Zech's Logarithms" (arXiv:1705.03150).
//
// A sequence of order n is given as 2^n characters '0' and '1', starting at its run of n zeros, so
// two sequences are rotations of each other only if they are equal.
package debruijn

import (
	"fmt"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MaxOrder is the largest order at which sequences are written out.
const MaxOrder = 24

// Join returns the sequence of the linear register of base, with the zero pair and the given
// conjugate pairs flipped. The pairs are states of either end, such as a tree of package cycles. It
// is an error if the result is not one cycle.
func Join(base gf2.Poly, pairs []gf2.Vec) ([]byte, error) {
	n := base.Degree()
	if err := checkOrder(n, MaxOrder); err != nil {
		return nil, err
	}
	r := newRegister(base)
	for _, pair := range pairs {
		if pair.Len() > n {
			return nil, fmt.Errorf("the pair %v is wider than the %d bits of the register", pair, n)
		}
		r.flip(uint32(pair[0] / 2))
	}
	sequence := make([]byte, 1<<n)
	if !r.write(sequence) {
		return nil, fmt.Errorf("the %d pairs do not join the cycles of %v into one", len(pairs), base)
	}
	return sequence, nil
}

func checkOrder(n, limit int) error {
	if n < 2 || n > limit {
		return fmt.Errorf("order %d is out of range: it must be from 2 to %d", n, limit)
	}
	return nil
}

// register is a linear register and a set of flipped pairs. Pair p is the states 2p and 2p+1.
type register struct {
	order   int
	taps    uint32
	flipped []uint64
}

// newRegister returns the register with the zero pair flipped.
func newRegister(base gf2.Poly) *register {
	n := base.Degree()
	r := &register{order: n, taps: uint32(base.Vec()[0]), flipped: make([]uint64, 1<<n/128+1)}
	r.flip(0)
	return r
}

func (r *register) flip(pair uint32) { r.flipped[pair/64] ^= 1 << (pair % 64) }

func (r *register) step(state uint32) uint32 {
	next := state >> 1
	bit := uint32(bits.OnesCount32(state&r.taps)) ^ uint32(r.flipped[next/64]>>(next%64))
	return next | bit&1<<(r.order-1)
}

// write fills sequence with the output from the zero state, and reports whether that is one period.
func (r *register) write(sequence []byte) bool {
	var state uint32
	for i := range sequence {
		sequence[i] = '0' + byte(state&1)
		if state = r.step(state); state == 0 {
			return i == len(sequence)-1
		}
	}
	return false
}
