package proof

import (
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestCutsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	outcomes := map[bool]int{}
	for range 6000 {
		r := randomBase(rng, 2+rng.IntN(6))
		n := r.order
		_, _, baseCycles := r.cycles()
		cut := rng.IntN(1 << n)
		step := func(s int) int {
			if s == cut {
				return s>>1 | (r.feedback(s)^1)<<(n-1)
			}
			return s>>1 | r.feedback(s)<<(n-1)
		}
		cycle := []int{step(cut)} // It ends at the cut, if it comes back there.
		for cycle[len(cycle)-1] != cut && len(cycle) <= 1<<n {
			cycle = append(cycle, step(cycle[len(cycle)-1]))
		}
		period, offset := len(cycle), rng.IntN(len(cycle))
		init := cycle[offset]
		switch rng.IntN(8) {
		case 0:
			period = rng.IntN(2 << n)
		case 1:
			period += 1<<n - 1
		case 2:
			init = rng.IntN(1 << n)
		case 3: // Where the base, but not the register, is at this offset.
			offset, init = period, cut>>1|r.feedback(cut)<<(n-1)
		}
		want := len(baseCycles) == 2 && period == len(cycle) && period >= 2 && period <= 1<<n-2 &&
			offset < period && cycle[offset] == init
		c := Claim{
			Order: n, Period: big.NewInt(int64(period)), Linear: r.linear.Exponents(), Degree: n,
			Cut: &gf2.Vec{uint64(cut)}, Init: gf2.Vec{uint64(init)}, Certificate: Certificate{Kind: KindCut},
		}
		if offset > 0 {
			c.Certificate.InitOffset = strconv.Itoa(offset)
		}
		if _, err := Prove(t.Context(), c); (err == nil) != want {
			t.Fatalf("%+v, cut %#x: got %v, want valid = %v", c, cut, err, want)
		}
		outcomes[want]++
	}
	if min(outcomes[true], outcomes[false]) < 400 {
		t.Errorf("too few cases: %v", outcomes)
	}
}

// cutClaim is x^127+x+1, where a lone 1 at x126 takes 125 steps to x1, and one more to x0 and x126.
func cutClaim() Claim {
	cut := gf2.Vec{1}.Flip(126)
	return Claim{Order: 127, Period: big.NewInt(126), Linear: []int{127, 1, 0}, Degree: 127, Cut: &cut, Init: gf2.Vec{}.Flip(125)}
}

func TestTamperedCuts(t *testing.T) {
	for want, tamper := range map[string]func(*Claim){
		"no cubes":            func(c *Claim) { c.Cubes = []string{strings.Repeat("1", 126)} },
		"cut 0x8":             func(c *Claim) { c.Cut = &gf2.Vec{3, 1 << 63} },
		"init 0x8":            func(c *Claim) { c.Init = gf2.Vec{3, 1 << 63} },
		"from 2 to 2^127-2":   func(c *Claim) { c.Period = nil },
		"not a decimal":       func(c *Claim) { c.Certificate.InitOffset = "-1" },
		"not 1 steps":         func(c *Claim) { c.Certificate.InitOffset = "1" },
		"degree 127, not 126": func(c *Claim) { c.Degree = 126 },
		`the kind is "tree"`:  func(c *Claim) { c.Certificate.Kind, c.Period = KindTree, maximal(127) },
		`the kind is "none"`:  func(c *Claim) { c.Certificate.Kind = KindNone },
		`the kind is "cut"`:   func(c *Claim) { c.Certificate.Kind, c.Cut = KindCut, nil },
	} {
		wantRefusal(t, cutClaim(), tamper, want)
	}
}

func wantRefusal(t *testing.T, c Claim, tamper func(*Claim), want string) {
	t.Helper()
	tamper(&c)
	if f, err := Prove(t.Context(), c); err == nil || !strings.Contains(err.Error(), want) || f.Period != nil {
		t.Errorf("got %q, %v, want %q", f, err, want)
	}
}
