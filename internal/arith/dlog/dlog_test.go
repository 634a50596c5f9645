package dlog

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var everyOrder = flag.Bool("every-order", false, "solve logarithms at every order that Check accepts")

func randomElement(r *rand.Rand, n int) (v gf2.Vec) {
	for v.IsZero() {
		for i := range v {
			v[i] = r.Uint64()
		}
		v = v.And(gf2.Ones(n))
	}
	return v
}

func randomField(r *rand.Rand, n int) *gf2.Field {
	for {
		if p := gf2.NewPoly(n).Add(gf2.PolyFromVec(randomElement(r, n))); p.IsIrreducible() {
			return gf2.NewField(p)
		}
	}
}

// recoverExponents raises base to count exponents, the extreme ones first, and expects them back.
func recoverExponents(ctx context.Context, r *rand.Rand, f *gf2.Field, base gf2.Vec, count int) error {
	s, err := New(ctx, f, base)
	if err != nil {
		return err
	}
	order := f.Order(base)
	want := []*big.Int{big.NewInt(0), big.NewInt(-1)}
	for len(want) < count {
		want = append(want, randomElement(r, gf2.MaxDegree).Int())
	}
	elems := make([]gf2.Vec, len(want))
	for i, k := range want {
		elems[i] = f.Exp(base, k.Mod(k, order))
	}
	got, err := s.Logs(ctx, elems)
	if err != nil || !slices.EqualFunc(got, want, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		return errors.Join(fmt.Errorf("base %v modulo %v: got %v, want %v", base, f.Modulus(), got, want), err)
	}
	return nil
}

func TestEveryBaseOfEverySmallFieldAgainstStepping(t *testing.T) {
	for w := uint64(2); w < 1<<7; w++ {
		p := gf2.PolyFromVec(gf2.Vec{w})
		if !p.IsIrreducible() {
			continue
		}
		f := gf2.NewField(p)
		for b := uint64(1); b < 1<<p.Degree(); b++ {
			s, err := New(t.Context(), f, gf2.Vec{b})
			if err != nil {
				t.Fatal(err)
			}
			want := map[gf2.Vec]int{one: 0}
			for z := (gf2.Vec{b}); z != one; z = f.Mul(z, gf2.Vec{b}) {
				want[z] = len(want)
			}
			for a := range uint64(1<<p.Degree() + 2) {
				got, err := s.Logs(t.Context(), []gf2.Vec{{a}})
				if k, in := want[gf2.Vec{a}]; in && (err != nil || got[0].Int64() != int64(k)) || !in && !errors.Is(err, ErrNoLogarithm) {
					t.Fatalf("log of %#x to base %#x modulo %v: %v, %v; want %d, %v", a, b, p, got, err, k, in)
				}
			}
		}
	}
}

func TestDenseFieldsAndRandomBases(t *testing.T) {
	orders := []int{17, 31, 32, 37, 49, 63, 64, 65, 83, 89, 96, 107, 122, 127, 128, 131, 136, 144, 180, 300}
	if testing.Short() {
		orders = []int{17, 64, 89, 144}
	}
	if *everyOrder {
		orders = nil
		for n := 1; n <= gf2.MaxDegree; n++ {
			if Check(n) == nil {
				orders = append(orders, n)
			}
		}
	}
	for _, n := range orders {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(n), 0))
			count := 40
			if n > maxIndexDegree {
				count = 3
			}
			if err := recoverExponents(t.Context(), r, randomField(r, n), randomElement(r, n), count); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestConcurrentSolversShareGrowingTables(t *testing.T) {
	err := parallel.For(t.Context(), 12, func(i int) error {
		r, n := rand.New(rand.NewPCG(uint64(i), 1)), []int{43, 59}[i/6]
		return recoverExponents(t.Context(), r, randomField(r, n), gf2.Vec{2}, 4<<(i%6))
	})
	if err != nil {
		t.Error(err)
	}
}

func TestSmallSubgroupOfARefusedField(t *testing.T) {
	f := gf2.NewField(gf2.FindPrimitive(512))
	base := f.Exp(f.X(), new(big.Int).Quo(mersenne.Number(512), mersenne.Number(64)))
	if err := recoverExponents(t.Context(), rand.New(rand.NewPCG(1, 2)), f, base, 5); err != nil {
		t.Error(err)
	}
	if _, err := New(t.Context(), f, f.X()); !errors.Is(err, ErrOutOfReach) {
		t.Errorf("the whole field: %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for n, want := range map[int]string{
		137: "73-bit prime factor 5439042183600204290159, and above order 136 the limit is 52 bits; the nearest orders that work are 136 and 138",
		512: "the nearest order that works is 440",
		0:   "from 1 to 512",
		513: "from 1 to 512",
	} {
		if err := Check(n); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Check(%d) = %v, want %q", n, err, want)
		}
	}
	if _, err := New(t.Context(), gf2.NewField(gf2.NewPoly(4, 0)), one); err == nil {
		t.Error("a reducible modulus was accepted")
	}
	if _, err := New(t.Context(), gf2.NewField(gf2.NewPoly(4, 1, 0)), gf2.Vec{}); err == nil {
		t.Error("the base 0 was accepted")
	}
}

func TestCancellationStopsRho(t *testing.T) {
	f := gf2.NewField(gf2.FindPrimitive(230))
	p := largestPrime(mersenne.Factors(230))
	g := f.Exp(f.X(), new(big.Int).Quo(mersenne.Number(230), p))
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := newRho(f, g, p.Uint64()).log(ctx, f.Square(g)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
