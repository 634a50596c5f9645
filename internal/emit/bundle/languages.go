package bundle

import (
	"fmt"
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/replay"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// HDL is a hardware description language: its files, their writers, and its place in FuseSoC.
type HDL struct {
	Language  block.Language
	extension string
	print     func(io.Writer, *rtl.Module) error
	// listSuffix ends the name of a file list. listComment starts a comment that all its readers skip,
	// if there is such a thing.
	listSuffix, listComment string
	// instance is a format for a module's name and its connections; connection, for a port and its signal.
	instance, connection string
	fusesoc              fusesocTools
}

// hdls is the table of hardware description languages.
var hdls = []*HDL{{
	Language: block.Verilog, extension: ".v", print: printer.Verilog2005.Print,
	listSuffix: ".f", listComment: "//",
	instance: "%s u_%[1]s (\n%s\n);", connection: "  .%s(%s)",
	fusesoc: fusesocTools{"verilogSource", "icarus", "lint", `{tool: verilator, verilator_options: ["-Wall"]}`},
}, {
	Language: block.VHDL, extension: ".vhd", print: printer.VHDL93.Print,
	listSuffix: "_vhdl.f",
	instance:   "u_%s : entity work.%[1]s\n  port map (\n%s\n  );", connection: "    %s => %s",
	// The flow "lint" never starts GHDL. With no testbench, "sim" analyses and elaborates.
	fusesoc: fusesocTools{"vhdlSource", "ghdl", "sim", "{tool: ghdl}"},
}}

// HDLs returns the hardware description languages of a block.
func HDLs(b *block.Block) []*HDL {
	return slices.DeleteFunc(slices.Clone(hdls), func(h *HDL) bool { return !slices.Contains(b.Languages, h.Language) })
}

// Source returns the name of the file that holds a module.
func (h *HDL) Source(module string) string { return module + h.extension }

// Sources returns the files of some modules and of all that lie inside them, in the order to compile them.
func (h *HDL) Sources(b *block.Block, modules ...string) (files []string) {
	for _, m := range b.Hierarchy(modules...) {
		files = append(files, h.Source(m.Name))
	}
	return files
}

// TestbenchSources returns the files that a top module's testbench needs, in the order to compile them.
func (h *HDL) TestbenchSources(b *block.Block, m block.Module) []string {
	modules := []string{m.Name}
	if m.Testbench != nil {
		modules = append(modules, m.Testbench.Uses...)
	}
	return append(h.Sources(b, modules...), h.Source(m.TestbenchName()))
}

func hdlOf(language block.Language) (*HDL, error) {
	i := slices.IndexFunc(hdls, func(h *HDL) bool { return h.Language == language })
	if i < 0 {
		return nil, fmt.Errorf("%q is not a hardware description language", language)
	}
	return hdls[i], nil
}

// WriteSource writes the synthesizable source of one module.
func WriteSource(w io.Writer, m block.Module, language block.Language) error {
	h, err := hdlOf(language)
	if err != nil {
		return err
	}
	circuit := m.Circuit()
	for _, instance := range circuit.Instances {
		if !slices.Contains(m.Uses, instance.Of.Name) {
			return fmt.Errorf("a fault in nlfsrgen: %s instantiates %s, which its file list would lack", m.Name, instance.Of.Name)
		}
	}
	return h.print(w, circuit)
}

// WriteTestbench writes the testbench of a top module.
func WriteTestbench(w io.Writer, b *block.Block, m block.Module, language block.Language) error {
	if m.Testbench != nil {
		return m.Testbench.Write(w, language)
	}
	return replay.Write(w, language, b.Text().Banner, m.Circuit(), m.Vectors())
}
