package clmul

import "math/big"

// Element is a polynomial of degree below 512.
type Element = [8]uint64

// Ring is Barrett reduction modulo a polynomial m of degree n.
//
// It reduces by M = m·x^shift, whose degree is a whole number of words, so that quotients and
// remainders split at a word boundary. Since m divides M, a chain of products may stay modulo M, and
// only the last is brought down to m: (a·x^shift·b mod M) / x^shift = a·b mod m.
type Ring struct {
	tail       Element // M without its leading term
	reciprocal Element // x^(128·words) / M without its leading term
	shift      uint64
	words      int

	// The words in use of tail and reciprocal, which are few when m's other terms are low.
	tailWords, reciprocalWords int
}

// NewRing returns the ring for m of degree n, from M = m·x^(64w-n) and x^(128w) / M, where w is
// the number of words that hold n bits. Both have w+1 words.
func NewRing(n int, scaled, reciprocal []uint64) Ring {
	r := Ring{words: (n + 63) / 64, shift: uint64(-n & 63)}
	for i := range r.words {
		if r.tail[i] = scaled[i]; scaled[i] != 0 {
			r.tailWords = i + 1
		}
		if r.reciprocal[i] = reciprocal[i]; reciprocal[i] != 0 {
			r.reciprocalWords = i + 1
		}
	}
	return r
}

// mulWide is Mul for any number of words.
func (r *Ring) mulWide(z, a, b *Element) {
	var scaled Element
	var carry uint64
	for i, w := range a[:r.words] {
		scaled[i], carry = w<<r.shift|carry, w>>(64-r.shift)
	}
	r.mulScaled(z, &scaled, b)
	r.unscale(z)
}

// expWide is Exp for any number of words, by sliding windows.
func (r *Ring) expWide(z, a *Element, e *big.Int) {
	width := 4
	if e.BitLen() <= 24 {
		width = 1
	}
	var odd [8]Element // a, a^3, a^5, …, made as they are needed
	var aa Element
	odd[0] = *a
	made := 1
	power := Element{1}
	for read := e.BitLen(); read > 0; { // power is a^(e >> read)
		top := read - 1
		for top > 0 && e.Bit(top) == 0 {
			top--
		}
		last, window := top, int(e.Bit(top))
		for i := top - 1; i >= 0 && i > top-width; i-- {
			if e.Bit(i) == 1 {
				last, window = i, window<<(last-i)|1
			}
		}
		r.squareScaled(&power, &power, read-last)
		read = last
		for ; made <= window/2; made++ {
			if made == 1 {
				r.squareScaled(&aa, a, 1)
			}
			r.mulScaled(&odd[made], &odd[made-1], &aa)
		}
		if window != 0 {
			r.mulScaled(&power, &power, &odd[window/2])
		}
	}
	r.mulScaled(z, &power, &Element{1 << r.shift})
	r.unscale(z)
}

// mulWords sets z to a·b mod M.
func (r *Ring) mulWords(z, a, b *Element) {
	var product [16]uint64
	addProduct(product[:2*r.words], a[:r.words], b[:r.words], 0)
	r.reduce(z, &product)
}

// squareWords sets z to a^(2^times) mod M, for times >= 1.
func (r *Ring) squareWords(z, a *Element, times int) {
	var product [16]uint64
	for range times {
		square(product[:], a[:r.words])
		r.reduce(z, &product)
		a = z
	}
}

// reduce sets z to c mod M, and spoils c.
func (r *Ring) reduce(z *Element, c *[16]uint64) {
	w := r.words
	// The quotient is the high half of c plus the high half of that times the reciprocal. It is built
	// in place: column k reads only words above k of c. The column below the half spoils one word.
	high, saved := c[w:2*w], c[w-1]
	addProduct(c[:w+r.reciprocalWords], high, r.reciprocal[:r.reciprocalWords], w-1)
	c[w-1] = saved
	addProduct(c[:w], high, r.tail[:r.tailWords], 0)
	copy(z[:], c[:w])
}

// unscale divides z by x^shift.
func (r *Ring) unscale(z *Element) {
	var carry uint64
	for i := r.words - 1; i >= 0; i-- {
		z[i], carry = z[i]>>r.shift|carry, z[i]<<(64-r.shift)
	}
}
