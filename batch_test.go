package nlfsrgen_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
)

// The totals come from the BEST theorem, from φ(2^n-1)/n, and from Helleseth and Kløve's count of
// cross-join pairs.
func TestCountReachesEveryDesignAndNoMore(t *testing.T) {
	for _, c := range []struct {
		cfg   nlfsrgen.Config
		total int
	}{
		{nlfsrgen.Config{Order: 2}, 1},
		{nlfsrgen.Config{Order: 3}, 2},
		{nlfsrgen.Config{Polynomial: poly(t, "x^4+x+1"), T: 3}, 8},
		{nlfsrgen.Config{Polynomial: poly(t, "x^4+x+1"), T: 3, Tree: nlfsrgen.Random}, 8},
		{nlfsrgen.Config{Order: 8, Method: nlfsrgen.LFSR}, 16},
		{nlfsrgen.Config{Order: 10, Method: nlfsrgen.LFSR}, 60},
		{nlfsrgen.Config{Polynomial: poly(t, "x^5+x^2+1"), Method: nlfsrgen.CrossJoin}, 35},
	} {
		c.cfg.Count = c.total
		cores, err := nlfsrgen.NewBatch(t.Context(), c.cfg)
		if err != nil {
			t.Fatalf("%+v: %v", c.cfg, err)
		}
		seen := map[string]bool{}
		for _, core := range cores {
			seen[referenceOf(t, core).output()] = true
		}
		if len(seen) != c.total {
			t.Errorf("%+v: %d different sequences", c.cfg, len(seen))
		}
		c.cfg.Count++
		_, err = nlfsrgen.NewBatch(t.Context(), c.cfg)
		if want := fmt.Sprintf("count = %d or less", c.total); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", c.cfg, err, want)
		}
	}
}

func TestVariantsDifferAndStandAlone(t *testing.T) {
	for _, cfg := range []nlfsrgen.Config{
		{Order: 64}, {Order: 61}, {Polynomial: poly(t, "x^32+x^22+x^2+x+1"), T: 5},
		{Order: 40, Method: nlfsrgen.CrossJoin}, {Order: 9, Feedback: "0,1,6,(4,6)", CrossJoins: 1},
	} {
		cfg.Name, cfg.Count = "lib", 12
		cores, err := nlfsrgen.NewBatch(t.Context(), cfg)
		if err != nil {
			t.Fatal(err)
		}
		seen := map[string]bool{}
		for i, core := range cores {
			if seen[core.Feedback().String()] = true; core.Name() != fmt.Sprint("lib_", i) || len(seen) != i+1 {
				t.Errorf("%+v: core %d is %s, with %d different so far", cfg, i, core.Name(), len(seen))
			}
		}
		cfg.Count, cfg.Variant = 0, big.NewInt(3)
		if !seen[build(t, cfg).Feedback().String()] {
			t.Errorf("%+v is not among the batch", cfg)
		}
	}
}

func TestRefusalsNameTheKeyAndTheRemedy(t *testing.T) {
	m5 := poly(t, "x^5+x^2+1")
	for _, c := range []struct {
		cfg       nlfsrgen.Config
		key, want string
	}{
		{nlfsrgen.Config{Order: 10, T: 5}, "t", "3, 11, 31, 93"},
		{nlfsrgen.Config{Polynomial: poly(t, "x^4+x+1"), T: 5}, "t", "3"},
		{nlfsrgen.Config{Polynomial: poly(t, "x^6+x^3+1"), T: 3}, "t", "t = 7"},
		{nlfsrgen.Config{Polynomial: poly(t, "x^17+x^2+1"), Method: nlfsrgen.LFSR}, "polynomial", "degree"},
		{nlfsrgen.Config{Polynomial: poly(t, "x^17+x^2+1"), T: 3}, "polynomial", "degree"},
		{nlfsrgen.Config{Polynomial: poly(t, "x^4+x^2+1")}, "polynomial", "distinct"},
		{nlfsrgen.Config{Order: 127, Tree: nlfsrgen.Star}, "tree", `"smallest"`},
		{nlfsrgen.Config{Polynomial: m5, Method: nlfsrgen.CrossJoin, Pairs: pairs(3, 4)}, "pairs", "τ(3) = 29"},
		{nlfsrgen.Config{Polynomial: m5, Method: nlfsrgen.CrossJoin, Pairs: pairs(3, 29)}, "pairs", "one conjugate pair twice"},
		{nlfsrgen.Config{Polynomial: m5, Method: nlfsrgen.CrossJoin, Pairs: pairs(0, 7)}, "pairs", "from 1 to"},
		{nlfsrgen.Config{Polynomial: m5, Method: nlfsrgen.CrossJoin, Pairs: pairs(7, 21, 21, 7)}, "pairs", "undo"},
		{nlfsrgen.Config{Order: 3, Method: nlfsrgen.CrossJoin, CrossJoins: 2}, "cross_joins", "after 1"},
		{nlfsrgen.Config{Order: 256, Method: nlfsrgen.CrossJoin}, "cross_joins", "trinomial"},
		{nlfsrgen.Config{Feedback: "x0 + x1"}, "order", "set it"},
		{nlfsrgen.Config{Order: 4, Feedback: "x0 + x4"}, "feedback", "x4"},
		{nlfsrgen.Config{Order: 4, Feedback: "x0 + x1 + x2 + x3"}, "feedback", "length 5"},
		{nlfsrgen.Config{Order: 4, Feedback: "x1 + x0*x2 + 1"}, "feedback", "singular"},
		{nlfsrgen.Config{Order: 40, Feedback: "x0 + x1*x2"}, "feedback", "unproved = true"},
		{nlfsrgen.Config{Feedback: "4 0,1,2,(1,2)", Init: new(big.Int)}, "init", "zero state"},
		{typed(t, "order=4 feedback=x0+x1+1 init=15"), "init", "all ones"},
		{typed(t, "order=64 feedback=x0+x1+1"), "feedback", "not primitive"},
		{typed(t, "order=9 feedback=0,1,6,(4,6) init=galois:1"), "init", "history:"},
		{typed(t, "order=16 method=cascade period=~2^n init=0"), "init", "driver is zero"},
		{typed(t, "order=9 period=1000"), "period", "takes order 10"},
		{typed(t, "period=1000 polynomial=x^10+x^2+1"), "polynomial", "primitive"},
		{typed(t, "period=10^70 init=1"), "init", "cannot tell"},
		{typed(t, "period=127 order=127 checker=true"), "checker", "slip"},
		{typed(t, "standard=prbs7 count=2"), "count", "a table of its own"},
	} {
		_, err := nlfsrgen.NewBatch(t.Context(), c.cfg)
		if fault := new(nlfsrgen.KeyError); !errors.As(err, &fault) || fault.Key != c.key || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v:\n%v\nwant key %s and %q", c.cfg, err, c.key, c.want)
		}
	}
}

// Whether a set of pairs is accepted must agree with running the register.
func TestGivenPairsAgainstBruteForce(t *testing.T) {
	cfg := nlfsrgen.Config{Polynomial: poly(t, "x^5+x^2+1"), Method: nlfsrgen.LFSR, Period: nlfsrgen.NonZero}
	base := referenceOf(t, build(t, cfg))
	states := base.cycle()
	cfg.Method = nlfsrgen.CrossJoin
	accepted := 0
	for a := int64(1); a < 31; a++ {
		for b := a + 1; b < 31; b++ {
			if states[a]>>1 == states[b]>>1 || a == 7 && b == 21 {
				continue
			}
			cfg.Pairs = pairs(7, 21, a, b)
			r := base
			for _, k := range []int64{7, 21, a, b} {
				r.care, r.value = append(r.care, big.NewInt(30)), append(r.value, big.NewInt(int64(states[k]&30)))
			}
			_, err := nlfsrgen.New(t.Context(), cfg)
			if valid := len(r.cycle()) == 31 && r.output() != base.output(); valid != (err == nil) ||
				errors.Is(err, nlfsrgen.ErrRefuted) {
				t.Fatalf("[%d, %d]: valid is %v, but the result is %v", a, b, valid, err)
			} else if valid {
				accepted++
			}
		}
	}
	if accepted == 0 {
		t.Error("no set was valid")
	}
}

func TestCrossJoinsWithoutLogarithms(t *testing.T) {
	for _, cfg := range []nlfsrgen.Config{
		{Order: 137, Method: nlfsrgen.CrossJoin, CrossJoins: 4},
		{Order: 167, Method: nlfsrgen.CrossJoin, Variant: big.NewInt(2), Period: nlfsrgen.NonZero},
		{Polynomial: poly(t, "x^137+x^21+1"), Method: nlfsrgen.CrossJoin, Pairs: pairs(21, 42)},
	} {
		if core := build(t, cfg); core.Joins() < 2*max(1, cfg.CrossJoins) {
			t.Errorf("%+v: %d joins", cfg, core.Joins())
		}
	}
}
