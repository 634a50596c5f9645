package nlfsrgen_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
)

func notesOf(t *testing.T, keys string) (cores []*nlfsrgen.Core, notes string) {
	t.Helper()
	cores, err := nlfsrgen.NewBatch(t.Context(), typed(t, keys))
	if err != nil {
		t.Fatalf("%s: %v", keys, err)
	}
	for _, core := range cores {
		notes += strings.Join(core.Notes(), "\n")
	}
	return cores, notes
}

func TestSurprisesAreToldAndTheirRemediesWork(t *testing.T) {
	for _, c := range []struct{ keys, note, remedied string }{
		{"order=32 count=16", `nlfsr32_8 = nlfsr32_9.*init = "random"`, "order=32 count=16 init=random"},
		{"order=16 bits_per_clock=16", `after 4096 clocks.*period = "2\^n-1"`, "order=16 bits_per_clock=16 period=2^n-1"},
		{"order=16 bits_per_clock=30", "after 32768 clocks.*bits_per_clock = 29", "order=16 bits_per_clock=29"},
		{"period=1000 bits_per_clock=6", "after 500 clocks.*bits_per_clock = 3", "period=1000 bits_per_clock=3"},
		{"polynomial=taps:6,5", `nothing to join; set t.*\na zero is added.*period = "2\^n-1"`, "polynomial=taps:6,5 t=3"},
		{"polynomial=taps:6,5 method=lfsr", `^a zero is added.*period = "2\^n-1"`, "polynomial=taps:6,5 method=lfsr period=2^n-1"},
		{"polynomial=taps:31,28 method=lfsr period=2^n-1", `is the polynomial of prbs31; standard = "prbs31"`, "standard=prbs31"},
		{"polynomial=x^31+x^28+1 method=lfsr period=2^n-1", "is the reverse of the polynomial of prbs31", "standard=prbs31"},
		{"polynomial=x^7+x^4+1 method=lfsr period=2^n-1", "polynomial of ble;.*\n.*reverse of the polynomial of 802.11", "standard=ble"},
	} {
		if _, notes := notesOf(t, c.keys); !regexp.MustCompile(c.note).MatchString(notes) {
			t.Errorf("%s: the notes are %q", c.keys, notes)
		}
		if _, notes := notesOf(t, c.remedied); notes != "" {
			t.Errorf("%s: the notes are %q", c.remedied, notes)
		}
	}
}

func TestRandomStatesAreMixedAndDifferent(t *testing.T) {
	for _, keys := range []string{"order=4 count=8", "order=32 count=16", "order=128 method=lfsr period=2^n count=4", "period=1000 count=20"} {
		cores, _ := notesOf(t, keys+" init=random")
		seen := map[string]bool{}
		for i, core := range cores {
			x, n := core.Init(), core.Order()
			if seen[x.String()] = true; len(seen) != i+1 || 4*x.Weight() < n || 4*x.Weight() > 3*n {
				t.Errorf("%s: core %d starts at %v", keys, i, x)
			}
		}
	}
}
