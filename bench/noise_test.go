//go:build unix

package bench

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// BenchmarkNoiseHardware measures noise blocks beside Trivium at its best width, and xoshiro128++.
func BenchmarkNoiseHardware(b *testing.B) {
	var perCell, perGate float64
	for _, w := range []int{32, 48, 64} { // Above 66 bits a clock, Trivium's feedback has to be chained.
		r := place(b, fmt.Sprint("Trivium/W=", w), peer(b, "trivium", w), w, target{})
		perCell, perGate = max(perCell, r.density(w)), max(perGate, r.gateDensity(w))
	}
	place(b, "xoshiro128++", peer(b, "xoshiro", 32), 32, target{})
	ours := func(settings string, w int, want target) figures {
		return place(b, fmt.Sprint("W=", w, settings), top(b, noise.Kind, fmt.Sprint("bits_per_clock=", w, settings), 0), w, want)
	}
	narrow := ours("", 32, target{maxCells: 2*32 + 48, minDensity: 4 * perCell})
	ours("", 96, target{maxCells: 2*96 + 48, minDensity: 4 * perCell})
	if wide := ours("", 256, target{maxCells: 2*256 + 48, minDensity: 5 * perCell}); wide.gateDensity(256) < 1.5*perGate {
		b.Errorf("W = 256 gives %.1f Mbit/s a gate, and Trivium %.1f", wide.gateDensity(256), perGate)
	}
	ours(" load=true", 32, target{maxCells: narrow.Cells + 120, minFmax: 0.7 * narrow.Fmax})
}

// fillInC takes as many bytes from the C model as its argument says.
const fillInC = `#include <stdlib.h>
#include "x.h"
int main(int argc, char **argv) {
  static uint32_t state[X_STATE_WORDS], data[1024 * X_DATA_WORDS];
  volatile uint32_t sum = 0;
  x_reset(state);
  for (long left = atol(argv[argc - 1]); left > 0; left -= sizeof data) {
    x_fill(state, data, 1024);
    for (int i = 0; i < X_DATA_WORDS; i++) sum += data[i];
  }
  return 0;
}
`

// compiled returns the path of a C program that includes a block's header.
func compiled(b *testing.B, folder, source string) string {
	b.Helper()
	testenv.Need(b, "gcc")
	program := filepath.Join(folder, "program")
	command{args: []string{"gcc", "-O2", "-I", folder, "-o", program, "-x", "c", "-"}, stdin: source}.once(b)
	return program
}

// BenchmarkNoiseSoftware measures generate, and the stream from the command and from the C model. Each
// must give a tenth of an LFSR's rate.
func BenchmarkNoiseSoftware(b *testing.B) {
	const size = 1 << 30
	b.Run("generate/W=1024", func(b *testing.B) {
		_, cost := blockFolder(b, "--block noise --bits-per-clock 1024")
		cost.report(b)
		if cost.seconds > 1 || cost.megabytes > 100 {
			b.Errorf("%+v is above 1 s or 100 MB", cost)
		}
	})
	sequence := func(folder string) command {
		return command{args: []string{binary(b), "sequence", folder, "--format", "raw", "--bits", fmt.Sprint(8 * size)}}
	}
	folder, _ := blockFolder(b, "--order 64 --method lfsr --period 2^n-1")
	lfsr := sequence(folder).measure(b, 3).seconds
	for _, w := range []int{32, 256} {
		folder, _ := blockFolder(b, fmt.Sprint("--block noise --languages c --bits-per-clock ", w))
		for name, c := range map[string]command{"sequence": sequence(folder), "C": {args: []string{compiled(b, folder, fillInC), fmt.Sprint(size)}}} {
			b.Run(fmt.Sprintf("%s/W=%d", name, w), func(b *testing.B) {
				seconds := c.measure(b, 3).seconds
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(8e-9*size/seconds, "Gbit/s")
				b.ReportMetric(lfsr/seconds, "of-LFSR")
				if seconds > 10*lfsr {
					b.Errorf("%.2f s, where the LFSR takes %.2f", seconds, lfsr)
				}
			})
		}
	}
}
