package config

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
)

// value is what the TOML library decodes: a string, int64, bool, slice, map, float or time.
type value = any

var wanted = map[nlfsrgen.KeyKind]string{
	nlfsrgen.TextKey:       "text in quotes",
	nlfsrgen.IntegerKey:    "a whole number",
	nlfsrgen.NumberKey:     "a whole number",
	nlfsrgen.SwitchKey:     "true or false",
	nlfsrgen.ListKey:       `a list in brackets, such as ["verilog", "vhdl"] or [[3, 6]]`,
	nlfsrgen.PolynomialKey: `text such as "x^5 + x^2 + 1", or a list of exponents`,
}

// spell returns a TOML value as the key's flag would have it, if it is of a type that the key takes.
func spell(kind nlfsrgen.KeyKind, v value) (string, error) {
	got := "a date"
	switch v := v.(type) {
	case string:
		return v, nil
	case int64:
		if got = fmt.Sprint(v); kind == nlfsrgen.IntegerKey || kind == nlfsrgen.NumberKey || kind == nlfsrgen.PolynomialKey {
			return got, nil
		}
	case bool:
		if got = fmt.Sprint(v); kind == nlfsrgen.SwitchKey {
			return got, nil
		}
	case []value:
		if got = "this list"; kind == nlfsrgen.ListKey {
			return spellList(v, ";")
		} else if kind == nlfsrgen.PolynomialKey {
			exponents, err := spellList(v, ", ")
			return "[" + exponents + "]", err
		}
	case float64:
		got = "a number with a point or an exponent"
	case map[string]value, []map[string]value:
		got = "a table"
	}
	return "", fmt.Errorf("must be %s, not %s", wanted[kind], got)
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
		} else if items[i], err = spell(nlfsrgen.NumberKey, v); err != nil {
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
