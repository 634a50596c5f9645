package printer

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

var vhdlGates = map[rtl.Op]string{rtl.OpAnd: " and ", rtl.OpOr: " or ", rtl.OpXor: " xor "}

func (v *vhdlFile) expr(e *rtl.Expr) string {
	switch e.Op {
	case rtl.OpRef:
		if e.Signal.Offset != "" {
			v.computes = true
			return "std_logic_vector(unsigned(" + e.Signal.Name + ") + " + e.Signal.Offset + ")"
		}
		return reference(e, "(", " downto ", ")")
	case rtl.OpCall:
		if e.Function.Table != nil {
			return e.Function.Name + "(to_integer(" + v.unsigned(e.Args[0]) + "))"
		}
		return e.Function.Name + "(" + join(e.Args, ", ", v.expr) + ")"
	case rtl.OpConst:
		if e.Width == 1 {
			return "'" + e.Value.String() + "'"
		}
		return vhdl{}.Literal(e.Width, e.Value)
	case rtl.OpNot:
		return "not " + v.operand(e.Args[0])
	case rtl.OpAnd, rtl.OpOr, rtl.OpXor:
		return join(e.Args, vhdlGates[e.Op], v.operand)
	case rtl.OpAdd:
		return "std_logic_vector(" + v.unsigned(e) + ")"
	case rtl.OpEqual:
		v.comparesAsBit = true
		return v.own("to_logic") + "(" + v.condition(e) + ")"
	case rtl.OpConcat:
		return v.concat(reversed(e.Args))
	case rtl.OpRepeat:
		return fmt.Sprintf("(%d downto 0 => %s)", e.Width-1, v.expr(e.Args[0]))
	default: // VHDL-93 has no choice within an expression.
		masked := func(bit, value *rtl.Expr) *rtl.Expr { return rtl.And(value, rtl.Repeat(bit, e.Width)) }
		return v.expr(rtl.Or(masked(e.Args[0], e.Args[1]), masked(rtl.Not(e.Args[0]), e.Args[2])))
	}
}

func (v *vhdlFile) operand(e *rtl.Expr) string {
	switch e.Op {
	case rtl.OpAnd, rtl.OpOr, rtl.OpXor, rtl.OpConcat, rtl.OpMux:
		return "(" + v.expr(e) + ")"
	}
	return v.expr(e)
}

// condition returns a bit as a boolean.
func (v *vhdlFile) condition(e *rtl.Expr) string {
	switch {
	case e.Op == rtl.OpEqual:
		return join(e.Args, " = ", v.operand)
	case e.Op == rtl.OpNot && e.Args[0].Op == rtl.OpEqual:
		return join(e.Args[0].Args, " /= ", v.operand)
	case e.Op == rtl.OpNot:
		return v.operand(e.Args[0]) + " = '0'"
	case e.Op == rtl.OpConst:
		return strconv.FormatBool(!e.IsZeros())
	case e.Op == rtl.OpAnd || e.Op == rtl.OpOr:
		return join(e.Args, vhdlGates[e.Op], func(a *rtl.Expr) string {
			if a.Op == rtl.OpAnd || a.Op == rtl.OpOr {
				return "(" + v.condition(a) + ")"
			}
			return v.condition(a)
		})
	}
	return v.operand(e) + " = '1'"
}

// unsigned returns a vector as a number.
func (v *vhdlFile) unsigned(e *rtl.Expr) string {
	v.computes = true
	switch e.Op {
	case rtl.OpAdd:
		return join(e.Args, " + ", v.unsigned)
	case rtl.OpRef:
		return "unsigned(" + v.expr(e) + ")"
	}
	return "unsigned(std_logic_vector'(" + v.expr(e) + "))"
}

// concat starts with a vector, since GHDL's synthesis cannot join two constant bits.
func (v *vhdlFile) concat(parts []*rtl.Expr) string {
	bits := 0
	for bits < len(parts) && parts[bits].Width == 1 {
		bits++
	}
	if bits < 2 {
		return join(parts, " & ", v.operand)
	}
	text := "std_logic_vector'(" + join(parts[:bits], ", ", v.expr) + ")"
	if bits < len(parts) {
		text += " & " + join(parts[bits:], " & ", v.operand)
	}
	return text
}

// vhdlDefault returns a constant vector without a concatenation, whose bounds GHDL's synthesis would
// give to the generic.
func vhdlDefault(e *rtl.Expr) string {
	if literal := (vhdl{}).Literal(e.Width, e.Value); !strings.Contains(literal, "&") {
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
