package track

import (
	"bytes"
	"fmt"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/marks"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/interpreter"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func build(t *testing.T, settings string) (*Spec, *marks.Decoder) {
	t.Helper()
	s, _ := kindtest.Build(t, Kind, settings).(*Spec)
	d, err := s.Design.decoder(&s.Config)
	if err != nil {
		t.Fatal(err)
	}
	return s, d
}

// readings returns the position of each reading, from the text of the marks alone.
func readings(line []byte, sensors int) map[uint64]int {
	all := map[uint64]int{}
	for p := range line {
		var reading uint64
		for j := range sensors {
			reading |= uint64(line[(p+j)%len(line)]-'0') << j
		}
		all[reading] = p
	}
	return all
}

func positionIn(all map[uint64]int, reading uint64) int {
	if p, onTrack := all[reading]; onTrack {
		return p
	}
	return -1
}

func TestEveryReadingOfSmallTracks(t *testing.T) {
	t.Parallel()
	for positions := 4; positions <= 600; positions += 1 + positions/testenv.Size(6, 70) {
		for distance := 1; distance <= 3; distance++ {
			_, d := build(t, fmt.Sprintf("positions=%d distance=%d latency=%d", positions, distance, 12+positions%50))
			all := readings(d.Marks(), d.Sensors)
			for reading := range uint64(1) << d.Sensors {
				if got, _ := d.Decode(reading); got != positionIn(all, reading) {
					t.Fatalf("%d marks, distance %d: %#x gives %d, not %d", positions, distance, reading, got, positionIn(all, reading))
				}
			}
		}
	}
}

func TestEverySingleAndDoubleErrorOfLargerTracks(t *testing.T) {
	t.Parallel()
	for _, settings := range testenv.Size([]string{"positions=1000 distance=3"}, []string{"positions=3600", "positions=4096 distance=3", "positions=2047"}) {
		s, d := build(t, settings+" latency=40")
		all := readings(d.Marks(), d.Sensors)
		for reading := range all {
			for i := range d.Sensors {
				for j := range i + 1 {
					damaged := reading ^ (1<<i | 1<<j)
					got, _ := d.Decode(damaged)
					if got != positionIn(all, damaged) || got >= 0 && bits.OnesCount64(damaged^reading) < s.Config.Distance {
						t.Fatalf("%s: %#x, damaged to %#x, gives %d", settings, reading, damaged, got)
					}
				}
			}
		}
	}
}

func TestCircuitOnEveryReadingWithinItsLatency(t *testing.T) {
	t.Parallel()
	for _, settings := range []string{"positions=4", "positions=16 distance=1", "positions=31 latency=9", "positions=50 distance=3 latency=1000", "positions=100 latency=20"} {
		s, d := build(t, settings)
		all, m := readings(d.Marks(), d.Sensors), interpreter.New(s.Block().Modules[0].Circuit(), nil)
		m.SetReset(true)
		m.Clock()
		m.SetReset(false)
		for reading := range uint64(1) << d.Sensors {
			m.Set("sensors_i", vectors.Uint(reading))
			clocks := 0
			for ; clocks == 0 || m.Get("done_o").Sign() == 0 && clocks <= s.Config.Latency; clocks++ {
				m.Set("start_i", vectors.Bool(clocks == 0))
				m.Clock()
			}
			got := int(m.Get("position_o").Int64()) | -m.Get("error_o").Sign()
			if got != positionIn(all, reading) || clocks > s.Config.Latency {
				t.Fatalf("%s: %#x gives %d after %d clocks, not %d", settings, reading, got, clocks, positionIn(all, reading))
			}
		}
	}
}

func TestShapesPassTheirVectors(t *testing.T) {
	t.Parallel()
	resets := []string{"sync", "sync-low", "async", "async-low", "none"}
	for i, positions := range testenv.Size([]int{4, 5, 8, 63, 256}, []int{4, 5, 6, 7, 8, 63, 64, 65, 256, 257, 360, 1023, 1024, 10000}) {
		for distance := 1; distance <= 3; distance++ {
			s, _ := build(t, fmt.Sprintf("positions=%d distance=%d reset=%s", positions, distance, resets[(i+distance)%5]))
			kindtest.Interpret(t, s.Block())
		}
	}
}

func TestVectorsKillEveryMutant(t *testing.T) {
	t.Parallel()
	s, _ := build(t, "positions=100 latency=30")
	survivors, tried := kindtest.Survivors(s.Block().Modules[0])
	// The enables only save power. The other values are never read, or not before the next start sets them.
	harmless := regexp.MustCompile(`^(window|count|entry)_q: (no enable|enable.*ones)|^window_q: override: bit 0|^(looked|hit|found)_q: reset`)
	survivors = slices.DeleteFunc(survivors, harmless.MatchString)
	if len(survivors) > 0 || tried < 100 {
		t.Errorf("of %d mutants, these survive:\n%s", tried, strings.Join(survivors, "\n"))
	}
}

func TestSimulatorsAgreeWithTheMarks(t *testing.T) {
	for settings, simulators := range map[string][]simulate.Simulator{
		"positions=3600":                                       simulate.All,
		"positions=4 distance=1 reset=none":                    {simulate.Icarus, simulate.GHDL93},
		"positions=1000 sensors=64 latency=10 reset=async-low": {simulate.Icarus, simulate.GHDL08},
	} {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, "iverilog")
			s, _ := build(t, settings)
			kindtest.Lint(t, s.Block())
			kindtest.Simulate(t, s.Block(), simulators...)
		})
	}
}

func TestTheTableIsInferredAsAROM(t *testing.T) {
	t.Parallel()
	s, _ := build(t, "name=dut positions=360")
	kindtest.Synthesise(t, s.Block())
	kindtest.Run(t, kindtest.Files(t, s.Block()), "yosys -q -p 'synth_ice40; select -assert-count 1 t:SB_RAM40_4K' dut.v", "ghdl --synth dut.vhd -e dut 2>&1 | grep 'found ROM'")
}

func TestSoftwareDecodersOnEveryReading(t *testing.T) {
	for _, settings := range []string{"positions=360", "positions=64 distance=1", "positions=127 latency=12"} {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, "gcc", "g++", "python3", "go")
			s, d := build(t, "name=dut languages=c,go,python "+settings)
			files := kindtest.Files(t, s.Block())
			all := readings(bytes.TrimSpace(files["dut.txt"]), d.Sensors)
			var want strings.Builder
			for reading := range uint64(2) << d.Sensors {
				fmt.Fprintln(&want, positionIn(all, reading))
			}
			files["main.c"] = []byte(`#include <stdio.h>
#include "dut.h"
int main(void) { for (uint64_t r = 0; r < 2u << DUT_SENSORS; r++) printf("%d\n", (int)dut_position(r)); return 0; }
`)
			files["go.mod"] = []byte("module example\n\ngo 1.18\n")
			files["cmd/main.go"] = []byte(`package main
import ("fmt"; dut "example/go")
func main() { for r := uint64(0); r < 2<<dut.Sensors; r++ { fmt.Println(dut.Position(r)) } }
`)
			const strict = " -Wall -Wextra -Wconversion -pedantic -Werror main.c && ./a.out"
			for _, command := range []string{
				"gcc -std=c99" + strict, "g++ -x c++" + strict, "gofmt -l go && go run ./cmd",
				`python3 -c "from dut_model import *; [print(position(r)) for r in range(2 << SENSORS)]"`,
			} {
				if got := kindtest.Run(t, files, command); got != want.String() {
					t.Errorf("%s printed %.80q, not %.80q", command, got, want.String())
				}
			}
		})
	}
}

// Both readers sample the middle of each mark: ezdxf's outlines, and the picture that librsvg renders.
const readDrawings = `
import ezdxf, ezdxf.math, ezdxf.path, math, re, subprocess, sys, zlib
count, diameter, pitch, width = int(sys.argv[1]), *map(float, sys.argv[2:])
angle = lambda p: 2 * math.pi * (p + 0.5) / count
radius = (diameter - width) / 2
middles = [(radius * math.sin(angle(p)), radius * math.cos(angle(p))) if diameter else ((p + 0.5) * pitch, width / 2) for p in range(count)]

document = ezdxf.readfile("dut.dxf")
assert not document.audit().errors and document.header["$INSUNITS"] == 4
outlines = [[v.vec2 for v in ezdxf.path.make_path(e).flattening(0.01)] for e in document.modelspace().query('*[layer=="MARKS"]')]
print("".join(str(int(any(ezdxf.math.is_point_in_polygon_2d(ezdxf.math.Vec2(m), o) > 0 for o in outlines))) for m in middles))

left, top = map(float, re.search(r'viewBox="(\S+) (\S+)', open("dut.svg").read()).groups())
png = subprocess.check_output(["rsvg-convert", "-d", "254", "-p", "254", "dut.svg"])  # ten pixels a millimetre
at, data = 8, b""
while at < len(png):
    size = int.from_bytes(png[at:at + 4], "big")
    data += png[at + 8:at + 8 + size] * (png[at + 4:at + 8] == b"IDAT")
    at += size + 12
columns, depth, data = int.from_bytes(png[16:20], "big"), {2: 3, 6: 4}[png[25]], zlib.decompress(data)
rows, above = [], [0] * columns
for start in range(0, len(data), columns * depth + 1):  # Undo PNG's filters, for the red channel.
    row, west, corner = [], 0, 0
    for value, north in zip(data[start + 1:start + 1 + columns * depth:depth], above):
        nearest = min((west, north, corner), key=lambda v: abs(west + north - corner - v))
        west, corner = (value + (0, west, north, (west + north) // 2, nearest)[data[start]]) % 256, north
        row.append(west)
    rows.append(above := row)
print("".join(str(int(rows[int((-y - top) * 10)][int((x - left) * 10)] < 128)) for x, y in middles))
`

func TestOtherProgramsReadTheMarksFromTheDrawings(t *testing.T) {
	for _, settings := range []string{"positions=120 diameter_mm=40.5", "positions=5 diameter_mm=10 width_mm=4", "positions=100 pitch_mm=0.75"} {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, "rsvg-convert", "ezdxf")
			s, d := build(t, "name=dut "+settings)
			c, want := s.Config, string(d.Marks())
			if c.Pitch > 0 {
				want += want[:c.Sensors-1]
			}
			files := kindtest.Files(t, s.Block())
			files["read.py"] = []byte(readDrawings)
			// The program ezdxf names the Python that has the library.
			got := kindtest.Run(t, files, fmt.Sprintf(`$(sed -n '1s/^#! *//p' "$(command -v ezdxf)") read.py %d %v %v %v 2>errors || cat errors`, len(want), c.Diameter, c.Pitch, c.drawnWidth()))
			if got != want+"\n"+want+"\n" {
				t.Errorf("the DXF and the SVG show\n%swhere the marks are\n%s", got, want)
			}
		})
	}
}

func TestRefusalsNameTheNearestThatWorks(t *testing.T) {
	for _, settings := range []string{"positions=360 sensors=9", "positions=360 distance=3 sensors=2", "positions=360 latency=1", "positions=20 sensors=7 variant=999"} {
		_, err := kindtest.Try(t, Kind, settings)
		advice := regexp.MustCompile(`is (\w+) = (\d+)$`).FindStringSubmatch(fmt.Sprint(err))
		if advice == nil {
			t.Fatalf("%s: %v", settings, err)
		}
		kindtest.Build(t, Kind, settings+" "+advice[1]+"="+advice[2])
		nearest, _ := strconv.Atoi(advice[2])
		beyond := map[string]int{"sensors": -1, "latency": -1, "variant": 1}[advice[1]]
		if _, err := kindtest.Try(t, Kind, fmt.Sprintf("%s %s=%d", settings, advice[1], nearest+beyond)); err == nil {
			t.Errorf("%s: %d is not the nearest", settings, nearest)
		}
	}
}

func TestForgedManifestsAreRefuted(t *testing.T) {
	good, _ := build(t, "positions=360")
	for name, forge := range map[string]func(*Config, *Recipe){
		"a greater distance": func(c *Config, _ *Recipe) { c.Distance = 3 },
		"a sensor fewer":     func(c *Config, _ *Recipe) { c.Sensors-- },
		"twice round":        func(c *Config, _ *Recipe) { c.Positions *= 2 },
		"no latency":         func(c *Config, _ *Recipe) { c.Latency = 0 },
		"no cut":             func(_ *Config, r *Recipe) { r.Cuts = nil },
		"no polynomial":      func(_ *Config, r *Recipe) { r.Polynomial = nil },
		"a cut in mid-track": func(c *Config, r *Recipe) { track, _ := r.track(c); r.First = track.Step(r.First) },
	} {
		c, r := good.Config, good.Design
		forge(&c, &r)
		if _, err := prove(t.Context(), &c, r); err == nil {
			t.Errorf("%s is proved", name)
		}
	}
}
