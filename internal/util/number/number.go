// Package number reads the integers that users type.
package number

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// MaxDigits bounds the length of a number, far above the 512 binary digits of a state.
const MaxDigits = 4096

const spellings = "in decimal or as 0xA5, 0b1011, 0o17 or 8'hA5"

// form matches a sign, then a C prefix or a Verilog size and base, then the digits.
var form = regexp.MustCompile(`^([+-]?)(?:0([xbo])|([0-9]*)'([hbod]))?([0-9a-f]+(?:_[0-9a-f]+)*)$`)

var (
	bases   = map[string]int{"": 10, "d": 10, "x": 16, "h": 16, "b": 2, "o": 8}
	typeset = strings.NewReplacer("’", "'", "′", "'", "−", "-")
)

// Parse reads a non-negative integer: in decimal, after 0x, 0b or 0o, or as a Verilog literal such as
// 8'hA5, whose value must fit its size. It may start with a plus, and underscores may separate digits.
// A leading zero does not mean octal.
func Parse(text string) (*big.Int, error) { return parse(text, false) }

// ParseCount is [Parse] for a number of things, which may also be written as 2.5e8. A state may not,
// since that would be taken for hexadecimal.
func ParseCount(text string) (*big.Int, error) { return parse(withoutExponent(text), false) }

// ParseSigned is [ParseCount] for a number that may start with a minus.
func ParseSigned(text string) (*big.Int, error) { return parse(withoutExponent(text), true) }

var scientific = regexp.MustCompile(`^[+-]?\d{1,200}(\.\d{1,200})?[eE][+-]?\d{1,3}$`)

// withoutExponent spells out a whole number that has an exponent, and returns any other text as it is.
func withoutExponent(text string) string {
	if s := strings.ReplaceAll(strings.TrimSpace(text), "_", ""); scientific.MatchString(s) {
		if r, ok := new(big.Rat).SetString(s); ok && r.IsInt() {
			return r.Num().String()
		}
	}
	return text
}

func parse(text string, signed bool) (*big.Int, error) {
	s := strings.ToLower(strings.TrimSpace(text))
	if len(s) > MaxDigits {
		return nil, fmt.Errorf("a number of %d characters is past the limit of %d", len(s), MaxDigits)
	}
	if parts := form.FindStringSubmatch(typeset.Replace(s)); parts != nil && (signed || parts[1] != "-") {
		sign, size, base, digits := parts[1], parts[3], bases[parts[2]+parts[4]], parts[5]
		if z, ok := new(big.Int).SetString(sign+strings.ReplaceAll(digits, "_", ""), base); ok {
			if bits, err := strconv.Atoi(size); err == nil && bits < max(z.BitLen(), 1) {
				return nil, fmt.Errorf("%q has a size of %d bits, but its value needs %d", text, bits, max(z.BitLen(), 1))
			}
			return z, nil
		}
	}
	if signed {
		return nil, fmt.Errorf("%q is not a whole number, %s", text, spellings)
	}
	return nil, fmt.Errorf("%q is not a whole number from 0 up, %s", text, spellings)
}

// BitsOrDecimal gives both readings of a state that is typed in zeros and ones with no prefix, if it looks
// more like bits than like the decimal number that it is read as: it starts with a zero, or is too wide for
// the register. Otherwise it returns "".
func BitsOrDecimal(text string, tooWide bool) string {
	text = strings.TrimSpace(text)
	digits := strings.TrimLeft(text, "0_")
	if strings.Trim(text, "01_") != "" || len(digits) < 2 || text[0] != '0' && !tooWide {
		return ""
	}
	return fmt.Sprintf("%.600s could be bits or a decimal number; write 0b%[1]s for bits, with x0 last, or the number "+
		"without leading zeros", text)
}
