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
		{"order=16 bits_per_clock=16", `after 4096 clocks.*period = "2\^16-1"`, "order=16 bits_per_clock=16 period=2^16-1"},
		{"period=2^16 bits_per_clock=2", `period = "2\^16-1"`, "period=2^16-1 bits_per_clock=2"},
		{"order=16 init=0 bits_per_clock=2", "bits_per_clock = 3", "order=16 init=0 bits_per_clock=3"},
		{"order=4 bits_per_clock=1024 init=0", "after 1 clock,.*bits_per_clock = 1023", "order=4 bits_per_clock=1023 init=0"},
		{"standard=dvb bits_per_clock=8", `set bit_order = "msb-first"`, "standard=dvb bits_per_clock=8 bit_order=msb-first"},
		{"standard=sonet bits_per_clock=8", `set bit_order = "msb-first"`, "standard=sonet bits_per_clock=8 bit_order=lsb-first"},
		{"standard=pcie", `8b/10b.*standard = "pcie3"`, "standard=pcie3"},
		{"standard=usb3", `8b/10b.*standard = "pcie3"`, "standard=pcie3"},
		{"standard=ccsds", `255 bits.*standard = "ccsds-long"`, "standard=ccsds-long"},
		{"standard=pn9", `radios.*standard = "prbs9"`, "standard=prbs9"},
		{"order=64 method=cascade init=3", `seed is its state.*\[\[noise]]`, "order=64 method=cascade"},
		{"order=64 method=cascade load=true", `seed is its state.*\[\[noise]]`, "order=64 method=cascade"},
		{"order=64 method=cascade period=~2^n bits_per_clock=256", `^for wide noise, use \[\[noise]]`, "order=64 method=cascade period=~2^n bits_per_clock=8"},
		{"order=16 bits_per_clock=30", "after 32768 clocks.*bits_per_clock = 31", "order=16 bits_per_clock=31"},
		{"period=1000 bits_per_clock=6", "after 500 clocks.*bits_per_clock = 7", "period=1000 bits_per_clock=7"},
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

func TestTheNoteOnACutNamesTheFirstBitThatDiffers(t *testing.T) {
	const lfsr = "polynomial=taps:7,6 init=0x7f "
	cores, notes := notesOf(t, lfsr+"period=100")
	cut, plain, same := cores[0].Simulator(), build(t, typed(t, lfsr+"period=2^7-1 load=true")).Simulator(), 0
	for cut.Step() == plain.Step() {
		same++
	}
	if same != 74 || !strings.Contains(notes, "at bit 74,") || !strings.Contains(notes, `period = "2^7-1" and load = true`) {
		t.Errorf("%d bits are the same, and the notes are %q", same, notes)
	}
	if _, notes := notesOf(t, "polynomial=taps:6,5 period=50"); notes != "" {
		t.Error(notes)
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
