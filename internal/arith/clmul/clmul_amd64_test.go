//go:build !purego

package clmul

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/clmul/peak"
)

// randomRing returns a ring of degree n whose modulus has its other terms below x^dense, and two of
// its elements.
func randomRing(random *rand.Rand, n, dense int) (r Ring, a, b Element) {
	below := func(bits int) (z Element) {
		for i := range bits {
			z[i/64] |= random.Uint64N(2) << (i % 64)
		}
		return z
	}
	w, tail := (n+63)/64, below(dense)
	scaled, reciprocal, rest := make([]uint64, w+1), make([]uint64, w+1), make([]uint64, 2*w+1)
	addProductGo(scaled, tail[:], []uint64{1 << (-n & 63)}, 0)
	scaled[w], rest[2*w] = 1, 1
	for i := 64 * w; i >= 0; i-- { // long division
		bit := rest[w+i/64] & (1 << (i % 64))
		reciprocal[i/64] |= bit
		addProductGo(rest[i/64:], scaled, []uint64{bit}, 0)
	}
	return NewRing(n, scaled, reciprocal), below(n), below(n)
}

func TestEveryKernelAgreesWithThePortableOne(t *testing.T) {
	if !useAsm {
		t.Skip("the processor has no PCLMULQDQ")
	}
	hasVector := useVector
	defer func() { useAsm, useVector = true, hasVector }()
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 512; n++ {
		r, a, b := randomRing(random, n, random.IntN(n+1))
		e := new(big.Int).Lsh(big.NewInt(random.Int64()), uint(random.IntN(80)))
		var results [3][2]Element
		for i := range results {
			useAsm, useVector = i > 0, i > 1 && hasVector
			r.Mul(&results[i][0], &a, &b)
			r.Exp(&results[i][1], &a, e)
		}
		if results[0] != results[1] || results[0] != results[2] {
			t.Fatalf("n = %d: %x", n, results)
		}
	}
}

// BenchmarkKernels reports the time of each inner loop over the number of its multiply instructions.
func BenchmarkKernels(b *testing.B) {
	if !useAsm {
		b.Skip("the processor has no PCLMULQDQ")
	}
	run := func(name string, instructions int, kernel func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*instructions), "ns/clmul")
		})
	}
	random := rand.New(rand.NewPCG(3, 4))
	run("peak", 8*1024, func() { peak.Multiply(1024) })
	const bits = 4096
	e := new(big.Int)
	for i := range bits / 2 {
		e.SetBit(e, 2*i+1, 1)
	}
	for _, c := range []struct{ n, square, mul int }{{64, 3, 3}, {128, 8, 10}} {
		r, a, _ := randomRing(random, c.n, c.n)
		run(fmt.Sprint("Exp/", c.n), bits*c.square+bits/2*c.mul, func() { r.Exp(&a, &a, e) })
	}
	r, x, _ := randomRing(random, 192, 192)
	run("square/192", 15*64, func() { square3(&r, &x, &x, 64) })
	r, x, y := randomRing(random, 512, 512)
	run("words/mul/512", 64+36+36, func() { r.mulWords(&x, &x, &y) })
	if useVector {
		run("vector/mul/512", 3*16, func() { mulVector(&r, &x, &x, &y, 0) })
		sparse, _, _ := randomRing(random, 512, 9)
		run("vector/square/512", 6*64, func() { squareVector(&sparse, &x, &x, 64) })
	}
	f := uint64(1)
	run("smooth", 10+3*(13+7+1), func() { f = f*0x9e3779b97f4a7c15 + 2; Smooth(f, 13) })
}
