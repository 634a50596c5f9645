// Package verilog prints a core as a Verilog-2005 module.
package verilog

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// Write writes the core's synthesizable Verilog to w.
func Write(w io.Writer, core *nlfsrgen.Core) error { return printer.Verilog(w, arch.Build(core)) }
