// Package formal has Yosys prove by induction that a module's HDL does what its manifest says, for all
// states and inputs.
//
// The block supplies a miter, the Verilog module <name>_miter with the inputs clk and rst. In the module
// under test, each register r is cut into an output r, which is the flip-flop, and an input r_i, which
// the logic reads in its place. With the macro BASE defined, the miter's output "started" must be 1 after
// reset. Without, its output "correct" must be 1 after any clock cycle.
package formal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// ErrDiffers says that Yosys found a state and inputs at which the HDL is wrong.
var ErrDiffers = errors.New("the HDL does not implement the manifest")

// Programs returns the programs that a language's proof needs.
func Programs(language block.Language) []string {
	if language == block.VHDL {
		return []string{"yosys", "ghdl"}
	}
	return []string{"yosys"}
}

// SynthesiseVHDL returns GHDL's synthesis of an entity, as Verilog.
func SynthesiseVHDL(ctx context.Context, limit time.Duration, name string, source []byte) ([]byte, error) {
	dir, err := tool.NewScratch(map[string][]byte{"core.vhd": source})
	if err != nil {
		return nil, err
	}
	defer dir.Remove()
	out, err := tool.Run(ctx, limit, string(dir), "ghdl", "--synth", "--no-formal", "--out=verilog", "core.vhd", "-e", name)
	if err != nil {
		return nil, err
	}
	// Warnings may come first, and the module's name may have lost its capitals.
	_, module, found := strings.Cut("\n"+out, "\nmodule ")
	if !found || len(module) < len(name) {
		return nil, fmt.Errorf("ghdl printed no module:\n%s", out)
	}
	return []byte("module " + name + quotedBits.ReplaceAllStringFunc(module[len(name):], func(quoted string) string {
		return fmt.Sprintf("%d'b%s", len(quoted)-2, strings.Trim(quoted, `"`))
	})), nil
}

// quotedBits matches a constant of over 32 bits, which GHDL 2.0 prints as a string.
var quotedBits = regexp.MustCompile(`"[01XZ]{33,}"`)

// Prove checks the source, in one language, of a module that has a miter.
func Prove(ctx context.Context, limit time.Duration, m block.Module, language block.Language, source []byte) error {
	if language == block.VHDL {
		var err error
		if source, err = SynthesiseVHDL(ctx, limit, m.Name, source); err != nil {
			return err
		}
	}
	circuit := m.Circuit()
	for _, r := range circuit.Registers {
		if !bytes.Contains(source, []byte(r.Name)) {
			return fmt.Errorf("the HDL has no register %s, so it is not laid out as this version does it; generate it again", r.Name)
		}
	}
	miter, err := m.Miter()
	if err != nil {
		return err
	}
	dir, err := tool.NewScratch(map[string][]byte{
		"core.v": source, "check.v": miter, "prove.ys": []byte(script(circuit)),
	})
	if err != nil {
		return err
	}
	defer dir.Remove()
	out, err := tool.Run(ctx, limit, string(dir), "yosys", "-q", "prove.ys")
	if strings.Contains(out, "proof did fail") || strings.Contains(out, "selection is not empty") {
		return ErrDiffers
	}
	return err
}

// script proves the base case, and then the step. For the step it cuts the core's logic off from its
// registers and feeds it what the hypothesis says they hold. Equal signals of the core and
// the reference can then be merged beforehand, which leaves little for the solver.
func script(core *rtl.Module) string {
	name, expose := core.Name, "expose -cut -sep _"
	for _, r := range core.Registers {
		expose += fmt.Sprintf(" %s/w:%s", name, r.Name)
	}
	// Without the buffers, a plain assignment from a register would be cut as well. An optimisation before
	// the cut could make logic read a flip-flop under another name, and so escape it.
	lines := []string{"read_verilog core.v", "hierarchy -check -top " + name, "proc -noopt", "insbuf", expose}
	read := func(defines string) string {
		return fmt.Sprintf("read_verilog %s check.v; hierarchy -check -top %s_miter; proc; flatten; opt_expr -fine; opt_clean; "+
			"async2sync; dffunmap; opt_clean -purge", defines, name)
	}
	const afterOneCycle = "sat -verify -seq 2 -prove-skip 1 -prove "
	base := afterOneCycle + "started 1 -set-at 1 rst 1"
	if core.Reset.Port == "" {
		base = "sat -verify -seq 1 -prove started 1"
	}
	return strings.Join(append(lines,
		"design -save core", read("-DBASE"),
		// The solver takes no notice of clocks, so all registers must have the same one.
		"select -assert-none r:CLK_POLARITY<1 w:clk %co1:+[CLK] t:$dff %i %n t:$dff %i %u",
		base,
		"design -load core", read(""), "setattr -unset init", "techmap", "opt_expr", "opt_merge", "opt_clean -purge",
		"abc -g AND -script +strash;&get,-n;&fraig,-y,-C,1000;&put;map", "opt -nodffe -nosdff -purge",
		afterOneCycle+"correct 1"), "\n") + "\n"
}
