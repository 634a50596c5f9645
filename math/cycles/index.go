package cycles

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
)

// This file numbers the cycles.
//
// A part's nonzero element α^(c + t·j) lies on that factor's cycle c, at phase j. The cycle of the
// whole state is fixed by every c and by the phases up to a common shift. Only j mod g matters, where
// g is what the part's order shares with the other orders: the rest of j can be shifted alone. So an
// element's label, its logarithm mod t·g, is all that is needed.

// maxParts bounds the number of factors: k factors make at least 2^k-1 nonzero cycles.
const maxParts = 18

// zero is the label of the element 0.
const zero = -1

// labels holds a label for each part.
type labels [maxParts]int

// number sets each part's t and g, and s.first. It reports false past [Max] nonzero cycles.
func (s *Structure) number() bool {
	if len(s.parts) > maxParts {
		return false
	}
	for _, p := range s.parts {
		g := big.NewInt(1)
		for _, other := range s.parts {
			if other != p {
				g = lcm(g, new(big.Int).GCD(nil, nil, p.order, other.order))
			}
		}
		t := mersenne.Number(p.field.Degree())
		if t.Quo(t, p.order); new(big.Int).Mul(t, g).Cmp(big.NewInt(Max)) > 0 {
			return false
		}
		p.t, p.g = int(t.Int64()), int(g.Int64())
	}
	s.first = []int{0}
	for support := range 1 << len(s.parts) {
		count, shared := 1, 1
		for i, p := range s.parts {
			if support>>i&1 == 1 {
				phases := gcd(shared, p.g)
				count, shared = min(count*p.t*phases, Max+1), shared/phases*p.g
			}
		}
		if s.first = append(s.first, s.Len()+count); s.Len()-1 > Max {
			return false
		}
	}
	return true
}

// index returns the cycle of a state with these labels. Part by part, it spends the shifts that
// leave the earlier phases alone on making the next phase least. What remains are the digits of the
// cycle's number.
func (s *Structure) index(l *labels) int {
	support, index, weight := 0, 0, 1
	shift, shared := 0, 1 // the shift is settled modulo shared, the lcm of the earlier g
	for i, p := range s.parts {
		if l[i] == zero {
			continue
		}
		phases := gcd(shared, p.g)
		phase := (l[i]/p.t + shift) % p.g
		if free := p.g / phases; free > 1 {
			shift += shared * ((free - phase/phases) * inverse(shared/phases, free) % free)
			shared *= free
		}
		index += weight * (l[i]%p.t + p.t*(phase%phases))
		weight *= p.t * phases
		support |= 1 << i
	}
	return s.first[support] + index
}

// labels returns the logarithms of the elements of the cycle's initial state.
func (s *Structure) labels(cycle int) labels {
	if cycle < 0 || cycle >= s.Len() {
		panic(fmt.Sprintf("cycles: no such cycle: %d is not from 0 to %d", cycle, s.Len()-1))
	}
	next, _ := slices.BinarySearch(s.first, cycle+1)
	support := next - 1
	index, shared := cycle-s.first[support], 1
	var l labels
	for i, p := range s.parts {
		if l[i] = zero; support>>i&1 == 1 {
			phases := gcd(shared, p.g)
			l[i], index = index%(p.t*phases), index/(p.t*phases)
			shared = shared / phases * p.g
		}
	}
	return l
}

// inverse returns 1/a mod m, for a coprime to m.
func inverse(a, m int) int {
	x, next := 1, 0
	for b := m; b != 0; a, b = b, a%b {
		x, next = next, x-a/b*next
	}
	return (x%m + m) % m
}
