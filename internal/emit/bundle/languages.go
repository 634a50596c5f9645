package bundle

import (
	"fmt"
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/model"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// HDL is a hardware description language: its files, their writers, and its place in FuseSoC.
type HDL struct {
	Language  nlfsrgen.Language
	extension string
	print     func(io.Writer, *rtl.Module) error
	// listSuffix ends the name of a file list. listComment starts a comment that all its readers skip,
	// if there is such a thing.
	listSuffix, listComment string
	// instance is a format for a module's name and its connections; connection, for a port and its signal.
	instance, connection string
	fusesoc              fusesocTools
}

// softwareModel is a language in which a core is a reference model.
type softwareModel struct {
	language nlfsrgen.Language
	// paths are formats for the core's name. The first is the file; earlier releases wrote the others.
	paths []string
	write func(io.Writer, *nlfsrgen.Core, banner.Banner) error
}

// The table of languages.
var (
	hdls = []*HDL{{
		Language: nlfsrgen.Verilog, extension: ".v", print: printer.Verilog2005.Print,
		listSuffix: ".f", listComment: "//",
		instance: "%s u_%[1]s (\n%s\n);", connection: "  .%s(%s)",
		fusesoc: fusesocTools{"verilogSource", "icarus", "lint", `{tool: verilator, verilator_options: ["-Wall"]}`},
	}, {
		Language: nlfsrgen.VHDL, extension: ".vhd", print: printer.VHDL93.Print,
		listSuffix: "_vhdl.f",
		instance:   "u_%s : entity work.%[1]s\n  port map (\n%s\n  );", connection: "    %s => %s",
		// The flow "lint" never starts GHDL. With no testbench, "sim" analyses and elaborates.
		fusesoc: fusesocTools{"vhdlSource", "ghdl", "sim", "{tool: ghdl}"},
	}}
	models = []softwareModel{
		// Go takes a .f file in a package's folder for Fortran, and gives a meaning to some endings of a
		// file's name, such as _test and _linux.
		{nlfsrgen.Go, []string{"go/%s_model.go", "%s_model.go"}, model.WriteGo},
		{nlfsrgen.C, []string{"%s.h"}, model.WriteC},
		// With the ending, no name is a keyword or hides a standard module.
		{nlfsrgen.Python, []string{"%s_model.py"}, model.WritePython},
	}
)

// HDLs returns the hardware description languages of a core.
func HDLs(core *nlfsrgen.Core) []*HDL {
	return slices.DeleteFunc(slices.Clone(hdls), func(hdl *HDL) bool { return !hdl.of(core) })
}

func (h *HDL) of(core *nlfsrgen.Core) bool { return slices.Contains(core.Languages(), h.Language) }

// Source returns the name of the file that holds a module.
func (h *HDL) Source(module string) string { return module + h.extension }

// TestbenchSources returns the names of the files that a unit's testbench needs, in the order to compile them.
func (h *HDL) TestbenchSources(u Unit) []string {
	var names []string
	for _, module := range append(slices.Clone(u.needs), u.Name, u.Testbench()) {
		names = append(names, h.Source(module))
	}
	return names
}

func (h *HDL) files(u Unit, wanted bool) []file {
	return []file{
		{name: h.Source(u.Name), wanted: wanted, write: func(b *Bundle, w io.Writer) error { return u.source(b, h, w) }},
		{name: h.Source(u.Testbench()), wanted: wanted, write: func(b *Bundle, w io.Writer) error { return u.testbench(b, h, w) }},
		h.fileList(u, wanted),
	}
}

func (m softwareModel) files(core *nlfsrgen.Core) []file {
	all := make([]file, len(m.paths))
	for i, path := range m.paths {
		all[i].name = fmt.Sprintf(path, core.Name())
	}
	all[0].wanted = slices.Contains(core.Languages(), m.language)
	all[0].write = func(b *Bundle, w io.Writer) error { return m.write(w, core, b.banner) }
	return all
}
