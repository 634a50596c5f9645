package zech_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/math/zech"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// lines returns a table as the words "k", "τ(k)", "k", ….
func lines(table *zech.Table) (words []string) {
	for k, tau := range table.Leaders() {
		words = append(words, fmt.Sprint(k), fmt.Sprint(tau))
	}
	return words
}

func TestTableHasEachCosetOnceInOrder(t *testing.T) {
	for n := 1; n <= 17; n++ {
		p := gf2.FindPrimitive(n)
		var want []string
		for k, tau := range stepped(p) {
			leads := k > 0
			for i := range n {
				leads = leads && k<<i%(1<<n-1) >= k
			}
			if leads {
				want = append(want, fmt.Sprint(k), fmt.Sprint(tau))
			}
		}
		table := must(must(zech.New(p)).Table(t.Context()))
		if !slices.Equal(lines(table), want) || table.Known() != 1<<n-2 {
			t.Errorf("%v: the table of %d values differs from stepping", p, table.Known())
		}
	}
}

func TestTablesMatchTheAuthors(t *testing.T) {
	for n := 2; n <= 16; n++ {
		rows := strings.SplitN(testenv.Data(t, fmt.Sprintf("zech/zech_%d.txt", n)), "\n", 3)
		p := must(gf2.ParsePoly(strings.Join(strings.Fields(rows[1]), ",")))
		if !slices.Equal(lines(must(must(zech.New(p)).Table(t.Context()))), strings.Fields(rows[2])) {
			t.Errorf("%v: the tables differ", p)
		}
	}
}

// naiveClosure tries the rule on all pairs of known values until nothing new follows.
func naiveClosure(e *zech.Engine, seed zech.Pair) int {
	period := 1<<e.Polynomial().Degree() - 1
	tau := map[int]int{}
	learn := func(p zech.Pair) {
		for _, p := range e.Orbit(p) {
			tau[int(p.K.Int64())] = int(p.Tau.Int64())
		}
	}
	learn(seed)
	for before := 0; len(tau) > before; {
		before = len(tau)
		known := slices.Collect(maps.Keys(tau))
		for _, i := range known {
			for _, j := range known {
				k := (tau[i] - tau[j] + period) % period
				if difference := tau[(i-j+period)%period]; difference != 0 && tau[k] == 0 {
					learn(pair(k, difference+j-tau[j]))
				}
			}
		}
	}
	return len(tau)
}

func TestClosureFromEveryCosetAgainstTheNaiveOne(t *testing.T) {
	for n := 2; n <= 8; n++ {
		e := must(zech.New(gf2.FindPrimitive(n)))
		for k, tau := range must(e.Table(t.Context())).Leaders() {
			if got, want := must(e.Closure(t.Context(), pair(k, tau))).Known(), naiveClosure(e, pair(k, tau)); got != want {
				t.Errorf("n = %d, from τ(%d): %d values, want %d", n, k, got, want)
			}
		}
	}
}

// The paper says which of these reach the full table. It leaves out order 21.
func TestClosureOfThePapersTrinomials(t *testing.T) {
	for _, c := range []struct {
		n, j int
		full bool
	}{
		{10, 3, true}, {15, 1, true}, {15, 4, true}, {15, 7, true}, {17, 3, true}, {17, 5, true},
		{17, 6, false}, {18, 7, false}, {20, 3, true}, {21, 2, false}, {22, 1, true},
	} {
		e := engine(t, c.n, c.j, 0)
		got := must(e.Closure(t.Context(), pair(c.j, c.n)))
		if c.full && !slices.Equal(lines(got), lines(must(e.Table(t.Context())))) {
			t.Errorf("%v: the closure of %d values is not the table", e.Polynomial(), got.Known())
		}
		if !c.full && got.Known() != naiveClosure(e, pair(c.j, c.n)) {
			t.Errorf("%v: the closure has %d values", e.Polynomial(), got.Known())
		}
	}
}

func TestTablesRefuseAndStop(t *testing.T) {
	large, small := engine(t, 31, 3, 0), engine(t, 10, 3, 0)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, tooLarge := large.Table(t.Context())
	_, tooLargeClosure := large.Closure(t.Context())
	_, untrue := small.Closure(t.Context(), pair(3, 11))
	if tooLarge == nil || tooLargeClosure == nil || untrue == nil {
		t.Errorf("got %v; %v; %v", tooLarge, tooLargeClosure, untrue)
	}
	_, table := small.Table(cancelled)
	_, closure := small.Closure(cancelled, pair(3, 10))
	_, tau := engine(t, 107, 9, 7, 4, 0).Tau(cancelled, big.NewInt(1))
	for _, err := range []error{table, closure, tau} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("after cancellation: %v", err)
		}
	}
}
