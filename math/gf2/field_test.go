package gf2_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func randomVec(r *rand.Rand, n int) gf2.Vec {
	var v gf2.Vec
	for i := range v {
		v[i] = r.Uint64()
	}
	return v.And(gf2.Ones(n))
}

// schoolProduct multiplies polynomials held as numbers, and shares no code with the package.
func schoolProduct(a, b *big.Int) *big.Int {
	z := new(big.Int)
	for i := range b.BitLen() {
		if b.Bit(i) == 1 {
			z.Xor(z, new(big.Int).Lsh(a, uint(i)))
		}
	}
	return z
}

func schoolMulMod(a, b, m *big.Int) *big.Int {
	z := schoolProduct(a, b)
	for z.BitLen() >= m.BitLen() {
		z.Xor(z, new(big.Int).Lsh(m, uint(z.BitLen()-m.BitLen())))
	}
	return z
}

func TestFieldAgreesWithSchoolArithmeticAtEveryDegree(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= gf2.MaxDegree; n++ {
		for _, tail := range []gf2.Vec{randomVec(r, n), randomVec(r, r.IntN(n)), gf2.Ones(n), {}} {
			f := gf2.NewField(gf2.NewPoly(n).Add(gf2.PolyFromVec(tail)))
			m := new(big.Int).SetBit(tail.Int(), n, 1)
			a := randomVec(r, n)
			for _, b := range []gf2.Vec{randomVec(r, n), gf2.Ones(n), {}} {
				if got, want := f.Mul(a, b), schoolMulMod(a.Int(), b.Int(), m); got.Int().Cmp(want) != 0 {
					t.Fatalf("mod %v: %v · %v = %v, want %#x", f.Modulus(), a, b, got, want)
				}
			}
			if got, want := f.MulX(a), schoolMulMod(a.Int(), big.NewInt(2), m); got.Int().Cmp(want) != 0 {
				t.Fatalf("mod %v: %v · x = %v, want %#x", f.Modulus(), a, got, want)
			}
			e := randomVec(r, r.IntN(200)).Int()
			want := gf2.Vec{1}
			for i := e.BitLen() - 1; i >= 0; i-- {
				if want = f.Square(want); e.Bit(i) == 1 {
					want = f.Mul(want, a)
				}
			}
			if got := f.Exp(a, e); got != want {
				t.Fatalf("mod %v: %v^%v = %v, want %v", f.Modulus(), a, e, got, want)
			}
		}
	}
}

func TestInverseAndAllocations(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, n := range []int{1, 2, 64, 65, 128, 300, 512} {
		f := gf2.NewField(gf2.FindPrimitive(n))
		a := randomVec(r, n).Or(gf2.Vec{1})
		if got := f.Mul(a, f.Inverse(a)); got != (gf2.Vec{1}) {
			t.Errorf("n = %d: a/a = %v", n, got)
		}
		e := a.Int()
		if allocs := testing.AllocsPerRun(3, func() { a = f.Exp(f.Mul(a, a), e) }); allocs != 0 {
			t.Errorf("n = %d: %v allocations", n, allocs)
		}
	}
}

func BenchmarkField(b *testing.B) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, n := range []int{64, 128, 256, 512} {
		dense := gf2.NewPoly(n).Add(gf2.PolyFromVec(randomVec(r, n)))
		for i, m := range []gf2.Poly{gf2.FindPrimitive(n), dense} {
			f, a, e := gf2.NewField(m), randomVec(r, n), randomVec(r, n).Int()
			name := fmt.Sprintf("%d/%s", n, []string{"sparse", "dense"}[i])
			b.Run("Mul/"+name, func(b *testing.B) {
				for z := a; b.Loop(); {
					z = f.Mul(z, a)
				}
			})
			b.Run("Exp/"+name, func(b *testing.B) {
				for b.Loop() {
					f.Exp(a, e)
				}
			})
		}
		b.Run(fmt.Sprint("IsIrreducible/", n), func(b *testing.B) {
			for b.Loop() {
				gf2.NewPoly(n, r.IntN(n), r.IntN(n), r.IntN(n), 0).IsIrreducible()
			}
		})
	}
}

func TestWideArgumentsAreReduced(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{1, 5, 64, 65, 128, 150, 511} {
		m := gf2.FindPrimitive(n)
		f, a, b := gf2.NewField(m), randomVec(r, gf2.MaxDegree), randomVec(r, n+1).Or(gf2.Vec{}.Flip(n))
		for name, c := range map[string][3]gf2.Vec{
			"Mul": {f.Mul(a, b), a, b}, "MulX": {f.MulX(b), b, {2}}, "Exp": {f.Exp(a, big.NewInt(2)), a, a},
		} {
			if want := schoolMulMod(c[1].Int(), c[2].Int(), m.Vec().Int()); c[0].Int().Cmp(want) != 0 {
				t.Errorf("n = %d: %s gives %v, want %#x", n, name, c[0], want)
			}
		}
	}
}

// Every element of every ring of degree up to 5, against a search of all the others.
func TestNegativePowersAndMinimalPolynomialsInSmallRings(t *testing.T) {
	for m := uint64(2); m < 64; m++ {
		f := gf2.NewField(gf2.PolyFromVec(gf2.Vec{m}))
		times := func(a, b uint64) uint64 {
			return schoolMulMod(gf2.Vec{a}.Int(), gf2.Vec{b}.Int(), gf2.Vec{m}.Int()).Uint64()
		}
		for a := range uint64(1) << f.Degree() {
			for b := range uint64(1) << f.Degree() {
				if times(a, b) != 1 {
					continue
				}
				if f.Inverse(gf2.Vec{a}) != (gf2.Vec{b}) || f.Exp(gf2.Vec{a}, big.NewInt(-2)) != (gf2.Vec{times(b, b)}) {
					t.Fatalf("mod %#x: the inverse of %#x is %#x", m, a, b)
				}
			}
			var want uint64
			for value := uint64(1); value != 0; {
				want, value = want+1, 0
				for i := 5; i >= 0; i-- {
					value = times(value, a) ^ want>>i&1
				}
			}
			if got := f.MinimalPoly(gf2.Vec{a}); got.Vec() != (gf2.Vec{want}) {
				t.Fatalf("mod %#x: the minimal polynomial of %#x is %v, want %#x", m, a, got, want)
			}
		}
	}
}
