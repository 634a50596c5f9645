// Package noise is the kind of block that a [[noise]] table asks for: a word of random bits in every clock.
//
// Package generator finds the taps and is the reference model. This package turns its result into a
// manifest, a circuit, test vectors and a datasheet, and package model into software.
package noise

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"reflect"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/block/job"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Config is the keys of a [[noise]] table.
type Config struct {
	job.Settings
	Width         int
	Seed, Variant uint64
	Load          bool
}

// Spec is a noise block.
type Spec = job.Spec[Config, proof.Noise]

// Kind is the kind "noise".
var Kind = job.Define(job.Definition[Config, proof.Noise]{
	Name: "noise", Noun: "noise block",
	Keys: []job.Key[Config]{
		{Name: "bits_per_clock", Help: "output width `W`, up to 1024", Default: "32",
			Field: keys.Bind(keys.Integer(1, generator.MaxWidth), func(c *Config) *int { return &c.Width })},
		{Name: "seed", Help: "`number` below 2^64 that picks the stream, as the parameter SEED does", Default: "0", Adjustable: true,
			Field: keys.Bind(keys.Uint64, func(c *Config) *uint64 { return &c.Seed })},
		{Name: "load", Help: "add the ports for seeding at run time", Default: "false", Adjustable: true,
			Field: keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Load })},
		{Name: "variant", Help: "`number` that picks an unrelated generator", Default: "0",
			Field: keys.Bind(keys.Uint64, func(c *Config) *uint64 { return &c.Variant })},
	},
	Settings:    func(c *Config) *job.Settings { return &c.Settings },
	DefaultName: func(c *Config) string { return fmt.Sprint("noise", c.Width) },
	Reserved:    []string{"seed", "seed_offset", "ready_o", "unsigned"},
	Find: func(_ context.Context, c *Config) (proof.Noise, error) {
		g, err := generator.Find(c.Width, c.Variant)
		if err != nil {
			return proof.Noise{}, err
		}
		return claimOf(g), nil
	},
	Prove:  prove,
	Block:  newBlock,
	Report: report,
	Stream: func(c *Config, claim proof.Noise, from *big.Int) io.Reader {
		g := GeneratorOf(claim)
		return g.NewReader(c.Seed, new(big.Int).Mod(from, new(big.Int).Mul(g.Period(), big.NewInt(int64(c.Width)))))
	},
	Output: func(c *Config, claim proof.Noise) string { return fmt.Sprint(c.Seed, claim) },
	Remedy: "give each its own seed",
})

// claimOf returns a generator as the manifest and the checker spell it.
func claimOf(g *generator.Generator) proof.Noise {
	claim := proof.Noise{
		Period: g.Period().String(), SeedBits: generator.SeedBits, MixingClocks: generator.MixingClocks,
		Driver: proof.NoiseDriver{Order: generator.DriverBits, Feedback: generator.DriverTerms(), Start: fmt.Sprintf("%#x", g.DriverStart)},
	}
	for _, r := range g.Rings {
		claim.Rings = append(claim.Rings, proof.NoiseRing{
			Size: r.Size, Taps: r.Taps[:], Width: r.Width, Stride: r.Stride, Start: r.Start.String(), Polynomial: r.Polynomial.Exponents(),
		})
	}
	return claim
}

// GeneratorOf returns the generator of a claim that has been proved.
func GeneratorOf(claim proof.Noise) *generator.Generator {
	state := func(text string) gf2.Vec {
		z, _ := new(big.Int).SetString(text, 0)
		v, _ := gf2.VecFromInt(z)
		return v
	}
	g := &generator.Generator{DriverStart: uint32(state(claim.Driver.Start)[0])}
	for _, r := range claim.Rings {
		ring := generator.Ring{Size: r.Size, Width: r.Width, Stride: r.Stride, Start: state(r.Start), Polynomial: gf2.NewPoly(r.Polynomial...)}
		copy(ring.Taps[:], r.Taps)
		g.Rings = append(g.Rings, ring)
	}
	return g
}

func prove(ctx context.Context, c *Config, claim proof.Noise) (string, error) {
	if err := proof.ProveNoise(ctx, claim, c.Seed); err != nil {
		return "", err
	}
	// The checker takes more than can be built. The files must be those of the very generator that it proved.
	g := GeneratorOf(claim)
	switch {
	case !g.Buildable() || !reflect.DeepEqual(claimOf(g), claim):
		return "", errors.New("the design is not one that this release builds")
	case g.Width() != c.Width:
		return "", fmt.Errorf("the rings give %d bits a clock, not %d", g.Width(), c.Width)
	}
	return fmt.Sprintf("period %s clocks. The driver was run through its period, each ring's polynomial is primitive, and the "+
		"words of seed %d were shown to repeat no sooner.", periodText(g), c.Seed), nil
}

// periodText returns the period as a product, such as (2^23-1)(2^43-1).
func periodText(g *generator.Generator) string {
	text := fmt.Sprintf("(2^%d-1)", generator.DriverBits)
	for _, r := range g.Rings {
		text += fmt.Sprintf("(2^%d-1)", r.Size)
	}
	return text
}

// roughPeriod returns the power of two that the period is just below.
func roughPeriod(g *generator.Generator) string {
	return fmt.Sprintf("about 2^%d", g.Period().BitLen())
}

func report(c *Config, claim proof.Noise) block.Report {
	g := GeneratorOf(claim)
	return block.Report{
		Columns: []block.Fact{
			{Label: "BITS", Text: strconv.Itoa(c.Width)}, {Label: "SEED", Text: strconv.FormatUint(c.Seed, 10)},
			{Label: "PERIOD", Text: roughPeriod(g) + " clocks"},
		},
		JSON: fmt.Sprintf(`{"bits_per_clock":%d,"seed":"%d","period":%q,"proved":true}`, c.Width, c.Seed, periodText(g)),
	}
}
