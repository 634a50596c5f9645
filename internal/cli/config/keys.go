package config

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Key is a key of a [[core]] table, and a flag of the generate command.
type Key struct {
	Name string
	Help string // the word in backquotes names the flag's argument
	Kind Kind

	restyles bool   // it may be changed on a manifest, since it leaves the sequence's cycle as it is
	probe    change // for a key whose zero looks like its absence: sets a value that Validate can see
	read     func(value) (change, error)
}

// Kind is the shape of a flag.
type Kind int

// The kinds of flag.
const (
	Single Kind = iota
	Switch      // needs no argument
	List        // may be repeated
)

// Flag returns the key's name as a flag, without the leading dashes.
func (k *Key) Flag() string { return strings.ReplaceAll(k.Name, "_", "-") }

type (
	core   = nlfsrgen.Config
	change func(*core)
)

// Keys lists every key.
var Keys = []*Key{
	{Name: "name", Help: "module, entity and folder `name` (default nlfsr<order>)", restyles: true,
		read: into(readText, func(c *core) *string { return &c.Name })},
	{Name: "order", Help: "register length `n`, from 2 to 512 (default the polynomial's degree)",
		read: into(readPositive, func(c *core) *int { return &c.Order })},
	{Name: "period", Help: "`period`: 2^n (default) or 2^n-1",
		read: into(readChoice[nlfsrgen.Period], func(c *core) *nlfsrgen.Period { return &c.Period })},
	{Name: "method", Help: "`method`: cycle-join (default), cross-join, lfsr or custom",
		read: into(readChoice[nlfsrgen.Method], func(c *core) *nlfsrgen.Method { return &c.Method })},
	{Name: "polynomial", Help: "`polynomial`, as x^5+x^2+1, 5,2,0, 0x25, koopman:0x12 or taps:5,3",
		read: into(readPolynomial, func(c *core) *gf2.Poly { return &c.Polynomial })},
	{Name: "t", Help: "`number` of nonzero cycles to join (default the cheapest found)",
		read: into(readPositive, func(c *core) *int { return &c.T })},
	{Name: "tree", Help: "`tree` of joins: smallest (default), star or random",
		read: into(readChoice[nlfsrgen.Tree], func(c *core) *nlfsrgen.Tree { return &c.Tree })},
	{Name: "center", Help: "`cycle` at the centre of a star (default 0)", probe: func(c *core) { c.Center = 1 },
		read: into(readInt, func(c *core) *int { return &c.Center })},
	{Name: "pairs", Help: "cross-join `pairs`, as positions in the m-sequence: 3,6 or [[3,6],[7,21]]", Kind: List,
		read: into(readPairs, func(c *core) *[][2]*big.Int { return &c.Pairs })},
	{Name: "cross_joins", Help: "`number` of further cross-joins, on top of any method",
		read: into(readInt, func(c *core) *int { return &c.CrossJoins })},
	{Name: "feedback", Help: "your own feedback `function`, as x0+x1+x2+x1*x2 or 0,1,2,(1,2)",
		read: into(readText, func(c *core) *string { return &c.Feedback })},
	{Name: "unproved", Help: "accept a feedback function whose order is too large to check", Kind: Switch,
		read: into(readBool, func(c *core) *bool { return &c.Unproved })},
	{Name: "variant", Help: "`number` that picks among the designs that fit (default 0)",
		probe: func(c *core) { c.Variant = big.NewInt(1) },
		read:  into(readBig, func(c *core) **big.Int { return &c.Variant })},
	{Name: "count", Help: "`number` of different designs, named <name>_0 and up (default 1)",
		read: into(readPositive, func(c *core) *int { return &c.Count })},
	{Name: "init", Help: "`state` after reset (default 1)", restyles: true,
		read: into(readBig, func(c *core) **big.Int { return &c.Init })},
	{Name: "bits_per_clock", Help: "output width `W`, from 1 (default) to 1024", restyles: true,
		read: into(readPositive, func(c *core) *int { return &c.BitsPerClock })},
	{Name: "architecture", Help: "`architecture`: direct (default), fast or small", restyles: true,
		read: into(readChoice[nlfsrgen.Architecture], func(c *core) *nlfsrgen.Architecture { return &c.Architecture })},
	{Name: "reset", Help: "reset `style`: sync (default), sync-low, async, async-low or none", restyles: true,
		read: into(readChoice[nlfsrgen.Reset], func(c *core) *nlfsrgen.Reset { return &c.Reset })},
	{Name: "load", Help: "add the ports load_i and seed_i", Kind: Switch, restyles: true,
		read: into(readBool, func(c *core) *bool { return &c.Load })},
	{Name: "languages", Help: "`list` from verilog, vhdl, go and c (default verilog,vhdl)", Kind: List, restyles: true,
		read: into(readLanguages, func(c *core) *[]nlfsrgen.Language { return &c.Languages })},
}

// into ties the reader of a value to the field that takes it.
func into[T any](read func(value) (T, error), field func(*core) *T) func(value) (change, error) {
	return func(v value) (change, error) {
		x, err := read(v)
		return func(c *core) { *field(c) = x }, err
	}
}

func findKey(name string) *Key {
	if i := slices.IndexFunc(Keys, func(k *Key) bool { return k.Name == name }); i >= 0 {
		return Keys[i]
	}
	return nil
}

// synonyms are what other generators call our keys.
var synonyms = map[string]string{
	"seed":     `"init" (the state after reset) or "variant" (which design is chosen)`,
	"width":    `"order" (the register's length) or "bits_per_clock" (the output's width)`,
	"n":        `"order"`,
	"length":   `"order"`,
	"degree":   `"order"`,
	"poly":     `"polynomial"`,
	"taps":     `"polynomial", with a value such as "taps:31,28"`,
	"w":        `"bits_per_clock"`,
	"arch":     `"architecture"`,
	"lang":     `"languages"`,
	"module":   `"name"`,
	"entity":   `"name"`,
	"function": `"feedback"`,
	"out":      `the flag --out`,
}

// Suggest asks whether the nearest key was meant by a name that is none.
func Suggest(name string) string {
	meant, known := synonyms[name]
	if !known {
		name = name[:min(len(name), 40)]
		nearest := slices.MinFunc(Keys, func(a, b *Key) int { return distance(name, a.Name) - distance(name, b.Name) })
		meant = fmt.Sprintf("%q", nearest.Name)
	}
	return "did you mean " + meant + "?"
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
