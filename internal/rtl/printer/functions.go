package printer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

func (v *verilogFile) function(f *rtl.Function) {
	inputs := make([]string, len(f.Inputs))
	for i, in := range f.Inputs {
		inputs[i] = "input " + verilogRange(in) + in.Name
	}
	v.explain(true, f.Comment)
	v.Line("  function ", verilogRange(&rtl.Signal{Width: f.Width}), f.Name, "(", strings.Join(inputs, ", "), ");")
	switch {
	case f.Table != nil:
		v.table(f)
	case len(f.Variables) == 0:
		v.Line("    ", f.Name, " = ", verilogExpr(f.Result), ";")
	default:
		v.loop(f)
	}
	v.Line("  endfunction")
}

// table writes a ROM as a case statement, which ASIC tools read too, where an initial block would be ignored.
func (v *verilogFile) table(f *rtl.Function) {
	v.Line(`    (* rom_style = "block" *)`)
	v.Line("    case (", f.Inputs[0].Name, ")")
	for address, value := range f.Table {
		v.Line(fmt.Sprintf("      %d'd%d: %s = %s;", f.Inputs[0].Width, address, f.Name, verilog{}.Literal(f.Width, value)))
	}
	v.Line("    endcase")
}

func (v *verilogFile) loop(f *rtl.Function) {
	for _, n := range f.Variables {
		v.Line("    reg ", verilogRange(n.Signal), n.Name, ";")
	}
	v.Line("    integer round_v;")
	v.Line("    begin")
	for _, n := range f.Variables {
		v.Line("      ", n.Name, " = ", verilogExpr(n.Value), ";")
	}
	v.Line("      for (round_v = 0; round_v < ", strconv.Itoa(f.Repeat), "; round_v = round_v + 1) begin")
	for _, n := range f.Steps {
		v.Line("        ", n.Name, " = ", verilogExpr(n.Value), ";")
	}
	v.Line("      end")
	v.Line("      ", f.Name, " = ", verilogExpr(f.Result), ";")
	v.Line("    end")
}

func (v *vhdlFile) function(f *rtl.Function) {
	v.explain(true, f.Comment)
	if f.Table != nil {
		v.table(f)
		return
	}
	result := "std_logic_vector"
	if f.Width == 1 {
		result = "std_logic"
	}
	v.Line("  function ", f.Name, "(")
	for i, in := range f.Inputs {
		v.Line("    ", in.Name, " : ", vhdlType(in), unlessLast(i, len(f.Inputs), ";"))
	}
	v.Line("  ) return ", result, " is")
	for _, n := range f.Variables {
		v.Line("    variable ", n.Name, " : ", vhdlType(n.Signal), ";")
	}
	v.Line("  begin")
	for _, n := range f.Variables {
		v.setVariable("    ", n)
	}
	if len(f.Steps) > 0 {
		v.Line("    for round_v in 1 to ", strconv.Itoa(f.Repeat), " loop")
		for _, n := range f.Steps {
			v.setVariable("      ", n)
		}
		v.Line("    end loop;")
	}
	v.Line("    return ", v.expr(f.Result), ";")
	v.Line("  end function;")
}

func (v *vhdlFile) table(f *rtl.Function) {
	array := v.own(f.Name + "_t")
	v.Line(fmt.Sprintf("  type %s is array (0 to %d) of %s;", array, len(f.Table)-1, vhdlType(&rtl.Signal{Width: f.Width})))
	v.Line("  constant ", f.Name, " : ", array, " := (")
	// Binary literals of any width are static, which a long table must be to elaborate quickly.
	perLine := max(1, 90/(f.Width+4))
	for first := 0; first < len(f.Table); first += perLine {
		var line []string
		for i := first; i < min(first+perLine, len(f.Table)); i++ {
			line = append(line, fmt.Sprintf(`"%0*b"`, f.Width, f.Table[i])+unlessLast(i, len(f.Table), ","))
		}
		v.Line("    ", strings.Join(line, " "))
	}
	v.Line("  );")
}

// setVariable spells out the variable's range. Without it, GHDL's synthesis gives the variable the direction of a concatenation.
func (v *vhdlFile) setVariable(indent string, n *rtl.Net) {
	bits := strings.TrimPrefix(strings.TrimPrefix(vhdlType(n.Signal), "std_logic"), "_vector")
	v.Line(indent, n.Name, bits, " := ", v.expr(n.Value), ";")
}
