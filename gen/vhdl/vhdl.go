// Package vhdl prints a core as a VHDL entity, valid as both 93 and 2008.
package vhdl

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// Write writes the core's synthesizable VHDL to w. It writes nothing for a core whose claims the
// checker refutes, and returns the reason.
func Write(w io.Writer, c *nlfsrgen.Core) error {
	b, err := core.Block((*register.Core)(c))
	if err != nil {
		return err
	}
	return bundle.WriteSource(w, b.Modules[0], block.VHDL)
}
