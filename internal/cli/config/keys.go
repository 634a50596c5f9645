package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
)

// Keys lists the keys of a [[core]] table, which are also the flags of the generate command.
var Keys = nlfsrgen.Keys()

// Flag returns a key's name as a flag, without the leading dashes.
func Flag(key string) string { return strings.ReplaceAll(key, "_", "-") }

func findKey(name string) *nlfsrgen.Key {
	if i := slices.IndexFunc(Keys, func(k nlfsrgen.Key) bool { return k.Name == name }); i >= 0 {
		return &Keys[i]
	}
	return nil
}

// synonyms are what other generators call our keys.
var synonyms = map[string]string{
	"seed":     `"init" (the state after reset) or "variant" (which design is chosen)`,
	"width":    `"order" (the register's length) or "bits_per_clock" (the output's width)`,
	"n":        `"order"`,
	"length":   `"order" (the register's) or "period" (the sequence's)`,
	"degree":   `"order"`,
	"poly":     `"polynomial"`,
	"taps":     `"polynomial", with a value such as "taps:31,28"`,
	"mask":     `"polynomial", with a value such as "galois:0xB400"`,
	"prbs":     `"standard", with a value such as "prbs31"`,
	"w":        `"bits_per_clock"`,
	"arch":     `"architecture"`,
	"lang":     `"languages"`,
	"module":   `"name"`,
	"entity":   `"name"`,
	"function": `"feedback"`,
	"out":      `the flag --out`,
}

// Synonym asks whether a key was meant by what other generators call it, or returns "".
func Synonym(name string) string {
	if meant, known := synonyms[name]; known {
		return "did you mean " + meant + "?"
	}
	return ""
}

// suggestKey asks whether a key was meant by a name that is none.
func suggestKey(name string) string {
	names := make([]string, len(Keys))
	for i, k := range Keys {
		names[i] = k.Name
	}
	if hint := Synonym(name); hint != "" {
		return hint
	}
	if nearest, found := Nearest(name, names); found {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "'nlfsrgen generate --help' lists the keys"
}

// Nearest returns the word that name is most like, if it is near enough to be a slip for it: more than
// two thirds of their letters match.
func Nearest(name string, words []string) (nearest string, found bool) {
	name = name[:min(len(name), 40)]
	nearest = slices.MinFunc(words, func(a, b string) int { return distance(name, a) - distance(name, b) })
	return nearest, 3*distance(name, nearest) < len(name)+len(nearest)
}

// distance counts the letters of a and b outside their longest common subsequence.
func distance(a, b string) int {
	common := make([]int, len(b)+1)
	for i := range len(a) {
		diagonal := 0
		for j := range len(b) {
			best := max(common[j], common[j+1])
			if a[i] == b[j] {
				best = diagonal + 1
			}
			diagonal, common[j+1] = common[j+1], best
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}
