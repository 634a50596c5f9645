// Package block is the seam between making hardware and writing it. A [Kind] reads its own keys, runs
// its own search and proof, and hands over a [Block]. Everything after that knows no kind.
package block

import (
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// Block is the contents of one folder. Its names are plain data, so that a run can check all its
// folders before it writes one. Whatever costs time is behind a function.
type Block struct {
	Name      string
	Languages []Language
	Modules   []Module            // each after those that it uses
	Models    map[Language]Writer // one for each language in [Models]
	Files     []File
	Manifest  func() []byte
	Text      func() *Text
}

// Writer writes the contents of a file.
type Writer func(io.Writer) error

// Module is one module of a block. If it has Vectors or a Testbench it is a top module, which gets a
// testbench, a file list, FuseSoC targets and a place in the datasheet.
type Module struct {
	Name string
	// Absent marks a module that only other settings give. Files that are left of it are removed.
	Absent  bool
	Uses    []string // the modules that it instantiates
	Circuit func() *rtl.Module
	// Title heads the module's part of the datasheet, and About is the paragraphs under it, which the
	// source's header repeats. A block's only module needs no title.
	Title string
	About func() []string

	Vectors   func() vectors.Test // for the replay testbench
	Testbench *Testbench          // in place of that one
	// Miter returns Verilog that compares the module with the manifest, as package formal describes it.
	Miter func() ([]byte, error)
	// Unconnected lists the outputs that a typical design leaves open, so that synthesis does not measure them.
	Unconnected []string
}

// Testbench is a testbench that a kind writes itself.
type Testbench struct {
	Write   func(io.Writer, Language) error
	Uses    []string // the block's other modules that it instantiates
	Defines []string // the modules that its file may hold besides its top
}

// File is a file that only some kinds have.
type File struct {
	Name   string
	Absent bool // as for a module
	Write  Writer
	// Recognise is set for a file that cannot hold the comment [Mark]. It reports whether a text has the file's form.
	Recognise func(text []byte) bool
	// Common says that a user's own file might have that form, so the file counts as generated only beside the manifest.
	Common bool
}

// Text is what a block says about itself.
type Text struct {
	Banner      Banner
	Description string      // a few words, for FuseSoC
	Notes       []string    // what might surprise the user, each with its remedy
	Details     []Fact      // rows of the datasheet, after those of the banner
	Sections    func(*Page) // the rest of the datasheet, or nil
}

// IsTop reports whether the module is one that users instantiate.
func (m Module) IsTop() bool { return m.Vectors != nil || m.Testbench != nil }

// TestbenchName returns the name of a top module's testbench.
func (m Module) TestbenchName() string { return m.Name + "_tb" }

// ManifestName returns the name of the manifest's file.
func (b *Block) ManifestName() string { return b.Name + ".json" }

// Present returns the modules that are not absent.
func (b *Block) Present() []Module {
	return slices.DeleteFunc(slices.Clone(b.Modules), func(m Module) bool { return m.Absent })
}

// Tops returns the top modules that are not absent.
func (b *Block) Tops() []Module {
	return slices.DeleteFunc(b.Present(), func(m Module) bool { return !m.IsTop() })
}

// Hierarchy returns the named modules and all that lie inside them, in an order in which they compile.
func (b *Block) Hierarchy(names ...string) (modules []Module) {
	for _, m := range slices.Backward(b.Modules) {
		if slices.Contains(names, m.Name) {
			modules, names = append(modules, m), slices.Concat(names, m.Uses)
		}
	}
	slices.Reverse(modules)
	return modules
}

// Names returns the name of every module that the block's files may define, testbenches included.
func (b *Block) Names() (names []string) {
	for _, m := range b.Present() {
		names = append(names, m.Name)
		if m.IsTop() {
			names = append(names, m.TestbenchName())
		}
		if m.Testbench != nil {
			names = append(names, m.Testbench.Defines...)
		}
	}
	return names
}
