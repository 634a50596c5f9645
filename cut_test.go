package nlfsrgen_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func TestEveryPeriodUpTo2000(t *testing.T) {
	t.Parallel()
	for period := 2; period <= 2000; period++ {
		core := build(t, nlfsrgen.Config{Period: nlfsrgen.Period(fmt.Sprint(period))})
		n, states := core.Order(), referenceOf(t, core).cycle()
		if len(states) != period || core.Period().Int64() != int64(period) || n != max(2, bits.Len(uint(period-1))) {
			t.Fatalf("period %d: %d states at order %d, claimed %v", period, len(states), n, core.Period())
		}
		output, windows := strings.Repeat(outputOf(states), 1+n), map[string]bool{}
		for i := range period {
			windows[output[i:i+n]] = true
		}
		if len(windows) != period || core.Last()[0] != uint64(states[period-1]) {
			t.Fatalf("period %d: %d different windows, and the last state is %v", period, len(windows), core.Last())
		}
	}
}

func TestEveryNonzeroStateRunsIntoTheCycleAndOnlyItsOwnAreAnInit(t *testing.T) {
	for _, keys := range []string{"period=2 order=6", "period=5", "period=33", "period=40 order=7 variant=3", "period=126"} {
		core := build(t, typed(t, keys))
		r, l := referenceOf(t, core), locatorOf(t, core)
		states := r.cycle()
		for start := range int64(1)<<core.Order() - 1 {
			x := big.NewInt(start + 1)
			position := slices.Index(states, uint32(start+1))
			moved, refusal := core.With(nlfsrgen.Config{Init: x})
			found, err := l.Locate(t.Context(), vec(x))
			if (refusal == nil) != (position >= 0) || (err == nil) != (position >= 0) ||
				position >= 0 && (found[0].Int64() != int64(position) || moved.Verify(t.Context()) != nil) {
				t.Fatalf("%s: %#x is at %d, but init gives %v and locate %v, %v", keys, x, position, refusal, found, err)
			}
			for range 1 << core.Order() {
				x = r.step(x)
			}
			if !slices.Contains(states, uint32(x.Int64())) {
				t.Fatalf("%s: %#x does not reach the cycle", keys, start+1)
			}
		}
	}
}

func TestNumbersThatAreFullPeriods(t *testing.T) {
	for number, name := range map[string]string{"256": "2^n", "0xff": "2^n-1", "2^8-1": "2^n-1"} {
		for _, keys := range []string{"order=8", "order=8 method=cascade", "polynomial=x^8+x^4+x^3+x+1"} {
			got, want := build(t, typed(t, keys+" period="+number)).Manifest(), build(t, typed(t, keys+" period="+name)).Manifest()
			if string(got) != string(want) {
				t.Errorf("%s: period %s gives\n%s\nand %s\n%s", keys, number, got, name, want)
			}
		}
	}
}

// With logarithms any state can be placed. Without, the manifest says where a random init lies.
func TestInitOfALongPeriod(t *testing.T) {
	core := build(t, typed(t, "period=10^18+9"))
	r, x := referenceOf(t, core), core.Last().Int()
	if _, err := core.With(nlfsrgen.Config{Init: x}); err != nil {
		t.Error(err)
	}
	beyond := r.step(x)
	beyond.SetBit(beyond, core.Order()-1, beyond.Bit(core.Order()-1)^1) // where the m-sequence would go on
	if _, err := core.With(nlfsrgen.Config{Init: beyond}); err == nil || !strings.Contains(err.Error(), "not one of") {
		t.Errorf("a state off the cycle gives %v", err)
	}

	random := build(t, typed(t, "period=10^70 init=random"))
	stored, err := nlfsrgen.ParseManifest(random.Manifest())
	if err != nil || locatorOf(t, stored).Seek(big.NewInt(1)) != vec(referenceOf(t, random).step(random.Init().Int())) {
		t.Fatalf("a random init does not come back: %v", err)
	}
	forged, err := nlfsrgen.ParseManifest([]byte(strings.Replace(string(random.Manifest()), random.Init().String(), "0x1", 1)))
	if err != nil || !errors.Is(forged.Verify(t.Context()), nlfsrgen.ErrRefuted) {
		t.Errorf("another init passes: %v", err)
	}
}

// PARI/GP raises the step matrix to the period: that must take the cut's conjugate to the cut.
func TestLongPeriodsAgainstPARI(t *testing.T) {
	testenv.Need(t, "gp")
	for _, period := range []string{"10^9+7", "10^18+9", "3^100"} {
		core := build(t, typed(t, "period="+period))
		dir := tool.Scratch(t.TempDir())
		script := fmt.Sprintf("n = %d; A = Mod(matcompanion(%v)~, 2); v = Mod(vectorv(n, i, bittest(%v, i - 1)), 2);"+
			"w = v; w[1] += 1; print(A^(%s) * w == v); quit", core.Order(), core.Linear(), core.Last().Int(), period)
		if err := dir.Write("check.gp", []byte(script)); err != nil {
			t.Fatal(err)
		}
		if out, err := tool.Run(t.Context(), time.Minute, string(dir), "gp", "-q", "check.gp"); err != nil || out != "1\n" {
			t.Errorf("period %s: %v\n%s", period, err, out)
		}
	}
}
