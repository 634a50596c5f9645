// Package spanning counts, lists and draws the spanning trees of a connected multigraph.
package spanning

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// MaxVertices is the most vertices that a [Laplacian] takes: a row's products modulo a prime below
// 2^primeBits must add up in 128 bits.
const MaxVertices = 1 << (128 - 2*primeBits)

const primeBits = 58

// Laplacian is the Laplacian matrix without the row and the column of one vertex. Its determinant is
// the number of spanning trees (Kirchhoff's matrix-tree theorem). It is symmetric and positive
// definite, so it factors without pivoting.
type Laplacian struct {
	// rows[i] runs from the row's first nonzero entry to the diagonal. Entries are held without their
	// signs: the diagonal is positive and the rest negative.
	rows [][]*big.Int
}

// NewLaplacian takes the graph on n vertices that has edges(i, j) edges between i and j, for i ≠ j.
// It keeps the numbers and does not change them.
func NewLaplacian(n int, edges func(i, j int) *big.Int) *Laplacian {
	degrees := make([]*big.Int, n)
	for i := range degrees {
		degrees[i] = new(big.Int)
		for j := range n {
			if j != i {
				degrees[i].Add(degrees[i], edges(i, j))
			}
		}
	}
	// Without its busiest vertex the matrix is best conditioned, and a star's is diagonal.
	root := slices.Index(degrees, slices.MaxFunc(degrees, (*big.Int).Cmp))
	l := &Laplacian{}
	var row []*big.Int
	for i := range n {
		if i == root {
			continue
		}
		row = row[:0]
		for j := range i {
			if count := edges(i, j); j != root && (len(row) > 0 || count.Sign() != 0) {
				row = append(row, count)
			}
		}
		l.rows = append(l.rows, append(slices.Clone(row), degrees[i]))
	}
	return l
}

// Log2 returns the base-2 logarithm of the number of spanning trees, in floating point.
func (l *Laplacian) Log2(ctx context.Context) (float64, error) {
	task := progress.Start(ctx, "counting trees", l.products())
	defer task.Done()
	pivots, err := factor(ctx, l, reals{}, task)
	sum := 0.0
	for _, pivot := range pivots {
		sum += math.Log2(pivot)
	}
	return sum, err
}

// Cost estimates the time that Count takes, in multiplications of words.
func (l *Laplacian) Cost() int64 {
	const perEntry = 40
	cost := l.products()
	for _, row := range l.rows {
		cost += perEntry * int64(len(row))
	}
	return cost * int64(l.bits()/(primeBits-1)+1)
}

// Count returns the number of spanning trees, from its residues modulo enough primes.
func (l *Laplacian) Count(ctx context.Context) (*big.Int, error) {
	task := progress.Start(ctx, "counting trees exactly", l.products()*int64(l.bits()/(primeBits-1)+1))
	defer task.Done()
	count, modulus := new(big.Int), big.NewInt(1)
	candidate := uint64(1)<<primeBits - 1
	for modulus.BitLen() <= l.bits() {
		primes := make([]modular, (l.bits()-modulus.BitLen())/primeBits+1)
		for i := 0; i < len(primes); candidate -= 2 {
			if new(big.Int).SetUint64(candidate).ProbablyPrime(0) { // exact below 2^64
				primes[i] = modular(candidate)
				i++
			}
		}
		residues := make([]uint64, len(primes))
		err := parallel.For(ctx, len(primes), func(i int) error {
			pivots, err := factor(ctx, l, primes[i], task)
			residues[i] = 1
			for _, pivot := range pivots {
				residues[i] = primes[i].mul(residues[i], pivot)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		for i, p := range primes {
			if residues[i] == 0 { // A pivot vanished and spoilt the later ones. Another prime will do.
				continue
			}
			digit := p.mul(p.sub(residues[i], p.reduce(count)), p.inverse(p.reduce(modulus)))
			count.Add(count, new(big.Int).Mul(modulus, new(big.Int).SetUint64(digit)))
			modulus.Mul(modulus, new(big.Int).SetUint64(uint64(p)))
		}
	}
	return count, nil
}

// bits bounds the length of the count: a tree takes one edge at each vertex but the root.
func (l *Laplacian) bits() int {
	sum := 1
	for _, row := range l.rows {
		sum += row[len(row)-1].BitLen()
	}
	return sum
}

// products bounds the multiplications of one factorisation.
func (l *Laplacian) products() int64 {
	var sum int64
	for _, row := range l.rows {
		sum += rowProducts(len(row))
	}
	return sum
}

func rowProducts(length int) int64 { return int64(length * length / 2) }

// arithmetic is a field to factor in.
type arithmetic[T float64 | uint64] interface {
	reduce(z *big.Int) T
	sub(a, b T) T
	mul(a, b T) T
	inverse(a T) T
	dot(a, b []T) T // of slices of one length
}

// factor writes the matrix as L·D·Lᵀ, row by row, and returns D.
func factor[T float64 | uint64](ctx context.Context, l *Laplacian, f arithmetic[T], task progress.Task) ([]T, error) {
	n := len(l.rows)
	lower, pivots, inverses := make([][]T, n), make([]T, n), make([]T, n)
	scaled := make([]T, n) // the present row of L·D
	for i, row := range l.rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		first := i + 1 - len(row)
		lower[i] = make([]T, i-first)
		for j := first; j < i; j++ {
			overlap := min(j-first, len(lower[j]))
			known := f.dot(scaled[j-overlap:j], lower[j][len(lower[j])-overlap:])
			scaled[j] = f.sub(f.sub(0, f.reduce(row[j-first])), known)
			lower[i][j-first] = f.mul(scaled[j], inverses[j])
		}
		pivots[i] = f.sub(f.reduce(row[i-first]), f.dot(scaled[first:i], lower[i]))
		inverses[i] = f.inverse(pivots[i])
		task.Add(rowProducts(len(row)))
	}
	return pivots, nil
}

type reals struct{}

func (reals) reduce(z *big.Int) float64 {
	x, _ := z.Float64()
	return x
}

func (reals) sub(a, b float64) float64  { return a - b }
func (reals) mul(a, b float64) float64  { return a * b }
func (reals) inverse(a float64) float64 { return 1 / a }

func (reals) dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for i, x := range a {
		s0 += x * b[i]
	}
	return s0 + s1 + s2 + s3
}

// modular is arithmetic modulo a prime below 2^primeBits.
type modular uint64

func (p modular) reduce(z *big.Int) uint64 {
	var r uint64
	for _, word := range slices.Backward(z.Bits()) {
		r = bits.Rem64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(word), uint64(p))
	}
	return r
}

func (p modular) sub(a, b uint64) uint64 {
	if a < b {
		a += uint64(p)
	}
	return a - b
}

func (p modular) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	return bits.Rem64(hi, lo, uint64(p))
}

// inverse returns a^(p-2).
func (p modular) inverse(a uint64) uint64 {
	z := uint64(1)
	for e := uint64(p) - 2; e > 0; e, a = e/2, p.mul(a, a) {
		if e%2 == 1 {
			z = p.mul(z, a)
		}
	}
	return z
}

func (p modular) dot(a, b []uint64) uint64 {
	var high, low uint64
	b = b[:len(a)]
	for i, x := range a {
		hi, lo := bits.Mul64(x, b[i])
		var carry uint64
		low, carry = bits.Add64(low, lo, 0)
		high, _ = bits.Add64(high, hi, carry)
	}
	return bits.Rem64(high, low, uint64(p))
}
