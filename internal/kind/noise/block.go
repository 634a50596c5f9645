package noise

import (
	"fmt"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/model"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

func newBlock(c *Config, claim proof.Noise, _ func() string) *block.Block {
	g := sync.OnceValue(func() *generator.Generator { return GeneratorOf(claim) })
	text := sync.OnceValue(func() *block.Text { return describe(c, g()) })
	return &block.Block{
		Text: text,
		Modules: []block.Module{{
			Name: c.Name,
			Circuit: sync.OnceValue(func() *rtl.Module {
				m := newCircuit(c, g())
				m.Header = text().Banner.With()
				return m
			}),
			About:   func() []string { return about(c) },
			Vectors: sync.OnceValue(func() vectors.Test { return newVectors(c, g()) }),
		}},
		Models: block.FromTemplates(model.Templates, text, func(header string) model.View {
			return model.NewView(g(), c.Name, c.Seed, header)
		}),
	}
}

func about(c *Config) []string {
	paragraphs := []string{"The first word is on data_o in the first cycle after reset. For several lanes, give each instance its " +
		"index: `#(.SEED(i))` in Verilog, or `generic map (SEED_OFFSET => i)` in VHDL, where the integer SEED_OFFSET is added to SEED."}
	if c.Load {
		paragraphs = append(paragraphs, "While ready_o is 0, data_o is not part of any stream and en_i has no effect. A further "+
			"load starts the seeding again, and a reset goes back to the stream of SEED.")
	}
	return paragraphs
}

func describe(c *Config, g *generator.Generator) *block.Text {
	bits := "a new random bit"
	if c.Width > 1 {
		bits = fmt.Sprintf("%d new random bits", c.Width)
	}
	b := block.NewBanner(c.Name, fmt.Sprintf("%s gives %s on data_o in every enabled clock, for dither, stimulus and Monte Carlo. "+
		"Each seed gives an unrelated stream. It is no cipher: a few words give away all that follow.", c.Name, bits))
	b.Add("Period", fmt.Sprintf("%s clocks, proved for the seed %d.", roughPeriod(g), c.Seed))
	b.Add("Other seeds", fmt.Sprintf("they have the same period, but for a chance of about 1 in 2^%d that the output of a ring "+
		"repeats after 2^%d-1 clocks.", g.Rings[0].Size, generator.DriverBits))
	b.Add("Correlation", "certain parities of up to ten bits, from three successive words, have a correlation of 1/16.")
	return &block.Text{
		Banner: b, Description: "Noise generator, " + layout.Count(c.Width, "bit") + " a clock",
		Details:  []block.Fact{{Label: "Exact period", Text: periodText(g)}, {Label: "Variant", Text: fmt.Sprint(c.Variant)}},
		Sections: func(p *block.Page) { writeSections(p, c, g) },
	}
}

func writeSections(p *block.Page, c *Config, g *generator.Generator) {
	p.Paragraph("## Registers")
	p.Paragraph(fmt.Sprintf("A nonlinear driver of %d bits feeds its output u to each ring X of k bits, and each ring feeds the w bits Z of", generator.DriverBits),
		"data_o. Indices wrap round their register.")
	p.Code("text", "X'[i] = X[i+1] ^ X[i+a] ^ X[i+b] ^ X[i+c]    with u for X[0] as the first term",
		"Z'[i] = Z[i+s] ^ X[i] ^ (~X[i+1] & X[i+2])   with 0 for Z[0]")
	p.Table("Bits of data_o", "k", "a, b, c", "s")
	first := 0
	for _, r := range g.Rings {
		p.Row(fmt.Sprintf("%d to %d", first, first+r.Width-1), fmt.Sprint(r.Size), fmt.Sprintf("%d, %d, %d", r.Taps[0], r.Taps[1], r.Taps[2]), fmt.Sprint(r.Stride))
		first += r.Width
	}
	p.Paragraph("## First words")
	state, lines := g.Seed(c.Seed), make([]string, 4)
	for i := range lines {
		lines[i] = fmt.Sprintf("%0*x", (c.Width+3)/4, state.Word())
		state.Step()
	}
	p.Paragraph(fmt.Sprintf("With the seed %d, in hexadecimal:", c.Seed))
	p.Code("text", lines...)
}
