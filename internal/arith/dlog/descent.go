package dlog

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// log multiplies h by the stride until it is a quotient u/v of smooth polynomials of half its degree.
// The split is from Blake, Fuji-Hara, Mullin and Vanstone, "Computing logarithms in finite fields of
// characteristic two" (1984).
func (c *indexCalculus) log(ctx context.Context, h gf2.Vec) (*big.Int, error) {
	var offset residue
	var buffer [128]uint64
	for ; ctx.Err() == nil; h, offset = c.field.Mul(h, c.stride), c.order.add(offset, c.logStride) {
		v0, v1 := c.denominators(&h)
		for _, v := range [...]uint64{v1, v0, v0 ^ v1} {
			if !clmul.Smooth(v, c.splitDegree) {
				continue
			}
			u := c.field.Mul(h, gf2.Vec{v})
			primes, rest := shrink(buffer[:0], u[1], u[0])
			if u[2] != 0 || !clmul.Smooth(rest, c.splitDegree) {
				continue
			}
			if log, ok := c.logQuotient(appendPrimes(primes, rest), v); ok {
				return c.order.toInt(c.order.sub(log, offset)), nil
			}
		}
	}
	return nil, ctx.Err()
}

// denominators returns two polynomials v of about half the field's degree for which h·v is as small.
// They are the cofactors halfway through Euclid's algorithm on the modulus and h, whose top 128 bits
// decide that much of it.
func (c *indexCalculus) denominators(h *gf2.Vec) (v0, v1 uint64) {
	n := c.field.Degree()
	// a and b are the remainders, shifted so that the leading term of a is the top bit. gap is the
	// difference of their degrees, and room how far the cofactors may still grow.
	top := h.Lsh(191 - n)
	tail := gf2.Vec{c.relations.tail}.Lsh(191 - n)
	aHi, aLo, bHi, bLo := tail[2]|1<<63, tail[1], top[2], top[1]
	v0, v1 = 0, 1
	for room := min(63, n/2); bHi != 0; {
		gap := bits.LeadingZeros64(bHi)
		if room -= gap; room < 0 {
			break
		}
		bHi, bLo = bHi<<gap|bLo>>(64-gap), bLo<<gap
		for k := gap; k >= 0; k-- {
			mask := uint64(int64(aHi) >> 63)
			aHi, aLo, v0 = aHi^bHi&mask, aLo^bLo&mask, v0^v1<<k&mask
			if k > 0 {
				aHi, aLo = aHi<<1|aLo>>63, aLo<<1
			}
		}
		aHi, aLo, bHi, bLo, v0, v1 = bHi, bLo, aHi, aLo, v1, v0
	}
	return v0, v1
}

// logQuotient returns the logarithm of the product of the primes over v.
func (c *indexCalculus) logQuotient(primes []uint64, v uint64) (residue, bool) {
	above, ok := c.logProduct(primes)
	if !ok {
		return residue{}, false
	}
	below, ok := c.logProduct(appendPrimes(primes[:0], v))
	return c.order.sub(above, below), ok
}

func (c *indexCalculus) logProduct(primes []uint64) (sum residue, ok bool) {
	for _, q := range primes {
		log := c.slot(q).Load()
		if log == nil {
			log = c.descend(q)
			c.slot(q).Store(log)
		}
		if log == unreachable {
			return residue{}, false
		}
		sum = c.order.add(sum, *log)
	}
	return sum, true
}

// descend finds the logarithm of the prime q from a relation whose other primes have lower degrees.
func (c *indexCalculus) descend(q uint64) *residue {
	const maxBits = 12 // of the number of candidates to try
	if degree(q) == 1 {
		return unreachable
	}
	basis := c.relations.basis(q)
	for p := range smoothCandidates(basis, q, degree(q)-1, 0, 1<<min(len(basis), maxBits)) {
		// x^r · (q·C)^4 = D
		fourth, ok := c.logQuotient(appendPrimes(nil, p.d), 1<<c.relations.r)
		if !ok {
			continue
		}
		if rest, ok := c.logProduct(appendPrimes(nil, p.c)); ok {
			log := c.order.sub(c.order.mul(fourth, c.quarter), rest)
			return &log
		}
	}
	return unreachable
}
