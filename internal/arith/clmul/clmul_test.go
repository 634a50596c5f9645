package clmul

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// words favours all ones, which carry the most in wordGo.
func words(least, most int) *rapid.Generator[[]uint64] {
	mixed := rapid.Map(rapid.Uint64(), func(w uint64) uint64 { return w * 0x9e3779b97f4a7c15 })
	return rapid.SliceOfN(rapid.OneOf(mixed, rapid.Uint64(), rapid.Just(^uint64(0))), least, most)
}

func bitByBit(a, b []uint64) []uint64 {
	z := make([]uint64, len(a)+len(b))
	for i := range 64 * len(a) {
		for j := range 64 * len(b) {
			z[(i+j)/64] ^= a[i/64] >> (i % 64) & (b[j/64] >> (j % 64)) & 1 << ((i + j) % 64)
		}
	}
	return z
}

func TestBothTwinsMultiplyAsOnPaper(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		a, b := words(0, 9).Draw(t, "a"), words(0, 9).Draw(t, "b")
		want := bitByBit(a, b)
		to := rapid.IntRange(0, len(want)).Draw(t, "to")
		from := rapid.IntRange(0, to).Draw(t, "from")
		exact := min(to, from+min(from, 1))
		for _, add := range []func(z, a, b []uint64, from int){addProduct, addProductGo} {
			got := make([]uint64, to)
			if add(got, a, b, from); !slices.Equal(got[exact:], want[exact:to]) {
				t.Fatalf("product %x, want %x", got, want)
			}
		}
		for _, sq := range []func(z, a []uint64){square, squareGo} {
			got := make([]uint64, 2*len(a))
			if sq(got, a); !slices.Equal(got, bitByBit(a, a)) {
				t.Fatalf("square %x", got)
			}
		}
	})
}

func TestBothTwinsTellSmoothPolynomials(t *testing.T) {
	// The product of primes of degree 1, 2, 3, 7 and 17, and x^5.
	f := []uint64{1 << 5}
	for _, p := range []uint64{0b11, 0b111, 0b1011, 1<<7 | 0b11, 1<<17 | 0b1001} {
		f = bitByBit(f[:1], []uint64{p})
	}
	for bound := 1; bound < 25; bound++ {
		if want := bound >= 17; Smooth(f[0], bound) != want || smoothGo(f[0]>>5, bound) != want || Smooth(0, bound) {
			t.Errorf("bound %d: want %v", bound, want)
		}
	}
	testenv.Check(t, func(t *rapid.T) {
		f, bound := words(1, 1).Draw(t, "f")[0]|1, rapid.IntRange(1, 40).Draw(t, "bound")
		if smooth(f, bound) != smoothGo(f, bound) {
			t.Fatal("the twins differ")
		}
	})
}
