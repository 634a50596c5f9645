package keys

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

var errEmpty = errors.New("is empty; give a value, or leave the key out")

// ParseText trims a text, and refuses an empty one.
func ParseText(s string) (string, error) {
	if s = strings.TrimSpace(s); s == "" {
		return "", errEmpty
	}
	return s, nil
}

// AsText formats a text.
func AsText[T ~string](s T) string { return string(s) }

// Text is any text but an empty one.
var Text = Value[string]{Shape: TextKey, Parse: ParseText, Format: AsText[string]}

// typeset undoes what a web page or a word processor does to a word.
var typeset = strings.NewReplacer(" ", "", "\u00a0", "", "**", "^", "ⁿ", "^n", "−", "-", "–", "-", "‑", "-", "≈", "~")

// ParseWord reads a word in any letter case.
func ParseWord[Word ~string](s string) (Word, error) {
	s, err := ParseText(s)
	return Word(typeset.Replace(strings.ToLower(s))), err
}

// Choice is one of some words.
func Choice[Word ~string](choices ...Word) Value[Word] {
	return Value[Word]{TextKey, ParseWord[Word], AsText[Word], func(w Word) error {
		if slices.Contains(choices, w) {
			return nil
		}
		return fmt.Errorf("%.40q is not %s", w, Alternatives(choices))
	}}
}

// Alternatives lists words as in: "a", "b" or "c".
func Alternatives[Word ~string](words []Word) string {
	quoted := make([]string, len(words))
	for i, w := range words {
		quoted[i] = strconv.Quote(string(w))
	}
	if last := len(quoted) - 1; last > 0 {
		return strings.Join(quoted[:last], ", ") + " or " + quoted[last]
	}
	return quoted[0]
}

// Boolean is a switch that is off unless it is given.
var Boolean = Value[bool]{Shape: SwitchKey, Parse: ParseBool, Format: func(b bool) string {
	if b {
		return "true"
	}
	return ""
}}

// ParseBool reads true or false.
func ParseBool(s string) (bool, error) {
	word := strings.ToLower(strings.TrimSpace(s))
	if word != "true" && word != "false" {
		return false, fmt.Errorf("must be true or false, not %.40q", s)
	}
	return word == "true", nil
}

// Integer is a small whole number with limits.
func Integer(least, most int) Value[int] {
	parse := func(s string) (int, error) {
		z, err := number.ParseCount(s)
		switch {
		case err != nil:
			return 0, err
		case !z.IsInt64() || z.Int64() > math.MaxInt:
			return 0, fmt.Errorf("a number of %d bits is far past the limit", z.BitLen())
		case z.Sign() == 0 && least > 0: // A Config would take it for the default.
			return 0, errors.New("cannot be 0; give a positive number, or leave the key out")
		}
		return int(z.Int64()), nil
	}
	format := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	return Value[int]{IntegerKey, parse, format, func(n int) error { return Within(n, least, most) }}
}

// Within returns an error for a number outside its limits.
func Within(n, least, most int) error {
	if n < least || n > most {
		return fmt.Errorf("%d is outside the limits; it must be from %d to %d", n, least, most)
	}
	return nil
}

// Whole is a whole number of any size, from 0 up.
var Whole = Value[*big.Int]{NumberKey, number.Parse, func(z *big.Int) string {
	if z == nil || z.Sign() == 0 {
		return ""
	}
	return z.String()
}, NotNegative}

// NotNegative returns an error for a number below zero.
func NotNegative(z *big.Int) error {
	if z.Sign() < 0 {
		return fmt.Errorf("%v is negative", z)
	}
	return nil
}

// BetweenItems separates the items of a list.
var BetweenItems = regexp.MustCompile(`[,;\s]+`)

// ParseList takes a list with or without brackets and quotes.
func ParseList[Item any](s string, separator *regexp.Regexp, parse func(string) (Item, error)) (items []Item, err error) {
	for _, part := range separator.Split(s, -1) {
		if part = strings.Trim(part, `[]"' `); part == "" {
			continue
		}
		item, err := parse(part)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	if items == nil {
		return nil, errors.New("the list is empty; fill it, or leave the key out")
	}
	return items, nil
}

// ListOf is a list of different words.
func ListOf[Word ~string](item Value[Word]) Value[[]Word] {
	parse := func(s string) ([]Word, error) { return ParseList(s, BetweenItems, item.Parse) }
	format := func(words []Word) (s string) {
		for i, w := range words {
			if s += string(w); i < len(words)-1 || w == "" {
				s += ","
			}
		}
		return s
	}
	return Value[[]Word]{ListKey, parse, format, func(words []Word) error {
		for i, w := range words {
			if err := item.Check(w); err != nil {
				return err
			}
			if slices.Contains(words[:i], w) {
				return fmt.Errorf("%q is listed twice", w)
			}
		}
		return nil
	}}
}

var timescaleForm = regexp.MustCompile(`^(10{0,2})([munpf]?s)/(10{0,2})([munpf]?s)$`)

// Timescale is the argument of Verilog's timescale directive, or "none".
var Timescale = Value[string]{
	Shape: TextKey,
	Parse: func(s string) (string, error) {
		if s, err := ParseWord[string](s); s != "none" {
			return s, err
		}
		return "", nil
	},
	Format: AsText[string],
	Check: func(s string) error {
		parts := timescaleForm.FindStringSubmatch(s)
		if parts == nil {
			return fmt.Errorf(`%.40q is not a unit and a precision such as "1ns/1ps": each is 1, 10 or 100 of s, ms, us, ns, ps or fs`, s)
		}
		exponent := func(digits, unit string) int { return len(digits) - 3*strings.IndexByte("smunpf", unit[0]) }
		if exponent(parts[3], parts[4]) > exponent(parts[1], parts[2]) {
			return fmt.Errorf("in %q the precision, after the slash, is coarser than the unit", s)
		}
		return nil
	},
}

// Uint64 is a whole number below 2^64.
var Uint64 = Value[uint64]{
	Shape: NumberKey,
	Parse: func(s string) (uint64, error) {
		z, err := number.Parse(s)
		if err != nil {
			return 0, err
		}
		if !z.IsUint64() {
			return 0, fmt.Errorf("%.40s has %d bits; it must be below 2^64", s, z.BitLen())
		}
		return z.Uint64(), nil
	},
	Format: func(n uint64) string { return strings.TrimPrefix(strconv.FormatUint(n, 10), "0") },
}

// Millimetres is a length with limits, or "none".
func Millimetres(least, most float64) Value[float64] {
	format := func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
	return Value[float64]{
		Shape: LengthKey,
		Parse: func(s string) (float64, error) {
			word, err := ParseWord[string](s)
			if err != nil || word == "none" {
				return 0, err
			}
			x, err := strconv.ParseFloat(strings.TrimSuffix(word, "mm"), 64)
			if err != nil || !(x >= least && x <= most) {
				return 0, fmt.Errorf("%.40q is not a number of millimetres from %s to %s", s, format(least), format(most))
			}
			return x, nil
		},
		Format: func(x float64) string {
			if x == 0 {
				return ""
			}
			return format(x)
		},
	}
}
