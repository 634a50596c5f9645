//go:build unix

package bench

import (
	"fmt"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// textbookChecker predicts each bit of PRBS31 from the received ones. It has a register before and after
// its population count, and no lock detection, saturation or error pulse.
const textbookChecker = `
module textbook (input clk_i, rst_i, en_i, clear_i, input [31:0] data_i, output reg [31:0] errors_o);
  reg [30:0] history;
  reg [31:0] wrong;
  reg [5:0] sum, count;
  wire [62:0] bits = {~data_i, history};
  integer i;
  always @* begin
    sum = 0;
    for (i = 0; i < 32; i = i + 1) sum = sum + wrong[i];
  end
  always @(posedge clk_i) begin
    if (en_i) history <= bits[62:32];
    wrong <= en_i ? bits[62:31] ^ bits[34:3] ^ bits[31:0] : 0;
    count <= sum;
    errors_o <= rst_i || clear_i ? 0 : errors_o + count;
  end
endmodule
`

// tenWrongBits prints what the checker of the given name counts of them.
const tenWrongBits = `
module prbs_tb;
  reg clk = 0;
  integer word = 0;
  wire [31:0] data, errors;
  prbs u_tx (.clk_i(clk), .rst_i(word == 0), .en_i(1'b1), .data_o(data));
  %s u_rx (.clk_i(clk), .rst_i(word == 0), .en_i(1'b1), .clear_i(word == 50), .errors_o(errors),
      .data_i(data ^ (word > 50 && word %% 100 == 0)));
  initial begin
    repeat (1050) begin #1 clk = 1; #1 clk = 0; word = word + 1; end
    $display("PASS %%0d", errors);
  end
endmodule
`

// BenchmarkChecker measures the checker of PRBS31 at 32 bits a clock on an iCE40, beside its generator
// and a textbook checker. Both take data_i from a register. It fails below 0.3 of the generator's Fmax.
func BenchmarkChecker(b *testing.B) {
	testenv.Need(b, "iverilog", "yosys", synthesis.Nextpnr)
	const settings = "name=prbs standard=prbs31 bits_per_clock=32 checker=true"
	generator := generated(b, settings)
	base, err := synthesis.ICE40(b.Context(), toolLimit, generator, 3)
	if err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct {
		synthesis.Top
		minShare float64
	}{
		{top(b, core.Kind, settings, 1), 0.3},
		{synthesis.Top{Name: "textbook", Source: []byte(textbookChecker)}, 0},
	} {
		b.Run(c.Name, func(b *testing.B) {
			r, err := synthesis.ICE40(b.Context(), toolLimit, c.Top, 3)
			if err != nil {
				b.Fatal(err)
			}
			line, err := simulate.Icarus.Run(b.Context(), toolLimit, "prbs", generator.Source, c.Source, fmt.Appendf(nil, tenWrongBits, c.Name))
			var counted float64
			if _, scanErr := fmt.Sscanf(line, "PASS %g", &counted); scanErr != nil {
				b.Fatal(err, scanErr)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(r.Cells), "cells")
			b.ReportMetric(r.Fmax, "MHz")
			b.ReportMetric(base.Fmax, "generator-MHz")
			b.ReportMetric(r.Fmax/base.Fmax, "of-generator")
			b.ReportMetric(counted/10, "counts/wrong-bit")
			if r.Fmax < c.minShare*base.Fmax {
				b.Errorf("%.0f MHz is below %.1f of the generator's %.0f", r.Fmax, c.minShare, base.Fmax)
			}
		})
	}
}
