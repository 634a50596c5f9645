package printer

import (
	"fmt"
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// Verilog writes m as Verilog-2005.
func Verilog(w io.Writer, m *arch.Module) error {
	v := verilog{layout.Text{Comment: "//"}, m}
	v.Remark("", m.Header...)
	v.Line()
	v.heading()
	v.declarations()
	if len(m.Registers) > 0 {
		v.process()
	}
	v.Line()
	for _, out := range m.Outputs {
		v.Line("  assign ", out.Name, " = ", verilogExpr(out.Value), ";")
	}
	if len(m.Unused) > 0 {
		v.Line()
		v.Remark("  ", "Bits that nothing reads, named for lint tools. Synthesis removes them.")
		v.Line("  wire unused_bits = &{1'b0, ", join(m.Unused, ", ", verilogExpr), "};")
	}
	if m.NonZero {
		v.Line()
		v.Remark("  ", "The zero state would never be left. The module below does not exist, so a zero INIT stops "+
			"elaboration with its name as the message. One simulator looks for it even when it is not used.")
		v.Line("  generate")
		v.Line(fmt.Sprintf("    if (INIT == %d'h0) begin : gen_zero_init", m.Init.Width))
		v.Line("`ifdef VERILATOR")
		v.Line(`      initial begin $display("%m: INIT must not be zero"); $stop; end`)
		v.Line("`else")
		v.Line("      ERROR__INIT_must_not_be_zero u_stop ();")
		v.Line("`endif")
		v.Line("    end")
		v.Line("  endgenerate")
	}
	v.Line()
	v.Line("endmodule")
	return v.Save(w)
}

type verilog struct {
	layout.Text
	m *arch.Module
}

func verilogRange(width int) string {
	if width == 1 {
		return ""
	}
	return fmt.Sprintf("[%d:0] ", width-1)
}

func (v *verilog) heading() {
	if init := v.m.Init; init == nil {
		v.Line("module ", v.m.Name, " (")
	} else {
		v.Line("module ", v.m.Name, " #(")
		v.Remark("  ", initComment(v.m))
		v.Line("  parameter ", verilogRange(init.Width), "INIT = ", verilogExpr(init))
		v.Line(") (")
	}
	listPorts(&v.Text, v.m.Ports, ",", func(p arch.Port) string {
		direction, size := "input", ""
		if p.Output {
			direction = "output"
		}
		if p.Vector {
			size = fmt.Sprintf("[%d:0]", p.Width-1)
		}
		return fmt.Sprintf("  %-6s wire %-8s %s", direction, size, p.Name)
	})
	v.Line(");")
}

func (v *verilog) declarations() {
	if len(v.m.Constants) > 0 {
		v.Line()
		v.Remark("  ", constantsComment)
	}
	for _, c := range v.m.Constants {
		v.Line("  localparam ", fmt.Sprintf("[%d:0] ", c.Width-1), c.Name, " = ", verilogExpr(c.Value), ";")
	}
	v.Line()
	for _, r := range v.m.Registers {
		remark(&v.Text, r.Comment)
		powerUp := ""
		if v.m.Reset.Port == "" {
			powerUp = " = " + verilogExpr(r.Reset)
		}
		v.Line("  reg ", verilogRange(r.Width), r.Name, powerUp, ";")
	}
	for i, n := range v.m.Wires {
		if remark(&v.Text, n.Comment); i == 0 && n.Comment == "" {
			v.Line()
		}
		v.Line("  wire ", verilogRange(n.Width), n.Name, " = ", verilogExpr(n.Value), ";")
	}
}

func (v *verilog) process() {
	reset, events := v.m.Reset, "posedge clk_i"
	switch {
	case reset.Async && reset.Low:
		events += " or negedge " + reset.Port
	case reset.Async:
		events += " or posedge " + reset.Port
	}
	v.Line()
	v.Line("  always @(", events, ") begin")
	opening := "    if ("
	for _, b := range branches(v.m) {
		if b.low {
			b.port = "!" + b.port
		}
		v.Line(opening, b.port, ") begin")
		for _, r := range v.m.Registers {
			v.Line("      ", r.Name, " <= ", verilogExpr(b.value(r)), ";")
		}
		opening = "    end else if ("
	}
	v.Line("    end")
	v.Line("  end")
}

func verilogExpr(e *arch.Expr) string {
	switch e.Op {
	case arch.OpRef:
		return reference(e, "%s[%d]", "%s[%d:%d]")
	case arch.OpConst:
		return VerilogLiteral(e.Width, e.Value)
	case arch.OpNot:
		return "~" + verilogOperand(e.Args[0])
	case arch.OpAnd:
		return join(e.Args, " & ", verilogOperand)
	case arch.OpXor:
		return join(e.Args, " ^ ", verilogOperand)
	case arch.OpAdd:
		return join(e.Args, " + ", verilogOperand)
	case arch.OpEqual:
		return join(e.Args, " == ", verilogOperand)
	case arch.OpConcat:
		return "{" + join(reversed(e.Args), ", ", verilogExpr) + "}"
	case arch.OpRepeat:
		return fmt.Sprintf("{%d{%s}}", e.Width, verilogExpr(e.Args[0]))
	default:
		return verilogOperand(e.Args[0]) + " ? " + join(e.Args[1:], " : ", verilogOperand)
	}
}

func verilogOperand(e *arch.Expr) string {
	bare := []arch.Op{arch.OpRef, arch.OpConst, arch.OpNot, arch.OpConcat, arch.OpRepeat}
	if slices.Contains(bare, e.Op) {
		return verilogExpr(e)
	}
	return "(" + verilogExpr(e) + ")"
}
