// Package verilog prints a core as a Verilog-2005 module.
package verilog

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
)

// Write writes the core's synthesizable Verilog to w. It writes nothing for a core whose claims the
// checker refutes, and returns the reason.
func Write(w io.Writer, core *nlfsrgen.Core) error {
	return bundle.WriteCore(w, core, nlfsrgen.Verilog)
}
