// Package vhdl prints a core as a VHDL entity, valid as both 93 and 2008.
package vhdl

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// Write writes the core's synthesizable VHDL to w.
func Write(w io.Writer, core *nlfsrgen.Core) error { return printer.VHDL(w, arch.Build(core)) }
