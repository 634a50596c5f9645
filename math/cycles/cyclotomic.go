package cycles

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/residue"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/spanning"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// MaxMatrix is the limit on the number of nonzero cycles for a [Matrix] or a [Count].
const MaxMatrix = spanning.MaxVertices

// maxSubfield bounds the degree of the field whose m-sequence is run to find cyclotomic numbers.
const maxSubfield = 40

// Matrix is a symmetric table of counts. A nil or zero Matrix is empty.
type Matrix struct {
	size int
	at   func(i, j int) *big.Int // The results are shared, and must not be changed.
}

// Len returns the number of rows, and of columns.
func (m *Matrix) Len() int {
	if m == nil {
		return 0
	}
	return m.size
}

// At returns the count in row i and column j. It panics unless both are from 0 to Len()-1.
func (m *Matrix) At(i, j int) *big.Int {
	if min(i, j) < 0 || max(i, j) >= m.Len() {
		panic(fmt.Sprintf("cycles: At(%d, %d) is outside a Matrix of %d rows", i, j, m.Len()))
	}
	return new(big.Int).Set(m.at(i, j))
}

// Cyclotomic returns the cyclotomic numbers (i, j)_t of an irreducible base: how many states of u_i
// have their conjugate on u_j. t must be at most [MaxMatrix] and divide 2^d-1 for some d up to 40,
// which every t does up to order 40.
func (s *Structure) Cyclotomic(ctx context.Context) (*Matrix, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	if len(s.parts) > 1 {
		return nil, fmt.Errorf("cyclotomic numbers need an irreducible polynomial, and %v has %d factors", s.base, len(s.parts))
	}
	return s.parts[0].cyclotomic(ctx)
}

// cyclotomic returns the cyclotomic numbers of order m = t·g. From the Gaussian periods η,
//
//	2^n · (i, j) = ((2^n-1)/m)^2 + Σ_k η(k) · η(k+i) · η(k+j),
//
// so a row is one correlation. As (2i, 2j) = (i, j), one row of each cyclotomic coset is enough.
func (p *part) cyclotomic(ctx context.Context) (*Matrix, error) {
	n, m := p.field.Degree(), p.t*p.g
	if m > MaxMatrix {
		return nil, fmt.Errorf("cyclotomic numbers of order %d are past the limit of %d", m, MaxMatrix)
	}
	if d := residue.Subfield(m); d > maxSubfield {
		return nil, fmt.Errorf("cyclotomic numbers of order %d take a pass over GF(2^%d), and the limit is GF(2^%d); "+
			"use a t that divides 2^d-1 for a smaller d", m, d, maxSubfield)
	}
	leaders := cosetLeaders(m)
	periods, err := p.periods(ctx, leaders)
	if err != nil {
		return nil, err
	}
	square := mersenne.Number(n)
	square.Quo(square, big.NewInt(int64(m))).Mul(square, square)

	task := progress.Start(ctx, "cyclotomic numbers", int64(len(leaders)))
	defer task.Done()
	rows, scale := make([][]big.Int, m), make([]int, m) // (i, j) is rows[i][j·scale[i]]
	err = parallel.For(ctx, len(leaders), func(index int) error {
		leader, reversed := leaders[index], make([]big.Int, m)
		for k := range periods {
			reversed[(m-k)%m].Mul(&periods[k], &periods[(k+leader)%m])
		}
		row := convolve(reversed, periods)
		for j := range row {
			row[j].Add(&row[j], square).Rsh(&row[j], uint(n))
		}
		for i, half := leader, 1; rows[i] == nil; i, half = 2*i%m, half*(m+1)/2%m {
			rows[i], scale[i] = row, half
		}
		task.Add(1)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &Matrix{m, func(i, j int) *big.Int { return &rows[i][j*scale[i]%m] }}, nil
}

// cosetLeaders returns the least member of each orbit of doubling mod m.
func cosetLeaders(m int) []int {
	var leaders []int
	seen := newCover(m, -1, 2)
	for i := range m {
		if seen.add(i) > 0 {
			leaders = append(leaders, i)
		}
	}
	return leaders
}

// periods returns the Gaussian periods of order m = t·g: η(i) is the sum of (-1)^Tr(a) over the a
// with label i. They are counted in the least field GF(2^d) that has m such classes. By the
// Davenport-Hasse relation, -η is the (n/d)-th convolution power of -η there.
func (p *part) periods(ctx context.Context, leaders []int) ([]big.Int, error) {
	n, m := p.field.Degree(), p.t*p.g
	d := residue.Subfield(m)
	norm := p.field.Exp(p.alpha(), new(big.Int).Quo(mersenne.Number(n), mersenne.Number(d)))
	field := gf2.NewField(minimalPolynomial(p.field, norm))
	class := newTraces(field, m)

	task := progress.Start(ctx, "Gaussian periods", int64(len(leaders)))
	defer task.Done()
	negated := make([]big.Int, m)
	err := parallel.For(ctx, len(leaders), func(index int) error {
		ones, i := class.ones(ctx, leaders[index]), leaders[index]
		for range d {
			negated[i].SetInt64(2*ones - class.size)
			i = 2 * i % m
		}
		task.Add(1)
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	power := negated
	for bit := bits.Len(uint(n/d)) - 2; bit >= 0; bit-- {
		if power = convolve(power, power); n/d>>bit&1 == 1 {
			power = convolve(power, negated)
		}
	}
	for i := range power {
		power[i].Neg(&power[i])
	}
	return power, nil
}

// traces counts the elements of trace 1 in the classes x^(i + m·j) of a field with a primitive x.
type traces struct {
	field      *gf2.Field
	mask       gf2.Vec // bit i is the trace of x^i
	step       gf2.Vec // x^m
	recurrence []int   // the exponents of its minimal polynomial
	size       int64   // of a class
}

func newTraces(field *gf2.Field, m int) traces {
	c := traces{field: field, step: field.Exp(field.X(), big.NewInt(int64(m))), size: (1<<field.Degree() - 1) / int64(m)}
	c.recurrence = minimalPolynomial(field, c.step).Exponents()
	for i := range field.Degree() {
		var trace gf2.Vec
		for range field.Degree() {
			trace = field.Square(trace).Flip(i)
		}
		c.mask[0] |= trace[0] << i
	}
	return c
}

// ones runs the traces of class i, 64 to a word. As f(x)^64 = f(x^64), the words follow the same
// recurrence as the bits. It stops early if the context ends.
func (c traces) ones(ctx context.Context, i int) int64 {
	degree, taps := c.recurrence[0], c.recurrence[1:]
	words := make([]uint64, degree+1024)
	a := c.field.Exp(c.field.X(), big.NewInt(int64(i)))
	for j := range min(int64(64*degree), c.size) {
		words[j/64] |= uint64(a.And(c.mask).Weight()&1) << (j % 64)
		a = c.field.Mul(a, c.step)
	}
	var ones int64
	for left := c.size; ctx.Err() == nil; copy(words, words[len(words)-degree:]) {
		for k := range len(words) - degree {
			if left <= 64 {
				return ones + int64(bits.OnesCount64(words[k]<<(64-left)))
			}
			var next uint64
			for _, tap := range taps {
				next ^= words[k+tap]
			}
			words[k+degree] = next
			ones, left = ones+int64(bits.OnesCount64(words[k])), left-64
		}
	}
	return ones
}

// convolve returns the cyclic convolution of two lists of one length. It packs each into one long
// number, a slot to an entry, and multiplies those (Kronecker substitution).
func convolve(a, b []big.Int) []big.Int {
	longest := func(list []big.Int) (length int) {
		for i := range list {
			length = max(length, list[i].BitLen())
		}
		return length
	}
	m := len(a)
	slot := (longest(a)+longest(b)+bits.Len(uint(m)))/bits.UintSize + 1 // in words, with room for a sign
	pack := func(list []big.Int) *big.Int {
		positive, negative := make([]big.Word, m*slot), make([]big.Word, m*slot)
		for i := range list {
			if list[i].Sign() < 0 {
				copy(negative[i*slot:], list[i].Bits())
			} else {
				copy(positive[i*slot:], list[i].Bits())
			}
		}
		z := new(big.Int).SetBits(positive)
		return z.Sub(z, new(big.Int).SetBits(negative))
	}
	// Half a slot's range, added to every slot, keeps negative entries from borrowing.
	half := make([]big.Word, slot)
	half[slot-1] = 1 << (bits.UintSize - 1)
	product := new(big.Int).Mul(pack(a), pack(b))
	words := product.Add(product, new(big.Int).SetBits(slices.Repeat(half, 2*m))).Bits()
	words = append(words, make([]big.Word, 2*m*slot-len(words))...)

	result := make([]big.Int, m)
	var low, high big.Int
	bias := new(big.Int).Lsh(big.NewInt(1), uint(slot*bits.UintSize))
	for i := range result {
		result[i].Add(low.SetBits(words[i*slot:][:slot]), high.SetBits(words[(m+i)*slot:][:slot])).Sub(&result[i], bias)
	}
	return result
}
