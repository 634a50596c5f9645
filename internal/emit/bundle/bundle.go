// Package bundle lists and renders the files of a core's folder.
package bundle

import (
	"bytes"
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/gen/vhdl"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/model"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/testbench"
)

// kind is a file that a core may have.
type kind struct {
	suffix string
	needs  []nlfsrgen.Language // one of these; none for a file that every core has
	write  func(io.Writer, *nlfsrgen.Core) error
}

var (
	inVerilog = []nlfsrgen.Language{nlfsrgen.Verilog}
	inVHDL    = []nlfsrgen.Language{nlfsrgen.VHDL}
)

// The manifest is last, so that it is replaced last.
var kinds = []kind{
	{".v", inVerilog, verilog.Write},
	{"_tb.v", inVerilog, testbench.WriteVerilog},
	{".f", inVerilog, fileList(".v")},
	{".vhd", inVHDL, vhdl.Write},
	{"_tb.vhd", inVHDL, testbench.WriteVHDL},
	{"_vhdl.f", inVHDL, fileList(".vhd")},
	{".core", slices.Concat(inVerilog, inVHDL), writeFuseSoC},
	// Go gives a meaning to some endings of a file's name, such as _test and _linux.
	{"_model.go", []nlfsrgen.Language{nlfsrgen.Go}, model.WriteGo},
	{".h", []nlfsrgen.Language{nlfsrgen.C}, model.WriteC},
	{".md", nil, writeDatasheet},
	{".json", nil, writeManifest},
}

func (k kind) wanted(core *nlfsrgen.Core) bool { return k.needs == nil || emits(core, k.needs...) }

func emits(core *nlfsrgen.Core, oneOf ...nlfsrgen.Language) bool {
	return slices.ContainsFunc(core.Languages(), func(l nlfsrgen.Language) bool { return slices.Contains(oneOf, l) })
}

func writeManifest(w io.Writer, core *nlfsrgen.Core) error {
	_, err := w.Write(core.Manifest())
	return err
}

// Names returns the names of the core's files, and of those it would have with other languages.
func Names(core *nlfsrgen.Core) (wanted, dropped []string) {
	for _, k := range kinds {
		if k.wanted(core) {
			wanted = append(wanted, core.Name()+k.suffix)
		} else {
			dropped = append(dropped, core.Name()+k.suffix)
		}
	}
	return wanted, dropped
}

// Files returns the core's files.
func Files(core *nlfsrgen.Core) ([]output.File, error) {
	var files []output.File
	for _, k := range kinds {
		if !k.wanted(core) {
			continue
		}
		var text bytes.Buffer
		if err := k.write(&text, core); err != nil {
			return nil, err
		}
		files = append(files, output.File{Name: core.Name() + k.suffix, Data: text.Bytes()})
	}
	return files, nil
}
