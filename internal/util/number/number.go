// Package number reads the integers that users type.
package number

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
)

// MaxDigits bounds the length of a number, far above the 155 digits of 2^512.
const MaxDigits = 4096

var form = regexp.MustCompile(`^(?:[0-9]+(?:_[0-9]+)*|0x[0-9a-f]+(?:_[0-9a-f]+)*)$`)

// Parse reads a non-negative integer in decimal or, after 0x, hexadecimal. Underscores may separate
// digits. A leading zero does not mean octal.
func Parse(text string) (*big.Int, error) {
	s := strings.ToLower(strings.TrimSpace(text))
	if len(s) > MaxDigits {
		return nil, fmt.Errorf("a number of %d characters is past the limit of %d", len(s), MaxDigits)
	}
	if !form.MatchString(s) {
		return nil, fmt.Errorf("%q is not a whole number from 0 up, in decimal or as 0x and hex digits", text)
	}
	s, base := strings.ReplaceAll(s, "_", ""), 10
	if digits, hex := strings.CutPrefix(s, "0x"); hex {
		s, base = digits, 16
	}
	z, _ := new(big.Int).SetString(s, base)
	return z, nil
}
