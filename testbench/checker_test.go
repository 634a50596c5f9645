package testbench_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/checker"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// checkerSources returns a core's checker and the checker's testbench in one language.
func checkerSources(t *testing.T, core *nlfsrgen.Core, language nlfsrgen.Language) (source, bench []byte) {
	t.Helper()
	b := blockOf(core)
	var text bytes.Buffer
	if err := bundle.WriteTestbench(&text, b, b.Modules[1], language); err != nil {
		t.Fatal(err)
	}
	return changed(b.Modules[1].Circuit(), func(*rtl.Module) {}).source(t, language), text.Bytes()
}

func runChecker(t *testing.T, s simulate.Simulator, core *nlfsrgen.Core, source, bench []byte) error {
	t.Helper()
	transmitter, _ := sources(t, core, s.Language)
	_, err := s.Run(t.Context(), limit, core.Name()+checker.Suffix, transmitter, source, bench)
	return err
}

// links covers each method, reset style and guard, and widths below, at and above the order.
var links = []struct {
	config
	verilator bool
}{
	{config{Standard: "prbs31", BitsPerClock: 32, BitOrder: nlfsrgen.MSBFirst}, true},
	{config{Standard: "prbs7", Reset: nlfsrgen.AsyncLow}, false},
	{config{Standard: "prbs9", BitsPerClock: 1024, Reset: nlfsrgen.NoReset}, false},
	{config{Order: 2, BitsPerClock: 3, Reset: nlfsrgen.SyncLow}, false},
	{config{Order: 64, Architecture: fast, Load: true, Tick: true}, false},
	{config{Order: 33, BitsPerClock: 70, Invert: new(true), Reset: nlfsrgen.Async}, false},
	{config{Order: 24, Method: nlfsrgen.CrossJoin, BitsPerClock: 5, Period: nonZero, Timescale: "1ps/1ps"}, false},
	{config{Order: 512, Reset: nlfsrgen.NoReset}, false},
	{config{Order: 300, Method: nlfsrgen.LFSR, Period: nonZero, Init: big.NewInt(0).Lsh(big.NewInt(1), 299)}, false},
	{config{Order: 7, Feedback: "x0 + x1 + 1", BitsPerClock: 7}, false},
	{config{Order: 9, Feedback: "0,1,6,(4,6)", BitsPerClock: 2}, false},
	{config{Order: 64, Method: nlfsrgen.Cascade, BitsPerClock: 8}, false},
	{config{Order: 40, Method: nlfsrgen.Cascade, Period: nlfsrgen.Unjoined}, false},
	{config{Period: "2", BitsPerClock: 4}, false},
	{config{Period: "1000"}, false},
	{config{Period: "1000000007", BitsPerClock: 17}, false},
}

func TestCheckersPassTheirTestbenches(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator", "ghdl")
	for i, l := range links {
		core := build(t, l.config)
		t.Run(label(core), func(t *testing.T) {
			t.Parallel()
			for _, s := range simulators(i, l.verilator) {
				source, bench := checkerSources(t, core, s.Language)
				if err := runChecker(t, s, core, source, bench); err != nil {
					t.Errorf("%s: %v", s.Name, err)
				}
				for line := range bytes.Lines(slices.Concat(source, bench)) {
					if len(line) > 101 {
						t.Fatalf("a line of %d columns: %s", len(line)-1, line)
					}
				}
			}
			source, _ := checkerSources(t, core, nlfsrgen.Verilog)
			lints(t, source)
		})
	}
}

// checkerMutants returns faults that a designer might make, by name, and faults in the gates that count.
func checkerMutants(t *testing.T, core *nlfsrgen.Core) map[string][]mutant {
	t.Helper()
	good, mutants := checker.Build((*register.Core)(core)).Module, map[string][]mutant{}
	add := func(kind string, change func(*rtl.Module), edits ...string) {
		mutants[kind] = append(mutants[kind], changed(good, change, edits...))
	}
	in := func(name, kind string, change func(*rtl.Register)) {
		if i := slices.IndexFunc(good.Registers, func(r *rtl.Register) bool { return r.Name == name }); i >= 0 {
			add(kind, func(m *rtl.Module) { change(m.Registers[i]) })
		}
	}
	never := func(r *rtl.Register) { r.Next = rtl.Zeros(r.Width) }
	always := func(r *rtl.Register) { r.Enable = nil }
	in("free_q", "never run free", never)
	in("locked_q", "lock on the first right word", func(r *rtl.Register) { r.Next = rtl.Or(r.Next, rtl.IsZero(named(good, "wrong_q"))) })
	in("history_q", "move in the gaps", always)
	in("frame_end_q", "count frames in clock cycles", always)
	in("lost_q", "never drop the lock", never)
	in("lost_q", "drop the lock at any error", func(r *rtl.Register) { r.Next = rtl.Not(rtl.IsZero(named(good, "level_q"))) })
	in("level_q", "keep the level after a drop", func(r *rtl.Register) { r.Overrides = nil })
	in("level_q", "never leak", func(r *rtl.Register) { r.Enable = rtl.Not(named(good, "down_w")) })
	in("stuck_zeros_q", "lock on zeros", never)
	in("stuck_ones_q", "lock on ones", never)
	in("quiet_q", "miss a dead link in a sparse stretch", never)
	in("counts_q", "count in the gaps", func(r *rtl.Register) { r.Next = named(good, "locked_q") })
	in("counts_q", "count while hunting", func(r *rtl.Register) { r.Next = good.Port("en_i") })
	in("error_q", "pulse early", func(r *rtl.Register) { r.Next = rtl.Not(rtl.IsZero(named(good, "counted_w"))) })
	in("stale_q", "count words from before a clear", never)
	in("saturated_q", "wrap round", never)
	for _, part := range []string{"errors1_q", "errors2_q", "errors3_q"} {
		in(part, "lose a carry", func(r *rtl.Register) { r.Next = r.Ref() })
		in(part, "miss a part in clear", func(r *rtl.Register) { r.Overrides = nil })
	}
	logicFaults(good, func(name string) bool {
		return name == "wrong_q" || name == "count_q" || strings.HasPrefix(name, "sums")
	}, add)
	return mutants
}

// named returns a register or wire of a module.
func named(m *rtl.Module, name string) *rtl.Expr {
	for _, r := range m.Registers {
		if r.Name == name {
			return r.Ref()
		}
	}
	return m.Wires[slices.IndexFunc(m.Wires, func(n *rtl.Net) bool { return n.Name == name })].Ref()
}

func TestCheckerMutantsAreCaught(t *testing.T) {
	testenv.Need(t, "iverilog", "ghdl")
	for _, c := range []struct {
		config
		kinds []string // nil for all
	}{
		{config{Standard: "prbs15", BitsPerClock: 12}, nil},
		{config{Order: 7, Feedback: "x0 + x1 + 1", BitsPerClock: 7}, []string{"lock on ones"}},
		{config{Order: 255, Method: nlfsrgen.LFSR}, []string{"miss a dead link in a sparse stretch"}},
	} {
		core := build(t, c.config)
		for _, s := range []simulate.Simulator{simulate.Icarus, simulate.GHDL93} {
			t.Run(label(core)+"/"+s.Name, func(t *testing.T) {
				t.Parallel()
				good, bench := checkerSources(t, core, s.Language)
				if err := runChecker(t, s, core, good, bench); err != nil {
					t.Fatal(err)
				}
				byKind, kinds := checkerMutants(t, core), c.kinds
				if kinds == nil {
					kinds = slices.Sorted(maps.Keys(byKind))
				}
				for _, kind := range kinds {
					if len(byKind[kind]) == 0 {
						t.Errorf("no mutant can %s", kind)
					}
					for _, m := range sample(byKind[kind], *perKind) {
						source := m.source(t, s.Language)
						if err := runChecker(t, s, core, source, bench); err == nil || !verdict.MatchString(err.Error()) {
							t.Errorf("a mutant to %s gives %v\n%s", kind, err, newLines(source, good))
						}
					}
				}
			})
		}
	}
}

// noisyLink is a link on which each bit is wrong with chance 1 %, from reset on. It is written apart from
// the generated testbench, and takes the core's name and W.
const noisyLink = `
module %[1]s_tb;
  reg clk = 0, rst = 1;
  reg [%[2]d-1:0] wrong = 0;
  wire [%[2]d-1:0] sent;
  wire locked;
  wire [31:0] errors;
  integer i, seed = 1, waited = 0, counted = 0, words = 0;
  %[1]s u_tx (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .data_o(sent));
  %[1]s_check u_rx (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .data_i(sent ^ wrong), .clear_i(1'b0),
      .locked_o(locked), .errors_o(errors));
  task clock; begin #1 clk = 1; #1 clk = 0; rst = 0; end endtask
  initial begin
    clock;
    while (words * %[2]d < 30000) begin
      for (i = 0; i < %[2]d; i = i + 1) begin
        wrong[i] = $unsigned($random(seed)) %% 100 == 0;
        counted = counted + (wrong[i] && locked);
      end
      if (locked) words = words + 1; else waited = waited + 1;
      if (!locked && (words > 0 || waited > 2000)) $fatal(1, "unlocked after %%0d and %%0d words", waited, words);
      clock;
    end
    wrong = 0;
    repeat (32) clock;
    if (errors !== counted) $fatal(1, "%%0d counted of %%0d", errors, counted);
    $display("PASS: locked after %%0d words, %%0d wrong bits", waited, counted);
  end
endmodule
`

func TestCheckersLockOnANoisyLink(t *testing.T) {
	testenv.Need(t, "iverilog")
	t.Parallel()
	for _, cfg := range []config{
		{Standard: "prbs31"},
		{Standard: "prbs31", BitsPerClock: 32},
		{Standard: "prbs31", BitsPerClock: 512},
		{Order: 64, Method: nlfsrgen.Cascade, BitsPerClock: 16},
	} {
		core := build(t, cfg)
		source, _ := sources(t, core, nlfsrgen.Verilog)
		checker, _ := checkerSources(t, core, nlfsrgen.Verilog)
		line, err := simulate.Icarus.Run(t.Context(), limit, core.Name(), source, checker,
			fmt.Appendf(nil, noisyLink, core.Name(), core.BitsPerClock()))
		if err != nil {
			t.Errorf("%s: %v", label(core), err)
		}
		t.Log(label(core), line)
	}
}
