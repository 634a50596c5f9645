//go:build unix

package bench

import (
	"fmt"
	"slices"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/link"
)

// bothEnds is the ports of a whole link tester, round a body.
const bothEnds = `
module tester (input clk_i, rst_i, en_i, clear_i, invert_i, inject_i, input [1:0] pattern_i, input [%[1]d:0] data_i,
    output [%[1]d:0] data_o, output locked_o, error_o, lost_o, inverted_o, output [47:0] errors_o, words_o);
%[2]s
endmodule
`

const ourEnds = `
  ends_tx tx (.clk_i(clk_i), .rst_i(rst_i), .en_i(en_i), .pattern_i(pattern_i), .invert_i(invert_i), .inject_i(inject_i), .data_o(data_o));
  ends_rx rx (.clk_i(clk_i), .rst_i(rst_i), .en_i(en_i), .pattern_i(pattern_i), .data_i(data_i), .clear_i(clear_i), .locked_o(locked_o),
      .error_o(error_o), .lost_o(lost_o), .inverted_o(inverted_o), .errors_o(errors_o), .words_o(words_o));`

// endsFromCores puts four cores and their checkers behind multiplexers. Its 48-bit counters take the growth
// of the chosen checker's count, so synthesis keeps only the lowest bits of each. It finds no polarity.
const endsFromCores = `
  wire [W-1:0] sent [0:3];
  wire [31:0] counted [0:3];
  wire [3:0] locked, wrong;
  %s
  reg [W-1:0] data;
  reg [47:0] errors, words;
  reg [7:0] count, earlier, growth;
  reg lost, was_locked;
  always @(posedge clk_i) begin
    if (en_i) data <= sent[pattern_i] ^ {W{invert_i}} ^ inject_i;
    count <= counted[pattern_i];
    earlier <= count;
    growth <= count - earlier;
    was_locked <= locked_o;
    if (rst_i || clear_i) {errors, words, lost} <= 0;
    else begin
      errors <= errors + growth;
      words <= words + (en_i && locked_o);
      lost <= lost || was_locked && !locked_o;
    end
  end
  assign {data_o, errors_o, words_o, lost_o, inverted_o} = {data, errors, words, lost, 1'b0};
  assign locked_o = locked[pattern_i], error_o = wrong[pattern_i];`

// BenchmarkLink measures both ends of a tester for four patterns, beside the same put together from cores.
func BenchmarkLink(b *testing.B) {
	const w = 64
	var source, instances []byte
	for i, name := range []string{"prbs7", "prbs15", "prbs23", "prbs31"} {
		settings := fmt.Sprintf("name=%s standard=%[1]s bits_per_clock=%d checker=true", name, w)
		source = slices.Concat(source, top(b, core.Kind, settings, 0).Source, top(b, core.Kind, settings, 1).Source)
		instances = fmt.Appendf(instances, "%s tx%d (.clk_i(clk_i), .rst_i(rst_i), .en_i(en_i), .data_o(sent[%[2]d]));\n"+
			"%[1]s_check rx%[2]d (.clk_i(clk_i), .rst_i(rst_i), .en_i(en_i), .data_i(data_i), .clear_i(1'b0), "+
			".locked_o(locked[%[2]d]), .error_o(wrong[%[2]d]), .errors_o(counted[%[2]d]));\n", name, i)
	}
	body := fmt.Sprintf("localparam W = %d;"+endsFromCores, w, instances)
	peer := place(b, "cores", synthesis.Top{Name: "tester", Source: fmt.Appendf(source, bothEnds, w-1, body)}, 1, target{})

	settings := fmt.Sprint("name=ends bits_per_clock=", w)
	source = slices.Concat(top(b, link.Kind, settings, 0).Source, top(b, link.Kind, settings, 1).Source)
	place(b, "link", synthesis.Top{Name: "tester", Source: fmt.Appendf(source, bothEnds, w-1, ourEnds)}, 1,
		target{maxCells: peer.Cells * 65 / 100, minFmax: 1.4 * peer.Fmax})
}
