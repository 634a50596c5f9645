package cycles

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// ValidT returns, in rising order, the t up to [Max] for which some irreducible polynomial of degree
// n has t nonzero cycles: the divisors of 2^n-1 for which α^t lies in no smaller field. The first is
// 1. It returns nil unless n is from 2 to [gf2.MaxDegree].
func ValidT(n int) []int {
	if n < 2 || n > gf2.MaxDegree {
		return nil
	}
	divisors := []int{1}
	for _, factor := range mersenne.Factors(n) {
		if factor.Prime.Cmp(big.NewInt(Max)) > 0 {
			break
		}
		prime := int(factor.Prime.Int64())
		for _, d := range divisors {
			for i := 0; i < factor.Exponent && d*prime <= Max; i++ {
				d *= prime
				divisors = append(divisors, d)
			}
		}
	}
	divisors = slices.DeleteFunc(divisors, func(t int) bool { return degreeOfPower(n, t) < n })
	slices.Sort(divisors)
	return divisors
}

// degreeOfPower returns the degree of the least field that holds α^k, for a primitive α of degree n
// and k > 0. It is in GF(2^d) when (2^n-1)/(2^d-1), which is above 2^(n-d), divides k.
func degreeOfPower(n, k int) int {
	for d := max(1, n-bits.Len(uint(k))); d < n; d++ {
		if n%d != 0 {
			continue
		}
		if index := new(big.Int).Quo(mersenne.Number(n), mersenne.Number(d)); index.Mod(big.NewInt(int64(k)), index).Sign() == 0 {
			return d
		}
	}
	return n
}

// FromPrimitive returns the cycles of the minimal polynomial of α^t, where α is a root of the
// primitive polynomial p. They are numbered as in the paper: u_i holds the powers α^(i + t·j).
func FromPrimitive(p gf2.Poly, t int) (*Structure, error) {
	n := p.Degree()
	if n < 2 || n > gf2.MaxDegree {
		return nil, fmt.Errorf("%v has degree %d; the degree must be from 2 to %d", p, n, gf2.MaxDegree)
	}
	if err := p.CheckPrimitive(); err != nil {
		return nil, err
	}
	if valid := ValidT(n); !slices.Contains(valid, t) {
		return nil, invalidT(n, t, valid)
	}
	field := gf2.NewField(p)
	beta := field.Exp(field.X(), big.NewInt(int64(t)))
	f := minimalPolynomial(field, beta)
	order := mersenne.Number(n)
	only := newPart(f, gf2.NewField(f), order.Quo(order, big.NewInt(int64(t))))

	// Decimating the m-sequence from two neighbouring places gives the states of γ and γ·α, for some γ.
	at := func(a gf2.Vec) gf2.Vec {
		var state gf2.Vec
		for j, bit := range decimate(field, a, beta, n) {
			state[j/64] |= uint64(bit) << (j % 64)
		}
		return only.element(state)
	}
	alpha := only.field.Mul(at(field.X()), only.field.Inverse(at(gf2.Vec{1})))
	only.alpha = func() gf2.Vec { return alpha }
	s := &Structure{base: f, parts: []*part{only}}
	s.number()
	return s, nil
}

// invalidT says why t is not valid, and lists the valid values nearest to it.
func invalidT(n, t int, valid []int) error {
	var cause string
	switch {
	case t < 1:
		cause = "it must be at least 1"
	case t > Max:
		cause = fmt.Sprintf("it is past the limit of %d cycles", Max)
	case new(big.Int).Mod(mersenne.Number(n), big.NewInt(int64(t))).Sign() != 0:
		cause = fmt.Sprintf("it does not divide 2^%d-1", n)
	default:
		cause = fmt.Sprintf("α^%d lies in a smaller field", t)
	}
	const shown = 40
	at, _ := slices.BinarySearch(valid, t)
	from := max(0, min(at-shown/2, len(valid)-shown))
	var words []string
	for _, v := range valid[from:min(from+shown, len(valid))] {
		words = append(words, strconv.Itoa(v))
	}
	list := "valid t: " + strings.Join(words, ", ")
	switch {
	case len(valid) > shown:
		list = "the nearest " + list
	case len(valid) == 1:
		list += "; for more cycles, leave t out and use a product such as (x+1)·f"
	}
	return fmt.Errorf("t = %d is not valid at order %d: %s; %s", t, n, cause, list)
}

// decimate returns the constant terms of a, a·step, a·step^2 and so on.
func decimate(field *gf2.Field, a, step gf2.Vec, count int) []byte {
	bits := make([]byte, count)
	for j := range bits {
		bits[j] = byte(a.Bit(0))
		a = field.Mul(a, step)
	}
	return bits
}

// minimalPolynomial returns the minimal polynomial of a nonzero element, as the shortest recurrence
// of the constant terms of its powers. In a field that is quicker than [gf2.Field.MinimalPoly].
func minimalPolynomial(field *gf2.Field, a gf2.Vec) gf2.Poly {
	p, _ := complexity.Recurrence(decimate(field, gf2.Vec{1}, a, 2*field.Degree()))
	return p
}
