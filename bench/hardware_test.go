//go:build unix

package bench

import (
	"bytes"
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const toolLimit = 8 * time.Minute

// generated returns a core as a design. Of a timer, only the tick is connected.
func generated(b *testing.B, cfg nlfsrgen.Config) synthesis.Top {
	b.Helper()
	core := designed(b, cfg)
	var source bytes.Buffer
	if err := verilog.Write(&source, core); err != nil {
		b.Fatal(err)
	}
	d := synthesis.Top{Name: core.Name(), Source: source.Bytes(), Pins: core.BitsPerClock()}
	if core.Load() {
		d.Pins += core.Order()
	}
	if core.Tick() {
		d.Unconnected = []string{"state_o", "data_o"}
	}
	return d
}

// target is what a design must reach. A zero field asks for nothing.
type target struct {
	maxCells, maxLUTs int
	minFmax           float64
	minDensity        float64 // in Mbit/s a logic cell
}

// place measures a design that gives w bits a clock, and fails if it misses the target.
func place(b *testing.B, name string, d synthesis.Top, w int, want target) (r synthesis.Result) {
	b.Helper()
	testenv.Need(b, ice40.Programs...)
	b.Run(name, func(b *testing.B) {
		var err error
		if r, err = synthesis.ICE40(b.Context(), toolLimit, d, 3); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(r.Cells), "cells")
		b.ReportMetric(float64(r.LUTs), "LUTs")
		b.ReportMetric(float64(r.FlipFlops), "FFs")
		b.ReportMetric(r.Fmax, "MHz")
		if w > 1 {
			b.ReportMetric(density(r, w), "Mbit/s/cell")
		}
		if want.maxCells > 0 && r.Cells > want.maxCells || want.maxLUTs > 0 && r.LUTs > want.maxLUTs ||
			r.Fmax < want.minFmax || density(r, w) < want.minDensity {
			b.Errorf("%+v misses the target %+v", r, want)
		}
	})
	return r
}

func density(r synthesis.Result, w int) float64 { return r.Fmax * float64(w) / float64(r.Cells) }

const fast = nlfsrgen.Fast

// BenchmarkHardware measures de Bruijn counters and their baselines on an iCE40.
func BenchmarkHardware(b *testing.B) {
	var points []point
	measure := func(n int, name string, d synthesis.Top, want target) synthesis.Result {
		r := place(b, fmt.Sprintf("n=%d/%s", n, name), d, 1, want)
		points = append(points, point{n, name, r})
		return r
	}
	type config = nlfsrgen.Config
	var lfsr synthesis.Result
	for _, n := range []int{32, 64, 128} {
		lfsr = measure(n, "LFSR", plainLFSR(n, 1), target{})
		measure(n, "counter", baseline(n, 1, "1", "q + 1", fmt.Sprintf("q[%d]", n-1)), target{})
		nor := measure(n, "LFSR+NOR", plainLFSR(n, 1, fmt.Sprintf("~|q[%d:1]", n-1)), target{})
		measure(n, "direct", generated(b, config{Order: n}), target{maxLUTs: nor.LUTs + 3})
		asLFSR := target{maxLUTs: n/2 + 8, minFmax: 0.8 * lfsr.Fmax}
		measure(n, "fast", generated(b, config{Order: n, Architecture: fast}), asLFSR)
		for _, t := range []int{5, 15} {
			measure(n, fmt.Sprint("fast,t=", t), generated(b, config{Order: n, T: t, Architecture: fast}), asLFSR)
		}
		if n >= 64 {
			measure(n, "small", generated(b, config{Order: n, Architecture: nlfsrgen.Small}),
				target{maxCells: n + 20, maxLUTs: 20, minFmax: 0.7 * lfsr.Fmax})
		}
	}
	measure(128, "direct,t=255", generated(b, config{Order: 128, T: 255}), target{maxLUTs: 150})
	measure(128, "fast,t=255", generated(b, config{Order: 128, T: 255, Architecture: fast}), target{minFmax: 0.55 * lfsr.Fmax})
	lfsr = measure(64, "W=32,LFSR", plainLFSR(64, 32), target{})
	measure(64, "W=32,direct", generated(b, config{Order: 64, BitsPerClock: 32}), target{})
	measure(64, "W=32,fast", generated(b, config{Order: 64, BitsPerClock: 32, Architecture: fast}), target{minFmax: 0.5 * lfsr.Fmax})
	savePlot(b, points)
}

// BenchmarkLoadPort measures cores with load. A fast one must not be slower than the direct one.
func BenchmarkLoadPort(b *testing.B) {
	for _, cfg := range []nlfsrgen.Config{{Order: 64, BitsPerClock: 1}, {Order: 32, BitsPerClock: 8}, {Order: 64, BitsPerClock: 32}} {
		name := fmt.Sprintf("n=%d,W=%d/", cfg.Order, cfg.BitsPerClock)
		cfg.Load = true
		direct := place(b, name+"direct", generated(b, cfg), 1, target{})
		cfg.Architecture = fast
		place(b, name+"fast", generated(b, cfg), 1, target{minFmax: direct.Fmax})
	}
}

// BenchmarkTimers measures cores with a period N and a tick, beside binary counters.
func BenchmarkTimers(b *testing.B) {
	for _, period := range []*big.Int{big.NewInt(1000), big.NewInt(1e9 + 7), big.NewInt(1e18 + 9)} {
		name, n := fmt.Sprintf("N=%d/", period), period.BitLen()
		lfsr := place(b, name+"LFSR", plainLFSR(n, 1), 1, target{})
		place(b, name+"up", upCounter(period), 1, target{})
		place(b, name+"down", downCounter(period), 1, target{})
		cfg := nlfsrgen.Config{Period: nlfsrgen.Period(period.String()), Tick: true}
		place(b, name+"direct", generated(b, cfg), 1, target{})
		cfg.Architecture = fast
		place(b, name+"fast", generated(b, cfg), 1, target{maxCells: 3*n/2 + 4, minFmax: 0.8 * lfsr.Fmax})
	}
}

// BenchmarkNoiseHardware measures cascades of order 64 beside other generators of noise.
func BenchmarkNoiseHardware(b *testing.B) {
	cascade := func(period nlfsrgen.Period, w int, architecture nlfsrgen.Architecture) synthesis.Top {
		return generated(b, nlfsrgen.Config{Order: 64, Method: nlfsrgen.Cascade, Period: period, BitsPerClock: w, Architecture: architecture})
	}
	lfsr := place(b, "W=1/LFSR", plainLFSR(64, 1), 1, target{})
	place(b, "W=1/Trivium", peer(b, "trivium", 1), 1, target{})
	place(b, "W=1/~2^n", cascade(nlfsrgen.Unjoined, 1, nlfsrgen.Direct), 1, target{maxCells: 72})
	place(b, "W=1/~2^n,fast", cascade(nlfsrgen.Unjoined, 1, fast), 1, target{maxCells: 72})
	place(b, "W=1/2^n", cascade(nlfsrgen.DeBruijn, 1, nlfsrgen.Direct), 1, target{})
	place(b, "W=1/2^n,fast", cascade(nlfsrgen.DeBruijn, 1, fast), 1, target{maxCells: 120, minFmax: 0.8 * lfsr.Fmax})
	place(b, "W=32/xoshiro128++", peer(b, "xoshiro", 32), 32, target{})
	trivium := place(b, "W=32/Trivium", peer(b, "trivium", 32), 32, target{})
	place(b, "W=32/~2^n", cascade(nlfsrgen.Unjoined, 32, nlfsrgen.Direct), 32, target{minDensity: 1.5 * density(trivium, 32)})
	place(b, "W=32/2^n", cascade(nlfsrgen.DeBruijn, 32, nlfsrgen.Direct), 32, target{})
}

// BenchmarkSynthesis times Yosys on a wide core, whose target is a minute, and counts the cells of a
// small core on a Xilinx 7-series device.
func BenchmarkSynthesis(b *testing.B) {
	testenv.Need(b, "yosys")
	for _, c := range []struct {
		name, command string
		cfg           nlfsrgen.Config
	}{
		{"n=64,W=256,direct", "synth_ice40", nlfsrgen.Config{Order: 64, BitsPerClock: 256}},
		{"n=64,W=256,fast", "synth_ice40", nlfsrgen.Config{Order: 64, BitsPerClock: 256, Architecture: nlfsrgen.Fast}},
		{"n=128,small,xilinx", "synth_xilinx", nlfsrgen.Config{Order: 128, Architecture: nlfsrgen.Small, Reset: nlfsrgen.NoReset}},
	} {
		b.Run(c.name, func(b *testing.B) {
			design, start := generated(b, c.cfg), time.Now()
			cells, _, err := ice40.Cells(b.Context(), toolLimit, design, c.command)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(time.Since(start).Seconds(), "s")
			for kind, count := range cells {
				b.ReportMetric(float64(count), kind)
			}
		})
	}
}
