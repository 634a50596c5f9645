package printer

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

func (verilog) Literal(width int, value *big.Int) string {
	switch {
	case width == 1:
		return "1'b" + value.String()
	case value.IsUint64():
		return strconv.Itoa(width) + "'h" + strconv.FormatUint(value.Uint64(), 16)
	case value.BitLen() <= 128:
		return fmt.Sprintf("%d'h%x", width, value)
	}
	var parts []string
	for _, p := range layout.Pieces(width, value) {
		parts = append(parts, fmt.Sprintf("%d'h%s", p.Width, cmp.Or(strings.TrimLeft(p.Digits, "0"), "0")))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func (v vhdl) Literal(width int, value *big.Int) string {
	const maxBinary = 12
	switch zeros := width - (value.BitLen()+3)/4*4; {
	case width <= maxBinary:
		return `"` + strconv.FormatUint(value.Uint64()|1<<width, 2)[1:] + `"`
	case zeros == width:
		return fmt.Sprintf("(%d downto 0 => '0')", width-1)
	case zeros > 64:
		return fmt.Sprintf("(std_logic_vector'(%d downto 0 => '0') & %s)", zeros-1, v.Literal(width-zeros, value))
	}
	var parts []string
	odd := width % 4
	if odd > 0 {
		top := new(big.Int).Rsh(value, uint(width-odd))
		parts = append(parts, v.Literal(odd, top))
		value = top.Sub(value, top.Lsh(top, uint(width-odd)))
	}
	for _, p := range layout.Pieces(width-odd, value) {
		parts = append(parts, `x"`+p.Digits+`"`)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, " & ") + ")"
}
