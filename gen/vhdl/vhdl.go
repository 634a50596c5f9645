// Package vhdl prints a core as a VHDL entity, valid as both 93 and 2008.
package vhdl

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
)

// Write writes the core's synthesizable VHDL to w. It writes nothing for a core whose claims the
// checker refutes, and returns the reason.
func Write(w io.Writer, core *nlfsrgen.Core) error { return bundle.WriteCore(w, core, nlfsrgen.VHDL) }
