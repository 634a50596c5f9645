package printer

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// VHDL writes m as VHDL that is valid as both 93 and 2008.
func VHDL(w io.Writer, m *arch.Module) error {
	v := vhdl{layout.Text{Comment: "--"}, m}
	v.Remark("", m.Header...)
	v.Line()
	v.Line("library ieee;")
	v.Line("use ieee.std_logic_1164.all;")
	if m.Uses(arch.OpAdd) {
		v.Line("use ieee.numeric_std.all;")
	}
	v.entity()
	v.Line()
	v.Line("architecture rtl of ", m.Name, " is")
	v.functions()
	v.declarations()
	v.Line()
	v.Line("begin")
	if m.NonZero {
		v.Line()
		v.Line(fmt.Sprintf("  assert INIT /= (%d downto 0 => '0')", m.Init.Width-1))
		v.Line(`    report "INIT must not be zero: the zero state would never be left"`)
		v.Line("    severity failure;")
	}
	for i, n := range m.Wires {
		if remark(&v.Text, n.Comment); i == 0 && n.Comment == "" {
			v.Line()
		}
		v.Line("  ", n.Name, " <= ", vhdlExpr(n.Value), ";")
	}
	v.process()
	v.Line()
	for _, out := range m.Outputs {
		target := out.Name
		if out.Width == 1 {
			target += "(0)"
		}
		v.Line("  ", target, " <= ", vhdlExpr(out.Value), ";")
	}
	v.Line()
	v.Line("end architecture rtl;")
	return v.Save(w)
}

type vhdl struct {
	layout.Text
	m *arch.Module
}

func vhdlVector(width int) string { return fmt.Sprintf("std_logic_vector(%d downto 0)", width-1) }

func vhdlType(width int) string {
	if width == 1 {
		return "std_logic"
	}
	return vhdlVector(width)
}

func (v *vhdl) entity() {
	v.Line()
	v.Line("entity ", v.m.Name, " is")
	v.Line("  generic (")
	v.Remark("    ", initComment(v.m))
	v.Line("    INIT : ", vhdlVector(v.m.Init.Width), " := ", vhdlDefault(v.m.Init))
	v.Line("  );")
	v.Line("  port (")
	listPorts(&v.Text, v.m.Ports, ";", func(p arch.Port) string {
		direction, kind := "in", "std_logic"
		if p.Output {
			direction = "out"
		}
		if p.Vector {
			kind = vhdlVector(p.Width)
		}
		return fmt.Sprintf("    %-7s : %-3s %s", p.Name, direction, kind)
	})
	v.Line("  );")
	v.Line("end entity ", v.m.Name, ";")
}

// vhdlDefault avoids a concatenation, whose bounds GHDL's synthesis would give to the generic.
func vhdlDefault(e *arch.Expr) string {
	if literal := vhdlExpr(e); !strings.Contains(literal, "&") {
		return literal
	}
	var ones []string
	for hi := e.Width - 1; hi >= 0; hi-- {
		lo := hi
		for lo >= 0 && e.Value.Bit(lo) == 1 {
			lo--
		}
		switch hi - lo {
		case 0:
		case 1:
			ones = append(ones, strconv.Itoa(hi))
		default:
			ones = append(ones, fmt.Sprintf("%d downto %d", hi, lo+1))
		}
		hi = lo
	}
	return "(" + strings.Join(ones, " | ") + " => '1', others => '0')"
}

// functions declares what VHDL-93 lacks: a comparison as a bit, and a choice within an expression.
func (v *vhdl) functions() {
	declare := func(signature, condition, then, otherwise string) {
		v.Line()
		v.Line("  function ", signature, " is")
		v.Line("  begin")
		v.Line("    if ", condition, " then")
		v.Line("      return ", then, ";")
		v.Line("    else")
		v.Line("      return ", otherwise, ";")
		v.Line("    end if;")
		v.Line("  end function;")
	}
	if v.m.Uses(arch.OpEqual) {
		declare("to_logic(is_met : boolean) return std_logic", "is_met", "'1'", "'0'")
	}
	if v.m.Uses(arch.OpMux) {
		declare("pick_by(sel_bit : std_logic; on_one, on_zero : std_logic_vector) return std_logic_vector",
			"sel_bit = '1'", "on_one", "on_zero")
	}
}

func (v *vhdl) declarations() {
	if len(v.m.Constants) > 0 {
		remark(&v.Text, constantsComment)
	}
	for _, c := range v.m.Constants {
		v.Line("  constant ", c.Name, " : ", vhdlType(c.Width), " := ", vhdlExpr(c.Value), ";")
	}
	v.Line()
	for _, r := range v.m.Registers {
		remark(&v.Text, r.Comment)
		powerUp := ""
		if v.m.Reset.Port == "" {
			powerUp = " := " + vhdlExpr(r.Reset)
		}
		v.Line("  signal ", r.Name, " : ", vhdlType(r.Width), powerUp, ";")
	}
	v.Line()
	for _, n := range v.m.Wires {
		v.Line("  signal ", n.Name, " : ", vhdlType(n.Width), ";")
	}
}

func (v *vhdl) process() {
	clocked := branches(v.m)
	v.Line()
	if v.m.Reset.Async {
		v.Line("  process (clk_i, ", v.m.Reset.Port, ")")
		v.Line("  begin")
		v.branch("    ", "if", clocked[0])
		v.Line("    elsif rising_edge(clk_i) then")
		clocked = clocked[1:]
	} else {
		v.Line("  process (clk_i)")
		v.Line("  begin")
		v.Line("    if rising_edge(clk_i) then")
	}
	keyword := "if"
	for _, b := range clocked {
		v.branch("      ", keyword, b)
		keyword = "elsif"
	}
	v.Line("      end if;")
	v.Line("    end if;")
	v.Line("  end process;")
}

func (v *vhdl) branch(indent, keyword string, b branch) {
	level := "'1'"
	if b.low {
		level = "'0'"
	}
	v.Line(indent, keyword, " ", b.port, " = ", level, " then")
	for _, r := range v.m.Registers {
		v.Line(indent, "  ", r.Name, " <= ", vhdlExpr(b.value(r)), ";")
	}
}

func vhdlExpr(e *arch.Expr) string {
	switch e.Op {
	case arch.OpRef:
		return reference(e, "%s(%d)", "%s(%d downto %d)")
	case arch.OpConst:
		if e.Width == 1 {
			return "'" + e.Value.String() + "'"
		}
		return VHDLLiteral(e.Width, e.Value)
	case arch.OpNot:
		return "not " + vhdlOperand(e.Args[0])
	case arch.OpAnd:
		return join(e.Args, " and ", vhdlOperand)
	case arch.OpXor:
		return join(e.Args, " xor ", vhdlOperand)
	case arch.OpAdd:
		return fmt.Sprintf("std_logic_vector(unsigned(%s) + unsigned'(%s))", vhdlExpr(e.Args[0]), vhdlExpr(e.Args[1]))
	case arch.OpEqual:
		return "to_logic(" + join(e.Args, " = ", vhdlOperand) + ")"
	case arch.OpConcat:
		return vhdlConcat(reversed(e.Args))
	case arch.OpRepeat:
		return fmt.Sprintf("(%d downto 0 => %s)", e.Width-1, vhdlExpr(e.Args[0]))
	default:
		return "pick_by(" + join(e.Args, ", ", vhdlExpr) + ")"
	}
}

// vhdlConcat starts with a vector, since GHDL's synthesis cannot join two constant bits.
func vhdlConcat(parts []*arch.Expr) string {
	bits := 0
	for bits < len(parts) && parts[bits].Width == 1 {
		bits++
	}
	if bits < 2 {
		return join(parts, " & ", vhdlOperand)
	}
	text := "std_logic_vector'(" + join(parts[:bits], ", ", vhdlExpr) + ")"
	if bits < len(parts) {
		text += " & " + join(parts[bits:], " & ", vhdlOperand)
	}
	return text
}

func vhdlOperand(e *arch.Expr) string {
	if slices.Contains([]arch.Op{arch.OpAnd, arch.OpXor, arch.OpConcat}, e.Op) {
		return "(" + vhdlExpr(e) + ")"
	}
	return vhdlExpr(e)
}
