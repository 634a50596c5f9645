package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// coreModule returns a module with all the ports of a core.
func coreModule(core *register.Core) *rtl.Module {
	m, n, w := rtl.NewModule(core.Name(), string(core.Reset()), core.Timescale()), core.Order(), core.BitsPerClock()
	advance, data := "advance one step", "the next output bit"
	if w > 1 {
		earliest := 0
		if core.BitOrder() == register.MSBFirst {
			earliest = w - 1
		}
		advance, data = fmt.Sprintf("advance %d steps", w), fmt.Sprintf("the next %d output bits, earliest at bit %d", w, earliest)
	}
	if core.Invert() {
		data += ", inverted"
	}
	m.Ports = append(m.Ports, rtl.Port{Signal: rtl.Bit("en_i"), Default: rtl.Ones(1), Comment: advance})
	if core.Load() {
		m.Ports = append(m.Ports,
			rtl.Port{Signal: rtl.Bit("load_i"), Default: rtl.Zeros(1), Comment: "take seed_i, whatever en_i is"},
			rtl.Port{Signal: rtl.Vector("seed_i", n), Default: rtl.Zeros(n), Comment: "the state to load"})
	}
	m.Ports = append(m.Ports,
		rtl.Port{Signal: rtl.Vector("state_o", n), Output: true, Comment: "the current state, x_i at bit i"},
		rtl.Port{Signal: rtl.Vector("data_o", w), Output: true, Comment: data})
	if core.Tick() {
		m.Ports = append(m.Ports, rtl.Port{Signal: rtl.Bit("tick_o"), Output: true, Comment: "set in the last state of each period"})
	}
	return m
}
