// Package residue finds a discrete logarithm in GF(2^n) modulo a small divisor m of 2^n-1. The power
// a^((2^n-1)/m) is an m-th root of unity, and its place among those roots is the answer.
package residue

import (
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Table holds the m-th roots of unity. It is safe for concurrent use.
type Table struct {
	field     *gf2.Field
	frobenius *big.Int // 2^d, where GF(2^d) is the smallest field that holds the roots
	exponent  *big.Int // (2^d-1)/m
	doublings []doubling
	roots     map[gf2.Vec]int32
}

// doubling takes a product of k conjugates to one of 2k, or with another, of 2k+1.
type doubling struct {
	frobenius *big.Int // 2^(d·k)
	another   bool
}

// New returns the table of logarithms to a primitive base, modulo m. m must divide 2^n-1.
func New(field *gf2.Field, base gf2.Vec, m int) *Table {
	d := Subfield(m)
	t := &Table{field: field, frobenius: powerOfTwo(d), roots: make(map[gf2.Vec]int32, m)}
	t.exponent = new(big.Int).Quo(mersenne.Number(d), big.NewInt(int64(m)))
	conjugates := field.Degree() / d
	for bit := bits.Len(uint(conjugates)) - 2; bit >= 0; bit-- {
		t.doublings = append(t.doublings, doubling{powerOfTwo(d * (conjugates >> (bit + 1))), conjugates>>bit&1 == 1})
	}
	root, power := t.symbol(base), gf2.Vec{1}
	for i := range m {
		t.roots[power] = int32(i)
		power = field.Mul(power, root)
	}
	return t
}

func powerOfTwo(k int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(k)) }

// Subfield returns the least d for which the odd number m divides 2^d-1.
func Subfield(m int) int {
	d := 1
	for power := 2 % m; power != 1%m; power = 2 * power % m {
		d++
	}
	return d
}

// Log returns the logarithm of a, which must not be zero, modulo m.
func (t *Table) Log(a gf2.Vec) int {
	if len(t.roots) == 1 {
		return 0
	}
	return int(t.roots[t.symbol(a)])
}

// symbol returns a^((2^n-1)/m). It first takes the norm to the subfield, the product of a^(2^(d·i))
// over i < n/d, by doubling the number of factors: n squarings and a few multiplications. The
// chain is that of Itoh and Tsujii, "A fast algorithm for computing multiplicative inverses in GF(2^m)
// using normal bases" (1988).
func (t *Table) symbol(a gf2.Vec) gf2.Vec {
	norm := a
	for _, step := range t.doublings {
		norm = t.field.Mul(norm, t.field.Exp(norm, step.frobenius))
		if step.another {
			norm = t.field.Mul(a, t.field.Exp(norm, t.frobenius))
		}
	}
	return t.field.Exp(norm, t.exponent)
}
