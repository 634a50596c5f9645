// Package link is the kind of block that a [[link]] table asks for: both ends of a bit error rate test,
// with a pattern that is chosen at run time.
package link

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/block/job"
	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Config is the keys of a [[link]] table.
type Config struct {
	job.Settings
	Patterns []string
	Width    int
	BitOrder register.BitOrder
}

// Pattern is a standard's stream, as the manifest holds it.
type Pattern struct {
	Name       string `json:"name"`
	Polynomial []int  `json:"polynomial"`
	// History is the bits before the first, as many as the order, with the earliest at bit 0.
	History  uint64 `json:"history"`
	Inverted bool   `json:"inverted"`
}

// Spec is a link tester.
type Spec = job.Spec[Config, []Pattern]

const maxPatterns = 8

// patternNames is a list of standards, each under its own spelling of its name.
var patternNames = keys.ListOf(keys.Value[string]{
	Parse: func(name string) (string, error) {
		s, err := standard.Find(name)
		return s.Name, err
	},
	Check: func(string) error { return nil },
})

// Kind is the kind "link".
var Kind = job.Define(job.Definition[Config, []Pattern]{
	Name: "link", Noun: "link tester",
	Keys: []job.Key[Config]{
		{Name: "patterns", Help: "`list` of up to 8 standards, which pattern_i chooses from", Default: "prbs7,prbs15,prbs23,prbs31",
			Field: keys.Bind(patternNames, func(c *Config) *[]string { return &c.Patterns })},
		{Name: "bits_per_clock", Help: "width `W` of a word, up to 1024", Default: "32", Adjustable: true,
			Field: keys.Bind(keys.Integer(1, 1024), func(c *Config) *int { return &c.Width })},
		{Name: "bit_order", Help: "`order` of the bits in a word: lsb-first or msb-first", Default: "lsb-first", Adjustable: true,
			Field: keys.Bind(keys.Choice(register.LSBFirst, register.MSBFirst), func(c *Config) *register.BitOrder { return &c.BitOrder })},
	},
	Settings:    func(c *Config) *job.Settings { return &c.Settings },
	DefaultName: func(c *Config) string { return fmt.Sprint("link", c.Width) },
	Check: func(c *Config) error {
		if len(c.Patterns) > maxPatterns {
			return keys.Errorf("patterns", "%d are past the limit of %d", len(c.Patterns), maxPatterns)
		}
		return nil
	},
	Find:   func(_ context.Context, c *Config) ([]Pattern, error) { return patternsOf(c), nil },
	Prove:  prove,
	Block:  newBlock,
	Report: report,
})

func patternsOf(c *Config) (patterns []Pattern) {
	for _, name := range c.Patterns {
		s, _ := standard.Find(name) // The key has checked it.
		f, start := s.Start()
		patterns = append(patterns, Pattern{name, s.Polynomial.Exponents(), f.Advance(start, -f.Order())[0], s.Inverted})
	}
	return patterns
}

// longest returns the greatest order, which is the length of the register that the patterns share.
func longest(patterns []Pattern) (order int) {
	for _, p := range patterns {
		order = max(order, p.Order())
	}
	return order
}

func prove(ctx context.Context, c *Config, patterns []Pattern) (string, error) {
	if !reflect.DeepEqual(patterns, patternsOf(c)) {
		return "", errors.New("the design is not that of the standards that the patterns name")
	}
	for _, p := range patterns {
		_, err := proof.Prove(ctx, proof.Claim{
			Order: p.Order(), Linear: p.Polynomial, Period: big.NewInt(1<<p.Order() - 1), Init: gf2.Vec{p.History}, Degree: 1,
			Certificate: proof.Certificate{Kind: proof.KindTree},
		})
		if err != nil {
			return "", fmt.Errorf("%s: %w", p.Name, err)
		}
	}
	return "Each pattern is its standard's, and its polynomial is primitive.", nil
}

func report(c *Config, _ []Pattern) block.Report {
	return block.Report{
		Columns: []block.Fact{{Label: "BITS", Text: strconv.Itoa(c.Width)}, {Label: "PATTERNS", Text: strings.Join(c.Patterns, ", ")}},
		JSON:    fmt.Sprintf(`{"bits_per_clock":%d,"patterns":%s,"proved":true}`, c.Width, strictjson.Encode(c.Patterns)),
	}
}
