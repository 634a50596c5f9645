package config

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// keyTables holds the keys of each kind, and under nil those of all kinds, each name once.
var keyTables = sync.OnceValue(func() map[block.Kind][]keys.Info {
	tables := map[block.Kind][]keys.Info{}
	for _, k := range kind.All {
		tables[k] = k.Keys()
		for _, key := range tables[k] {
			if !slices.ContainsFunc(tables[nil], func(other keys.Info) bool { return other.Name == key.Name }) {
				tables[nil] = append(tables[nil], key)
			}
		}
	}
	return tables
})

func keysOf(k block.Kind) []keys.Info { return keyTables()[k] }

// Keys lists the keys of all kinds of block, which are also the flags of the generate command.
func Keys() []keys.Info { return keysOf(nil) }

// Flag returns a key's name as a flag, without the leading dashes.
func Flag(key string) string { return strings.ReplaceAll(key, "_", "-") }

// findKey returns a key of a kind, or with no kind a key of any, or nil.
func findKey(k block.Kind, name string) *keys.Info {
	table := keysOf(k)
	if i := slices.IndexFunc(table, func(key keys.Info) bool { return key.Name == name }); i >= 0 {
		return &table[i]
	}
	return nil
}

// kindsWith returns the kinds that have a key.
func kindsWith(name string) []block.Kind {
	return slices.DeleteFunc(slices.Clone(kind.All), func(k block.Kind) bool { return findKey(k, name) == nil })
}

// readable returns why a kind cannot read a key's value or, with no kind, why none that has the key can.
func readable(k block.Kind, name, text string) error {
	if k != nil {
		return k.NewRequest().Set(name, text)
	}
	var first error
	for _, k := range kindsWith(name) {
		err := readable(k, name, text)
		if err == nil {
			return nil
		}
		first = cmp.Or(first, err)
	}
	return first
}

// synonym is a key that a word may stand for, with what sets it apart.
type synonym struct{ key, aside string }

// synonyms are what other generators call our keys.
var synonyms = map[string][]synonym{
	"seed":     {{"init", " (the state after reset)"}, {"variant", " (which design is chosen)"}},
	"init":     {{"seed", ""}},
	"width":    {{"order", " (the register's length)"}, {"bits_per_clock", " (the output's width)"}, {"width_mm", ""}},
	"n":        {{"order", ""}, {"positions", ""}},
	"length":   {{"order", " (the register's)"}, {"period", " (the sequence's)"}, {"positions", ""}},
	"marks":    {{"positions", ""}},
	"period":   {{"positions", ""}},
	"degree":   {{"order", ""}},
	"poly":     {{"polynomial", ""}},
	"taps":     {{"polynomial", `, with a value such as "taps:31,28"`}},
	"mask":     {{"polynomial", `, with a value such as "galois:0xB400"`}},
	"prbs":     {{"standard", `, with a value such as "prbs31"`}, {"patterns", ""}},
	"standard": {{"patterns", ""}},
	"w":        {{"bits_per_clock", ""}},
	"arch":     {{"architecture", ""}},
	"lang":     {{"languages", ""}},
	"module":   {{"name", ""}},
	"entity":   {{"name", ""}},
	"function": {{"feedback", ""}},
}

// Synonym asks whether a key of a kind was meant by what other generators call it, or returns "". With no
// kind it goes by the first that has such a key.
func Synonym(k block.Kind, name string) string {
	if name == "out" {
		return "did you mean the flag --out?"
	}
	kinds := kind.All
	if k != nil {
		kinds = []block.Kind{k}
	}
	for _, k := range kinds {
		var meant []string
		for _, s := range synonyms[name] {
			if findKey(k, s.key) != nil {
				meant = append(meant, strconv.Quote(s.key)+s.aside)
			}
		}
		if meant != nil {
			return "did you mean " + strings.Join(meant, " or ") + "?"
		}
	}
	return ""
}

// suggestKey says what may be meant by a name that is no key of the kind.
func suggestKey(k block.Kind, name string) string {
	if hint := Synonym(k, name); hint != "" {
		return hint
	}
	if others := kindsWith(name); len(others) > 0 {
		return fmt.Sprintf("it belongs to [[%s]], which on the command line is --block %[1]s", others[0].Name())
	}
	var names []string
	for _, key := range keysOf(k) {
		names = append(names, key.Name)
	}
	if nearest, found := Nearest(name, names); found {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	return "'nlfsrgen generate --help' lists the keys"
}

// Nearest returns the word that name is most like, if it is near enough to be a slip for it: more than
// two thirds of their letters match, or two neighbours are swapped.
func Nearest(name string, words []string) (nearest string, found bool) {
	name = name[:min(len(name), 40)]
	for i := 1; i < len(name); i++ {
		if swapped := name[:i-1] + name[i:i+1] + name[i-1:i] + name[i+1:]; slices.Contains(words, swapped) {
			return swapped, true
		}
	}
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
