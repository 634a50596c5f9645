package nlfsrgen

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// field is a key's place in a Config.
type field struct {
	kind  KeyKind
	set   func(c *Config, text string) error
	get   func(c *Config) string // "" for a field that is left out
	check func(c *Config) error  // of a field that is not
	copy  func(to, from *Config)
}

// value is a type of field: how it is read, written and checked. The zero of the type prints as "".
type value[T any] struct {
	kind   KeyKind
	parse  func(string) (T, error)
	format func(T) string
	check  func(T) error // nil if every value will do
}

func bind[T any](v value[T], place func(*Config) *T) field {
	return field{
		kind: v.kind,
		set: func(c *Config, text string) error {
			parsed, err := v.parse(text)
			if err == nil {
				*place(c) = parsed
			}
			return err
		},
		get:  func(c *Config) string { return v.format(*place(c)) },
		copy: func(to, from *Config) { *place(to) = *place(from) },
		check: func(c *Config) error {
			if v.check == nil {
				return nil
			}
			return v.check(*place(c))
		},
	}
}

var errEmpty = errors.New("is empty; give a value, or leave the key out")

func parseText(s string) (string, error) {
	if s = strings.TrimSpace(s); s == "" {
		return "", errEmpty
	}
	return s, nil
}

func asText[T ~string](s T) string { return string(s) }

var text = value[string]{kind: TextKey, parse: parseText, format: asText[string]}

// typeset undoes what a web page or a word processor does to a word.
var typeset = strings.NewReplacer(" ", "", "\u00a0", "", "**", "^", "ⁿ", "^n", "−", "-", "–", "-", "‑", "-", "≈", "~")

func parseWord[Word ~string](s string) (Word, error) {
	s, err := parseText(s)
	return Word(typeset.Replace(strings.ToLower(s))), err
}

func choice[Word ~string](choices ...Word) value[Word] {
	return value[Word]{TextKey, parseWord[Word], asText[Word], func(w Word) error {
		if slices.Contains(choices, w) {
			return nil
		}
		return fmt.Errorf("%.40q is not %s", w, alternatives(choices))
	}}
}

// alternatives lists words as in: "a", "b" or "c".
func alternatives[Word ~string](words []Word) string {
	quoted := make([]string, len(words))
	for i, w := range words {
		quoted[i] = strconv.Quote(string(w))
	}
	if last := len(quoted) - 1; last > 0 {
		return strings.Join(quoted[:last], ", ") + " or " + quoted[last]
	}
	return quoted[0]
}

var boolean = value[bool]{kind: SwitchKey, parse: parseBool, format: func(b bool) string {
	if b {
		return "true"
	}
	return ""
}}

func parseBool(s string) (bool, error) {
	word := strings.ToLower(strings.TrimSpace(s))
	if word != "true" && word != "false" {
		return false, fmt.Errorf("must be true or false, not %.40q", s)
	}
	return word == "true", nil
}

// optional is a switch whose default depends on other keys.
var optional = value[*bool]{
	kind: SwitchKey,
	parse: func(s string) (*bool, error) {
		b, err := parseBool(s)
		return &b, err
	},
	format: func(b *bool) string { return boolean.format(b != nil && *b) },
}

func integer(least, most int) value[int] {
	parse := func(s string) (int, error) {
		z, err := number.Parse(s)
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
	return value[int]{IntegerKey, parse, format, func(n int) error { return within(n, least, most) }}
}

func within(n, least, most int) error {
	if n < least || n > most {
		return fmt.Errorf("%d is outside the limits; it must be from %d to %d", n, least, most)
	}
	return nil
}

var whole = value[*big.Int]{NumberKey, number.Parse, func(z *big.Int) string {
	if z == nil || z.Sign() == 0 {
		return ""
	}
	return z.String()
}, notNegative}

func notNegative(z *big.Int) error {
	if z.Sign() < 0 {
		return fmt.Errorf("%v is negative", z)
	}
	return nil
}

var polynomial = value[gf2.Poly]{kind: PolynomialKey, parse: gf2.ParsePoly, format: func(p gf2.Poly) string {
	if p.Degree() < 0 {
		return ""
	}
	return p.String()
}}

var standardName = value[string]{TextKey, parseText, asText[string], func(name string) error {
	_, err := standard.Find(name)
	return err
}}

var (
	betweenItems = regexp.MustCompile(`[,;\s]+`)
	betweenPairs = regexp.MustCompile(`;|\]\s*,`)
)

// parseList takes a list with or without brackets and quotes.
func parseList[Item any](s string, separator *regexp.Regexp, parse func(string) (Item, error)) (items []Item, err error) {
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

// listOf is a list of different words.
func listOf[Word ~string](item value[Word]) value[[]Word] {
	parse := func(s string) ([]Word, error) { return parseList(s, betweenItems, item.parse) }
	format := func(words []Word) (s string) {
		for i, w := range words {
			if s += string(w); i < len(words)-1 || w == "" {
				s += ","
			}
		}
		return s
	}
	return value[[]Word]{ListKey, parse, format, func(words []Word) error {
		for i, w := range words {
			if err := item.check(w); err != nil {
				return err
			}
			if slices.Contains(words[:i], w) {
				return fmt.Errorf("%q is listed twice", w)
			}
		}
		return nil
	}}
}

var positionPairs = value[[][2]*big.Int]{
	kind:  ListKey,
	parse: func(s string) ([][2]*big.Int, error) { return parseList(s, betweenPairs, parsePair) },
	format: func(pairs [][2]*big.Int) string {
		var s strings.Builder
		for _, p := range pairs {
			fmt.Fprintf(&s, "%v,%v;", p[0], p[1])
		}
		return s.String()
	},
	check: func(pairs [][2]*big.Int) error {
		const maxPairs = 1024
		if len(pairs) > maxPairs {
			return fmt.Errorf("%d pairs are past the limit of %d", len(pairs), maxPairs)
		}
		for i, p := range pairs {
			if p[0] == nil || p[1] == nil || p[0].Sign() < 0 || p[1].Sign() < 0 {
				return fmt.Errorf("pair %d must be two positions from 0 up", i+1)
			}
		}
		return nil
	},
}

func parsePair(s string) (pair [2]*big.Int, err error) {
	positions, err := parseList(s, betweenItems, number.Parse)
	if err == nil && len(positions) != 2 {
		err = errors.New("must be a list of pairs of positions, such as [[3, 6]] or [[3, 6], [7, 21]]")
	}
	copy(pair[:], positions)
	return pair, err
}

var timescaleForm = regexp.MustCompile(`^(10{0,2})([munpf]?s)/(10{0,2})([munpf]?s)$`)

var timescale = value[string]{
	kind: TextKey,
	parse: func(s string) (string, error) {
		if s, err := parseWord[string](s); s != "none" {
			return s, err
		}
		return "", nil
	},
	format: asText[string],
	check: func(s string) error {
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
