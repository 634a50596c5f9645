package link_test

import (
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/link"
)

func checker(t *testing.T, cfg nlfsrgen.Config) *link.Checker {
	t.Helper()
	core, err := nlfsrgen.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return link.Build(core)
}

// The testbenches hold a checker to its own figures. Those must lie within the documented limits.
func TestFiguresAreWithinTheLimits(t *testing.T) {
	for _, n := range []int{2, 31, 33, 64, 239, 241, 415, 416, 512} {
		for _, w := range []int{1, 2, 3, 32, 33, 1024} {
			c := checker(t, nlfsrgen.Config{Order: n, BitsPerClock: w, Method: nlfsrgen.LFSR, InitForm: nlfsrgen.RandomInit})
			late := w == 1 && n >= 416
			if c.LockWords > n/w+256 || c.CountDelay > 32 || c.DeadWords > 512 != late || len(c.Notes) > 0 != late {
				t.Errorf("order %d, %d bits a clock: %q, with the notes %q", n, w, c.Summary, c.Notes)
			}
		}
	}
}

func TestASparseStartIsNotedAndTheRemedyWorks(t *testing.T) {
	cfg := nlfsrgen.Config{Order: 256}
	if notes := checker(t, cfg).Notes; len(notes) != 1 || !strings.Contains(notes[0], `init = "random"`) {
		t.Errorf("from the state 1: %q", notes)
	}
	cfg.InitForm = nlfsrgen.RandomInit
	for _, cfg := range []nlfsrgen.Config{cfg, {Standard: "prbs31"}, {Order: 64}, {Period: "1000"}} {
		if notes := checker(t, cfg).Notes; len(notes) > 0 {
			t.Errorf("%+v: %q", cfg, notes)
		}
	}
}
