package dlog

import (
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// residue is a number below a modulus, in Montgomery's form: it stands for itself over 2^128.
type residue struct{ lo, hi uint64 }

// modulus is arithmetic modulo an odd number below 2^127, without the allocations of math/big.
type modulus struct {
	lo, hi  uint64
	inverse uint64 // of minus the modulus, modulo 2^64
	value   *big.Int
}

func newModulus(q *big.Int) *modulus {
	words, _ := gf2.VecFromInt(q)
	inverse := new(big.Int).ModInverse(q, new(big.Int).Lsh(big.NewInt(1), 64))
	return &modulus{words[0], words[1], -inverse.Uint64(), q}
}

func (m *modulus) fromInt(z *big.Int) residue {
	scaled := new(big.Int).Lsh(z, 128)
	words, _ := gf2.VecFromInt(scaled.Mod(scaled, m.value))
	return residue{words[0], words[1]}
}

func (m *modulus) toInt(a residue) *big.Int {
	a = m.reduce(a.lo, a.hi, 0, 0)
	return gf2.Vec{a.lo, a.hi}.Int()
}

// invert reports false if a shares a factor with the modulus.
func (m *modulus) invert(a residue) (residue, bool) {
	z := m.toInt(a)
	if z.ModInverse(z, m.value) == nil {
		return residue{}, false
	}
	return m.fromInt(z), true
}

func (m *modulus) add(a, b residue) residue {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	return m.sub(residue{lo, a.hi + b.hi + carry}, residue{m.lo, m.hi})
}

// sub needs only that a-b is no further from 0 than the modulus.
func (m *modulus) sub(a, b residue) residue {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	hi, borrow := bits.Sub64(a.hi, b.hi, borrow)
	lo, carry := bits.Add64(lo, m.lo&-borrow, 0)
	return residue{lo, hi + m.hi&-borrow + carry}
}

func (m *modulus) mul(a, b residue) residue {
	t1, t0 := bits.Mul64(a.lo, b.lo)
	t2, t1 := mulAdd(a.lo, b.hi, t1, 0)
	carry, t1 := mulAdd(a.hi, b.lo, t1, 0)
	t3, t2 := mulAdd(a.hi, b.hi, t2, carry)
	return m.reduce(t0, t1, t2, t3)
}

// reduce divides by 2^128 a number of four words that is below 2^128 times the modulus.
func (m *modulus) reduce(t0, t1, t2, t3 uint64) residue {
	k := t0 * m.inverse
	carry, _ := mulAdd(k, m.lo, t0, 0)
	carry, t1 = mulAdd(k, m.hi, t1, carry)
	t2, carry = bits.Add64(t2, carry, 0)
	t3 += carry
	k = t1 * m.inverse
	carry, _ = mulAdd(k, m.lo, t1, 0)
	carry, t2 = mulAdd(k, m.hi, t2, carry)
	return m.sub(residue{t2, t3 + carry}, residue{m.lo, m.hi})
}

// mulAdd returns a·b + c + d.
func mulAdd(a, b, c, d uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	hi += carry
	lo, carry = bits.Add64(lo, d, 0)
	return hi + carry, lo
}

// limbs is a number as the sum of limb i times 2^(32i), so that sums need no carries.
type limbs struct{ l0, l1, l2, l3 int64 }

func (a residue) limbs() limbs {
	return limbs{int64(uint32(a.lo)), int64(a.lo >> 32), int64(uint32(a.hi)), int64(a.hi >> 32)}
}

// plus returns a + k·b.
func (a limbs) plus(k int64, b limbs) limbs {
	return limbs{a.l0 + k*b.l0, a.l1 + k*b.l1, a.l2 + k*b.l2, a.l3 + k*b.l3}
}

// collapse returns a over 2^128, for an a within 2^64 times the modulus of 0.
func (m *modulus) collapse(a limbs) residue {
	a.l1 += a.l0 >> 32
	a.l2 += a.l1 >> 32
	a.l3 += a.l2 >> 32
	t1, carry := bits.Add64(uint64(uint32(a.l2))|uint64(a.l3)<<32, m.lo, 0)
	return m.reduce(uint64(uint32(a.l0))|uint64(a.l1)<<32, t1, uint64(a.l3>>32)+m.hi+carry, 0)
}
