package testbench_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/gen/vhdl"
	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/testbench"
)

const limit = 5 * time.Minute

type config = nlfsrgen.Config

const (
	fast, small       = nlfsrgen.Fast, nlfsrgen.Small
	nonZero           = nlfsrgen.NonZero
	cascade, unjoined = nlfsrgen.Cascade, nlfsrgen.Unjoined
)

func build(t *testing.T, cfg config) *nlfsrgen.Core {
	t.Helper()
	core, err := nlfsrgen.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return core
}

func blockOf(c *nlfsrgen.Core) *block.Block { return core.Spec{Core: (*register.Core)(c)}.Block() }

// sources returns a core and its testbench in one language.
func sources(t *testing.T, core *nlfsrgen.Core, language nlfsrgen.Language) (source, bench []byte) {
	t.Helper()
	text := func(write func(io.Writer, *nlfsrgen.Core) error) []byte {
		var b bytes.Buffer
		if err := write(&b, core); err != nil {
			t.Fatal(err)
		}
		return b.Bytes()
	}
	if language == nlfsrgen.VHDL {
		return text(vhdl.Write), text(testbench.WriteVHDL)
	}
	return text(verilog.Write), text(testbench.WriteVerilog)
}

func passes(t *testing.T, s simulate.Simulator, core *nlfsrgen.Core) {
	t.Helper()
	testenv.Need(t, s.Programs...)
	source, bench := sources(t, core, s.Language)
	if _, err := s.Run(t.Context(), limit, core.Name(), source, bench); err != nil {
		t.Errorf("%s: %v", s.Name, err)
	}
}

// inScratch runs a program beside a Verilog file, core.v, and returns the folder and the output.
func inScratch(t *testing.T, source []byte, program string, args ...string) (tool.Scratch, string) {
	t.Helper()
	testenv.Need(t, program)
	dir := tool.Scratch(t.TempDir())
	if err := dir.Write("core.v", source); err != nil {
		t.Fatal(err)
	}
	out, err := tool.Run(t.Context(), limit, string(dir), program, args...)
	if err != nil {
		t.Error(err)
	}
	return dir, out
}

// lints checks that Verilator has no complaint about a Verilog-2005 module.
func lints(t *testing.T, source []byte) {
	t.Helper()
	if _, out := inScratch(t, source, "verilator", "--lint-only", "-Wall", "-Wno-DECLFILENAME",
		"--default-language", "1364-2005", "core.v"); testenv.Complaints(out) != "" {
		t.Errorf("lint: %s", out)
	}
}

// analyses checks that VHDL is valid under both standards.
func analyses(t *testing.T, source []byte) {
	t.Helper()
	testenv.Need(t, "ghdl")
	for _, command := range []string{"ghdl -s --std=93 all.vhd", "ghdl -s --std=08 all.vhd"} {
		if _, err := runs(t, map[string][]byte{"all.vhd": source}, command); err != nil {
			t.Errorf("%s: %v", command, err)
		}
	}
}

var unsafeForVendors = regexp.MustCompile(`\binitial\b|\bfor\b|\bloop\b|\bwhile\b|[+-]:|[^0-9]'[bhd]`)

// isClean checks a core's text: lint, line length, and the constructs that vendors' tools stumble on.
func isClean(t *testing.T, core *nlfsrgen.Core) {
	t.Helper()
	for _, language := range []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.VHDL} {
		source, bench := sources(t, core, language)
		for line := range strings.Lines(string(source) + string(bench)) {
			if len(line) > 101 {
				t.Fatalf("a line of %d columns: %s", len(line)-1, line)
			}
		}
		code := regexp.MustCompile(`(//|--|initial begin \$display|initial \w+_q = ).*`).ReplaceAll(source, nil)
		if found := unsafeForVendors.Find(code); found != nil {
			t.Errorf("the %s has %q", language, found)
		}
		for _, reg := range regexp.MustCompile(`\breg \[(\d+):(\d+)]`).FindAllSubmatch(code, -1) {
			hi, _ := strconv.Atoi(string(reg[1]))
			if lo, _ := strconv.Atoi(string(reg[2])); hi-lo >= 2048 {
				t.Errorf("Verilator 5.006 may overrun %s", reg[0])
			}
		}
		if language == nlfsrgen.Verilog {
			lints(t, source)
		} else {
			analyses(t, slices.Concat(source, bench))
		}
	}
}

// shapes covers each architecture with each reset style, both periods, load, and widths below, at
// and above the order. Those marked slow also go through Verilator, which takes seconds to compile.
var shapes = []struct {
	config
	slow bool
}{
	{config{Order: 2, Period: nonZero, BitsPerClock: 7, Load: true}, false},
	{config{Order: 3, Architecture: fast, Reset: nlfsrgen.NoReset}, false},
	{config{Order: 5, Architecture: fast, BitsPerClock: 3, Period: nonZero}, false},
	{config{Order: 8, BitsPerClock: 8, Reset: nlfsrgen.AsyncLow, Init: new(big.Int)}, false},
	{config{Order: 8, T: 15, Architecture: fast, Tree: nlfsrgen.Random, Reset: nlfsrgen.Async}, true},
	{config{Order: 10, T: 31, BitsPerClock: 33, Reset: nlfsrgen.SyncLow}, false},
	{config{Order: 12, Architecture: fast, BitsPerClock: 16, Reset: nlfsrgen.Async}, false},
	{config{Order: 12, Architecture: fast, BitsPerClock: 1000}, true},
	{config{Order: 16, BitsPerClock: 1024}, false},
	{config{Order: 9, Feedback: "0,1,6,(4,6)", BitsPerClock: 20, Load: true}, false},
	{config{Order: 17, Feedback: "0,1,(7,10),(9,15)", Period: nlfsrgen.DeBruijn, Architecture: fast}, false},
	{config{Order: 80, Feedback: "x0 + x9 + x14*x79 + x3*x4*x5", Unproved: true, BitsPerClock: 5}, false},
	{config{Order: 31, Method: nlfsrgen.LFSR, Period: nonZero, BitsPerClock: 100, Load: true, Reset: nlfsrgen.NoReset}, false},
	{config{Order: 24, Method: nlfsrgen.CrossJoin, CrossJoins: 3, Architecture: fast, Period: nonZero}, false},
	{config{Order: 32, Architecture: fast, Reset: nlfsrgen.AsyncLow, Init: big.NewInt(0xdeadbeef)}, true},
	{config{Order: 32, Architecture: fast, BitsPerClock: 8, Reset: nlfsrgen.NoReset}, false},
	{config{Polynomial: gf2.NewPoly(32, 22, 2, 1, 0), T: 5, BitsPerClock: 40, Load: true}, false},
	{config{Order: 33, Tree: nlfsrgen.Star, BitsPerClock: 2, Load: true, Reset: nlfsrgen.SyncLow}, false},
	{config{Order: 64, Architecture: small, Reset: nlfsrgen.NoReset}, true},
	{config{Order: 64, Architecture: small, Load: true}, false},
	{config{Order: 64, BitsPerClock: 32, Load: true, Period: nonZero}, true},
	{config{Order: 64, BitsPerClock: 256, Load: true}, false},
	{config{Order: 64, BitsPerClock: 65}, false},
	{config{Polynomial: gf2.NewPoly(1, 0).Mul(gf2.FindPrimitive(60)), Architecture: small, Reset: nlfsrgen.Async}, false},
	{config{Order: 127, Architecture: small, Variant: big.NewInt(1), Period: nonZero, Reset: nlfsrgen.SyncLow}, false},
	{config{Order: 20, Feedback: "x0+x1+x2+x4+x9+x12+x15+x18", Period: "1023", Init: big.NewInt(0x29c13), Load: true, Tick: true}, false},
	{config{Order: 15, Feedback: "x0 ^ x6", Period: "93", Architecture: fast, Tick: true}, false},
	{config{Order: 70, Feedback: "x0 + x1*x2", Period: "70", BitsPerClock: 3}, false},
	{config{Order: 128, T: 255, Architecture: fast, Reset: nlfsrgen.Async, Period: nonZero}, true},
	{config{Order: 300, T: 31, Tree: nlfsrgen.Star}, true},
	{config{Order: 512, Architecture: small, Init: gf2.Ones(511).Int()}, false},
	{config{Order: 512, Tree: nlfsrgen.Random, BitsPerClock: 3, Load: true}, false},

	{config{Order: 47, Architecture: small, Tick: true, Timescale: "1ns/1ps"}, false},
	{config{Order: 20, Architecture: fast, Tick: true, Load: true, Invert: new(true)}, false},
	{config{Order: 4, Feedback: "x0 + x1 + 1", Load: true, BitsPerClock: 6, BitOrder: nlfsrgen.MSBFirst}, false},
	{config{Standard: "prbs31", BitsPerClock: 32, BitOrder: nlfsrgen.MSBFirst, Reset: nlfsrgen.AsyncLow}, false},
	{config{Period: "2", Tick: true, Architecture: fast, Reset: nlfsrgen.Async}, false},
	{config{Period: "5", BitsPerClock: 12, Load: true}, false},
	{config{Period: "1000", Tick: true, Load: true, Reset: nlfsrgen.SyncLow}, false},
	{config{Period: "1000000007", Tick: true, Architecture: fast, Reset: nlfsrgen.NoReset}, true},
	{config{Period: "3600", Architecture: fast, BitsPerClock: 4, Reset: nlfsrgen.AsyncLow}, false},
	{config{Order: 8, Method: cascade, BitsPerClock: 20, Load: true, Period: nonZero, Reset: nlfsrgen.Async}, false},
	{config{Order: 16, Method: cascade, Architecture: fast, Tick: true, Load: true, Period: unjoined, Reset: nlfsrgen.AsyncLow}, false},
	{config{Order: 64, Method: cascade, Tick: true, Reset: nlfsrgen.NoReset}, false},
	{config{Order: 64, Method: cascade, Architecture: fast, Reset: nlfsrgen.SyncLow}, true},
	{config{Order: 64, Method: cascade, BitsPerClock: 32, Load: true}, false},
	{config{Order: 64, Method: cascade, BitsPerClock: 100, Load: true, Period: unjoined, Invert: new(true)}, true},
	{config{Order: 260, Method: cascade, Architecture: fast, Period: nonZero}, false},
}

func label(core *nlfsrgen.Core) string {
	return fmt.Sprintf("%d-%s-w%d-%s-%s", core.Order(), core.Architecture(), core.BitsPerClock(), core.Reset(), core.Method())
}

// simulators returns those for case i of a table. The cases take the two VHDL standards in turn.
func simulators(i int, verilator bool) []simulate.Simulator {
	chosen := []simulate.Simulator{simulate.Icarus, []simulate.Simulator{simulate.GHDL93, simulate.GHDL08}[i%2]}
	if verilator {
		chosen = append(chosen, simulate.Verilator)
	}
	return chosen
}

func TestShapesPassTheirTestbenches(t *testing.T) {
	for i, shape := range shapes {
		core := build(t, shape.config)
		t.Run(label(core), func(t *testing.T) {
			t.Parallel()
			isClean(t, core)
			for _, s := range simulators(i, shape.slow) {
				passes(t, s, core)
			}
		})
	}
}

// Both languages' synthesis, down to gates, must still pass the Verilog testbench.
func TestSynthesisedNetlistsPass(t *testing.T) {
	testenv.Need(t, "yosys", "ghdl", "iverilog")
	for _, cfg := range []config{
		{Order: 10, Reset: nlfsrgen.NoReset, BitsPerClock: 3},
		{Order: 32, T: 15, Architecture: fast, Load: true, Period: nonZero, Reset: nlfsrgen.AsyncLow},
		{Order: 48, Architecture: small},
		{Order: 20, Method: cascade, Architecture: fast, Tick: true},
		{Order: 40, T: 75, Tree: nlfsrgen.Star},
		{Order: 20, Architecture: fast, BitsPerClock: 4, Reset: nlfsrgen.SyncLow},
	} {
		core := build(t, cfg)
		t.Run(label(core), func(t *testing.T) {
			t.Parallel()
			source, bench := sources(t, core, nlfsrgen.Verilog)
			bench = bytes.Replace(bench, []byte("parameter PROBES = 1"), []byte("parameter PROBES = 0"), 1)
			entity, _ := sources(t, core, nlfsrgen.VHDL)
			fromVHDL, err := formal.SynthesiseVHDL(t.Context(), limit, core.Name(), entity)
			if err != nil {
				t.Fatal(err)
			}
			for _, rtl := range [][]byte{source, fromVHDL} {
				dir, _ := inScratch(t, rtl, "yosys", "-q", "-p",
					"read_verilog core.v; synth -top "+core.Name()+"; write_verilog -noattr gates.v")
				gates, err := dir.Read("gates.v")
				if err != nil {
					t.Fatal(err)
				}
				if _, err := simulate.Icarus.Run(t.Context(), limit, core.Name(), gates, bench); err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestFormalProofOfEachArchitecture(t *testing.T) {
	testenv.Need(t, "yosys", "ghdl")
	for _, cfg := range []config{
		{Name: "MixedCase", Order: 128, T: 15, Load: true, Period: nonZero},
		{Order: 64, Architecture: fast, Load: true, Reset: nlfsrgen.AsyncLow},
		{Order: 20, Architecture: fast, Tree: nlfsrgen.Random, T: 11, Reset: nlfsrgen.NoReset},
		{Order: 128, Architecture: small, Reset: nlfsrgen.Async},
		{Order: 64, T: 15, Tree: nlfsrgen.Star},
		{Order: 32, BitsPerClock: 40, Reset: nlfsrgen.SyncLow},
		{Order: 32, Architecture: fast, BitsPerClock: 8},
		{Order: 4, Feedback: "x0 + x1 + 1", Load: true, BitsPerClock: 6, Invert: new(true), BitOrder: nlfsrgen.MSBFirst},
		{Period: "1000000007", Architecture: fast, Tick: true, Load: true},
		{Period: "1000", BitsPerClock: 8, Reset: nlfsrgen.Async},
		{Order: 64, Method: cascade, Architecture: fast, Tick: true},
		{Order: 32, Method: cascade, BitsPerClock: 8, Period: nonZero, Load: true},
		{Order: 64, Method: cascade, BitsPerClock: 32, Period: unjoined, Load: true, Reset: nlfsrgen.NoReset},
	} {
		core := build(t, cfg)
		t.Run(label(core), func(t *testing.T) {
			t.Parallel()
			for _, language := range []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.VHDL} {
				source, _ := sources(t, core, language)
				if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], language, source); err != nil {
					t.Errorf("%s: %v", language, err)
				}
			}
		})
	}
}

func TestZeroInitStopsACoreThatWouldLockUp(t *testing.T) {
	core := build(t, config{Order: 8, Period: nonZero})
	for _, s := range simulate.All {
		testenv.Need(t, s.Programs...)
		source, bench := sources(t, core, s.Language)
		bench = bytes.Replace(bench, []byte("nlfsr8 u_dut"), []byte("nlfsr8 #(.INIT(8'h0)) u_dut"), 1)
		bench = bytes.Replace(bench, []byte("work.nlfsr8\n"), []byte("work.nlfsr8 generic map (INIT => x\"00\")\n"), 1)
		_, err := s.Run(t.Context(), limit, core.Name(), source, bench)
		if err == nil || !regexp.MustCompile("INIT.must.not.be.zero").MatchString(err.Error()) {
			t.Errorf("%s: %v", s.Name, err)
		}
	}
}

// The proof must notice a fault in each thing that it claims to cover.
func TestFormalProofFindsFaults(t *testing.T) {
	testenv.Need(t, "yosys")
	for name, c := range map[string]struct {
		config
		right, wrong string
	}{
		"tick":        {config{Period: "1000", Tick: true}, "tick_o = cut_w", "tick_o = cut_w & state_q[0] & ~state_q[0]"},
		"cut":         {config{Period: "1000"}, "^ cut_w", ""},
		"inversion":   {config{Order: 8, Invert: new(true)}, "data_o = ~", "data_o = "},
		"bit order":   {config{Order: 8, BitsPerClock: 2, BitOrder: nlfsrgen.MSBFirst}, "{state_q[0], state_q[1]}", "state_q[1:0]"},
		"ones guard":  {config{Order: 4, Feedback: "x0 + x1 + 1", Load: true}, "<= seed_w", "<= seed_i"},
		"join":        {config{Order: 16, Method: cascade}, "^ flip_w", ""},
		"shown state": {config{Order: 16, Method: cascade}, "state_o = {", "state_o = ~{"},
		"driver guard": {config{Order: 16, Method: cascade, Period: unjoined, Load: true},
			"seed_stalls_w = seed_driver_w", "seed_stalls_w = seed_i"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			core := build(t, c.config)
			source, _ := sources(t, core, nlfsrgen.Verilog)
			if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], nlfsrgen.Verilog, source); err != nil {
				t.Fatal(err)
			}
			faulty := bytes.Replace(source, []byte(c.right), []byte(c.wrong), 1)
			if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], nlfsrgen.Verilog, faulty); !errors.Is(err, formal.ErrDiffers) {
				t.Errorf("with %q for %q: %v", c.wrong, c.right, err)
			}
		})
	}
}

// Yosys could fold this gate away, and leave its user on the flip-flop that the proof cuts off.
func TestFormalProofAcceptsAGateThatChangesNothing(t *testing.T) {
	testenv.Need(t, "yosys", "ghdl")
	core := build(t, config{Order: 8, Architecture: fast})
	source, _ := sources(t, core, nlfsrgen.VHDL)
	padded := bytes.Replace(source, []byte("data_o(0) <= state_q(0)"), []byte("data_o(0) <= not (not (state_q(0) and '1'))"), 1)
	if bytes.Equal(padded, source) {
		t.Fatalf("no gate was added to:\n%s", source)
	}
	if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], nlfsrgen.VHDL, padded); err != nil {
		t.Error(err)
	}
}

func TestACoreLintsBesideAFileWithATimescale(t *testing.T) {
	const top = "`timescale 1ns/1ps\nmodule top (input clk, output [7:0] x, output y);\n" +
		"  nlfsr8 u (.clk_i(clk), .en_i(1'b1), .state_o(x), .data_o(y));\nendmodule\n"
	for _, timescale := range []string{"", "1ns/1ps"} {
		source, _ := sources(t, build(t, config{Order: 8, Reset: nlfsrgen.NoReset, Timescale: timescale}), nlfsrgen.Verilog)
		if has := bytes.Contains(source, []byte("\n`timescale 1ns/1ps\n")); has != (timescale != "") {
			t.Errorf("timescale = %q gives:\n%s", timescale, source)
		}
		// Verilator 5.038 and later warn of a register that has a value in its declaration.
		if !bytes.Contains(source, []byte("reg [7:0] state_q;\n  initial state_q = INIT;\n")) {
			t.Errorf("the power-up value is not in an initial statement:\n%s", source)
		}
		dir, _ := inScratch(t, source, "verilator", "--lint-only", "core.v")
		if err := dir.Write("top.v", []byte(top)); err != nil {
			t.Fatal(err)
		}
		if out, err := tool.Run(t.Context(), limit, string(dir), "verilator", "--lint-only", "core.v", "top.v"); err != nil || testenv.Complaints(out) != "" {
			t.Errorf("timescale = %q: %v\n%s", timescale, err, out)
		}
	}
}

// Some synthesis tools skip assertions. A zero INIT must stop those too.
func TestZeroInitStopsVHDLWithoutItsAssertion(t *testing.T) {
	testenv.Need(t, "ghdl")
	core := build(t, config{Order: 8, Period: nonZero})
	source, _ := sources(t, core, nlfsrgen.VHDL)
	source = regexp.MustCompile(`(?m)^ *assert .*;$`).ReplaceAll(source, nil)
	if _, err := formal.SynthesiseVHDL(t.Context(), limit, core.Name(), source); err != nil || bytes.Contains(source, []byte("severity")) {
		t.Fatalf("%v\n%s", err, source)
	}
	source = bytes.Replace(source, []byte(`:= "00000001"`), []byte(`:= "00000000"`), 1)
	if _, err := formal.SynthesiseVHDL(t.Context(), limit, core.Name(), source); err == nil || !strings.Contains(err.Error(), "range") {
		t.Errorf("a zero INIT gives %v", err)
	}
}

func TestNothingIsWrittenForAFalseManifest(t *testing.T) {
	manifest := build(t, config{Order: 5, Method: nlfsrgen.LFSR, Period: nonZero}).Manifest()
	forged, err := nlfsrgen.ParseManifest(regexp.MustCompile(`\[5, \d, 0\]`).ReplaceAll(manifest, []byte("[5, 1, 0]")))
	if err != nil {
		t.Fatal(err)
	}
	for _, write := range []func(io.Writer, *nlfsrgen.Core) error{verilog.Write, vhdl.Write, testbench.WriteVerilog, testbench.WriteVHDL} {
		var text bytes.Buffer
		if err := write(&text, forged); !errors.Is(err, nlfsrgen.ErrRefuted) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes", err, text.Len())
		}
		if write(&text, nil) == nil || write(&text, new(nlfsrgen.Core)) == nil {
			t.Error("a core that was never made was written")
		}
	}
}
