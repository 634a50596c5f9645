package ice40

import (
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// Each output has a shift register of its own, so the size shows which are connected.
const threeRegisters = `module top (input clk_i, d_i, output state_o, data_o, tick_o);
  reg [39:0] a; reg [19:0] b; reg [9:0] c;
  always @(posedge clk_i) begin a <= {a, d_i}; b <= {b, ~d_i}; c <= {c, d_i ^ c[9]}; end
  assign state_o = a[39], data_o = b[19], tick_o = c[9];
endmodule`

func TestUnconnectedPortsCostNothing(t *testing.T) {
	testenv.Need(t, Programs...)
	for _, c := range []struct {
		unconnected []string
		flipFlops   int
	}{{nil, 30}, {[]string{"state_o", "data_o", "absent_o"}, 10}, {[]string{}, 70}} {
		r, err := Measure(t.Context(), time.Minute, Design{Top: "top", Source: []byte(threeRegisters), Unconnected: c.unconnected}, 0)
		// nextpnr adds up to two cells that drive the constants.
		if err != nil || r.FlipFlops != c.flipFlops || r.Cells < c.flipFlops || r.Cells > c.flipFlops+2 {
			t.Errorf("without %v: %+v, %v; want %d flip-flops, each in a cell", c.unconnected, r, err, c.flipFlops)
		}
	}
}
