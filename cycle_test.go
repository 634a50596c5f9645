package nlfsrgen_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const gpsFeedback = "x0+x1+x2+x4+x9+x12+x15+x18"

// gpsChips runs the two registers of IS-GPS-200, with the code taken from two stages of the second.
func gpsChips(stages [2]int) (chips []uint64) {
	g1, g2 := uint64(0x3ff), uint64(0x3ff)
	for range 2 * 1023 {
		chips = append(chips, (g1>>9^g2>>(stages[0]-1)^g2>>(stages[1]-1))&1)
		g1 = g1<<1&0x3ff | (g1>>2^g1>>9)&1
		g2 = g2<<1&0x3ff | (g2>>1^g2>>2^g2>>5^g2>>7^g2>>8^g2>>9)&1
	}
	return chips
}

func TestGoldCodesOfGPS(t *testing.T) {
	// The keys are the first ten chips of satellites 1 to 5, in octal, as the specification's table has them.
	for published, stages := range map[uint64][2]int{0o1440: {2, 6}, 0o1620: {3, 7}, 0o1710: {4, 8}, 0o1744: {5, 9}, 0o1133: {1, 9}} {
		chips := gpsChips(stages)
		var start, first uint64
		for i, chip := range chips[:20] {
			start |= chip << i
		}
		built := build(t, typed(t, fmt.Sprintf("order=20 period=1023 feedback=%s init=%#x", gpsFeedback, start)))
		core, err := nlfsrgen.ParseManifest(built.Manifest())
		if err != nil || core.Verify(t.Context()) != nil || core.PeriodText() != "1023" {
			t.Fatal(err, core.Proof())
		}
		simulator := core.Simulator()
		for i, want := range chips {
			chip := simulator.Step()
			if chip != want {
				t.Fatalf("stages %v: chip %d is %d", stages, i, chip)
			}
			if i < 10 {
				first = first<<1 | chip
			}
		}
		if first != published {
			t.Errorf("the first chips are %o, want %o", first, published)
		}
	}
}

// Each register is run by a loop of the test's own, from a random state.
func TestAPeriodIsAcceptedOnlyIfItIsTheCyclesLength(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 9))
	for range testenv.Size(60, 400) {
		n, feedback := 3+random.IntN(9), "x0"
		taps, product, constant := random.Uint64N(1<<n)|1, random.Uint64N(1<<n)&random.Uint64N(1<<n)&^1*random.Uint64N(2), random.IntN(2)
		var factors []string
		for i := 1; i < n; i++ {
			feedback += strings.Repeat(fmt.Sprint("+x", i), int(taps>>i&1))
			if product>>i&1 == 1 {
				factors = append(factors, fmt.Sprint("x", i))
			}
		}
		feedback += strings.Repeat("+1", constant) + strings.Repeat("+"+strings.Join(factors, "*"), min(1, len(factors)))
		states := []uint64{random.Uint64N(1 << n)}
		for x := states[0]; len(states) == 1 || x != states[0]; {
			fed := bits.OnesCount64(x&taps) + constant
			if product != 0 && x&product == product {
				fed++
			}
			x = x>>1 | uint64(fed&1)<<(n-1)
			states = append(states, x)
		}
		length, keys := len(states)-1, fmt.Sprintf("order=%d feedback=%s init=%d period=", n, feedback, states[0])
		if length < 2 || length >= 1<<n-1 {
			continue
		}
		core := build(t, typed(t, keys+strconv.Itoa(length)))
		locator, err := core.Locator(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		at := random.IntN(length)
		state := locator.Seek(big.NewInt(int64(at)))
		if found, err := locator.Locate(t.Context(), state); state[0] != states[at] || err != nil || found[0].Int64() != int64(at) {
			t.Errorf("%s%d: position %d is %v, and back %v, %v", keys, length, at, state, found, err)
		}
		for _, wrong := range []int{length - 1, length / 2, length + 1, 2 * length, 3 * length} {
			if wrong < 2 || wrong >= 1<<n-1 {
				continue
			}
			if _, err := nlfsrgen.New(t.Context(), typed(t, keys+strconv.Itoa(wrong))); !strings.Contains(fmt.Sprint(err), fmt.Sprintf("set period = %d,", length)) {
				t.Errorf("%s%d: %v", keys, wrong, err)
			}
			forged := strings.Replace(string(core.Manifest()), fmt.Sprintf(`"period": "%d"`, length), fmt.Sprintf(`"period": "%d"`, wrong), 1)
			if stored, err := nlfsrgen.ParseManifest([]byte(forged)); err == nil && stored.Verify(t.Context()) == nil {
				t.Errorf("%s%d is proved", keys, wrong)
			}
		}
	}
}

func TestShortCyclesOfLongRegisters(t *testing.T) {
	for keys, period := range map[string]string{
		"order=16 feedback=x0^x3":        "57337",
		"order=15 feedback=x0^x6":        "93", // the short mode of a sound chip
		"order=512 feedback=x0":          "512",
		"order=512 feedback=x0+1 init=0": "1024",
		"order=254 feedback=x0+x2":       "340282366920938463463374607431768211454", // (x^127 + x + 1)^2
	} {
		if _, err := nlfsrgen.New(t.Context(), typed(t, keys)); !strings.Contains(fmt.Sprint(err), "set period = "+period+" ") {
			t.Errorf("%s: %v", keys, err)
		}
		if core := build(t, typed(t, keys+" period="+period)); core.PeriodText() != period {
			t.Errorf("%s: %s", keys, core.Proof())
		}
	}
	build(t, typed(t, "order=100 feedback=x0+x1*x2 period=100"))
	for extra, key := range map[string]string{"checker=true": "checker", "init=random": "init", "cross_joins=1": "cross_joins", "count=2": "count", "unproved=true": "unproved"} {
		_, err := nlfsrgen.NewBatch(t.Context(), typed(t, "order=16 feedback=x0^x3 period=57337 "+extra))
		if !strings.HasPrefix(fmt.Sprint(err), key+": ") {
			t.Errorf("%s: %v", extra, err)
		}
	}
}
