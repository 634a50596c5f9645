package nlfsrgen_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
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
