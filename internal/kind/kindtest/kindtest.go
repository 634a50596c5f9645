// Package kindtest has the checks that the tests of every kind of block share.
package kindtest

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/interpreter"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/mutate"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// Limit is the time limit of each run of an outside program.
const Limit = 5 * time.Minute

// Try builds one block from settings such as "bits_per_clock=8 load=true".
func Try(tb testing.TB, k block.Kind, settings string) (block.Spec, error) {
	tb.Helper()
	r := k.NewRequest()
	for setting := range strings.FieldsSeq(settings) {
		key, text, _ := strings.Cut(setting, "=")
		if err := r.Set(key, text); err != nil {
			return nil, err
		}
	}
	specs, err := r.Build(tb.Context())
	if err != nil {
		return nil, err
	}
	return specs[0], nil
}

// Build is Try for settings that must be valid.
func Build(tb testing.TB, k block.Kind, settings string) block.Spec {
	tb.Helper()
	spec, err := Try(tb, k, settings)
	if err != nil {
		tb.Fatalf("%s: %v", settings, err)
	}
	return spec
}

// Files returns the files of a block's folder, by name.
func Files(tb testing.TB, b *block.Block) map[string][]byte {
	tb.Helper()
	files, err := bundle.Files(b)
	if err != nil {
		tb.Fatal(err)
	}
	byName := map[string][]byte{}
	for _, f := range files {
		byName[f.Name] = f.Data
	}
	return byName
}

// Run writes the files to a new folder, runs shell commands there until one fails the test, and
// returns what the last one printed.
func Run(tb testing.TB, files map[string][]byte, commands ...string) (out string) {
	tb.Helper()
	dir := tb.TempDir()
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
			tb.Fatal(err)
		}
	}
	for _, command := range commands {
		var err error
		if out, err = tool.Run(tb.Context(), Limit, dir, "sh", "-c", command); err != nil {
			tb.Fatalf("%s: %v", command, err)
		}
	}
	return out
}

// Interpret runs the vectors of each top module in Go.
func Interpret(tb testing.TB, b *block.Block) {
	tb.Helper()
	for _, m := range b.Tops() {
		if err := interpreter.Run(m.Circuit(), m.Vectors()); err != nil {
			tb.Errorf("%s: %v", m.Name, err)
		}
	}
}

// Survivors puts each fault of package mutate into a module, and returns those that its vectors miss,
// and how many were tried.
func Survivors(m block.Module) (survivors []string, tried int) {
	circuit, test := m.Circuit(), m.Vectors()
	for fault := range mutate.Each(circuit) {
		tried++
		if interpreter.Run(circuit, test) == nil {
			survivors = append(survivors, fault)
		}
	}
	return survivors, tried
}

// Testbench runs the testbench of a top module on the given files.
func Testbench(tb testing.TB, s simulate.Simulator, b *block.Block, m block.Module, files map[string][]byte) error {
	tb.Helper()
	testenv.Need(tb, s.Programs...)
	var sources []simulate.Source
	for _, hdl := range bundle.HDLs(b) {
		if hdl.Language == s.Language {
			for _, name := range hdl.TestbenchSources(b, m) {
				sources = append(sources, simulate.Source{Name: name, Text: files[name]})
			}
		}
	}
	_, err := s.RunSources(tb.Context(), Limit, m.TestbenchName(), sources...)
	return err
}

// Simulate runs every testbench of a block in the simulators.
func Simulate(tb testing.TB, b *block.Block, simulators ...simulate.Simulator) {
	tb.Helper()
	files := Files(tb, b)
	for _, m := range b.Tops() {
		for _, s := range simulators {
			if err := Testbench(tb, s, b, m, files); err != nil {
				tb.Errorf("%s in %s: %v", m.Name, s.Name, err)
			}
		}
	}
}

// Lint checks that no tool has a complaint about a block's modules, and that no line of HDL is too long.
func Lint(tb testing.TB, b *block.Block) {
	tb.Helper()
	testenv.Need(tb, "verilator", "iverilog", "ghdl")
	files := Files(tb, b)
	for _, m := range b.Tops() {
		for _, command := range []string{
			"verilator --lint-only -Wall --default-language 1364-2005 -f %s.f", "iverilog -Wall -t null -f %s.f",
			"ghdl -s --std=93 @%s_vhdl.f", "ghdl -s --std=08 @%s_vhdl.f",
		} {
			if out := Run(tb, files, fmt.Sprintf(command, m.Name)); testenv.Complaints(out) != "" {
				tb.Errorf(command+": %s", m.Name, out)
			}
		}
	}
	for name, text := range files {
		for line := range bytes.Lines(text) {
			if len(line) > 101 && slices.Contains([]string{".v", ".vhd"}, filepath.Ext(name)) {
				tb.Fatalf("%s has a line of %d columns: %s", name, len(line)-1, line)
			}
		}
	}
}

// Synthesise checks that the gates that Yosys makes of either language still pass the Verilog testbench.
func Synthesise(tb testing.TB, b *block.Block) {
	tb.Helper()
	testenv.Need(tb, "yosys", "ghdl", "iverilog")
	for _, m := range b.Tops() {
		files := Files(tb, b)
		source, testbench := m.Name+".v", m.TestbenchName()+".v"
		files[testbench] = bytes.Replace(files[testbench], []byte("parameter PROBES = 1"), []byte("parameter PROBES = 0"), 1)
		fromVHDL, err := formal.SynthesiseVHDL(tb.Context(), Limit, m.Name, files[m.Name+".vhd"])
		if err != nil {
			tb.Fatal(err)
		}
		for _, text := range [][]byte{files[source], fromVHDL} {
			files[source] = []byte(Run(tb, map[string][]byte{source: text}, "yosys -q -p 'synth -top "+m.Name+
				"; check -assert; select -assert-none t:*LATCH*; write_verilog -noattr gates.v' "+source, "cat gates.v"))
			if err := Testbench(tb, simulate.Icarus, b, m, files); err != nil {
				tb.Errorf("%s as gates: %v", m.Name, err)
			}
		}
	}
}
