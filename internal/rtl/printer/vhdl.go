package printer

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

type vhdl struct{}

func (vhdl) Comment() string { return "--" }

func (p vhdl) Print(w io.Writer, m *rtl.Module) error {
	// The body comes first, since it shows which functions have to be declared.
	v := vhdlFile{file: file{layout.Text{Comment: p.Comment()}, m}}
	for _, f := range m.Functions {
		v.function(f)
	}
	v.declarations()
	v.statements()
	body := v.Text

	v.file = newFile(p, m)
	v.Line("library ieee;")
	v.Line("use ieee.std_logic_1164.all;")
	if v.computes {
		v.Line("use ieee.numeric_std.all;")
	}
	v.entity()
	v.Line()
	v.Line("architecture rtl of ", m.Name, " is")
	v.helpers()
	if err := v.Save(w); err != nil {
		return err
	}
	return body.Save(w)
}

type vhdlFile struct {
	file
	computes      bool // an expression has used numeric_std
	comparesAsBit bool // an expression has called to_logic
}

func vhdlType(s *rtl.Signal) string {
	if s.IsBit() {
		return "std_logic"
	}
	return fmt.Sprintf("std_logic_vector(%d downto %d)", s.Lo+s.Width-1, s.Lo)
}

func (v *vhdlFile) entity() {
	v.Line()
	v.Line("entity ", v.m.Name, " is")
	if len(v.m.Parameters) > 0 {
		v.Line("  generic (")
		for i, p := range v.m.Parameters {
			if p.Comment != "" {
				v.Remark("    ", p.Comment)
			}
			declaration := p.Name + " : " + vhdlType(p.Signal) + " := " + vhdlDefault(p.Value)
			if p.Offset != "" {
				v.Line("    ", declaration, ";")
				v.Remark("    ", "Added to "+p.Name+", so that an integer such as a loop index needs no conversion.")
				declaration = p.Offset + " : natural := 0"
			}
			v.Line("    ", declaration, unlessLast(i, len(v.m.Parameters), ";"))
		}
		v.Line("  );")
	}
	longest := 0
	for _, p := range v.m.Ports {
		longest = max(longest, len(p.Name))
	}
	v.Line("  port (")
	v.listPorts(";", func(p rtl.Port) string {
		direction, open := "in", ""
		switch {
		case p.Output:
			direction = "out"
		case p.Default == nil:
		case p.IsBit():
			open = " := " + v.expr(p.Default)
		case p.Default.IsZeros():
			open = " := (others => '0')"
		default:
			open = " := " + vhdlDefault(p.Default)
		}
		return fmt.Sprintf("    %-*s : %-3s %s%s", longest, p.Name, direction, vhdlType(&p.Signal), open)
	})
	v.Line("  );")
	v.Line("end entity ", v.m.Name, ";")
}

// helpers declares the functions of the printer's own that the body calls.
func (v *vhdlFile) helpers() {
	if v.comparesAsBit {
		v.Line()
		v.Line("  function ", v.own("to_logic"), "(is_met : boolean) return std_logic is")
		v.Line("  begin")
		v.Line("    if is_met then")
		v.Line("      return '1';")
		v.Line("    else")
		v.Line("      return '0';")
		v.Line("    end if;")
		v.Line("  end function;")
	}
	if len(v.m.Assertions) > 0 {
		v.explain(true, "A tool that skips the assertion stops at the result 0, which is not positive.")
		v.Line("  function ", v.own("one_unless"), "(is_broken : boolean; rule_text : string) return natural is")
		v.Line("  begin")
		v.Line("    assert not is_broken report rule_text severity failure;")
		v.Line("    return boolean'pos(not is_broken);")
		v.Line("  end function;")
	}
}

func (v *vhdlFile) declarations() {
	for i, c := range v.m.Constants {
		v.explain(i == 0, c.Comment)
		v.Line("  constant ", c.Name, " : ", vhdlType(c.Signal), " := ", v.expr(c.Value), ";")
	}
	for _, a := range v.m.Assertions {
		v.explain(true, a.Comment)
		v.Line("  constant ", v.own(identifier(a)), " : positive := ",
			v.own("one_unless"), "(", v.condition(a.Broken), `, "`, a.Rule, `");`)
	}
	for i, r := range v.m.Registers {
		v.explain(i == 0, r.Comments...)
		powerUp := ""
		if v.m.Reset.Port == "" && r.Reset != nil {
			powerUp = " := " + v.expr(r.Reset)
		}
		v.Line("  signal ", r.Name, " : ", vhdlType(r.Signal), powerUp, ";")
	}
	var wires []*rtl.Signal
	for _, in := range v.m.Instances {
		wires = append(wires, in.Results()...)
	}
	for _, n := range v.m.Wires {
		wires = append(wires, n.Signal)
	}
	for i, s := range wires {
		v.explain(i == 0)
		v.Line("  signal ", s.Name, " : ", vhdlType(s), ";")
	}
}

func (v *vhdlFile) statements() {
	v.Line()
	v.Line("begin")
	for i, n := range v.m.Wires {
		v.explain(i == 0, n.Comment)
		v.assign(n)
	}
	for _, in := range v.m.Instances {
		v.instance(in)
	}
	for _, p := range v.processes(v.condition) {
		v.process(p)
	}
	v.Line()
	for _, out := range v.m.Outputs {
		v.assign(out)
	}
	v.Line()
	v.Line("end architecture rtl;")
}

// assign writes a concurrent assignment, with a choice or a comparison as its condition.
func (v *vhdlFile) assign(n *rtl.Net) {
	e := n.Value
	compares := func(a *rtl.Expr) bool { return a.Op == rtl.OpEqual }
	switch {
	case compares(e):
		e = rtl.Mux(e, rtl.Ones(1), rtl.Zeros(1))
	case e.Op == rtl.OpAnd && slices.ContainsFunc(e.Args, compares):
		tests := slices.DeleteFunc(slices.Clone(e.Args), func(a *rtl.Expr) bool { return !compares(a) })
		e = rtl.Mux(rtl.And(tests...), rtl.Gate(rtl.OpAnd, 1, slices.DeleteFunc(slices.Clone(e.Args), compares)...), rtl.Zeros(1))
	}
	parts := []string{"  ", v.expr(n.Ref()), " <= "}
	for ; e.Op == rtl.OpMux; e = e.Args[2] {
		parts = append(parts, v.expr(e.Args[1]), " when ", v.condition(e.Args[0]), " else ")
	}
	v.Line(append(parts, v.expr(e), ";")...)
}

func (v *vhdlFile) instance(in *rtl.Instance) {
	v.explain(true, in.Comment)
	v.Line("  ", in.Name, " : entity work.", in.Of.Name)
	if len(in.Parameters) > 0 {
		v.Line("    generic map (")
		for i, p := range in.Parameters {
			v.Line("      ", reference(p.Ref(), "(", " downto ", ")"), " => ", v.expr(p.Value), unlessLast(i, len(in.Parameters), ","))
		}
		v.Line("    )")
	}
	v.Line("    port map (")
	for i, p := range in.Of.Ports {
		v.Line("      ", v.expr(p.Ref()), " => ", v.expr(in.Actuals[i]), unlessLast(i, len(in.Actuals), ","))
	}
	v.Line("    );")
}

func (v *vhdlFile) process(p *process) {
	label := v.own(strings.TrimSuffix(p.registers[0].Name, "_q") + "_proc")
	clocked := v.branches(p)
	v.Line()
	if p.reset && v.m.Reset.Async {
		v.Line("  ", label, " : process (", v.m.Clock, ", ", v.m.Reset.Port, ")")
		v.Line("  begin")
		v.Line("    if ", v.condition(clocked[0].when), " then")
		v.assignments("      ", clocked[0])
		v.Line("    elsif rising_edge(", v.m.Clock, ") then")
		clocked = clocked[1:]
	} else {
		v.Line("  ", label, " : process (", v.m.Clock, ")")
		v.Line("  begin")
		v.Line("    if rising_edge(", v.m.Clock, ") then")
	}
	keyword, indent := "if", "      "
	for i, b := range clocked {
		switch {
		case b.when != nil:
			v.Line("      ", keyword, " ", v.condition(b.when), " then")
			keyword, indent = "elsif", "        "
		case i > 0:
			v.Line("      else")
		}
		v.assignments(indent, b)
	}
	if keyword != "if" {
		v.Line("      end if;")
	}
	v.Line("    end if;")
	v.Line("  end process ", label, ";")
}

func (v *vhdlFile) assignments(indent string, b branch) {
	for _, a := range b.assignments {
		v.Line(indent, v.expr(a.target), " <= ", v.expr(a.value), ";")
	}
}
