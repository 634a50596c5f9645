package config

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// value is what the TOML library decodes: a string, int64, bool, slice, map, float or time.
type value = any

var wanted = map[keys.Shape]string{
	keys.TextKey:       "text in quotes",
	keys.IntegerKey:    "a whole number",
	keys.NumberKey:     "a whole number",
	keys.LengthKey:     "a number",
	keys.SwitchKey:     "true or false",
	keys.ListKey:       `a list in brackets, such as ["verilog", "vhdl"] or [[3, 6]]`,
	keys.PolynomialKey: `text such as "x^5 + x^2 + 1", or a list of exponents`,
}

// spell returns a TOML value as the key's flag would have it, if it is of a type that the key takes.
func spell(shape keys.Shape, v value) (string, error) {
	got := "a date"
	switch v := v.(type) {
	case string:
		return v, nil
	case int64:
		got = fmt.Sprint(v)
		if slices.Contains([]keys.Shape{keys.IntegerKey, keys.NumberKey, keys.PolynomialKey, keys.LengthKey}, shape) {
			return got, nil
		}
	case bool:
		got = fmt.Sprint(v)
		if shape == keys.SwitchKey {
			return got, nil
		}
	case []value:
		got = "this list"
		switch shape {
		case keys.ListKey:
			return spellList(v, ";")
		case keys.PolynomialKey:
			exponents, err := spellList(v, ", ")
			return "[" + exponents + "]", err
		}
	case float64:
		// A float holds every whole number up to 2^53 exactly. Above that, the one that was typed may be lost.
		isWhole := v == math.Trunc(v) && math.Abs(v) <= 1<<53
		if shape == keys.LengthKey || isWhole && (shape == keys.IntegerKey || shape == keys.NumberKey) {
			return strconv.FormatFloat(v, 'f', -1, 64), nil
		}
		got = strconv.FormatFloat(v, 'g', -1, 64)
		if math.Abs(v) > 1<<53 && !math.IsInf(v, 0) && shape == keys.NumberKey {
			return "", fmt.Errorf("%s is above 2^53, where a TOML float loses digits; put it in quotes", got)
		}
	case map[string]value, []map[string]value:
		got = "a table"
	}
	return "", fmt.Errorf("must be %s, not %s", wanted[shape], got)
}

// spellList takes words, numbers, and in the outermost list further lists of those.
func spellList(list []value, separator string) (string, error) {
	if len(list) == 0 {
		return "", errors.New("the list is empty; fill it, or leave the key out")
	}
	items := make([]string, len(list))
	for i, v := range list {
		var err error
		if inner, nested := v.([]value); nested && separator == ";" {
			items[i], err = spellList(inner, ",")
		} else if items[i], err = spell(keys.NumberKey, v); err != nil {
			err = fmt.Errorf("item %d of the list is neither a word nor a whole number", i+1)
		} else if strings.TrimSpace(items[i]) == "" {
			err = fmt.Errorf("item %d of the list is empty", i+1)
		}
		if err != nil {
			return "", err
		}
	}
	return strings.Join(items, separator), nil
}
