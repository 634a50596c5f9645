// Package complexity finds the linear complexity of a bit sequence: the length of the
// shortest linear register that outputs it.
package complexity

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MaxOrder is the largest n that takes seconds.
const MaxOrder = 24

// Linear returns the linear complexity of a sequence, given one period of length 2^n or 2^n-1 with
// n at least 2, a bit in each word. It overwrites them.
func Linear(ctx context.Context, period []uint32) (int, error) {
	if bits.OnesCount(uint(len(period))) == 1 {
		return gamesChan(period), nil
	}
	// By Blahut's theorem it is the number of nonzero elements of GF(2^n) at which the polynomial with
	// these coefficients is not zero.
	values := append(period, 0) //nolint:gocritic // The caller gives up period.
	if err := evaluate(ctx, values); err != nil {
		return 0, err
	}
	return len(slices.DeleteFunc(values[1:], func(v uint32) bool { return v == 0 })), nil
}

// gamesChan is from Games and Chan, "A fast algorithm for determining the complexity of a binary
// sequence with period 2^n" (1983).
func gamesChan(s []uint32) (complexity int) {
	for half := len(s) / 2; half > 0; half /= 2 {
		if !slices.Equal(s[:half], s[half:2*half]) {
			add(s[:half], s[half:])
			complexity += half
		}
	}
	return complexity + int(s[0])
}

func add(to, from []uint32) {
	for i, v := range from[:len(to)] {
		to[i] ^= v
	}
}

// evaluate replaces 2^n coefficients with the polynomial's values, up to a constant factor, on all of
// GF(2^n), zero first. It follows Gao and Mateer, "Additive fast Fourier transforms over finite
// fields" (2010), a depth at a time: at depth d, a holds 2^d polynomials, interleaved, which are to be
// evaluated on the same subspace.
func evaluate(ctx context.Context, a []uint32) error {
	n := bits.Len(uint(len(a))) - 1
	task := progress.Start(ctx, "linear complexity", int64(2*n))
	defer task.Done()
	// Products of words below 2^n stay below 2^n.
	field := clmul.NewMontgomery(gf2.FindPrimitive(n).Vec()[0])
	basis := make([]uint64, n)
	for i := range basis {
		basis[i] = 1 << i
	}
	scaled := make([][]uint64, n) // by depth: the basis after its first element, divided by that
	for d := 0; d < n && ctx.Err() == nil; d++ {
		substitute(field, a, 1<<d, basis[0])
		inverse := field.Mul(basis[0], basis[0])
		for square, i := inverse, 2; i < n; i++ {
			square = field.Mul(square, square)
			inverse = field.Mul(inverse, square)
		}
		basis = basis[1:]
		for i, b := range basis {
			g := field.Mul(b, inverse)
			scaled[d], basis[i] = append(scaled[d], g), field.Mul(g, g)^g
		}
		task.Add(1)
	}
	for d := n - 1; d >= 0 && ctx.Err() == nil; d-- {
		combine(field, a, 1<<d, scaled[d])
		task.Add(1)
	}
	return ctx.Err()
}

// substitute turns each f(x) into g0 and g1, where f(βx) = g0(x²+x) + x·g1(x²+x).
func substitute(field clmul.Montgomery, a []uint32, stride int, beta uint64) {
	power := beta
	for run := range slices.Chunk(a[stride:], stride) {
		for i, v := range run {
			run[i] = uint32(field.Mul(uint64(v), power))
		}
		power = field.Mul(power, beta)
	}
	for quarter := len(a) / 4; quarter >= stride; quarter /= 2 {
		for block := range slices.Chunk(a, 4*quarter) {
			add(block[2*quarter:3*quarter], block[3*quarter:])
			add(block[quarter:2*quarter], block[2*quarter:])
		}
	}
}

// combine turns the values of g0 and g1 at γ²+γ into those of f at βγ and β(γ+1).
func combine(field clmul.Montgomery, a []uint32, stride int, basis []uint64) {
	var gamma uint64
	for i := range len(a) / (2 * stride) {
		for k := 0; i > 0 && k <= bits.TrailingZeros(uint(i)); k++ {
			gamma ^= basis[k]
		}
		low, high := a[2*i*stride:][:stride], a[(2*i+1)*stride:][:stride]
		for j, v := range high {
			low[j] ^= uint32(field.Mul(uint64(v), gamma))
			high[j] ^= low[j]
		}
	}
}
