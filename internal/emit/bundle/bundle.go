// Package bundle lists and renders the files of a core's folder.
package bundle

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/testbench"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/link"
)

// Bundle holds what a core's files have in common, each part worked out once, when first needed. It is
// safe for concurrent use.
type Bundle struct {
	core     *nlfsrgen.Core
	banner   banner.Banner
	hardware func() *arch.Hardware
	bench    func() *testbench.Core

	checker      func() *link.Checker
	checkerBench func() *testbench.Checker
}

// New returns the bundle of a core, or the checker's reason for refuting it.
func New(core *nlfsrgen.Core) (*Bundle, error) {
	if err := design.Of(core).Refuted(); err != nil {
		return nil, err
	}
	b := &Bundle{core: core, banner: banner.Of(core)}
	b.hardware = sync.OnceValue(func() *arch.Hardware {
		h := arch.New(core)
		h.Module.Header = b.banner.With(h.Details()...)
		return h
	})
	b.bench = sync.OnceValue(func() *testbench.Core { return testbench.New(core, b.hardware(), b.banner) })
	b.checker = sync.OnceValue(func() *link.Checker {
		c := link.Build(core)
		c.Module.Header = b.banner.With(append([]string{""}, c.Summary...)...)
		return c
	})
	b.checkerBench = sync.OnceValue(func() *testbench.Checker { return testbench.NewChecker(core, b.checker(), b.banner) })
	return b, nil
}

// Notes returns what the user should hear about the design and its hardware.
func (b *Bundle) Notes() []string {
	notes := slices.Concat(b.core.Notes(), b.hardware().Notes)
	if b.core.Checker() {
		notes = append(notes, b.checker().Notes...)
	}
	return notes
}

// file is a file that a core may have.
type file struct {
	name   string
	wanted bool
	write  func(*Bundle, io.Writer) error
	bare   []byte // all the text of a file that cannot hold a comment, and so has no mark
}

// files lists every file that a core of this name could have. The manifest is last, so that it is
// replaced last.
func files(core *nlfsrgen.Core) []file {
	var all []file
	name := core.Name()
	for _, hdl := range hdls {
		for _, u := range units(core) {
			all = append(all, hdl.files(u, u.wanted && hdl.of(core))...)
		}
	}
	all = append(all, file{name: name + ".core", wanted: len(HDLs(core)) > 0, write: (*Bundle).writeFuseSoC})
	for _, m := range models {
		all = append(all, m.files(core)...)
	}
	return append(all,
		file{name: name + ".md", wanted: true, write: (*Bundle).writeDatasheet},
		file{name: ManifestName(core), wanted: true, write: (*Bundle).writeManifest})
}

// ManifestName returns the name of the core's manifest.
func ManifestName(core *nlfsrgen.Core) string { return core.Name() + ".json" }

func (b *Bundle) writeManifest(w io.Writer) error {
	_, err := w.Write(b.core.Manifest())
	return err
}

// Folder returns the core's folder at a path, with the names of the files that belong there or may be
// left from other settings.
func Folder(core *nlfsrgen.Core, path string) output.Folder {
	folder := output.Folder{Path: path}
	for _, f := range files(core) {
		if f.wanted {
			folder.Wanted = append(folder.Wanted, f.name)
		} else {
			folder.Dropped = append(folder.Dropped, f.name)
		}
		if f.bare != nil {
			folder.Unmarked = append(folder.Unmarked, output.File{Name: f.name, Data: f.bare})
		}
	}
	return folder
}

// Files returns the core's files.
func (b *Bundle) Files() ([]output.File, error) {
	var rendered []output.File
	for _, f := range files(b.core) {
		if !f.wanted {
			continue
		}
		text := bytes.NewBuffer(f.bare)
		if f.bare == nil {
			if err := f.write(b, text); err != nil {
				return nil, fmt.Errorf("%s: %w", f.name, err)
			}
		}
		rendered = append(rendered, output.File{Name: f.name, Data: text.Bytes()})
	}
	return rendered, nil
}

// Files returns the files of a core.
func Files(core *nlfsrgen.Core) ([]output.File, error) {
	b, err := New(core)
	if err != nil {
		return nil, err
	}
	return b.Files()
}

// WriteCore writes a core's synthesizable source in Verilog or VHDL.
func WriteCore(w io.Writer, core *nlfsrgen.Core, language nlfsrgen.Language) error {
	return writeOne(w, core, language, generator.source)
}

// WriteTestbench writes a core's testbench in Verilog or VHDL.
func WriteTestbench(w io.Writer, core *nlfsrgen.Core, language nlfsrgen.Language) error {
	return writeOne(w, core, language, generator.testbench)
}

func writeOne(w io.Writer, core *nlfsrgen.Core, language nlfsrgen.Language, write hdlWriter) error {
	i := slices.IndexFunc(hdls, func(hdl *HDL) bool { return hdl.Language == language })
	if i < 0 {
		return fmt.Errorf("%q is not a hardware description language", language)
	}
	b, err := New(core)
	if err != nil {
		return err
	}
	return write(b, hdls[i], w)
}
