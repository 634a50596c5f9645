package gf2

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
)

// IsIrreducible reports whether p has no proper factor. It panics on a degree above [MaxDegree].
func (p Poly) IsIrreducible() bool {
	n := p.Degree()
	if n > MaxDegree {
		panic(fmt.Sprintf("gf2: IsIrreducible and IsPrimitive need a degree up to %d, not %d", MaxDegree, n))
	}
	return n >= 1 && (n <= sieveDegree || !p.hasSmallFactor()) && p.passesRabin()
}

// passesRabin reports whether x^(2^n) = x, and x^(2^d) - x is a unit for every proper divisor d of n.
// The test is from Rabin, "Probabilistic algorithms in finite fields" (1980).
func (p Poly) passesRabin() bool {
	n, f := p.Degree(), NewField(p)
	x := f.X()
	frobenius := func(d int) Vec { return f.Exp(x, new(big.Int).Lsh(big.NewInt(1), uint(d))) }
	if frobenius(n) != x {
		return false
	}
	for d := 1; d <= n/2; d++ {
		if n%d == 0 && p.GCD(PolyFromVec(frobenius(d).Xor(x))).Degree() != 0 {
			return false
		}
	}
	return true
}

// There are 71 irreducible polynomials up to degree 8, and a residue by each fits in a byte.
const sieveDegree, sieveWords = 8, 9

// smallResidues holds x^e modulo each of those polynomials. The spare byte repeats the first.
var smallResidues = sync.OnceValue(func() *[MaxDegree + 1][sieveWords]uint64 {
	var primes []uint64
	for q := uint64(2); q < 2<<sieveDegree; q++ {
		if PolyFromVec(Vec{q}).passesRabin() {
			primes = append(primes, q)
		}
	}
	table := new([MaxDegree + 1][sieveWords]uint64)
	for i := range 8 * sieveWords {
		q, r := primes[i%len(primes)], uint64(1)
		for e := range table {
			table[e][i/8] |= r << (i % 8 * 8)
			r = min(r<<1, r<<1^q)
		}
	}
	return table
})

// hasSmallFactor reports whether p has a factor of degree at most sieveDegree, as most have.
func (p Poly) hasSmallFactor() bool {
	table := smallResidues()
	var residues [sieveWords]uint64
	for e := range setBits(p.w) {
		for i, w := range &table[e] {
			residues[i] ^= w
		}
	}
	const lows, highs = 0x0101010101010101, 0x8080808080808080
	return slices.ContainsFunc(residues[:], func(w uint64) bool { return (w-lows)&^w&highs != 0 }) // a zero byte
}

// Factor returns the irreducible factors of p, each as often as it divides p, in the order of
// [Poly.Cmp]. The polynomials 0 and 1 have none. The time grows with the cube of the degree.
//
// It is distinct-degree factorisation, then splitting by traces, as in Berlekamp, "Factoring
// polynomials over large finite fields" (1970).
func (p Poly) Factor() []Poly {
	var factors []Poly
	x := NewPoly(1)
	power := x // x^(2^d) mod p
	for d := 1; 2*d <= p.Degree(); d++ {
		power = power.squareMod(p)
		for _, factor := range p.GCD(power.Add(x)).splitEqual(d, 1) {
			for quotient, r := p.DivMod(factor); r.Degree() < 0; quotient, r = p.DivMod(factor) {
				p, factors = quotient, append(factors, factor)
			}
		}
	}
	if p.Degree() > 0 {
		factors = append(factors, p)
	}
	slices.SortFunc(factors, Poly.Cmp)
	return factors
}

// splitEqual factors a product of distinct irreducibles of degree d, on which the traces of the
// powers of x below x^j agree. The powers span the ring, so the trace of one tells any two apart.
func (p Poly) splitEqual(d, j int) []Poly {
	switch p.Degree() {
	case 0:
		return nil
	case d:
		return []Poly{p}
	}
	var trace Poly
	power := NewPoly(j)
	for range d {
		power = power.squareMod(p)
		trace = trace.Add(power)
	}
	zeros := p.GCD(trace)
	ones, _ := p.DivMod(zeros)
	return append(zeros.splitEqual(d, j+2), ones.splitEqual(d, j+2)...) // Squares repeat a trace.
}

func (p Poly) squareMod(m Poly) Poly {
	_, r := p.Mul(p).DivMod(m)
	return r
}
