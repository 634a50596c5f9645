package nlfsrgen_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// followsTaps builds the LFSR of some stage numbers and checks its output against their recurrence.
func followsTaps(t *testing.T, taps string) error {
	t.Helper()
	core, err := nlfsrgen.New(t.Context(), nlfsrgen.Config{
		Method: nlfsrgen.LFSR, Period: nlfsrgen.NonZero, Polynomial: poly(t, "taps:"+taps),
	})
	if err != nil {
		return err
	}
	simulator, bits := core.Simulator(), make([]uint64, 10*core.Order())
	for k := range bits {
		if bits[k] = simulator.Step(); k < core.Order() {
			continue
		}
		var want uint64
		for tap := range strings.SplitSeq(taps, ",") {
			delay, _ := strconv.Atoi(tap)
			want ^= bits[k-delay]
		}
		if bits[k] != want {
			t.Fatalf("taps:%s: bit %d is %d", taps, k, bits[k])
		}
	}
	return nil
}

func TestTapsFollowTheirRecurrence(t *testing.T) {
	for _, taps := range []string{"5,3", "5,2", "31,28", "64,63,61,60"} {
		if err := followsTaps(t, taps); err != nil {
			t.Error(err)
		}
	}
}

// The first bytes were computed from each standard's own definition.
func TestStandardStreams(t *testing.T) {
	const msb = " bit_order=msb-first"
	for keys, want := range map[string]string{
		"prbs7" + msb: "02 0c 28 f2 2c ea", "prbs9" + msb: "07 be 2e 64 12 9d", "prbs11" + msb: "00 60 3c 19 8f f6",
		"prbs13" + msb: "6d bc f3 56 3f c3", "prbs15" + msb: "ff fd ff f3 ff d7", "prbs20" + msb: "1c 71 c8 dc 8d 28",
		"prbs23" + msb: "ff ff c1 ff f0 03", "prbs29" + msb: "ff ff ff e7 ff ff", "prbs31" + msb: "ff ff ff f1 ff ff",
		"pcie": "ff 17 c0 14 b2 e7", "usb3": "ff 17 c0 14 b2 e7", "sata": "8d 76 d2 c2 68 b3", "ble": "8d d2 57 a1 3d a7",
		"802.11" + msb: "0e f2 c9 02 26 2e", "dvb" + msb: "03 f6 08 34 30 b8", "ccsds" + msb: "ff 48 0e c0 9a 0d",
		"pn9": "ff e1 1d 9a ed 85",

		// These are published vectors. docs/standards.md names their sources.
		"displayport": "ff 17 c0 14 b2 e7", "pcie3": "6c bd 94 98 53 c6", "sonet" + msb: "fe 04 18 51 e4 59",
		"ccsds-long" + msb: "1c 71 b9 1b a9", "802.11": "70 4f 93 40", "prbs9 init=0x1ff" + msb: "ff 83 df 17",

		"PRBS-31" + msb: "ff ff ff f1 ff ff", "prbs31 invert=false" + msb: "00 00 00 0e 00 00", "USB-3 invert=true": "00 e8 3f eb 4d 18",
		"pn9 init=0x1": "01 22 26 ae 36 8e",
	} {
		core := build(t, typed(t, "standard="+keys))
		stored, err := nlfsrgen.ParseManifest(core.Manifest())
		if err != nil {
			t.Fatal(err)
		}
		if got := firstBytes(stored, (len(want)+1)/3); got != want {
			t.Errorf("%s gives %s, want %s", keys, got, want)
		}
		if name, spelling := stored.Standard(); name == "" || spelling == "" {
			t.Errorf("%s is stored as %q, %q", keys, name, spelling)
		}
	}
}

// Each seed form must give the output of the loop that it is named for.
func TestSeedsOfOtherRegisters(t *testing.T) {
	const lfsr = "method=lfsr period=2^n-1 "
	if got := firstBytes(build(t, typed(t, lfsr+"polynomial=galois:0xB400 init=galois:0xACE1")), 4); got != "e1 c4 62 3b" {
		t.Errorf("the Galois register gives %s", got)
	}
	loops := map[string]func(s uint64) (out, next uint64){
		"galois":      func(s uint64) (uint64, uint64) { return s & 1, s>>1 ^ s&1*0xB400 },
		"galois-left": func(s uint64) (uint64, uint64) { return s >> 15, s<<1 ^ s>>15*0x1002d },
		"history": func(s uint64) (uint64, uint64) {
			out := (s>>15 ^ s>>13 ^ s>>12 ^ s>>10) & 1
			return out, s<<1&0xffff | out
		},
	}
	for form, loop := range loops {
		testenv.Check(t, func(rt *rapid.T) {
			s := rapid.Uint64Range(1, 0xffff).Draw(rt, "seed")
			sim := build(t, typed(t, fmt.Sprintf("%spolynomial=taps:16,14,13,11 init=%s:%d", lfsr, form, s))).Simulator()
			for i := range 64 {
				var want uint64
				if want, s = loop(s); sim.Step() != want {
					rt.Fatalf("%s: bit %d differs", form, i)
				}
			}
		})
	}
}

// The published table's rows are: n, the other tap, and whether the pattern is inverted.
func TestPublishedPatterns(t *testing.T) {
	matched := 0
	for row := range strings.Lines(testenv.Data(t, "itu-prbs-taps.txt")) {
		fields := strings.Fields(row)
		core, err := nlfsrgen.New(t.Context(), nlfsrgen.Config{Standard: "prbs" + fields[0]})
		if err != nil {
			continue // the heading, or a pattern that has no name here
		}
		if matched++; !core.Linear().Equal(poly(t, "taps:"+fields[0]+","+fields[1])) || core.Invert() != (fields[2] == "1") {
			t.Errorf("%s: %v, inverted %v", row, core.Linear(), core.Invert())
		}
	}
	if matched < 6 {
		t.Errorf("only %d rows are standards", matched)
	}
}

// XAPP052 has one wrong row.
func TestPublishedTaps(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(testenv.Data(t, "xapp052-taps.txt")), "\n")[1:]
	if len(rows) < 160 {
		t.Fatalf("only %d rows", len(rows))
	}
	for _, row := range rows {
		taps := strings.Fields(row)[1]
		if err := followsTaps(t, taps); (err != nil) != (taps == "102,101,36,35") {
			t.Errorf("taps:%s: %v", taps, err)
		}
	}
}
