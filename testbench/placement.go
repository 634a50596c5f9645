package testbench

import (
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// Verilog simulators compile each probe anew. When all probes together exceed the size mostCopied,
// only those that fit into keptCopied stay, and at least one.
const (
	probeSize  = 256 // what a probe adds to its core
	mostCopied = 1 << 17
	keptCopied = 1 << 13
)

// placement is how the Verilog testbench of a large core reaches a state without a probe: it writes
// the registers of its main instance by name.
type placement struct {
	First   int // the first scene that starts so
	State   string
	Helpers []string
	Module  string // the source of <name>_tb_helpers, which gives the helpers' values for a state
}

// place turns the probes that Verilog cannot afford into scenes.
func (p *plan) place() error {
	if len(p.probes) == 0 {
		return nil
	}
	module := arch.Build(p.core)
	size := module.Size() + probeSize
	if size*len(p.probes) <= mostCopied {
		return nil
	}
	kept := max(1, keptCopied/size)
	p.placed = &placement{First: len(p.scenes), State: module.Registers[0].Name}
	for _, r := range p.probes[kept:] {
		p.scenes = append(p.scenes, scene{run: r})
	}
	p.probes = p.probes[:kept]
	if len(module.Registers) == 1 {
		return nil
	}
	for _, r := range module.Registers[1:] {
		p.placed.Helpers = append(p.placed.Helpers, r.Name)
	}
	helpers := arch.Invariant(p.core, p.core.Name()+"_tb_helpers")
	helpers.Header = []string{"What each helper register of the core holds in a given state."}
	var source strings.Builder
	err := printer.Verilog(&source, helpers)
	p.placed.Module = source.String()
	return err
}
