package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// ResetOf returns a core's reset style.
func ResetOf(core *nlfsrgen.Core) rtl.Reset {
	switch style := core.Reset(); style {
	case nlfsrgen.NoReset:
		return rtl.Reset{}
	case nlfsrgen.SyncLow, nlfsrgen.AsyncLow:
		return rtl.Reset{Port: "rst_ni", Async: style == nlfsrgen.AsyncLow, Low: true}
	default:
		return rtl.Reset{Port: "rst_i", Async: style == nlfsrgen.Async}
	}
}

// NewModule returns a module with the clock and the reset of a core, and no other port yet.
func NewModule(core *nlfsrgen.Core, name string) *rtl.Module {
	m := &rtl.Module{Name: name, Clock: "clk_i", Reset: ResetOf(core), Timescale: core.Timescale()}
	m.Ports = []rtl.Port{{Signal: bit(m.Clock), Comment: "rising-edge clock"}}
	if m.Reset.Port != "" {
		comment := "synchronous reset"
		if m.Reset.Async {
			comment = "a" + comment
		}
		if m.Reset.Low {
			comment += ", active low"
		}
		m.Ports = append(m.Ports, rtl.Port{Signal: bit(m.Reset.Port), Comment: comment})
	}
	return m
}

func bit(name string) rtl.Signal { return rtl.Signal{Name: name, Width: 1} }

func vector(name string, width int) rtl.Signal {
	return rtl.Signal{Name: name, Width: width, Vector: true}
}

// coreModule returns a module with all the ports of a core.
func coreModule(core *nlfsrgen.Core) *rtl.Module {
	m, n, w := NewModule(core, core.Name()), core.Order(), core.BitsPerClock()
	advance, data := "advance one step", "the next output bit"
	if w > 1 {
		earliest := 0
		if core.BitOrder() == nlfsrgen.MSBFirst {
			earliest = w - 1
		}
		advance, data = fmt.Sprintf("advance %d steps", w), fmt.Sprintf("the next %d output bits, earliest at bit %d", w, earliest)
	}
	if core.Invert() {
		data += ", inverted"
	}
	m.Ports = append(m.Ports, rtl.Port{Signal: bit("en_i"), Default: rtl.Ones(1), Comment: advance})
	if core.Load() {
		m.Ports = append(m.Ports,
			rtl.Port{Signal: bit("load_i"), Default: rtl.Zeros(1), Comment: "take seed_i, whatever en_i is"},
			rtl.Port{Signal: vector("seed_i", n), Default: rtl.Zeros(n), Comment: "the state to load"})
	}
	m.Ports = append(m.Ports,
		rtl.Port{Signal: vector("state_o", n), Output: true, Comment: "the current state, x_i at bit i"},
		rtl.Port{Signal: vector("data_o", w), Output: true, Comment: data})
	if core.Tick() {
		m.Ports = append(m.Ports, rtl.Port{Signal: bit("tick_o"), Output: true, Comment: "set in the last state of each period"})
	}
	return m
}
