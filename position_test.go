package nlfsrgen_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func locatorOf(t *testing.T, core *nlfsrgen.Core) *nlfsrgen.Locator {
	t.Helper()
	l, err := core.Locator(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestSeekAndLocateAgreeWithStepping(t *testing.T) {
	for _, n := range []int{2, 3, 4, 7, 8, 9} {
		for name, cfg := range methodsAt(n) {
			for _, cfg.Period = range []nlfsrgen.Period{nlfsrgen.DeBruijn, nlfsrgen.NonZero} {
				cfg.Init = big.NewInt(int64(n - 1))
				core := build(t, cfg)
				l, r, x := locatorOf(t, core), referenceOf(t, core), cfg.Init
				for i := range core.Period().Int64() {
					found, err := l.Locate(t.Context(), vec(x))
					if got := l.Seek(big.NewInt(i)); err != nil || got != vec(x) || found[0].Int64() != i {
						t.Fatalf("%d, %s: position %d is %#x; seek gives %v, locate %v, %v", n, name, i, x, got, found, err)
					}
					x = r.step(x)
				}
			}
		}
	}
}

func largeConfigs(t *testing.T) []nlfsrgen.Config {
	return []nlfsrgen.Config{
		{Order: 32, T: 255, Tree: nlfsrgen.Random}, {Order: 33, Method: nlfsrgen.LFSR}, {Order: 64, T: 15, CrossJoins: 2},
		{Order: 65, Period: nlfsrgen.NonZero}, {Order: 89, Method: nlfsrgen.CrossJoin}, {Order: 127},
		{Polynomial: poly(t, "x^100+x^37+1"), T: 25, Tree: nlfsrgen.Star}, {Order: 300},
		{Polynomial: poly(t, "(x+1)*(x^2+x+1)*(x^60+x+1)"), Init: big.NewInt(77)},
	}
}

func TestLargeOrdersOnBothSidesOfEveryJoin(t *testing.T) {
	for _, cfg := range largeConfigs(t) {
		core := build(t, cfg)
		t.Run(fmt.Sprint(core.Order()), func(t *testing.T) {
			t.Parallel()
			l, r := locatorOf(t, core), referenceOf(t, core)
			var states []gf2.Vec
			for _, p := range core.Pairs() {
				states = append(states, p, p.Flip(0))
			}
			positions, err := l.Locate(t.Context(), states...)
			if err != nil {
				t.Fatal(err)
			}
			for i, position := range positions {
				at := func(offset int64) gf2.Vec { return l.Seek(new(big.Int).Add(position, big.NewInt(offset))) }
				if at(0) != states[i] || vec(r.step(at(-1).Int())) != states[i] || at(1) != vec(r.step(states[i].Int())) {
					t.Fatalf("around %v at %v: %v, %v, %v", states[i], position, at(-1), at(0), at(1))
				}
			}
			testenv.Check(t, func(rt *rapid.T) {
				position := new(big.Int).SetBytes(rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(rt, "position"))
				found, err := l.Locate(t.Context(), l.Seek(position))
				if err != nil || found[0].Cmp(position.Mod(position, core.Period())) != 0 {
					rt.Fatalf("position %v comes back as %v, %v", position, found, err)
				}
			})
		})
	}
}

func TestLocatorRefusals(t *testing.T) {
	for want, cfg := range map[string]nlfsrgen.Config{
		"5704689200685129054721": {Order: 256}, "proved period": {Order: 40, Feedback: "x0 + x1*x2", Unproved: true},
	} {
		if _, err := build(t, cfg).Locator(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
	l := locatorOf(t, build(t, nlfsrgen.Config{Order: 8, Period: nlfsrgen.NonZero}))
	for _, state := range []gf2.Vec{{0}, {256}} {
		if found, err := l.Locate(t.Context(), state); err == nil {
			t.Errorf("the state %v is at %v", state, found)
		}
	}
}

// Bulk reading must meet a join wherever it falls in a block, and however the reads are cut.
func TestReadIsExactThroughJoins(t *testing.T) {
	for _, cfg := range append(largeConfigs(t), nlfsrgen.Config{Order: 3}, nlfsrgen.Config{Order: 22, T: 89}) {
		core := build(t, cfg)
		t.Run(fmt.Sprint(core.Order()), func(t *testing.T) {
			t.Parallel()
			l, r, flipped := locatorOf(t, core), referenceOf(t, core), core.Pairs()
			stepper, reader := core.Simulator(), core.Simulator()
			testenv.Check(t, func(rt *rapid.T) {
				x := rapid.SampledFrom(flipped).Draw(rt, "pair")
				x[0] |= rapid.Uint64Range(0, 1).Draw(rt, "side")
				found, err := l.Locate(t.Context(), x)
				if err != nil {
					rt.Fatal(err)
				}
				lead := rapid.IntRange(0, 40_000).Draw(rt, "lead")
				x = l.Seek(found[0].Sub(found[0], big.NewInt(int64(lead))))
				if stepper.SetState(x) != nil || reader.SetState(x) != nil {
					rt.Fatalf("the state %v is refused", x)
				}
				got := make([]byte, lead/8+rapid.IntRange(0, 2000).Draw(rt, "tail"))
				cut := rapid.IntRange(0, len(got)).Draw(rt, "cut")
				_, _ = reader.Read(got[:cut])
				_, _ = reader.Read(got[cut:])
				for i := range 8 * len(got) {
					before := stepper.State()
					if stepper.Step() != uint64(got[i/8]>>(i%8)&1) {
						rt.Fatalf("bit %d differs", i)
					}
					if i == lead && stepper.State() != vec(r.step(before.Int())) {
						rt.Fatalf("Step is wrong at %v", before)
					}
				}
				if reader.State() != stepper.State() {
					rt.Fatalf("Read ends in %v, not %v", reader.State(), stepper.State())
				}
			})
		})
	}
}

func TestLongReadEndsWhereSeekSays(t *testing.T) {
	for _, cfg := range largeConfigs(t) {
		core := build(t, cfg)
		sim, block := core.Simulator(), make([]byte, 3<<20+5)
		_, _ = sim.Read(block)
		if want := locatorOf(t, core).Seek(big.NewInt(8 * int64(len(block)))); sim.State() != want {
			t.Errorf("order %d: state %v, want %v", core.Order(), sim.State(), want)
		}
	}
}
