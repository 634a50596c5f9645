package synthesis

import (
	"errors"
	"os"
	"path/filepath"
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
	testenv.Need(t, "yosys", Nextpnr)
	for _, c := range []struct {
		unconnected []string
		flipFlops   int
	}{{[]string{"state_o"}, 30}, {[]string{"state_o", "data_o", "absent_o"}, 10}, {[]string{}, 70}} {
		r, err := ICE40(t.Context(), time.Minute, Top{Name: "top", Source: []byte(threeRegisters), Unconnected: c.unconnected}, 0)
		// nextpnr adds up to two cells that drive the constants.
		if err != nil || r.FlipFlops != c.flipFlops || r.Cells < c.flipFlops || r.Cells > c.flipFlops+2 {
			t.Errorf("without %v: %+v, %v; want %d flip-flops, each in a cell", c.unconnected, r, err, c.flipFlops)
		}
	}
}

// The multiplier lies between the inputs and the only register, so only a harness can time it.
var product = Top{Name: "top", Source: []byte(`module top (input clk_i, input [7:0] a_i, b_i, output reg [15:0] y_o);
  always @(posedge clk_i) y_o <= a_i * b_i;
endmodule`)}

func TestPathsFromDataInputsAreTimed(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "yosys", Nextpnr)
	r, err := ICE40(t.Context(), time.Minute, product, 1)
	if err != nil || r.FlipFlops != 16 || r.Fmax < 20 || r.Fmax > 200 {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestStandardCells(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "yosys", OpenSTA)
	text, err := os.ReadFile(testenv.Liberty(t))
	path := filepath.Join(t.TempDir(), `it's "a" [lib]; $x.lib`)
	if err := errors.Join(err, os.WriteFile(path, text, 0o666)); err != nil {
		t.Fatal(err)
	}
	library, err := OpenLibrary(t.Context(), time.Minute, path)
	if err != nil {
		t.Fatal(err)
	}
	// In this library a DFFPOSX1 has the area 96 and a NAND2X1 24.
	shift := Top{Name: "top", Source: []byte("module top (input clk_i, d_i, output reg [9:0] q_o); always @(posedge clk_i) q_o <= {q_o, d_i}; endmodule")}
	fast, err := library.Measure(t.Context(), time.Minute, shift)
	if err != nil || fast.Area != 960 || fast.Gates != 40 || fast.FlipFlops != 10 || fast.Fmax < 1500 {
		t.Errorf("a shift register: %+v, %v", fast, err)
	}
	slow, err := library.Measure(t.Context(), time.Minute, product)
	if err != nil || slow.Fmax < 100 || slow.Fmax > fast.Fmax/3 {
		t.Errorf("a multiplier: %+v, %v", slow, err)
	}
}

func TestXilinxPacksAShiftRegisterIntoLUTs(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "yosys")
	source := "module top (input clk_i, d_i, output q_o); reg [63:0] q; always @(posedge clk_i) q <= {q, d_i}; assign q_o = q[63]; endmodule"
	r, err := Xilinx(t.Context(), time.Minute, Top{Name: "top", Source: []byte(source)})
	if err != nil || *r.ShiftRegisterLUTs != 2 || *r.LUTs != 0 || r.FlipFlops != 0 {
		t.Errorf("%+v, %v", r, err)
	}
}
