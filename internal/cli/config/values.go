package config

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// value is what the TOML library decodes: a string, int64, bool, slice, map, float or time. The value
// of a flag is a string, so every reader takes one.
type value = any

func wrongType(v value, want string) error {
	got := "a date"
	switch v := v.(type) {
	case string:
		got = fmt.Sprintf("%.40q", v)
	case int64, bool:
		got = fmt.Sprint(v)
	case float64:
		got = "a number with a point or an exponent"
	case []value:
		got = "this list"
	case map[string]value:
		got = "a table"
	}
	return fmt.Errorf("must be %s, not %s", want, got)
}

func readText(v value) (string, error) {
	text, ok := v.(string)
	if !ok {
		return "", wrongType(v, "text in quotes")
	}
	if text = strings.TrimSpace(text); text == "" {
		return "", errors.New("is empty; give a value, or leave the key out")
	}
	return text, nil
}

var typeset = strings.NewReplacer(" ", "", "\u00a0", "", "**", "^", "ⁿ", "^n", "−", "-", "–", "-", "‑", "-")

// readChoice leaves it to Validate to know the choices.
func readChoice[Choice ~string](v value) (Choice, error) {
	text, err := readText(v)
	return Choice(typeset.Replace(strings.ToLower(text))), err
}

func readBool(v value) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(fmt.Sprint(v))) {
	case "true":
		return true, nil
	case "false":
		return false, nil
	}
	return false, wrongType(v, "true or false")
}

func readBig(v value) (*big.Int, error) {
	switch v := v.(type) {
	case string:
		return number.Parse(v)
	case int64:
		return number.Parse(strconv.FormatInt(v, 10))
	}
	return nil, wrongType(v, "a whole number")
}

func readInt(v value) (int, error) {
	z, err := readBig(v)
	if err != nil {
		return 0, err
	}
	if !z.IsInt64() || z.Int64() > math.MaxInt {
		return 0, fmt.Errorf("a number of %d bits is far past the limit", z.BitLen())
	}
	return int(z.Int64()), nil
}

// readPositive refuses the 0 that a Config would take for the default.
func readPositive(v value) (int, error) {
	n, err := readInt(v)
	if err == nil && n == 0 {
		err = errors.New("cannot be 0; give a positive number, or leave the key out")
	}
	return n, err
}

func readPolynomial(v value) (gf2.Poly, error) {
	switch v := v.(type) {
	case string, int64:
		return gf2.ParsePoly(fmt.Sprint(v))
	case []value:
		exponents, err := readEach(v, readInt)
		if err != nil {
			return gf2.Poly{}, err
		}
		return gf2.ParsePoly(fmt.Sprint(exponents))
	}
	return gf2.Poly{}, wrongType(v, `text such as "x^5 + x^2 + 1", or a list of exponents`)
}

func readEach[T any](list []value, read func(value) (T, error)) ([]T, error) {
	if len(list) == 0 {
		return nil, errors.New("the list is empty; fill it, or leave the key out")
	}
	items := make([]T, len(list))
	for i, v := range list {
		var err error
		if items[i], err = read(v); err != nil {
			return nil, err
		}
	}
	return items, nil
}

var (
	betweenItems = regexp.MustCompile(`[,;\s]+`)
	betweenPairs = regexp.MustCompile(`;|\]\s*,`)
)

// asList also takes a list as a flag spells it, with or without brackets and quotes.
func asList(v value, separator *regexp.Regexp) (list []value, ok bool) {
	text, isText := v.(string)
	if !isText {
		list, ok = v.([]value)
		return list, ok
	}
	for _, item := range separator.Split(text, -1) {
		if item = strings.Trim(item, `[]"' `); item != "" {
			list = append(list, item)
		}
	}
	return list, true
}

func readLanguages(v value) ([]nlfsrgen.Language, error) {
	list, ok := asList(v, betweenItems)
	if !ok {
		return nil, wrongType(v, `a list such as ["verilog", "vhdl"]`)
	}
	return readEach(list, readChoice[nlfsrgen.Language])
}

var errPairs = errors.New("must be a list of pairs of positions, such as [[3, 6]] or [[3, 6], [7, 21]]")

func readPairs(v value) ([][2]*big.Int, error) {
	list, ok := asList(v, betweenPairs)
	if !ok {
		return nil, errPairs
	}
	return readEach(list, func(v value) ([2]*big.Int, error) {
		ends, _ := asList(v, betweenItems)
		if len(ends) != 2 {
			return [2]*big.Int{}, errPairs
		}
		positions, err := readEach(ends, readBig)
		if err != nil {
			return [2]*big.Int{}, err
		}
		return [2]*big.Int(positions), nil
	})
}
