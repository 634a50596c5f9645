package zech

import (
	"context"
	"fmt"
	"iter"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MaxTableDegree is the largest n for [Engine.Table].
const MaxTableDegree = 30

// Table holds the Zech logarithms of whole cyclotomic cosets: the sets k, 2k, 4k, … modulo 2^n-1. It is
// safe for concurrent use. A nil or zero Table is empty.
type Table struct {
	n, known int
	tau      func(k uint32) uint32 // 0 where unknown
}

// Known returns how many k the table covers, which is 2^n-2 for a full one.
func (t *Table) Known() int {
	if t == nil {
		return 0
	}
	return t.known
}

// Leaders yields k and τ(k) for the least k of each coset in the table, in rising order.
// [Engine.Double] gives the rest.
func (t *Table) Leaders() iter.Seq2[int, int] {
	return func(yield func(k, tau int) bool) {
		if t.Known() == 0 {
			return
		}
		// A leader is the least rotation of n bits. This is Fredricksen, Kessler and Maiorana's
		// enumeration: raise the last 0, and repeat the prefix that it ends.
		for k := uint32(0); ; {
			length := t.n - bits.TrailingZeros32(^k)
			if length == 1 { // Only the string of all ones is left.
				return
			}
			k++
			for filled := length; filled < t.n; filled *= 2 {
				k |= k >> filled
			}
			if t.n%length != 0 {
				continue
			}
			if tau := t.tau(k); tau != 0 && !yield(int(k), int(tau)) {
				return
			}
		}
	}
}

// Table returns the full table, for n up to [MaxTableDegree]. It takes 2^(n-2) bytes.
func (e *Engine) Table(ctx context.Context) (*Table, error) {
	if err := e.checkContext(ctx); err != nil {
		return nil, err
	}
	n := e.field.Degree()
	if n > MaxTableDegree {
		return nil, fmt.Errorf("a table needs an order up to %d, and %v has order %d; ask for single values", MaxTableDegree, e.Polynomial(), n)
	}
	period, modulus := uint32(1)<<n-1, uint32(e.Polynomial().Vec()[0])
	next := func(z uint32) uint32 { return min(z<<1, z<<1^modulus) }

	// α^k is the product of two entries, one for each half of k.
	half := (n + 1) / 2
	low, high := make([]uint32, 1<<half+1), make([]uint32, 1<<(n-half))
	low[0], high[0] = 1, 1
	mul := func(a, b uint32) uint32 { return uint32(e.field.Mul(gf2.Vec{uint64(a)}, gf2.Vec{uint64(b)})[0]) }
	for i := 1; i < len(low); i++ {
		low[i] = next(low[i-1])
	}
	for i := 1; i < len(high); i++ {
		high[i] = mul(high[i-1], low[1<<half])
	}

	// Only one element in 16 has its logarithm stored. Any other reaches one of those in a few steps.
	thinning := min(4, n-1)
	mask := uint32(1)<<thinning - 1
	logs := make([]uint32, 1<<(n-thinning))
	task := progress.Start(ctx, "powers", int64(len(high)))
	defer task.Done()
	err := parallel.For(ctx, len(high), func(i int) error {
		z := high[i]
		for k, end := uint32(i)<<half, min(uint32(i+1)<<half, period); k < end; k, z = k+1, next(z) {
			if z&mask == 0 {
				logs[z>>thinning] = k
			}
		}
		task.Add(1)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &Table{n, int(period - 1), func(k uint32) uint32 {
		z, steps := mul(high[k>>half], low[k&(1<<half-1)])^1, uint32(0)
		for ; z&mask != 0; z = next(z) {
			steps++
		}
		return (logs[z>>thinning] + period - steps) % period
	}}, nil
}
