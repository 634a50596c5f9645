package dlog

import (
	"iter"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
)

// relations makes Coppersmith's relations in the field of x^n + tail, for a tail of low degree. With
// n = 4h + r, any polynomials A and B give
//
//	x^r · C^4 = D,  where C = x^h·A + B and D = tail·A^4 + x^r·B^4,
//
// and both C and D have about a third of the field's degree, so both are often smooth.
type relations struct {
	h, r int
	tail uint64
}

// candidate is one choice of A and B. All four polynomials are linear in that choice.
type candidate struct{ a, b, c, d uint64 }

func (p candidate) plus(q candidate) candidate {
	return candidate{p.a ^ q.a, p.b ^ q.b, p.c ^ q.c, p.d ^ q.d}
}

// sizes returns the degrees of the two terms of D.
func (s relations) sizes(p candidate) (ofA, ofB int) {
	return degree(s.tail) + 4*degree(p.a), s.r + 4*degree(p.b)
}

func (s relations) size(p candidate) int { return max(s.sizes(p)) }

// basis spans the candidates whose C is a multiple of q and whose D fits a word, smallest first.
func (s relations) basis(q uint64) []candidate {
	_, root := divMod(1<<s.h, q)
	u, v := candidate{b: q}, candidate{a: 1, b: root}
	for ofA, ofB := s.sizes(v); v.b != 0 && ofA < ofB; ofA, ofB = s.sizes(v) { // Euclid reduces the lattice.
		for k := degree(u.b) - degree(v.b); k >= 0; k = degree(u.b) - degree(v.b) {
			u.a, u.b = u.a^v.a<<k, u.b^v.b<<k
		}
		u, v = v, u
	}
	var basis []candidate
	for {
		if s.size(v) < s.size(u) {
			u, v = v, u
		}
		if s.size(u) > 63 {
			return basis
		}
		p := candidate{a: u.a, b: u.b, c: u.a<<s.h ^ u.b}
		for i := range bits.Len64(u.a | u.b) {
			p.d ^= (u.a>>i&1*s.tail ^ u.b>>i&1<<s.r) << (4 * i)
		}
		basis = append(basis, p)
		u.a, u.b = u.a<<1, u.b<<1
	}
}

// smoothCandidates yields those of the candidates numbered from first up to end whose D and C/q
// are smooth, with C/q in place of C. They are numbered by a Gray code over the basis for q. A common
// factor of A and B would only repeat a smaller candidate.
func smoothCandidates(basis []candidate, q uint64, bound int, first, end uint64) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		var p candidate
		for code := first ^ first>>1; code != 0; code &= code - 1 {
			p = p.plus(basis[bits.TrailingZeros64(code)])
		}
		for i := first; i < end; i++ {
			if i > first {
				p = p.plus(basis[bits.TrailingZeros64(i)])
			}
			if !coprime(p.a, p.b) || !clmul.Smooth(p.d, bound) {
				continue
			}
			found := p
			if found.c, _ = divMod(p.c, q); clmul.Smooth(found.c, bound) && !yield(found) {
				return
			}
		}
	}
}
