// Package clmul holds the inner loops of arithmetic on polynomials over GF(2). Each runs on
// PCLMULQDQ, or its AVX-512 form, where the processor has it. A portable twin runs elsewhere and
// under the purego build tag. Words are least significant first, and bit i is the coefficient of x^i.
package clmul

import "math/bits"

// wordGo returns the 127-bit product of a and b.
//
// An integer product of two words that keep only every fourth bit has room for the carries of 15
// terms in a column, so the four top bits of a are added apart.
func wordGo(a, b uint64) (lo, hi uint64) {
	const m0, m1, m2, m3, low = 0x1111111111111111, 0x2222222222222222, 0x4444444444444444, 0x8888888888888888, 1<<60 - 1
	a0, a1, a2, a3 := a&(m0&low), a&(m1&low), a&(m2&low), a&(m3&low)
	b0, b1, b2, b3 := b&m0, b&m1, b&m2, b&m3
	top := a &^ low
	add := func(mask, c0, c1, c2, c3 uint64) {
		h0, l0 := bits.Mul64(a0, c0)
		h1, l1 := bits.Mul64(a1, c1)
		h2, l2 := bits.Mul64(a2, c2)
		h3, l3 := bits.Mul64(a3, c3)
		h, l := bits.Mul64(top, c0) // One term to a column, so no carries.
		lo ^= (l0^l1^l2^l3)&mask ^ l
		hi ^= (h0^h1^h2^h3)&mask ^ h
	}
	add(m0, b0, b3, b2, b1)
	add(m1, b1, b0, b3, b2)
	add(m2, b2, b1, b0, b3)
	add(m3, b3, b2, b1, b0)
	return lo, hi
}

// addProductGo adds to z the partial products a[i]·b[j] with from <= i+j < len(z). So z gains the
// words of a·b above from exactly, and word from lacks the carry from below.
func addProductGo(z, a, b []uint64, from int) {
	var carry uint64
	for c := from; c < len(z); c++ {
		sum := carry
		carry = 0
		for i := max(0, c-len(b)+1); i <= min(c, len(a)-1); i++ {
			lo, hi := wordGo(a[i], b[c-i])
			sum ^= lo
			carry ^= hi
		}
		z[c] ^= sum
	}
}

// squareGo sets the first 2·len(a) words of z to a².
func squareGo(z, a []uint64) {
	for i, w := range a {
		z[2*i], z[2*i+1] = spread(w&(1<<32-1)), spread(w>>32)
	}
}

// spread moves bit i of a 32-bit value to bit 2i.
func spread(w uint64) uint64 {
	w = (w | w<<16) & 0x0000ffff0000ffff
	w = (w | w<<8) & 0x00ff00ff00ff00ff
	w = (w | w<<4) & 0x0f0f0f0f0f0f0f0f
	w = (w | w<<2) & 0x3333333333333333
	return (w | w<<1) & 0x5555555555555555
}

// AddProduct adds a·b to z, dropping what does not fit.
func AddProduct(z, a, b []uint64) { addProduct(z, a, b, 0) }
