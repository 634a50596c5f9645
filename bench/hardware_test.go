//go:build unix

package bench

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/ice40"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const toolLimit = 8 * time.Minute

// baseline is a textbook register, with next as its next state and the given bits as its output.
func baseline(n, w int, next, out string) ice40.Design {
	return ice40.Design{Top: "baseline", Pins: w, Source: fmt.Appendf(nil, `
module baseline (input clk_i, rst_i, en_i, output [%d:0] data_o);
  reg [%d:0] q;
  always @(posedge clk_i) if (rst_i) q <= 1; else if (en_i) q <= %s;
  assign data_o = q[%s];
endmodule
`, w-1, n-1, next, out)}
}

// plainLFSR takes w steps a clock, for a w so small that no new bit reaches a tap.
func plainLFSR(n, w int, extra ...string) ice40.Design {
	for _, e := range gf2.FindPrimitive(n).Exponents()[1:] {
		extra = append(extra, fmt.Sprintf("q[%d:%d]", e+w-1, e))
	}
	return baseline(n, w, fmt.Sprintf("{%s, q[%d:%d]}", strings.Join(extra, " ^ "), n-1, w), fmt.Sprintf("%d:0", w-1))
}

func generated(b *testing.B, cfg nlfsrgen.Config) ice40.Design {
	b.Helper()
	core := designed(b, cfg)
	var source bytes.Buffer
	if err := verilog.Write(&source, core); err != nil {
		b.Fatal(err)
	}
	return ice40.Design{Top: core.Name(), Source: source.Bytes(), Pins: core.BitsPerClock()}
}

// BenchmarkHardware measures cores and baselines on an iCE40, and fails if a target is missed.
func BenchmarkHardware(b *testing.B) {
	testenv.Need(b, ice40.Programs...)
	var points []point
	type target struct {
		luts  int
		share float64 // of the plain LFSR's Fmax
	}
	var lfsr ice40.Result
	measure := func(n int, name string, d ice40.Design, want target) (r ice40.Result) {
		b.Run(fmt.Sprintf("n=%d/%s", n, name), func(b *testing.B) {
			var err error
			if r, err = ice40.Measure(b.Context(), toolLimit, d, 3); err != nil {
				b.Fatal(err)
			}
			if strings.HasSuffix(name, "LFSR") {
				lfsr = r
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(r.LUTs), "LUTs")
			b.ReportMetric(float64(r.FlipFlops), "FFs")
			b.ReportMetric(r.Fmax, "MHz")
			b.ReportMetric(r.Fmax/lfsr.Fmax, "of-LFSR")
			if want.luts > 0 && r.LUTs > want.luts || r.Fmax < want.share*lfsr.Fmax {
				b.Errorf("%+v misses the target %+v", r, want)
			}
		})
		points = append(points, point{n, name, r})
		return r
	}
	type config = nlfsrgen.Config
	for _, n := range []int{32, 64, 128} {
		measure(n, "LFSR", plainLFSR(n, 1), target{})
		measure(n, "counter", baseline(n, 1, "q + 1", fmt.Sprint(n-1)), target{})
		nor := measure(n, "LFSR+NOR", plainLFSR(n, 1, fmt.Sprintf("~|q[%d:1]", n-1)), target{})
		measure(n, "direct", generated(b, config{Order: n}), target{luts: nor.LUTs + 3})
		measure(n, "fast", generated(b, config{Order: n, Architecture: nlfsrgen.Fast}), target{n/2 + 8, 0.8})
		for _, t := range []int{5, 15} {
			measure(n, fmt.Sprint("fast,t=", t), generated(b, config{Order: n, T: t, Architecture: nlfsrgen.Fast}), target{n/2 + 8, 0.8})
		}
		if n >= 64 {
			measure(n, "small", generated(b, config{Order: n, Architecture: nlfsrgen.Small}), target{luts: 20})
		}
	}
	measure(128, "direct,t=255", generated(b, config{Order: 128, T: 255}), target{luts: 150})
	measure(128, "fast,t=255", generated(b, config{Order: 128, T: 255, Architecture: nlfsrgen.Fast}), target{share: 0.55})
	measure(64, "W=32,LFSR", plainLFSR(64, 32), target{})
	measure(64, "W=32,direct", generated(b, config{Order: 64, BitsPerClock: 32}), target{})
	measure(64, "W=32,fast", generated(b, config{Order: 64, BitsPerClock: 32, Architecture: nlfsrgen.Fast}), target{share: 0.5})
	savePlot(b, points)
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
