// Package arch turns a core into one description of its hardware, which the Verilog and VHDL
// printers share. All decisions about architecture are made here.
package arch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
)

// Signal is a named bit or bit vector.
type Signal struct {
	Name  string
	Width int
}

// Net is a signal and the expression that drives it.
type Net struct {
	*Signal
	Value   *Expr
	Comment string
}

// Register is a clocked signal. In order of priority it takes Reset, Load if the module has a load
// port, or Next when enabled.
type Register struct {
	*Signal
	Reset, Load, Next *Expr
	Comment           string
}

// Module is a core's hardware. Constants and Wires are each in order of dependence.
type Module struct {
	Name      string
	Header    []string // paragraphs for the comment at the top
	Ports     []Port
	Init      *Expr // the default of the parameter INIT
	NonZero   bool  // a zero INIT must stop elaboration
	Reset     Reset
	Load      bool
	Constants []*Net
	Wires     []*Net
	Registers []*Register // the state, then the helpers
	Outputs   []*Net
	Unused    []*Expr // bits of constants, wires and registers that nothing reads
}

// Reset describes a reset style. Port is empty for a core that relies on power-up values.
type Reset struct {
	Port       string
	Async, Low bool
}

// ResetOf returns a core's reset style.
func ResetOf(core *nlfsrgen.Core) Reset {
	switch style := core.Reset(); style {
	case nlfsrgen.NoReset:
		return Reset{}
	case nlfsrgen.SyncLow, nlfsrgen.AsyncLow:
		return Reset{Port: "rst_ni", Async: style == nlfsrgen.AsyncLow, Low: true}
	default:
		return Reset{Port: "rst_i", Async: style == nlfsrgen.Async}
	}
}

// Port is a port of a core. A Vector is declared as one even when its width is 1.
type Port struct {
	Name           string
	Width          int
	Output, Vector bool
	Comment        string
}

// Ports returns a core's ports in order.
func Ports(core *nlfsrgen.Core) []Port {
	n, w := core.Order(), core.BitsPerClock()
	ports := []Port{{Name: "clk_i", Width: 1, Comment: "rising-edge clock"}}
	if reset := ResetOf(core); reset.Port != "" {
		comment := "synchronous reset"
		if reset.Async {
			comment = "a" + comment
		}
		if reset.Low {
			comment += ", active low"
		}
		ports = append(ports, Port{Name: reset.Port, Width: 1, Comment: comment})
	}
	advance, data := "advance one step", "the next output bit"
	if w > 1 {
		advance, data = fmt.Sprintf("advance %d steps", w), fmt.Sprintf("the next %d output bits, earliest at bit 0", w)
	}
	ports = append(ports, Port{Name: "en_i", Width: 1, Comment: advance})
	if core.Load() {
		ports = append(ports,
			Port{Name: "load_i", Width: 1, Comment: "take seed_i, whatever en_i is"},
			Port{Name: "seed_i", Width: n, Vector: true, Comment: "the state to load"})
	}
	return append(ports,
		Port{Name: "state_o", Width: n, Output: true, Vector: true, Comment: "the current state, x_i at bit i"},
		Port{Name: "data_o", Width: w, Output: true, Vector: true, Comment: data})
}

// Uses reports whether any expression of m has the operation.
func (m *Module) Uses(op Op) bool {
	var in func(*Expr) bool
	in = func(e *Expr) bool { return e.Op == op || slices.ContainsFunc(e.Args, in) }
	return slices.ContainsFunc(m.expressions(), in)
}

// Size returns the number of operations and operands in m, each counted once for every 32 bits.
func (m *Module) Size() (size int) {
	var count func(*Expr)
	count = func(e *Expr) {
		size += (e.Width + 31) / 32
		for _, a := range e.Args {
			count(a)
		}
	}
	for _, e := range m.expressions() {
		count(e)
	}
	return size
}

// expressions returns the roots and the values of all nets.
func (m *Module) expressions() []*Expr {
	all := m.roots()
	for _, n := range slices.Concat(m.Constants, m.Wires) {
		all = append(all, n.Value)
	}
	return all
}

// roots returns the expressions that outputs and registers take.
func (m *Module) roots() []*Expr {
	var roots []*Expr
	for _, out := range m.Outputs {
		roots = append(roots, out.Value)
	}
	for _, r := range m.Registers {
		if roots = append(roots, r.Reset, r.Next); r.Load != nil {
			roots = append(roots, r.Load)
		}
	}
	return roots
}

// prune drops the nets that nothing reads, and lists the unread bits of the others.
func (m *Module) prune() {
	read := map[*Signal][]bool{}
	mark := func(ref *Expr) {
		if read[ref.Signal] == nil {
			read[ref.Signal] = make([]bool, ref.Signal.Width)
		}
		for i := range ref.Width {
			read[ref.Signal][ref.Lo+i] = true
		}
	}
	for _, root := range m.roots() {
		root.eachRef(mark)
	}
	var kept []*Signal
	for _, nets := range []*[]*Net{&m.Wires, &m.Constants} {
		for _, n := range slices.Backward(*nets) {
			if read[n.Signal] != nil {
				n.Value.eachRef(mark)
				kept = append(kept, n.Signal)
			}
		}
		*nets = slices.DeleteFunc(*nets, func(n *Net) bool { return read[n.Signal] == nil })
	}
	for _, r := range m.Registers {
		kept = append(kept, r.Signal)
	}
	for _, s := range kept {
		var unread []*Expr
		for i := range s.Width {
			if read[s] == nil || !read[s][i] {
				unread = append(unread, s.ref().bit(i))
			}
		}
		if len(unread) > 0 {
			m.Unused = append(m.Unused, concat(unread...))
		}
	}
}

// names hands out identifiers that differ from each other and from the module's, in any case.
type names struct {
	module string
	counts map[string]int
}

func (n names) fresh(stem, suffix string) string {
	for {
		name := stem + suffix
		if n.counts[name]++; n.counts[name] > 1 {
			name = fmt.Sprintf("%s_%d%s", stem, n.counts[name], suffix)
		}
		if !strings.EqualFold(name, n.module) {
			return name
		}
	}
}

// scope collects nets of one kind: wires, or constants.
type scope struct {
	names          names
	prefix, suffix string
	nets           *[]*Net
}

// net names an expression and returns a reference to it. A stem does not end in "_" and digits,
// which is how repeats of a stem are told apart.
func (s scope) net(stem, comment string, value *Expr) *Expr {
	n := &Net{Signal: &Signal{s.names.fresh(s.prefix+stem, s.suffix), value.Width}, Value: value}
	if s.prefix == "" {
		n.Comment = comment
	}
	*s.nets = append(*s.nets, n)
	return n.ref()
}
