// Package gf2 is arithmetic over GF(2): bit vectors, polynomials, and the fields GF(2^n) up to
// n = 512. It is not constant-time.
//
// A function that has no error to return panics on an argument that its comment rules out, with a
// message that starts with "gf2:".
package gf2

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math/big"
	"math/bits"
)

// MaxDegree is the number of bits in a [Vec], and so the largest degree of a [Field].
const MaxDegree = 512

// Vec is a vector of 512 bits, least significant word first. As a register's state, bit i is x_i.
// As an element of a [Field], bit i is the coefficient of x^i.
type Vec [MaxDegree / 64]uint64

// Ones returns the vector whose n lowest bits are set. It panics unless n is from 0 to [MaxDegree].
func Ones(n int) Vec {
	if uint(n) > MaxDegree {
		panic("gf2: Ones needs a count from 0 to 512")
	}
	var v Vec
	for i := range n / 64 {
		v[i] = ^uint64(0)
	}
	if n%64 != 0 {
		v[n/64] = 1<<(n%64) - 1
	}
	return v
}

// VecFromInt returns the bits of z. It reports false if z is nil, negative or wider than a Vec.
func VecFromInt(z *big.Int) (Vec, bool) {
	var v Vec
	if z == nil || z.Sign() < 0 || z.BitLen() > MaxDegree {
		return v, false
	}
	var raw [MaxDegree / 8]byte
	z.FillBytes(raw[:])
	for i := range v {
		v[i] = binary.BigEndian.Uint64(raw[len(raw)-8*(i+1):])
	}
	return v, true
}

// Int returns v as a number.
func (v Vec) Int() *big.Int {
	var raw [MaxDegree / 8]byte
	for i, w := range v {
		binary.BigEndian.PutUint64(raw[len(raw)-8*(i+1):], w)
	}
	return new(big.Int).SetBytes(raw[:])
}

// String returns v in hexadecimal, as in "0x1f".
func (v Vec) String() string { return "0x" + v.Int().Text(16) }

// Bit returns bit i, 0 or 1. It panics unless i is from 0 to 511.
func (v Vec) Bit(i int) uint64 {
	if uint(i) >= MaxDegree {
		panic("gf2: Bit needs an index from 0 to 511")
	}
	return v[uint(i)/64] >> (i & 63) & 1
}

// Flip returns v with bit i inverted. Flip(0) of a state is its conjugate. It panics unless i is from
// 0 to 511.
func (v Vec) Flip(i int) Vec {
	if uint(i) >= MaxDegree {
		panic("gf2: Flip needs an index from 0 to 511")
	}
	v[uint(i)/64] ^= 1 << (i & 63)
	return v
}

// Xor returns the bitwise sum of v and u.
func (v Vec) Xor(u Vec) Vec {
	for i := range v {
		v[i] ^= u[i]
	}
	return v
}

// And returns the bits set in both v and u.
func (v Vec) And(u Vec) Vec {
	for i := range v {
		v[i] &= u[i]
	}
	return v
}

// AndNot returns the bits set in v and not in u.
func (v Vec) AndNot(u Vec) Vec {
	for i := range v {
		v[i] &^= u[i]
	}
	return v
}

// Or returns the bits set in v or u.
func (v Vec) Or(u Vec) Vec {
	for i := range v {
		v[i] |= u[i]
	}
	return v
}

// Lsh moves bit i to bit i+k. Bits past the end are dropped. It panics if k is negative.
func (v Vec) Lsh(k int) Vec {
	if k < 0 {
		panic("gf2: Lsh by a negative count")
	}
	var z Vec
	words, rest := k>>6, uint(k&63)
	for i := words; i < len(v); i++ {
		z[i] = v[i-words] << rest
		if i > words {
			z[i] |= v[i-words-1] >> (64 - rest)
		}
	}
	return z
}

// Rsh moves bit i+k to bit i. It panics if k is negative.
func (v Vec) Rsh(k int) Vec {
	if k < 0 {
		panic("gf2: Rsh by a negative count")
	}
	var z Vec
	words, rest := k>>6, uint(k&63)
	for i := words; i < len(v); i++ {
		z[i-words] = v[i] >> rest
		if i+1 < len(v) {
			z[i-words] |= v[i+1] << (64 - rest)
		}
	}
	return z
}

// IsZero reports whether no bit is set.
func (v Vec) IsZero() bool { return v[0]|v[1]|v[2]|v[3]|v[4]|v[5]|v[6]|v[7] == 0 }

// Len returns the index of the highest set bit plus one, or 0.
func (v Vec) Len() int { return bitLen(v[:]) }

// Weight returns the number of set bits.
func (v Vec) Weight() int {
	n := 0
	for _, w := range v {
		n += bits.OnesCount64(w)
	}
	return n
}

// Cmp compares v and u as numbers.
func (v Vec) Cmp(u Vec) int {
	for i := len(v) - 1; i > 0; i-- {
		if v[i] != u[i] {
			return cmp.Compare(v[i], u[i])
		}
	}
	return cmp.Compare(v[0], u[0])
}

// Indices yields the indices of the set bits, lowest first.
func (v Vec) Indices() iter.Seq[int] { return setBits(v[:]) }

func setBits(words []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, w := range words {
			for ; w != 0; w &= w - 1 {
				if !yield(64*i + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

func bitLen(words []uint64) int {
	for i := len(words) - 1; i >= 0; i-- {
		if words[i] != 0 {
			return 64*i + bits.Len64(words[i])
		}
	}
	return 0
}
