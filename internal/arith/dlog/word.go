package dlog

import (
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
)

// Index calculus handles millions of small polynomials, so it keeps each in a bare word, with the
// coefficient of x^i at bit i. A "prime" is an irreducible one.

const primeX = 0b10

func degree(f uint64) int { return bits.Len64(f) - 1 }

func divMod(f, g uint64) (quotient, remainder uint64) {
	for k := degree(f) - degree(g); k >= 0; k = degree(f) - degree(g) {
		quotient, f = quotient|1<<k, f^g<<k
	}
	return quotient, f
}

// oddGCD returns the greatest common divisor of f, which must be odd, and g.
func oddGCD(f, g uint64) uint64 {
	for g != 0 {
		g >>= bits.TrailingZeros64(g)
		f, g = min(f, g), f^g
	}
	return f
}

func coprime(f, g uint64) bool {
	if f&1 == 0 {
		f, g = g, f
	}
	return f&1 == 1 && oddGCD(f, g) == 1
}

// appendPrimes appends the prime factors of a nonzero f, each as often as it divides f.
func appendPrimes(primes []uint64, f uint64) []uint64 {
	for ; f&1 == 0; f >>= 1 {
		primes = append(primes, primeX)
	}
	m := clmul.NewMontgomery(f)
	power := uint64(clmul.InverseX)
	for d := 1; 2*d <= degree(f); d++ {
		power = m.Mul(power, power)
		for g := oddGCD(f, power^clmul.InverseX); g != 1; g = oddGCD(g, f) {
			primes = appendEqualDegree(primes, m, g, d, 1)
			f, _ = divMod(f, g)
		}
	}
	if f != 1 {
		primes = append(primes, f)
	}
	return primes
}

// appendEqualDegree appends the factors of g, distinct primes of degree d that divide m's modulus.
// It parts them by the trace of the word element and of its shifts, which span the ring.
func appendEqualDegree(primes []uint64, m clmul.Montgomery, g uint64, d int, element uint64) []uint64 {
	switch degree(g) {
	case 0:
		return primes
	case d:
		return append(primes, g)
	}
	trace := element
	for range d - 1 {
		trace = m.Mul(trace, trace) ^ element
	}
	zeros := oddGCD(g, trace)
	ones, _ := divMod(g, zeros)
	return appendEqualDegree(appendEqualDegree(primes, m, zeros, d, element<<1), m, ones, d, element<<1)
}

// tinyPrimes are those up to degree 6.
var tinyPrimes = func() (primes []uint64) {
	for f := uint64(primeX); f < 1<<7; f++ {
		if len(appendPrimes(nil, f)) == 1 {
			primes = append(primes, f)
		}
	}
	return primes
}()

// shrink divides tiny primes out of the polynomial hi:lo until it fits a word, and appends them.
// The rest is 0 if they do not suffice.
func shrink(primes []uint64, hi, lo uint64) (_ []uint64, rest uint64) {
	for i := 0; hi != 0; {
		if i == len(tinyPrimes) {
			return primes, 0
		}
		p := tinyPrimes[i]
		top, r := divMod(hi, p)
		middle, r := divMod(r<<32|lo>>32, p)
		bottom, r := divMod(r<<32|lo&(1<<32-1), p)
		if r == 0 {
			primes, hi, lo = append(primes, p), top, middle<<32|bottom
		} else {
			i++
		}
	}
	return primes, lo
}
