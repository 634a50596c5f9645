// Package printer prints a module as Verilog and as VHDL. It makes no design decision.
package printer

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// Printer writes one hardware description language.
type Printer interface {
	// Print writes a module, but not those that it has instances of. It leaves m as it is.
	Print(w io.Writer, m *rtl.Module) error
	// Literal returns a constant vector.
	Literal(width int, value *big.Int) string
	// Comment returns the mark that starts a comment.
	Comment() string
}

// The languages.
var (
	Verilog2005 Printer = verilog{}
	VHDL93      Printer = vhdl{} // also valid as VHDL-2008
)

// file is the text of a module, as it is being written.
type file struct {
	layout.Text
	m *rtl.Module
}

// newFile starts a module's text with its header.
func newFile(p Printer, m *rtl.Module) file {
	f := file{layout.Text{Comment: p.Comment()}, m}
	f.Remark("", m.Header...)
	f.Line()
	return f
}

// own returns a name for something that the printer declares, apart from the module's.
func (f *file) own(name string) string {
	if strings.EqualFold(name, f.m.Name) {
		return name + "_0"
	}
	return name
}

// explain sets comments apart from the lines above. With first, so it does a line without any.
func (f *file) explain(first bool, comments ...string) {
	if len(comments) > 0 && comments[0] != "" {
		f.Line()
		f.Remark("  ", comments...)
	} else if first {
		f.Line()
	}
}

// listPorts writes a port a line, with the comments aligned as far as they fit.
func (f *file) listPorts(separator string, declare func(rtl.Port) string) {
	const maxAligned = 52
	ports := f.m.Ports
	lines, width := make([]string, len(ports)), 0
	for i, p := range ports {
		lines[i] = declare(p) + unlessLast(i, len(ports), separator)
		if len(lines[i]) <= maxAligned {
			width = max(width, len(lines[i]))
		}
	}
	for i, p := range ports {
		switch line := fmt.Sprintf("%-*s %s %s", width, lines[i], f.Comment, p.Comment); {
		case p.Comment == "":
			f.Line(lines[i])
		case len(line) <= layout.Columns:
			f.Line(line)
		default:
			f.Remark(lines[i][:len(lines[i])-len(strings.TrimLeft(lines[i], " "))], p.Comment)
			f.Line(lines[i])
		}
	}
}

func unlessLast(i, count int, separator string) string {
	if i == count-1 {
		return ""
	}
	return separator
}

// process is a group of registers that change under the same conditions.
type process struct {
	registers []*rtl.Register
	reset     bool // whether the reset port acts on them
}

// processes groups the registers, given a language's spelling of a condition.
func (f *file) processes(condition func(*rtl.Expr) string) []*process {
	var all []*process
	known := map[string]*process{}
	for _, r := range f.m.Registers {
		reset, key := f.m.Reset.Port != "" && r.Reset != nil, ""
		if reset {
			key = "reset"
		}
		for _, u := range r.Updates() {
			if key += ";"; u.When != nil {
				key += condition(u.When)
			}
		}
		if known[key] == nil {
			known[key] = &process{reset: reset}
			all = append(all, known[key])
		}
		known[key].registers = append(known[key].registers, r)
	}
	return all
}

// branch is one case of a process: the bit that selects it, or nil for the rest, and what it assigns.
type branch struct {
	when        *rtl.Expr
	assignments []assignment
}

type assignment struct{ target, value *rtl.Expr }

// branches returns the cases of a process in order of priority.
func (f *file) branches(p *process) []branch {
	var all []branch
	if p.reset {
		b := branch{when: f.m.Port(f.m.Reset.Port)}
		if f.m.Reset.Low {
			b.when = rtl.Not(b.when)
		}
		for _, r := range p.registers {
			b.assignments = append(b.assignments, assignment{r.Ref(), r.Reset})
		}
		all = append(all, b)
	}
	for i, u := range p.registers[0].Updates() {
		b := branch{when: u.When}
		for _, r := range p.registers {
			parts := []*rtl.Expr{r.Updates()[i].Value}
			if r.ByPart && parts[0] == r.Next && r.Next.Op == rtl.OpConcat {
				parts = r.Next.Args
			}
			lo := 0
			for _, part := range parts {
				b.assignments = append(b.assignments, assignment{r.Ref().Slice(lo, part.Width), part})
				lo += part.Width
			}
		}
		all = append(all, b)
	}
	return all
}

// identifier joins the words of a rule.
func identifier(a rtl.Assertion) string { return strings.ReplaceAll(a.Rule, " ", "_") }

// reference formats a whole signal, one bit of it, or a slice.
func reference(e *rtl.Expr, open, to, shut string) string {
	switch s := e.Signal; {
	case s.IsBit() || e.Width == s.Width && e.Width > 1:
		return s.Name
	case e.Width == 1:
		return s.Name + open + strconv.Itoa(e.Lo) + shut
	default:
		return s.Name + open + strconv.Itoa(e.Lo+e.Width-1) + to + strconv.Itoa(e.Lo) + shut
	}
}

func join(exprs []*rtl.Expr, separator string, format func(*rtl.Expr) string) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		texts[i] = format(e)
	}
	return strings.Join(texts, separator)
}

func reversed(exprs []*rtl.Expr) []*rtl.Expr {
	exprs = slices.Clone(exprs)
	slices.Reverse(exprs)
	return exprs
}
