package spanning

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func checkCount(t rapid.TB, l *Laplacian, want *big.Int, log2 float64) {
	t.Helper()
	if got, err := l.Count(context.Background()); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("count %v, %v; want %v", got, err, want)
	}
	if got, err := l.Log2(context.Background()); err != nil || math.Abs(got-log2) > 1e-6 {
		t.Fatalf("log2 %v, %v; want %v", got, err, log2)
	}
}

// With w edges between every two vertices, Cayley's formula gives w^(n-1) · n^(n-2) trees.
func TestCayley(t *testing.T) {
	const n, log2w = 60, 200
	w := new(big.Int).Lsh(big.NewInt(1), log2w)
	want := new(big.Int).Exp(big.NewInt(n), big.NewInt(n-2), nil)
	l := NewLaplacian(n, func(int, int) *big.Int { return w })
	checkCount(t, l, want.Lsh(want, log2w*(n-1)), log2w*(n-1)+(n-2)*math.Log2(n))
}

// The first pivot of this triangle is the first prime that Count tries.
func TestPivotThatVanishes(t *testing.T) {
	const prime = 1<<primeBits - 27
	opposite := []int64{prime, prime - 1, 1}
	l := NewLaplacian(3, func(i, j int) *big.Int { return big.NewInt(opposite[3-i-j]) })
	want := big.NewInt(prime)
	want.Mul(want, want).Add(want, big.NewInt(prime-1))
	checkCount(t, l, want, 2*primeBits)
}

func TestEachAgreesWithCount(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 7).Draw(t, "n")
		vertex := rapid.IntRange(0, n-1)
		var edges [][2]int
		for range rapid.IntRange(0, 9).Draw(t, "extra") {
			edges = append(edges, [2]int{vertex.Draw(t, "a"), vertex.Draw(t, "b")})
		}
		for v := 1; v < n; v++ {
			edges = append(edges, [2]int{v, rapid.IntRange(0, v-1).Draw(t, "parent")})
		}
		var previous []int
		var trees int64
		ends := func(edge int) (int, int) { return edges[edge][0], edges[edge][1] }
		err := Each(t.Context(), n, len(edges), ends, func(tree []int) error {
			if len(tree) != n-1 || trees > 0 && slices.Compare(previous, tree) >= 0 {
				t.Fatalf("%v after %v", tree, previous)
			}
			previous, trees = slices.Clone(tree), trees+1
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		l := NewLaplacian(n, func(i, j int) *big.Int {
			others := slices.DeleteFunc(slices.Clone(edges), func(e [2]int) bool { return e == [2]int{i, j} || e == [2]int{j, i} })
			return big.NewInt(int64(len(edges) - len(others)))
		})
		checkCount(t, l, big.NewInt(trees), math.Log2(float64(trees)))
	})
}
