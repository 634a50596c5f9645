package testbench_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// runs writes files and runs commands beside them. It returns the output of the last, or the first error.
func runs(t *testing.T, files map[string][]byte, commands ...string) (out string, err error) {
	t.Helper()
	dir := tool.Scratch(t.TempDir())
	for name, text := range files {
		if err := dir.Write(name, text); err != nil {
			t.Fatal(err)
		}
	}
	for _, command := range commands {
		words := strings.Fields(command)
		if out, err = tool.Run(t.Context(), limit, string(dir), words[0], words[1:]...); err != nil {
			break
		}
	}
	return out, err
}

// A vendor's netlist ignores its clock for the first 100 ns, whatever the testbench's time unit is.
func TestTestbenchesWaitOutAGlobalReset(t *testing.T) {
	testenv.Need(t, "iverilog", "ghdl")
	t.Parallel()
	const glbl = "`timescale 1ps/1ps\nmodule glbl; reg GSR = 1; initial #100000 GSR = 0; endmodule\n"
	for _, timescale := range []string{"", "1ps/1ps"} {
		core := build(t, config{Name: "c", Order: 8, Timescale: timescale})
		source, bench := sources(t, core, nlfsrgen.Verilog)
		checker, checkerBench := checkerSources(t, core, nlfsrgen.Verilog)
		held := func(text []byte) []byte {
			return bytes.ReplaceAll(text, []byte("posedge clk_i)"), []byte("posedge clk_i) if (!glbl.GSR)"))
		}
		files := map[string][]byte{"all.v": slices.Concat([]byte(glbl), held(source), held(checker), bench, checkerBench)}
		for _, top := range []string{"c_tb", "c_check_tb"} {
			for define, want := range map[string]string{"": "FAIL", "-DSTART_NS=90": "FAIL", "-DSTART_NS=101": "PASS"} {
				out, err := runs(t, files, "iverilog -s glbl -o all all.v -s "+top+" "+define, "vvp -n all")
				if err != nil {
					out = err.Error()
				}
				if !strings.Contains(out, want) {
					t.Errorf("%s with timescale %q and %q: %s", top, timescale, define, out)
				}
			}
		}
	}
	core := build(t, config{Name: "c", Order: 8})
	source, bench := sources(t, core, nlfsrgen.VHDL)
	checker, checkerBench := checkerSources(t, core, nlfsrgen.VHDL)
	held := bytes.ReplaceAll(slices.Concat(source, checker), []byte("rising_edge(clk_i)"), []byte("rising_edge(clk_i) and now > 100 ns"))
	for _, top := range []string{"c_tb", "c_check_tb"} {
		for start, passes := range map[string]bool{"90": false, "101": true} {
			out, err := runs(t, map[string][]byte{"all.vhd": slices.Concat(held, bench, checkerBench)},
				"ghdl -a all.vhd", "ghdl --elab-run "+top+" -gSTART_NS="+start)
			if strings.Contains(out, "PASS") != passes {
				t.Errorf("%s after %s ns: %v\n%s", top, start, err, out)
			}
		}
	}
}

func TestTestbenchesFitBesideAnyTimescale(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator")
	t.Parallel()
	for _, timescale := range []string{"", "1ns/1ps"} {
		core := build(t, config{Name: "c", Order: 20, Timescale: timescale})
		source, bench := sources(t, core, nlfsrgen.Verilog)
		checker, checkerBench := checkerSources(t, core, nlfsrgen.Verilog)
		for _, text := range [][]byte{bench, checkerBench} {
			if has := bytes.Contains(text, []byte("`else\n`timescale 1ns/1ps\n")); has != (timescale != "") {
				t.Errorf("with timescale %q the directive is there: %v", timescale, has)
			}
		}
		others := []string{"`timescale 1us/1ns\n"}
		if timescale == "" {
			others = append(others, "")
		}
		for _, other := range others {
			files := map[string][]byte{
				"c.v": source, "c_tb.v": bench, "c_check.v": checker, "c_check_tb.v": checkerBench,
				"other.v": []byte(other + "module other; endmodule\n"),
			}
			for list, top := range map[string]string{
				"c.v c_tb.v other.v": "c_tb", "other.v c.v c_tb.v": "c_tb", "c.v c_check.v c_check_tb.v other.v": "c_check_tb",
			} {
				out, err := runs(t, files, "verilator --lint-only --timing --top-module "+top+" "+list,
					"iverilog -o all -s "+top+" "+list, "vvp -n all")
				if err != nil || !strings.Contains(out, "PASS") {
					t.Errorf("%s with timescale %q beside %q: %v\n%s", list, timescale, other, err, out)
				}
			}
		}
	}
}
