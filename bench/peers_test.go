//go:build unix

package bench

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// baseline is a textbook register of n bits, with next as its next state and out as its w outputs.
func baseline(n, w int, initial, next, out string) synthesis.Top {
	return synthesis.Top{Name: "baseline", Source: fmt.Appendf(nil, `
module baseline (input clk_i, rst_i, en_i, output [%d:0] data_o);
  reg [%d:0] q;
  always @(posedge clk_i) if (rst_i) q <= %s; else if (en_i) q <= %s;
  assign data_o = %s;
endmodule
`, w-1, n-1, initial, next, out)}
}

// plainLFSR takes w steps a clock, for a w so small that no new bit reaches a tap.
func plainLFSR(n, w int, extra ...string) synthesis.Top {
	for _, e := range gf2.FindPrimitive(n).Exponents()[1:] {
		extra = append(extra, fmt.Sprintf("q[%d:%d]", e+w-1, e))
	}
	return baseline(n, w, "1", fmt.Sprintf("{%s, q[%d:%d]}", strings.Join(extra, " ^ "), n-1, w), fmt.Sprintf("q[%d:0]", w-1))
}

// pipelinedCounter is a binary counter in parts of so many bits, with a register in each carry. Each part
// lags a clock behind the one below. It shows its top bit, as the plain counter does.
func pipelinedCounter(n, part int) synthesis.Top {
	var next []string
	carries := (n - 1) / part
	for i := 0; i <= carries; i++ {
		lo, hi, in := i*part, min(n, (i+1)*part)-1, "1'b1"
		if i > 0 {
			in = fmt.Sprintf("q[%d]", n+i-1)
		}
		// Gates are quicker than a carry chain for so few bits.
		for bit := lo; bit <= hi; bit++ {
			next, in = append(next, fmt.Sprintf("next[%d] = q[%[1]d] ^ (%s)", bit, in)), fmt.Sprintf("%s & q[%d]", in, bit)
		}
		if i < carries {
			next = append(next, fmt.Sprintf("next[%d] = %s", n+i, in))
		}
	}
	t := baseline(n+carries, 1, "0", "next", fmt.Sprintf("q[%d]", n-1))
	t.Source = bytes.Replace(t.Source, []byte("  always"), fmt.Appendf(nil, "  wire [%d:0] next;\n  assign %s;\n  always", n+carries-1, strings.Join(next, ",\n    ")), 1)
	return t
}

// upCounter ticks when a comparator finds its last value, and wraps through the flip-flops' reset, which
// takes less logic than a multiplexer.
func upCounter(period *big.Int) synthesis.Top {
	last := new(big.Int).Sub(period, big.NewInt(1))
	d := baseline(last.BitLen(), 1, "0", "q + 1'b1", fmt.Sprintf("q == %d'd%d", last.BitLen(), last))
	d.Source = bytes.Replace(d.Source, []byte("if (rst_i)"), []byte("if (rst_i || en_i && data_o)"), 1)
	return d
}

// downCounter ticks when its top bit borrows, and then reloads.
func downCounter(period *big.Int) synthesis.Top {
	first := new(big.Int).Sub(period, big.NewInt(2))
	n := first.BitLen()
	reload := fmt.Sprintf("%d'd%d", n+1, first)
	return baseline(n+1, 1, reload, "data_o ? "+reload+" : q - 1'b1", fmt.Sprintf("q[%d]", n))
}

// peer returns a generator from testdata, at w bits a clock.
func peer(tb testing.TB, name string, w int) synthesis.Top {
	tb.Helper()
	source, err := os.ReadFile("testdata/" + name + ".v")
	if err != nil {
		tb.Fatal(err)
	}
	source = regexp.MustCompile(`parameter W = \d+`).ReplaceAll(source, fmt.Append(nil, "parameter W = ", w))
	return synthesis.Top{Name: name, Source: source}
}

// A comparison is only worth as much as the peer is right.
func TestPeersGiveTheirKnownOutput(t *testing.T) {
	testenv.Need(t, "iverilog", "vvp")
	for name, c := range map[string]struct {
		synthesis.Top
		width, skip int
		want        string // a number for each cycle
	}{
		// eSTREAM's stream for the zero key and IV starts fb e0 bf 26 58 59 05 1b 51 7a 2e 4e.
		"Trivium":         {peer(t, "trivium", 32), 32, 1152 / 32, fmt.Sprint(0x26bfe0fb, 0x1b055958, 0x4e2e7a51)},
		"Trivium, serial": {peer(t, "trivium", 1), 1, 1152, "1 1 0 1 1 1 1 1 0 0 0 0 0 1 1 1"},
		"xoshiro128++":    {peer(t, "xoshiro", 32), 32, 1, "641 1573767 3222811527 3517856514"},
		"up counter":      {upCounter(big.NewInt(5)), 1, 0, "0 0 0 0 1 0 0 0 0 1 0"},
		// The top bit of four rises after 8 clocks, and its carry takes one more between the two parts.
		"pipelined counter": {pipelinedCounter(4, 2), 1, 0, "0 0 0 0 0 0 0 0 0 1 1 1 1 1 1 1 1 0"},
		"down counter":      {downCounter(big.NewInt(5)), 1, 0, "0 0 0 0 1 0 0 0 0 1 0"},
	} {
		dir, err := tool.NewScratch(map[string][]byte{"peer.v": fmt.Appendf(c.Source, `
module top;
  reg clk = 0, rst = 1;
  wire [%d:0] data;
  %s u (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .data_o(data));
  task cycle; begin #1 clk = 1; #1 clk = 0; rst = 0; end endtask
  initial begin
    repeat (%d) cycle;
    repeat (%d) begin cycle; $display("%%0d", data); end
  end
endmodule
`, c.width-1, c.Name, c.skip, len(strings.Fields(c.want)))})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(dir.Remove)
		if _, err := tool.Run(t.Context(), toolLimit, string(dir), "iverilog", "-o", "peer", "peer.v"); err != nil {
			t.Fatal(err)
		}
		out, err := tool.Run(t.Context(), toolLimit, string(dir), "vvp", "peer")
		if got := strings.Join(strings.Fields(out), " "); err != nil || got != c.want {
			t.Errorf("%s gives %s, not %s: %v", name, got, c.want, err)
		}
	}
}
