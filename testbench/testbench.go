// Package testbench writes self-checking testbenches in Verilog and VHDL. Both replay one plan,
// whose expected values come from the core's simulator.
//
// A testbench's top is <name>_tb, and it needs no other file than the core. It prints a line that
// starts with PASS, or makes the simulator exit with a nonzero status.
package testbench

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// WriteVerilog writes the core's Verilog testbench to w.
func WriteVerilog(w io.Writer, c *nlfsrgen.Core) error {
	return write(w, c, nlfsrgen.Verilog)
}

// WriteVHDL writes the core's VHDL testbench to w.
func WriteVHDL(w io.Writer, c *nlfsrgen.Core) error {
	return write(w, c, nlfsrgen.VHDL)
}

func write(w io.Writer, c *nlfsrgen.Core, language nlfsrgen.Language) error {
	b, err := core.Block((*register.Core)(c))
	if err != nil {
		return err
	}
	return bundle.WriteTestbench(w, b, b.Modules[0], language)
}
