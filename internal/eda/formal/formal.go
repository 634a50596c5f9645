// Package formal has Yosys prove that a core's HDL implements the next-state function of its
// manifest, for all states and inputs.
//
// The proof is by induction. Its hypothesis is that each register holds its function of the state
// that the manifest predicts. Those functions come from the netlist,
// but are proved along with the rest, so a wrong one cannot make a wrong core pass.
package formal

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// ErrDiffers says that Yosys found a state and inputs at which the HDL is wrong.
var ErrDiffers = errors.New("the HDL does not implement the manifest")

// Programs returns the programs that a language's proof needs.
func Programs(language nlfsrgen.Language) []string {
	if language == nlfsrgen.VHDL {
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

// Prove checks the source of a core in one language.
func Prove(ctx context.Context, limit time.Duration, core *nlfsrgen.Core, language nlfsrgen.Language, source []byte) error {
	if language == nlfsrgen.VHDL {
		var err error
		if source, err = SynthesiseVHDL(ctx, limit, core.Name(), source); err != nil {
			return err
		}
	}
	hardware := arch.New(core)
	for _, r := range hardware.Module.Registers {
		if !bytes.Contains(source, []byte(r.Name)) {
			return fmt.Errorf("the HDL has no register %s, so it is not laid out as this version does it; generate it again", r.Name)
		}
	}
	invariant := hardware.Invariant(core.Name() + "_derived")
	var check bytes.Buffer
	if err := printer.Verilog2005.Print(&check, invariant); err != nil {
		return err
	}
	miter{&check, core, hardware.Module, invariant}.write()
	dir, err := tool.NewScratch(map[string][]byte{
		"core.v": source, "check.v": check.Bytes(), "prove.ys": []byte(script(hardware.Module)),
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
