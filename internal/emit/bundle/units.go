package bundle

import (
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/link"
)

// hdlWriter writes a file of a bundle in a language.
type hdlWriter func(*Bundle, *HDL, io.Writer) error

// role is a kind of module that a core's folder may hold.
type role struct {
	Suffix            string // added to the core's name
	source, testbench hdlWriter
}

var generator = role{
	source:    func(b *Bundle, h *HDL, w io.Writer) error { return h.print(w, b.hardware().Module) },
	testbench: func(b *Bundle, h *HDL, w io.Writer) error { return b.bench().Write(w, h.Language) },
}

var checker = role{
	Suffix:    link.Suffix,
	source:    func(b *Bundle, h *HDL, w io.Writer) error { return h.print(w, b.checker().Module) },
	testbench: func(b *Bundle, h *HDL, w io.Writer) error { return b.checkerBench().Write(w, h.Language) },
}

// Unit is a top-level module. In each language it has a source, a testbench and a file list.
type Unit struct {
	role
	Name   string
	needs  []string // the other modules that its testbench instantiates
	wanted bool
}

// Testbench returns the name of the unit's testbench.
func (u Unit) Testbench() string { return u.Name + "_tb" }

// units lists the modules that a core could have.
func units(core *nlfsrgen.Core) []Unit {
	return []Unit{
		{role: generator, Name: core.Name(), wanted: true},
		{role: checker, Name: core.Name() + checker.Suffix, needs: []string{core.Name()}, wanted: core.Checker()},
	}
}

// Units returns the modules of a core, the generator first.
func Units(core *nlfsrgen.Core) []Unit {
	return slices.DeleteFunc(units(core), func(u Unit) bool { return !u.wanted })
}
