package kind_test

import (
	"bytes"
	"maps"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/interpreter"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/mutate"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// A faulty module is printed beside the good one's testbench. Each simulator must give the interpreter's verdict.
func TestSimulatorsAndTheInterpreterFailOnTheSameMutants(t *testing.T) {
	testenv.Need(t, "iverilog", "ghdl")
	for name, settings := range map[string]string{
		"noise": "bits_per_clock=4 load=true", "track": "positions=50 reset=async", "link": "bits_per_clock=8 patterns=prbs7,prbs9",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const mutants = 6
			b := build(t, name, settings).Block()
			m, good := b.Tops()[0], kindtest.Files(t, b)
			circuit, test, total, caught := m.Circuit(), m.Vectors(), 0, 0
			for range mutate.Each(circuit) {
				total++
			}
			index := 0
			for fault := range mutate.Each(circuit) {
				if index++; index%(total/mutants) != 0 {
					continue
				}
				fails, files := interpreter.Run(circuit, test) != nil, maps.Clone(good)
				for extension, p := range map[string]printer.Printer{".v": printer.Verilog2005, ".vhd": printer.VHDL93} {
					var text bytes.Buffer
					if err := p.Print(&text, circuit); err != nil {
						t.Fatal(err)
					}
					files[m.Name+extension] = text.Bytes()
				}
				if bytes.Contains(files[m.Name+".vhd"], []byte(`" = "`)) {
					continue // VHDL refuses to compare two literals, which only a mutant does.
				}
				for _, s := range []simulate.Simulator{simulate.Icarus, simulate.GHDL08} {
					err := kindtest.Testbench(t, s, b, m, files)
					if (err != nil) != fails || fails && !strings.Contains(err.Error(), "FAIL") {
						t.Errorf("%s: %s: the interpreter's verdict is %t, and here: %v", s.Name, fault, !fails, err)
					}
				}
				if fails {
					caught++
				}
			}
			if caught < mutants/2 {
				t.Errorf("only %d mutants fail", caught)
			}
		})
	}
}
