package nlfsrgen_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestFeedbackTakesEitherPeriod(t *testing.T) {
	for _, c := range []struct {
		cfg  nlfsrgen.Config
		want int
	}{
		{nlfsrgen.Config{Feedback: "4 0,1,2,(1,2)"}, 15},
		{nlfsrgen.Config{Order: 4, Feedback: "x0 ⊕ x_1 ^ x[2] + x1·x2", Period: nlfsrgen.DeBruijn}, 16},
		{nlfsrgen.Config{Order: 4, Feedback: "x0 + x1 + (x1+1)*(x2+1)*(x3+1)"}, 16},
		{nlfsrgen.Config{Order: 4, Feedback: "x0 + x1 + (x1+1)*(x2+1)*(x3+1)", Period: nlfsrgen.NonZero}, 15},
		{nlfsrgen.Config{Order: 4, Feedback: "x0*x3 + x0*(x3+1) + x1"}, 15},
		{nlfsrgen.Config{Order: 9, Feedback: "0,1,6,(4,6)", CrossJoins: 3, Period: nlfsrgen.DeBruijn}, 512},
	} {
		core := build(t, c.cfg)
		if got := len(referenceOf(t, core).cycle()); got != c.want || core.Period().Int64() != int64(c.want) {
			t.Errorf("%+v: period %d, claimed %v, want %d", c.cfg, got, core.Period(), c.want)
		}
	}
}

// XAPP052's registers feed back an XNOR, and start from zero.
func TestXNORFeedbackLeavesOutAllOnes(t *testing.T) {
	core := build(t, typed(t, "order=4 feedback=x0+x1+1 init=0 period=2^n-1"))
	if states := referenceOf(t, core).cycle(); len(states) != 15 || slices.Contains(states, 15) || core.LocksAtZero() {
		t.Errorf("states %v", states)
	}
	if got := len(referenceOf(t, build(t, typed(t, "order=4 feedback=x0+x1+1 period=2^n"))).cycle()); got != 16 {
		t.Errorf("with all ones joined, period %d", got)
	}
	// Past the reach of a walk, the proof is the polynomial's. The stream is the complement of the XOR register's.
	xnor := build(t, typed(t, "order=127 feedback=x0+x1+1 init=0"))
	xor := build(t, typed(t, "polynomial=x^127+x+1 method=lfsr period=2^n-1 invert=true init="+gf2.Ones(127).String()))
	if firstBytes(xnor, 999) != firstBytes(xor, 999) || xnor.PeriodText() != "2^127-1" {
		t.Errorf("period %s, from %s", xnor.PeriodText(), firstBytes(xnor, 32))
	}
	far := big.NewInt(1e18)
	if got, want := locatorOf(t, xnor).Seek(far), locatorOf(t, xor).Seek(far).Xor(gf2.Ones(127)); got != want {
		t.Errorf("seek gives %v, want %v", got, want)
	}
}

func TestUnprovedFeedbackSaysSo(t *testing.T) {
	core := build(t, nlfsrgen.Config{Order: 80, Feedback: "x0 + x9 + x14*x60", Unproved: true})
	again, err := nlfsrgen.ParseManifest(core.Manifest())
	if err != nil {
		t.Fatal(err)
	}
	if again.Proved() || again.Period() != nil || again.PeriodText() != "not proved" ||
		!errors.Is(again.Verify(t.Context()), nlfsrgen.ErrUnproved) {
		t.Errorf("the period of %s passes for proved", again.Manifest())
	}
}

func TestPublishedSequences(t *testing.T) {
	for line := range strings.Lines(testenv.Data(t, "dubrova-sequences.txt")) {
		if fields := strings.Fields(line); fields[0] != "#" {
			got := referenceOf(t, build(t, nlfsrgen.Config{Feedback: fields[0] + " " + fields[1]})).output()
			if !isRotation(got, fields[2]) {
				t.Errorf("%s: sequence %s", line, got)
			}
		}
	}
}
