// Package verilog prints a core as a Verilog-2005 module.
package verilog

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// Write writes the core's synthesizable Verilog to w. It writes nothing for a core whose claims the
// checker refutes, and returns the reason.
func Write(w io.Writer, c *nlfsrgen.Core) error {
	b, err := core.Block((*register.Core)(c))
	if err != nil {
		return err
	}
	return bundle.WriteSource(w, b.Modules[0], block.Verilog)
}
