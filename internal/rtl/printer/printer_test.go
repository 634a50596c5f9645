package printer_test

import (
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func port(name string, width int, output bool) rtl.Port {
	return rtl.Port{Signal: rtl.Signal{Name: name, Width: width}, Output: output}
}

// modules returns a counter, and a module that holds one. No name in them is one that a core has.
func modules() (counter, top *rtl.Module) {
	reset := rtl.Reset{Port: "clear_n", Async: true, Low: true}
	counter = &rtl.Module{Name: "tally", Clock: "phi", Reset: reset, Ports: []rtl.Port{
		port("phi", 1, false), port("clear_n", 1, false), port("up", 1, false), port("total", 4, true),
	}}
	stride := counter.Parameter("STRIDE", "What each count adds.", rtl.Uint(4, 1))
	counter.Assertions = []rtl.Assertion{{Rule: "STRIDE must not be zero", Broken: rtl.IsZero(stride), Comment: "It would not count."}}
	total := counter.Register("total", 4)
	total.Reset, total.Enable, total.Next = rtl.Zeros(4), counter.Port("up"), rtl.Add(total.Ref(), stride)
	total.Overrides = []rtl.Update{{When: rtl.IsOnes(total.Ref()), Value: rtl.Uint(4, 2)}}
	counter.Drive("total", total.Ref())
	counter.Trim()

	top = &rtl.Module{Name: "late_proc", Clock: "phi", Reset: reset, Ports: []rtl.Port{
		port("phi", 1, false), port("clear_n", 1, false), port("a", 8, false), port("y", 2, true),
	}}
	a := top.Port("a")
	counted := top.Instantiate("tally", "", counter, map[string]*rtl.Expr{
		"STRIDE": rtl.Uint(4, 3), "phi": top.Port("phi"), "clear_n": top.Port("clear_n"), "up": rtl.Not(rtl.IsZero(a)),
	})["total"]
	mixed := top.Wire("mixed", "", rtl.Xor(a, rtl.Concat(counted, counted)))
	top.Wire("idle", "", rtl.Not(a))
	late := top.Register("late", 2)
	late.Next = rtl.Mux(a.Bit(0), mixed.Slice(1, 2), mixed.Slice(5, 2))
	top.Drive("y", late.Ref())
	top.Trim()
	return counter, top
}

func text(t *testing.T, p printer.Printer) []byte {
	t.Helper()
	var out strings.Builder
	counter, top := modules()
	for _, m := range []*rtl.Module{counter, top} {
		if err := p.Print(&out, m); err != nil {
			t.Fatal(err)
		}
	}
	return []byte(out.String())
}

func TestPrintedLines(t *testing.T) {
	for p, lines := range map[printer.Printer][]string{
		printer.Verilog2005: {
			"always @(posedge phi or negedge clear_n) begin\n    if (!clear_n) begin",
			"end else if (total_q == 4'hf) begin\n      total_q <= 4'h2;\n    end else if (up) begin\n      total_q <= total_q + STRIDE;",
			"tally #(\n    .STRIDE(4'h3)\n  ) u_tally (", ".up(tally_up_w),",
			"wire [2:1] mixed_w = a[2:1] ^ tally_total_w[2:1];\n  wire [6:5] mixed_2_w = a[6:5] ^ tally_total_w[2:1];\n\n",
			"always @(posedge phi) begin\n    late_q <= a[0] ? mixed_w : mixed_2_w;\n  end",
			"unused_bits = &{1'b0, tally_total_w[0], tally_total_w[3]};", "ERROR__STRIDE_must_not_be_zero",
		},
		printer.VHDL93: {
			"total_proc : process (phi, clear_n)", "total_q <= std_logic_vector(unsigned(total_q) + unsigned(STRIDE));",
			"u_tally : entity work.tally\n    generic map (\n      STRIDE => \"0011\"\n    )", "total => tally_total_w\n",
			"signal mixed_2_w : std_logic_vector(6 downto 5);", "late_proc_0 : process (phi)",
			"constant STRIDE_must_not_be_zero : positive :=",
		},
	} {
		printed := string(text(t, p))
		for _, line := range lines {
			if !strings.Contains(printed, line) || strings.Contains(printed, "idle") {
				t.Errorf("want %q, and no idle wire, in:\n%s", line, printed)
			}
		}
	}
}

func TestToolsAcceptAModuleWithAnInstance(t *testing.T) {
	testenv.Need(t, "verilator", "ghdl")
	dir, err := tool.NewScratch(map[string][]byte{"m.v": text(t, printer.Verilog2005), "m.vhd": text(t, printer.VHDL93)})
	if err != nil {
		t.Fatal(err)
	}
	defer dir.Remove()
	for _, command := range [][]string{
		{"verilator", "--lint-only", "-Wall", "-Wno-DECLFILENAME", "m.v"},
		{"ghdl", "-c", "--std=93", "m.vhd", "-e", "late_proc"},
		{"ghdl", "-c", "--std=08", "m.vhd", "-e", "late_proc"},
	} {
		if out, err := tool.Run(t.Context(), time.Minute, string(dir), command[0], command[1:]...); err != nil || testenv.Complaints(out) != "" {
			t.Errorf("%v: %v\n%s", command, err, out)
		}
	}
}
