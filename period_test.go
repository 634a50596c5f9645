package nlfsrgen_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// methodsAt returns a configuration for every method that applies at order n.
func methodsAt(n int) map[string]nlfsrgen.Config {
	all := map[string]nlfsrgen.Config{
		"default": {Order: n},
		"variant": {Order: n, Variant: big.NewInt(5)},
		"random":  {Order: n, Tree: nlfsrgen.Random},
		"lfsr":    {Order: n, Method: nlfsrgen.LFSR},
	}
	if n >= 3 {
		all["cross-join"] = nlfsrgen.Config{Order: n, Method: nlfsrgen.CrossJoin}
		all["product"] = nlfsrgen.Config{Polynomial: gf2.NewPoly(1, 0).Mul(gf2.FindPrimitive(n - 1))}
	}
	if n >= 6 {
		all["cross-joins in turn"] = nlfsrgen.Config{Order: n, Method: nlfsrgen.CrossJoin, CrossJoins: 5, Variant: big.NewInt(900)}
		all["cross-joins on a tree"] = nlfsrgen.Config{Order: n, CrossJoins: 3}
		three := gf2.NewPoly(1, 0).Mul(gf2.NewPoly(2, 1, 0)).Mul(gf2.FindPrimitive(n - 3))
		all["three factors"] = nlfsrgen.Config{Polynomial: three, CrossJoins: n % 2}
		all["three factors, random"] = nlfsrgen.Config{Polynomial: three, Tree: nlfsrgen.Random}
	}
	if valid := cycles.ValidT(n); len(valid) > 1 {
		all["star"] = nlfsrgen.Config{Order: n, Tree: nlfsrgen.Star}
		all["p and t"] = nlfsrgen.Config{Polynomial: gf2.FindPrimitive(n), T: valid[min(3, len(valid)-1)]}
	}
	return all
}

// degreeOf finds the degree of the feedback from the states of one period, by the Möbius transform.
func degreeOf(n int, states []uint32) int {
	table := make([]byte, 1<<n)
	for i, x := range states {
		table[x] = byte(states[(i+1)%len(states)] >> (n - 1))
	}
	for bit := 1; bit < len(table); bit *= 2 {
		for x := bit; x < len(table); x = (x + 1) | bit {
			table[x] ^= table[x^bit]
		}
	}
	degree := 0
	for x, present := range table {
		degree = max(degree, int(present)*bits.OnesCount(uint(x)))
	}
	return degree
}

func TestEveryMethodWalksItsFullPeriod(t *testing.T) {
	for n := 2; n <= 20; n++ {
		for name, cfg := range methodsAt(n) {
			t.Run(fmt.Sprintf("%d/%s", n, name), func(t *testing.T) {
				t.Parallel()
				if _, err := nlfsrgen.New(t.Context(), cfg); errors.As(err, new(*cycles.NoStarError)) {
					if want, found := pinned(t, fmt.Sprintf("%d, %s, %s", n, name, nlfsrgen.DeBruijn)); found {
						t.Fatalf("the pinned star %s is lost: %v", want, err)
					}
					t.Skip(err)
				}
				outputs := map[nlfsrgen.Period]string{}
				for period, want := range map[nlfsrgen.Period]int{nlfsrgen.DeBruijn: 1 << n, nlfsrgen.NonZero: 1<<n - 1} {
					cfg.Period = period
					core := build(t, cfg)
					checkPinned(t, fmt.Sprintf("%d, %s, %s", n, name, period), identity(core))
					r := referenceOf(t, core)
					states := r.cycle()
					if len(states) != want || core.Period().Int64() != int64(want) {
						t.Fatalf("period %d, claimed %v, want %d", len(states), core.Period(), want)
					}
					if n <= 14 {
						if degree := degreeOf(n, states); degree != core.Degree() {
							t.Errorf("degree %d, claimed %d", degree, core.Degree())
						}
					}
					outputs[period] = outputOf(states)
				}
				zeros := strings.Repeat("0", n)
				if shorter := outputs[nlfsrgen.NonZero]; shorter == "" || strings.Replace(outputs[nlfsrgen.DeBruijn], zeros, zeros[1:], 1) != shorter {
					t.Error("the two periods differ by more than one zero")
				}
			})
		}
	}
}

func TestEveryOrderHasANonlinearDefault(t *testing.T) {
	for n := 2; n <= gf2.MaxDegree; n++ {
		if testing.Short() && n > 130 && n%37 != 0 {
			continue
		}
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			t.Parallel()
			core := build(t, nlfsrgen.Config{Order: n, Period: nlfsrgen.NonZero})
			checkPinned(t, fmt.Sprint("order ", n), identity(core))
			if n >= 4 && (core.Joins() < 2 || core.Degree() < 2) {
				t.Errorf("%d joins and degree %d: no real join", core.Joins(), core.Degree())
			}
		})
	}
}

func TestProductsWhoseOrdersShareFactors(t *testing.T) {
	for _, text := range []string{
		"(x^4+x+1)*(x^4+x^3+1)", "(x^4+x+1)*(x^4+x^3+x^2+x+1)*(x^2+x+1)*(x+1)", "(x^6+x^3+1)*(x^6+x+1)*(x^3+x+1)",
		"(x^8+x^4+x^3+x+1)*(x^8+x^4+x^3+x^2+1)", "(x+1)*(x^2+x+1)", "x^15+1",
	} {
		for _, tree := range []nlfsrgen.Tree{nlfsrgen.Smallest, nlfsrgen.Random} {
			core := build(t, nlfsrgen.Config{Polynomial: poly(t, text), Tree: tree})
			if got := len(referenceOf(t, core).cycle()); got != 1<<core.Order() {
				t.Errorf("%s, %s: period %d", text, tree, got)
			}
		}
	}
}
