package printer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

const constantsComment = "Each helper register is a function of the state. These are their values for INIT."

func initComment(m *arch.Module) string {
	comment := "The state after reset."
	if m.Reset.Port == "" {
		comment = "The state at power-up."
	}
	if m.NonZero {
		comment += " It must not be zero."
	}
	return comment
}

// remark sets a comment, if there is one, apart from the lines above.
func remark(t *layout.Text, comment string) {
	if comment != "" {
		t.Line()
		t.Remark("  ", comment)
	}
}

// listPorts writes a port a line, with the comments aligned.
func listPorts(t *layout.Text, ports []arch.Port, separator string, declare func(arch.Port) string) {
	lines, width := make([]string, len(ports)), 0
	for i, p := range ports {
		if lines[i] = declare(p); i < len(ports)-1 {
			lines[i] += separator
		}
		width = max(width, len(lines[i]))
	}
	for i, p := range ports {
		if p.Comment == "" {
			t.Line(lines[i])
		} else {
			t.Line(fmt.Sprintf("%-*s %s %s", width, lines[i], t.Comment, p.Comment))
		}
	}
}

// branch is one case of the clocked process: the port that selects it and what a register takes.
type branch struct {
	port  string
	low   bool
	value func(*arch.Register) *arch.Expr
}

// branches returns the cases in order of priority.
func branches(m *arch.Module) []branch {
	var all []branch
	if m.Reset.Port != "" {
		all = append(all, branch{m.Reset.Port, m.Reset.Low, func(r *arch.Register) *arch.Expr { return r.Reset }})
	}
	if m.Load {
		all = append(all, branch{port: "load_i", value: func(r *arch.Register) *arch.Expr { return r.Load }})
	}
	return append(all, branch{port: "en_i", value: func(r *arch.Register) *arch.Expr { return r.Next }})
}

// reference formats a whole signal, one bit of it, or a slice.
func reference(e *arch.Expr, bit, slice string) string {
	switch e.Width {
	case e.Signal.Width:
		return e.Signal.Name
	case 1:
		return fmt.Sprintf(bit, e.Signal.Name, e.Lo)
	}
	return fmt.Sprintf(slice, e.Signal.Name, e.Lo+e.Width-1, e.Lo)
}

func join(exprs []*arch.Expr, separator string, format func(*arch.Expr) string) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		texts[i] = format(e)
	}
	return strings.Join(texts, separator)
}

func reversed(exprs []*arch.Expr) []*arch.Expr {
	exprs = slices.Clone(exprs)
	slices.Reverse(exprs)
	return exprs
}
