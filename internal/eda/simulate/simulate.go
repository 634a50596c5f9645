// Package simulate runs a core's testbenches in the open-source simulators.
package simulate

import (
	"context"
	"fmt"
	"regexp"
	"sync"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

// Simulator is one way to run a testbench.
type Simulator struct {
	Name     string
	Language block.Language
	Programs []string // all that must be installed
	Needs    string   // their least versions
	steps    func(j *job, top string, files []string)
	trivial  string // the testbench of the self-test
}

// The simulators.
var (
	Icarus    = Simulator{"icarus", block.Verilog, []string{"iverilog", "vvp"}, "Icarus Verilog 11 or later", icarus, trivialVerilog}
	Verilator = Simulator{
		"verilator", block.Verilog, []string{"verilator", "make"},
		"Verilator 5 or later, and a C++ compiler with coroutines, such as g++ 10 or later", verilator, trivialVerilog,
	}
	GHDL93 = ghdl("93")
	GHDL08 = ghdl("08")

	// All lists them.
	All = []Simulator{Icarus, Verilator, GHDL93, GHDL08}
)

// job runs programs in a folder until one fails.
type job struct {
	ctx   context.Context
	limit time.Duration
	dir   tool.Scratch
	out   string // of the last program
	err   error
}

func (j *job) run(program string, args ...string) {
	if j.err == nil {
		j.out, j.err = tool.Run(j.ctx, j.limit, string(j.dir), program, args...)
	}
}

func icarus(j *job, top string, files []string) {
	j.run("iverilog", append([]string{"-g2005", "-s", top, "-o", "bench.vvp"}, files...)...)
	j.run("vvp", "-n", "bench.vvp")
}

// verilatorRuntime holds the object files that are the same for every core, and slowest to compile.
var verilatorRuntime sync.Map

func verilator(j *job, top string, files []string) {
	j.run("verilator", append([]string{"--cc", "--exe", "--main", "--timing", "--Mdir", ".", "--prefix", "Vbench",
		"--top-module", top}, files...)...)
	objects := []string{"verilated.o", "verilated_threads.o", "verilated_timing.o"}
	for _, name := range objects {
		kept, _ := verilatorRuntime.Load(name)
		if data, ok := kept.([]byte); ok && j.err == nil {
			j.err = j.dir.Write(name, data)
		}
	}
	// A testbench runs for far less time than an optimising compiler would take over it. Verilator's
	// makefile refuses a CURDIR with a space, though every path in this build is relative.
	j.run("make", "-f", "Vbench.mk", "CURDIR=.", "VM_PARALLEL_BUILDS=0", "OPT_FAST=-O0", "OPT_GLOBAL=-O0")
	for _, name := range objects {
		if data, err := j.dir.Read(name); err == nil && j.err == nil {
			verilatorRuntime.Store(name, data)
		}
	}
	j.run("./Vbench")
}

func ghdl(standard string) Simulator {
	flag := "--std=" + standard
	steps := func(j *job, top string, files []string) {
		j.run("ghdl", append([]string{"-a", flag}, files...)...)
		j.run("ghdl", "--elab-run", flag, top)
	}
	return Simulator{"ghdl-" + standard, block.VHDL, []string{"ghdl"}, "GHDL 2 or later", steps, trivialVHDL}
}

// Source is a file of HDL.
type Source struct {
	Name string
	Text []byte
}

var passed = regexp.MustCompile(`(?m)^PASS.*`)

// RunSources compiles the sources in order, runs the testbench top, and returns its PASS line. Each step
// has the time limit.
func (s Simulator) RunSources(ctx context.Context, limit time.Duration, top string, sources ...Source) (string, error) {
	texts, names := map[string][]byte{}, make([]string, len(sources))
	for i, source := range sources {
		texts[source.Name], names[i] = source.Text, source.Name
	}
	dir, err := tool.NewScratch(texts)
	if err != nil {
		return "", err
	}
	defer dir.Remove()
	j := &job{ctx: ctx, limit: limit, dir: dir}
	if s.steps(j, top, names); j.err != nil {
		return "", j.err
	}
	if line := passed.FindString(j.out); line != "" {
		return line, nil
	}
	return "", fmt.Errorf("the testbench ended without a PASS line:\n%s", j.out)
}

// Run is [Simulator.RunSources] for the testbench <name>_tb, and texts that have no file names.
func (s Simulator) Run(ctx context.Context, limit time.Duration, name string, texts ...[]byte) (string, error) {
	sources := make([]Source, len(texts))
	for i, text := range texts {
		sources[i] = Source{fmt.Sprintf("source%d.%s", i+1, s.Language), text}
	}
	return s.RunSources(ctx, limit, name+"_tb", sources...)
}

// SelfTest runs a testbench that only waits and passes. It fails where the programs are too old or
// incomplete.
func (s Simulator) SelfTest(ctx context.Context, limit time.Duration) error {
	_, err := s.Run(ctx, limit, "trivial", []byte(s.trivial))
	return err
}

const (
	trivialVerilog = `module trivial_tb; initial begin #1 $display("PASS"); $finish; end endmodule` + "\n"
	trivialVHDL    = `use std.textio.all;
entity trivial_tb is end;
architecture bench of trivial_tb is begin
  process variable text : line; begin
    wait for 1 ns; write(text, string'("PASS")); writeline(output, text); wait;
  end process;
end;
`
)
