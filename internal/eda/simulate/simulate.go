// Package simulate runs a core's testbenches in the open-source simulators.
package simulate

import (
	"context"
	"fmt"
	"regexp"
	"sync"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

// Simulator is one way to run a testbench.
type Simulator struct {
	Name     string
	Language nlfsrgen.Language
	Programs []string // all that must be installed
	// steps builds and runs the testbench <top> from the files core and bench.
	steps func(j *job, core, bench, top string)
}

// The simulators.
var (
	Icarus    = Simulator{"icarus", nlfsrgen.Verilog, []string{"iverilog", "vvp"}, icarus}
	Verilator = Simulator{"verilator", nlfsrgen.Verilog, []string{"verilator", "make"}, verilator}
	GHDL93    = ghdl("93")
	GHDL08    = ghdl("08")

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

func icarus(j *job, core, bench, top string) {
	j.run("iverilog", "-g2005", "-s", top, "-o", "bench.vvp", core, bench)
	j.run("vvp", "-n", "bench.vvp")
}

// verilatorRuntime holds the object files that are the same for every core, and slowest to compile.
var verilatorRuntime sync.Map

func verilator(j *job, core, bench, top string) {
	j.run("verilator", "--cc", "--exe", "--main", "--timing", "--Mdir", ".", "--prefix", "Vbench",
		"--top-module", top, core, bench)
	objects := []string{"verilated.o", "verilated_threads.o", "verilated_timing.o"}
	for _, name := range objects {
		kept, _ := verilatorRuntime.Load(name)
		if data, ok := kept.([]byte); ok && j.err == nil {
			j.err = j.dir.Write(name, data)
		}
	}
	// A testbench runs for far less time than an optimising compiler would take over it.
	j.run("make", "-f", "Vbench.mk", "VM_PARALLEL_BUILDS=0", "OPT_FAST=-O0", "OPT_GLOBAL=-O0")
	for _, name := range objects {
		if data, err := j.dir.Read(name); err == nil && j.err == nil {
			verilatorRuntime.Store(name, data)
		}
	}
	j.run("./Vbench")
}

func ghdl(standard string) Simulator {
	flag := "--std=" + standard
	return Simulator{"ghdl-" + standard, nlfsrgen.VHDL, []string{"ghdl"}, func(j *job, core, bench, top string) {
		j.run("ghdl", "-a", flag, core, bench)
		j.run("ghdl", "--elab-run", flag, top)
	}}
}

// Extension returns the ending of a language's source files.
func Extension(language nlfsrgen.Language) string {
	if language == nlfsrgen.VHDL {
		return ".vhd"
	}
	return ".v"
}

var passed = regexp.MustCompile(`(?m)^PASS.*`)

// Run simulates the core of the given name, from the text of its source and its testbench, and
// returns the testbench's PASS line. Each step has the time limit.
func (s Simulator) Run(ctx context.Context, limit time.Duration, name string, core, bench []byte) (string, error) {
	coreFile, benchFile := name+Extension(s.Language), name+"_tb"+Extension(s.Language)
	dir, err := tool.NewScratch(map[string][]byte{coreFile: core, benchFile: bench})
	if err != nil {
		return "", err
	}
	defer dir.Remove()
	j := &job{ctx: ctx, limit: limit, dir: dir}
	if s.steps(j, coreFile, benchFile, name+"_tb"); j.err != nil {
		return "", j.err
	}
	if line := passed.FindString(j.out); line != "" {
		return line, nil
	}
	return "", fmt.Errorf("the testbench ended without a PASS line:\n%s", j.out)
}
