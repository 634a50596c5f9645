package gf2_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var vecs = rapid.Custom(func(t *rapid.T) gf2.Vec {
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	return randomVec(r, rapid.SampledFrom([]int{0, 1, 63, 64, 65, 512, r.IntN(512)}).Draw(t, "bits"))
})

func TestVecAgreesWithBigInt(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		v, u, k := vecs.Draw(t, "v"), vecs.Draw(t, "u"), rapid.IntRange(0, gf2.MaxDegree-1).Draw(t, "k")
		a, b, z := v.Int(), u.Int(), func() *big.Int { return new(big.Int) }
		same := func(name string, got gf2.Vec, want *big.Int) {
			if back, ok := gf2.VecFromInt(want); !ok || back != got {
				t.Fatalf("%s: got %v, want %#x", name, got, want)
			}
		}
		same("Xor", v.Xor(u), z().Xor(a, b))
		same("And", v.And(u), z().And(a, b))
		same("AndNot", v.AndNot(u), z().AndNot(a, b))
		same("Or", v.Or(u), z().Or(a, b))
		same("Flip", v.Flip(k), z().SetBit(a, k, a.Bit(k)^1))
		same("Rsh", v.Rsh(k), z().Rsh(a, uint(k)))
		same("Lsh", v.Lsh(k), z().Mod(z().Lsh(a, uint(k)), z().Lsh(big.NewInt(1), gf2.MaxDegree)))
		same("Ones", gf2.Ones(k), z().Sub(z().Lsh(big.NewInt(1), uint(k)), big.NewInt(1)))
		var set []int
		for i := range a.BitLen() {
			if a.Bit(i) == 1 {
				set = append(set, i)
			}
		}
		if !slices.Equal(slices.Collect(v.Indices()), set) || v.Weight() != len(set) || v.Len() != a.BitLen() ||
			v.Bit(k) != uint64(a.Bit(k)) || v.Cmp(u) != a.Cmp(b) || v.IsZero() != (a.Sign() == 0) {
			t.Fatal("a query disagrees")
		}
	})
	for _, z := range []*big.Int{big.NewInt(-1), new(big.Int).Lsh(big.NewInt(1), gf2.MaxDegree)} {
		if _, ok := gf2.VecFromInt(z); ok {
			t.Errorf("%v fits a Vec", z)
		}
	}
}

func TestPolyArithmetic(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		a, b, c := vecs.Draw(t, "a"), vecs.Draw(t, "b"), vecs.Draw(t, "c").Or(gf2.Vec{1})
		p, q, m := gf2.PolyFromVec(a), gf2.PolyFromVec(b), gf2.PolyFromVec(c)
		product, number := p.Mul(q), new(big.Int)
		for _, e := range product.Exponents() {
			number.SetBit(number, e, uint(product.Coeff(e)))
		}
		if number.Cmp(schoolProduct(a.Int(), b.Int())) != 0 || !gf2.NewPoly(product.Exponents()...).Equal(product) {
			t.Fatalf("product %v", product)
		}
		quotient, remainder := product.DivMod(m)
		if remainder.Vec().Int().Cmp(schoolMulMod(a.Int(), b.Int(), c.Int())) != 0 || !quotient.Mul(m).Add(remainder).Equal(product) {
			t.Fatalf("quotient %v, remainder %v", quotient, remainder)
		}
		if got := p.Mul(m).GCD(product.Add(gf2.NewPoly(0)).Mul(m)); !got.Equal(m) { // p and pq+1 are coprime.
			t.Fatalf("GCD %v, want %v", got, m)
		}
		if p.Cmp(q) != a.Cmp(b) || p.Degree() != a.Len()-1 {
			t.Fatal("Cmp or Degree disagrees")
		}
	})
}
