// Package dlog computes discrete logarithms in GF(2^n).
//
// Pohlig and Hellman's reduction splits a logarithm into one for each prime power of the group's
// order. Small ones go to baby-step giant-step, and large ones to Coppersmith's index calculus up to
// degree 136 and to Pollard's rho above it. All fields of one degree are mapped onto one standard
// field, whose tables are built once and kept for the life of the process.
//
// The reduction is from Pohlig and Hellman, "An improved algorithm for computing logarithms over GF(p)
// and its cryptographic significance" (1978).
package dlog

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The reach of each method.
const (
	maxBabyStepBits = 36
	maxRhoBits      = 52
	maxIndexDegree  = 136
)

var (
	// ErrOutOfReach is wrapped by the refusal of a field whose logarithms would take too long.
	ErrOutOfReach = errors.New("out of reach")
	// ErrNoLogarithm is wrapped by the error for an element that is no power of the base.
	ErrNoLogarithm = errors.New("no logarithm")
)

// Check returns nil if every logarithm in GF(2^n) can be computed, and otherwise says why not.
func Check(n int) error {
	if n < 1 || n > gf2.MaxDegree {
		return fmt.Errorf("logarithms need an order from 1 to %d, not %d", gf2.MaxDegree, n)
	}
	return CheckSubgroup(n, mersenne.Number(n))
}

// CheckSubgroup is [Check] for the subgroup of the given order, which divides 2^n-1.
func CheckSubgroup(n int, order *big.Int) error {
	powers := factorDivisor(order, n)
	if withinReach(n, powers) {
		return nil
	}
	below, above := n-1, n+1
	for !withinReach(below, mersenne.Factors(below)) {
		below--
	}
	for above <= gf2.MaxDegree && !withinReach(above, mersenne.Factors(above)) {
		above++
	}
	nearest := fmt.Sprintf("order that works is %d", below)
	if above <= gf2.MaxDegree {
		nearest = fmt.Sprintf("orders that work are %d and %d", below, above)
	}
	p := largestPrime(powers)
	return fmt.Errorf("logarithms in GF(2^%d) are %w: 2^%d-1 has the %d-bit prime factor %v, and above order %d "+
		"the limit is %d bits; the nearest %s", n, ErrOutOfReach, n, p.BitLen(), p, maxIndexDegree, maxRhoBits, nearest)
}

func withinReach(n int, powers []mersenne.Power) bool {
	return n <= maxIndexDegree || largestPrime(powers).BitLen() <= maxRhoBits
}

// Solver computes logarithms to one base. It is safe for concurrent use.
type Solver struct {
	field *gf2.Field
	base  gf2.Vec
	order *big.Int // of the base

	// The logarithm of an element is that of its image in group, divided by that of the base's
	// image, which is index/inverse.
	image          func(gf2.Vec) gf2.Vec
	group          group
	index, inverse *big.Int
}

// New returns a solver for the powers of base, a nonzero element of a field whose modulus is
// irreducible. Where [Check] refuses the degree, New still accepts a base whose own order has no
// prime factor past the limit.
func New(ctx context.Context, field *gf2.Field, base gf2.Vec) (*Solver, error) {
	n := field.Degree()
	if !field.Modulus().IsIrreducible() {
		return nil, fmt.Errorf("logarithms need an irreducible polynomial, and %v is reducible", field.Modulus())
	}
	if base.IsZero() || base.Len() > n {
		return nil, fmt.Errorf("the base %v is not a nonzero element of GF(2^%d)", base, n)
	}
	s := &Solver{field: field, base: base, order: field.Order(base)}
	if err := CheckSubgroup(n, s.order); err != nil {
		return nil, err
	}
	if powers := factorDivisor(s.order, n); !gainsFromStandardField(n, powers) {
		s.image = func(a gf2.Vec) gf2.Vec { return a }
		s.group, s.index, s.inverse = newGroup(field, base, powers), big.NewInt(1), big.NewInt(1)
		return s, nil
	}
	standard := standardField(n)
	s.image, s.group = isomorphism(field, standard.field), standard.group
	if err := s.group.reserve(ctx, 1); err != nil {
		return nil, err
	}
	log, err := s.group.log(ctx, s.image(base))
	if err != nil {
		return nil, err
	}
	s.index = new(big.Int).Quo(mersenne.Number(n), s.order)
	s.inverse = new(big.Int).ModInverse(log.Quo(log, s.index), s.order)
	return s, nil
}

// gainsFromStandardField reports whether logarithms in a subgroup cost about as much as in the whole
// group. If not, the subgroup is better served by tables of its own.
func gainsFromStandardField(n int, powers []mersenne.Power) bool {
	p := largestPrime(powers)
	return len(powers) > 0 && p.Cmp(largestPrime(mersenne.Factors(n))) == 0 || needsIndexCalculus(n, powers)
}

// Logs returns for each element the least k with base^k = element, checked by exponentiation.
func (s *Solver) Logs(ctx context.Context, elems []gf2.Vec) ([]*big.Int, error) {
	if err := s.group.reserve(ctx, len(elems)); err != nil {
		return nil, err
	}
	reported := ctx
	if len(elems) == 1 {
		reported = progress.With(ctx, nil) // The steps within one logarithm tell more.
	}
	task := progress.Start(reported, "logarithms", int64(len(elems)))
	defer task.Done()
	logs := make([]*big.Int, len(elems))
	const maxChunk = 64
	chunk := min(maxChunk, 1+len(elems)/(maxChunk*maxChunk))
	err := parallel.For(ctx, (len(elems)+chunk-1)/chunk, func(c int) (err error) {
		first, end := c*chunk, min((c+1)*chunk, len(elems))
		for i := first; i < end && err == nil; i++ {
			logs[i], err = s.log(ctx, elems[i])
		}
		task.Add(int64(end - first))
		return err
	})
	if err != nil {
		return nil, err
	}
	return logs, nil
}

func (s *Solver) log(ctx context.Context, a gf2.Vec) (*big.Int, error) {
	if a.Len() > s.field.Degree() || s.field.Exp(a, s.order) != one {
		return nil, fmt.Errorf("%v has %w: it is not a power of %v modulo %v", a, ErrNoLogarithm, s.base, s.field.Modulus())
	}
	k, err := s.group.log(ctx, s.image(a))
	if err != nil {
		return nil, err
	}
	k.Quo(k, s.index).Mul(k, s.inverse).Mod(k, s.order)
	if s.field.Exp(s.base, k) != a {
		return nil, fmt.Errorf("internal error: the logarithm %v of %v modulo %v fails its check", k, a, s.field.Modulus())
	}
	return k, nil
}

// factorDivisor returns the prime powers of a divisor of 2^n-1, smallest prime first.
func factorDivisor(divisor *big.Int, n int) []mersenne.Power {
	powers := slices.Clone(mersenne.Factors(n))
	for i := range powers {
		for new(big.Int).Mod(divisor, mersenne.Product(powers[i:i+1])).Sign() != 0 {
			powers[i].Exponent--
		}
	}
	return slices.DeleteFunc(powers, func(p mersenne.Power) bool { return p.Exponent == 0 })
}

// largestPrime returns 1 for no powers.
func largestPrime(powers []mersenne.Power) *big.Int {
	if len(powers) == 0 {
		return big.NewInt(1)
	}
	return powers[len(powers)-1].Prime
}
