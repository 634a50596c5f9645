package dlog

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestWordsFactorAsPolynomialsDo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for i := range 3000 {
		v := randomElement(r, 1+i%74)
		got, rest := shrink(nil, v[1], v[0])
		if rest == 0 && v[1] != 0 {
			continue
		}
		got = appendPrimes(got, rest)
		slices.Sort(got)
		same := func(w uint64, p gf2.Poly) bool { return p.Vec() == gf2.Vec{w} }
		if want := gf2.PolyFromVec(v).Factor(); !slices.EqualFunc(got, want, same) {
			t.Fatalf("%v: got %#x, want %v", v, got, want)
		}
	}
}

func TestResiduesAgreeWithBigInt(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	for _, n := range []int{37, 64, 65, 127} {
		q := mersenne.Number(n)
		m := newModulus(q)
		for i := range 500 {
			a, b := randomElement(r, n).Int(), randomElement(r, n).Int()
			if i < 2 {
				a.SetInt64(int64(-i))
			}
			x, y := m.fromInt(a), m.fromInt(b)
			scaled := m.collapse(x.limbs().plus(-1000, y.limbs())) // lacks 2^128
			got := m.toInt(m.sub(m.add(m.mul(x, y), x), m.mul(scaled, m.fromInt(new(big.Int).Lsh(big.NewInt(1), 128)))))
			want := new(big.Int).Mul(b, a.Add(a, big.NewInt(1000))) // ab + a - (a - 1000b)
			if got.Cmp(want.Mod(want, q)) != 0 {
				t.Fatalf("modulo %v: got %v, want %v", q, got, want)
			}
		}
	}
}

func TestIndexCalculusModulusFitsTwoWords(t *testing.T) {
	for n := 1; n <= maxIndexDegree; n++ {
		if !needsIndexCalculus(n, mersenne.Factors(n)) {
			continue
		}
		if s := standardField(n).group.(*split); s.highOrder.BitLen() > 127 {
			t.Errorf("n = %d: a modulus of %d bits", n, s.highOrder.BitLen())
		}
	}
}
