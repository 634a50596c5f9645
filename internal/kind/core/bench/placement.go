package bench

import (
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
)

// Verilog simulators compile each probe anew. When all probes together exceed the size maxCopied,
// only those that fit into keptCopied stay, and at least one.
const (
	probeSize  = 256 // what a probe adds to its core
	maxCopied  = 1 << 17
	keptCopied = 1 << 13
)

// placement is how the Verilog testbench of a large core reaches a state without a probe: it writes
// the registers of its main instance by name.
type placement struct {
	First     int // the first scenario that starts so
	Registers []placed
	// Module is the source of <name>_tb_registers, which gives each register's value in a state. It is
	// empty if the state is the only register.
	Module string
}

// placed is a register of the core. Unless its value is derived from the state, it is the state.
type placed struct {
	Name    string
	Derived bool
}

func (c *Core) affordableProbes() int {
	if len(c.probes) == 0 {
		return 0
	}
	size := c.hardware.Module.Size() + probeSize
	if size*len(c.probes) <= maxCopied {
		return len(c.probes)
	}
	return max(1, keptCopied/size)
}

func (c *Core) placement() (*placement, error) {
	p := &placement{First: len(c.scenarios)}
	values := c.hardware.Invariant(c.Name + "_tb_registers")
	for _, r := range c.hardware.Module.Registers {
		derived := slices.ContainsFunc(values.Outputs, func(out *rtl.Net) bool { return out.Name == r.Name })
		p.Registers = append(p.Registers, placed{r.Name, derived})
	}
	if len(values.Outputs) == 0 {
		return p, nil
	}
	values.Header = []string{"What each register of the core holds in a given state."}
	var source strings.Builder
	err := printer.Verilog2005.Print(&source, values)
	p.Module = source.String()
	return p, err
}
