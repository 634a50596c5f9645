package checker_test

import (
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/checker"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

func build(t *testing.T, cfg register.Config) *checker.Checker {
	t.Helper()
	core, err := register.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return checker.Build(core)
}

// The testbenches hold a checker to its own figures. Those must lie within the documented limits.
func TestFiguresAreWithinTheLimits(t *testing.T) {
	for _, n := range []int{2, 31, 33, 64, 239, 241, 415, 416, 512} {
		for _, w := range []int{1, 2, 3, 32, 33, 1024} {
			c := build(t, register.Config{Order: n, BitsPerClock: w, Method: register.LFSR, InitForm: register.RandomInit})
			late := w == 1 && n >= 416
			if c.LockWords > n/w+256 || c.CountDelay > 32 || c.DeadWords > 512 != late || len(c.Notes) > 0 != late {
				t.Errorf("order %d, %d bits a clock: %q, with the notes %q", n, w, c.Summary, c.Notes)
			}
		}
	}
}

func TestASparseStartIsNotedAndTheRemedyWorks(t *testing.T) {
	cfg := register.Config{Order: 256}
	if notes := build(t, cfg).Notes; len(notes) != 1 || !strings.Contains(notes[0], `init = "random"`) {
		t.Errorf("from the state 1: %q", notes)
	}
	cfg.InitForm = register.RandomInit
	for _, cfg := range []register.Config{cfg, {Standard: "prbs31"}, {Order: 64}, {Period: "1000"}} {
		if notes := build(t, cfg).Notes; len(notes) > 0 {
			t.Errorf("%+v: %q", cfg, notes)
		}
	}
}
