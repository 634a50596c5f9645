package printer

import (
	"fmt"
	"io"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

type verilog struct{}

func (verilog) Comment() string { return "//" }

func (p verilog) Print(w io.Writer, m *rtl.Module) error {
	v := verilogFile{newFile(p, m)}
	if m.Timescale != "" {
		v.Line("`timescale ", m.Timescale)
		v.Line()
		v.module()
		return v.Save(w)
	}
	v.Remark("", "The module has no delays, so it fits beside files with any timescale.")
	v.Line("// verilator lint_save")
	v.Line("// verilator lint_off TIMESCALEMOD")
	v.module()
	v.Line("// verilator lint_restore")
	return v.Save(w)
}

type verilogFile struct{ file }

func (v *verilogFile) module() {
	v.heading()
	for _, f := range v.m.Functions {
		v.function(f)
	}
	v.declarations()
	for _, in := range v.m.Instances {
		v.instance(in)
	}
	for _, p := range v.processes(verilogCondition) {
		v.process(p)
	}
	v.Line()
	for _, out := range v.m.Outputs {
		v.Line("  assign ", out.Name, " = ", verilogExpr(out.Value), ";")
	}
	if len(v.m.Unused) > 0 {
		v.explain(true, "Bits that nothing reads, named for lint tools. Synthesis removes them.")
		v.Line("  wire ", v.own("unused_bits"), " = &{1'b0, ", join(v.m.Unused, ", ", verilogExpr), "};")
	}
	for _, a := range v.m.Assertions {
		v.assertion(a)
	}
	v.Line()
	v.Line("endmodule")
}

func verilogRange(s *rtl.Signal) string {
	if s.IsBit() {
		return ""
	}
	return fmt.Sprintf("[%d:%d] ", s.Lo+s.Width-1, s.Lo)
}

func (v *verilogFile) heading() {
	if len(v.m.Parameters) == 0 {
		v.Line("module ", v.m.Name, " (")
	} else {
		v.Line("module ", v.m.Name, " #(")
		for i, p := range v.m.Parameters {
			if p.Comment != "" {
				v.Remark("  ", p.Comment)
			}
			if p.Offset != "" { // An integer is narrower than the parameter.
				v.Line("  // verilator lint_save")
				v.Line("  // verilator lint_off WIDTH")
			}
			v.Line("  parameter ", verilogRange(p.Signal), p.Name, " = ", verilogExpr(p.Value), unlessLast(i, len(v.m.Parameters), ","))
			if p.Offset != "" {
				v.Line("  // verilator lint_restore")
			}
		}
		v.Line(") (")
	}
	v.listPorts(",", func(p rtl.Port) string {
		direction := "input"
		if p.Output {
			direction = "output"
		}
		return fmt.Sprintf("  %-6s wire %-9s%s", direction, verilogRange(&p.Signal), p.Name)
	})
	v.Line(");")
}

func (v *verilogFile) declarations() {
	for i, c := range v.m.Constants {
		v.explain(i == 0, c.Comment)
		v.Line(fmt.Sprintf("  localparam [%d:%d] ", c.Lo+c.Width-1, c.Lo), c.Name, " = ", verilogExpr(c.Value), ";")
	}
	for i, r := range v.m.Registers {
		v.explain(i == 0, r.Comments...)
		v.Line("  reg ", verilogRange(r.Signal), r.Name, ";")
		if v.m.Reset.Port == "" && r.Reset != nil { // Newer Verilators warn of a value in the declaration.
			v.Line("  initial ", r.Name, " = ", verilogExpr(r.Reset), ";")
		}
	}
	for _, in := range v.m.Instances {
		v.Line()
		for _, s := range in.Results() {
			v.Line("  wire ", verilogRange(s), s.Name, ";")
		}
	}
	for i, n := range v.m.Wires {
		v.explain(i == 0, n.Comment)
		v.Line("  wire ", verilogRange(n.Signal), n.Name, " = ", verilogExpr(n.Value), ";")
	}
}

func (v *verilogFile) instance(in *rtl.Instance) {
	v.explain(true, in.Comment)
	if len(in.Parameters) == 0 {
		v.Line("  ", in.Of.Name, " ", in.Name, " (")
	} else {
		v.Line("  ", in.Of.Name, " #(")
		for i, p := range in.Parameters {
			v.Line("    .", p.Name, "(", verilogExpr(p.Value), ")", unlessLast(i, len(in.Parameters), ","))
		}
		v.Line("  ) ", in.Name, " (")
	}
	for i, p := range in.Of.Ports {
		v.Line("    .", p.Name, "(", verilogExpr(in.Actuals[i]), ")", unlessLast(i, len(in.Actuals), ","))
	}
	v.Line("  );")
}

func (v *verilogFile) process(p *process) {
	reset, events := v.m.Reset, "posedge "+v.m.Clock
	switch {
	case p.reset && reset.Async && reset.Low:
		events += " or negedge " + reset.Port
	case p.reset && reset.Async:
		events += " or posedge " + reset.Port
	}
	v.Line()
	v.Line("  always @(", events, ") begin")
	opening, indent := "    ", "    "
	for i, b := range v.branches(p) {
		switch {
		case b.when != nil:
			v.Line(opening, "if (", verilogCondition(b.when), ") begin")
			opening, indent = "    end else ", "      "
		case i > 0:
			v.Line(opening, "begin")
		}
		for _, a := range b.assignments {
			v.Line(indent, verilogExpr(a.target), " <= ", verilogExpr(a.value), ";")
		}
	}
	if indent != "    " {
		v.Line("    end")
	}
	v.Line("  end")
}

func (v *verilogFile) assertion(a rtl.Assertion) {
	v.explain(true, a.Comment+" The module below does not exist, so elaboration stops with its name as the "+
		"message. One simulator looks for it even when it is not used.")
	v.Line("  generate")
	v.Line("    if (", verilogCondition(a.Broken), ") begin : ", v.own("gen_"+strings.ToLower(identifier(a))))
	v.Line("`ifdef VERILATOR")
	v.Line(`      initial begin $display("%m: `, a.Rule, `"); $stop; end`)
	v.Line("`else")
	v.Line("      ERROR__", identifier(a), " u_stop ();")
	v.Line("`endif")
	v.Line("    end")
	v.Line("  endgenerate")
}

func verilogCondition(e *rtl.Expr) string {
	if e.Op == rtl.OpNot && e.Args[0].IsRef() {
		return "!" + verilogExpr(e.Args[0])
	}
	return verilogExpr(e)
}

func verilogExpr(e *rtl.Expr) string {
	switch e.Op {
	case rtl.OpRef:
		return reference(e, "[", ":", "]")
	case rtl.OpConst:
		return verilog{}.Literal(e.Width, e.Value)
	case rtl.OpNot:
		if e.Args[0].Op == rtl.OpEqual {
			return "(" + join(e.Args[0].Args, " != ", verilogOperand) + ")"
		}
		return "~" + verilogOperand(e.Args[0])
	case rtl.OpAnd:
		return join(e.Args, " & ", verilogOperand)
	case rtl.OpOr:
		return join(e.Args, " | ", verilogOperand)
	case rtl.OpXor:
		return join(e.Args, " ^ ", verilogOperand)
	case rtl.OpAdd:
		return join(e.Args, " + ", verilogOperand)
	case rtl.OpEqual:
		return join(e.Args, " == ", verilogOperand)
	case rtl.OpConcat:
		return "{" + join(reversed(e.Args), ", ", verilogExpr) + "}"
	case rtl.OpCall:
		return e.Function.Name + "(" + join(e.Args, ", ", verilogExpr) + ")"
	case rtl.OpRepeat:
		return fmt.Sprintf("{%d{%s}}", e.Width, verilogExpr(e.Args[0]))
	default:
		return verilogOperand(e.Args[0]) + " ? " + join(e.Args[1:], " : ", verilogOperand)
	}
}

func verilogOperand(e *rtl.Expr) string {
	switch e.Op {
	case rtl.OpRef, rtl.OpConst, rtl.OpNot, rtl.OpConcat, rtl.OpRepeat, rtl.OpCall:
		return verilogExpr(e)
	}
	return "(" + verilogExpr(e) + ")"
}
