//go:build unix

package bench

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const toolLimit = 8 * time.Minute

// top returns the top module of a block with that index, given settings such as "order=64 load=true".
func top(tb testing.TB, k block.Kind, settings string, index int) synthesis.Top {
	tb.Helper()
	b := kindtest.Build(tb, k, settings).Block()
	t, err := synthesis.TopOf(b, b.Tops()[index])
	if err != nil {
		tb.Fatal(err)
	}
	return t
}

// generated returns a core. Of a timer, only the tick is connected.
func generated(b *testing.B, settings string) synthesis.Top {
	b.Helper()
	t := top(b, core.Kind, settings, 0)
	if strings.Contains(settings, "tick=true") {
		t.Unconnected = []string{"state_o", "data_o"}
	}
	return t
}

// target is what a design must reach on the iCE40. A zero field asks for nothing.
type target struct {
	maxCells, maxLUTs, maxBlockRAMs int
	minFmax                         float64
	minDensity                      float64 // in Mbit/s a logic cell
}

// figures is a design on an iCE40, and in standard cells.
type figures struct {
	synthesis.Result
	asic synthesis.Result
}

// place measures a design that gives w bits a clock, and fails if it misses the target.
func place(b *testing.B, name string, t synthesis.Top, w int, want target) (r figures) {
	b.Helper()
	testenv.Need(b, "yosys", synthesis.Nextpnr, synthesis.OpenSTA)
	b.Run(name, func(b *testing.B) {
		library, err := synthesis.OpenLibrary(b.Context(), toolLimit, testenv.Liberty(b))
		if err == nil {
			r.asic, err = library.Measure(b.Context(), toolLimit, t)
		}
		if err == nil {
			r.Result, err = synthesis.ICE40(b.Context(), toolLimit, t, 3)
		}
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(0, "ns/op")
		for unit, value := range map[string]float64{
			"cells": float64(r.Cells), "LUTs": float64(*r.LUTs), "MHz": r.Fmax, "RAMs": float64(r.BlockRAMs), "gates": r.asic.Gates, "gate-MHz": r.asic.Fmax,
		} {
			b.ReportMetric(value, unit)
		}
		if w > 1 {
			b.ReportMetric(r.density(w), "Mbit/s/cell")
			b.ReportMetric(r.gateDensity(w), "Mbit/s/gate")
		}
		exceeds := func(figure, limit int) bool { return limit > 0 && figure > limit }
		if exceeds(r.Cells, want.maxCells) || exceeds(*r.LUTs, want.maxLUTs) || exceeds(r.BlockRAMs, want.maxBlockRAMs) ||
			r.Fmax < want.minFmax || r.density(w) < want.minDensity {
			b.Errorf("%d cells, %d LUTs and %d block RAMs at %.1f MHz miss the target %+v", r.Cells, *r.LUTs, r.BlockRAMs, r.Fmax, want)
		}
	})
	return r
}

func (r figures) density(w int) float64     { return r.Fmax * float64(w) / float64(r.Cells) }
func (r figures) gateDensity(w int) float64 { return r.asic.Fmax * float64(w) / r.asic.Gates }

// BenchmarkCounters measures de Bruijn counters and their baselines.
func BenchmarkCounters(b *testing.B) {
	var points []point
	measure := func(n int, name string, t synthesis.Top, want target) figures {
		r := place(b, fmt.Sprintf("n=%d/%s", n, name), t, 1, want)
		points = append(points, point{n, name, r.Result})
		return r
	}
	ours := func(n int, settings string) synthesis.Top {
		return generated(b, fmt.Sprintf("order=%d %s", n, settings))
	}
	var lfsr figures
	for _, n := range []int{32, 64, 128} {
		lfsr = measure(n, "LFSR", plainLFSR(n, 1), target{})
		measure(n, "counter", baseline(n, 1, "1", "q + 1", fmt.Sprintf("q[%d]", n-1)), target{})
		measure(n, "pipelined", bestPipelined(b, n), target{})
		nor := measure(n, "LFSR+NOR", plainLFSR(n, 1, fmt.Sprintf("~|q[%d:1]", n-1)), target{})
		measure(n, "direct", ours(n, ""), target{maxLUTs: *cmp.Or(nor.LUTs, new(n)) + 3})
		asLFSR := target{maxLUTs: n/2 + 8, minFmax: 0.8 * lfsr.Fmax}
		measure(n, "fast", ours(n, "architecture=fast"), asLFSR)
		measure(n, "fast,t=15", ours(n, "architecture=fast t=15"), asLFSR)
		if n >= 64 {
			measure(n, "small", ours(n, "architecture=small"), target{maxCells: n + 20, maxLUTs: 20, minFmax: 0.7 * lfsr.Fmax})
		}
	}
	measure(128, "direct,t=255", ours(128, "t=255"), target{maxLUTs: 150})
	measure(128, "fast,t=255", ours(128, "t=255 architecture=fast"), target{minFmax: 0.55 * lfsr.Fmax})
	lfsr = measure(64, "W=32,LFSR", plainLFSR(64, 32), target{})
	measure(64, "W=32,direct", ours(64, "bits_per_clock=32"), target{})
	measure(64, "W=32,fast", ours(64, "bits_per_clock=32 architecture=fast"), target{minFmax: 0.5 * lfsr.Fmax})
	savePlot(b, points)
}

// bestPipelined returns the counter with pipelined carries that has the highest clock rate on the iCE40.
func bestPipelined(b *testing.B, n int) (best synthesis.Top) {
	b.Helper()
	fastest := 0.0
	for _, part := range []int{1, 2, 3, 4} {
		t := pipelinedCounter(n, part)
		r, err := synthesis.ICE40(b.Context(), toolLimit, t, 1)
		if err != nil {
			b.Fatal(err)
		}
		if r.Fmax > fastest {
			best, fastest = t, r.Fmax
		}
	}
	return best
}

// BenchmarkLoadPort measures cores with load, whose seed_i comes from a register.
func BenchmarkLoadPort(b *testing.B) {
	for _, settings := range []string{"order=64 bits_per_clock=1", "order=64 bits_per_clock=32", "period=250000000 tick=true"} {
		place(b, strings.ReplaceAll(settings, " ", ","), generated(b, settings+" load=true"), 1, target{})
	}
}

// BenchmarkTimers measures cores with a period N and a tick, beside binary counters.
func BenchmarkTimers(b *testing.B) {
	for _, period := range []*big.Int{big.NewInt(1000), big.NewInt(1e9 + 7), big.NewInt(1e18 + 9)} {
		name, n := fmt.Sprintf("N=%d/", period), period.BitLen()
		lfsr := place(b, name+"LFSR", plainLFSR(n, 1), 1, target{})
		place(b, name+"up", upCounter(period), 1, target{})
		place(b, name+"down", downCounter(period), 1, target{})
		settings := fmt.Sprintf("period=%v tick=true", period)
		place(b, name+"direct", generated(b, settings), 1, target{})
		place(b, name+"fast", generated(b, settings+" architecture=fast"), 1, target{maxCells: 3*n/2 + 4, minFmax: 0.8 * lfsr.Fmax})
	}
}

// BenchmarkCascadeHardware measures cascades of order 64.
func BenchmarkCascadeHardware(b *testing.B) {
	cascade := func(settings string) synthesis.Top { return generated(b, "order=64 method=cascade "+settings) }
	lfsr := place(b, "W=1/LFSR", plainLFSR(64, 1), 1, target{})
	place(b, "W=1/~2^n", cascade("period=~2^n"), 1, target{maxCells: 72})
	place(b, "W=1/~2^n,fast", cascade("period=~2^n architecture=fast"), 1, target{maxCells: 72})
	place(b, "W=1/2^n,fast", cascade("architecture=fast"), 1, target{maxCells: 120, minFmax: 0.8 * lfsr.Fmax})
	place(b, "W=32/~2^n", cascade("period=~2^n bits_per_clock=32"), 32, target{})
	place(b, "W=32/2^n", cascade("bits_per_clock=32"), 32, target{})
}

// BenchmarkWideSynthesis times Yosys on a wide core, which should take under a minute.
func BenchmarkWideSynthesis(b *testing.B) {
	for _, architecture := range []string{"direct", "fast"} {
		b.Run(architecture, func(b *testing.B) {
			testenv.Need(b, "yosys")
			t := generated(b, "order=64 bits_per_clock=256 architecture="+architecture)
			for b.Loop() {
				if _, err := synthesis.ICE40(b.Context(), toolLimit, t, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
