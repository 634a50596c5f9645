// Package model prints a noise generator as software: a header for C, a Go package and a Python module.
package model

import (
	"embed"
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
)

// Templates holds the template of each language.
//
//go:embed *.tmpl
var Templates embed.FS

// View is what the templates read.
type View struct {
	*generator.Generator
	Name, Header             string
	Seed                     uint64
	Rings                    []ring
	DriverTop, SeedingClocks int
}

type ring struct {
	generator.Ring
	Index int
	First int // where its output starts in a word
}

// NewView returns the view of a generator with a name, and the seed that it has after reset.
func NewView(g *generator.Generator, name string, seed uint64, header string) View {
	v := View{Generator: g, Name: name, Header: header, Seed: seed, DriverTop: generator.DriverBits - 1, SeedingClocks: generator.SeedingClocks}
	first := 0
	for i, r := range g.Rings {
		v.Rings = append(v.Rings, ring{r, i, first})
		first += r.Width
	}
	return v
}

// Feedback is the driver's feedback, in bit 0, as an expression of its state d that C and Python both read.
func (View) Feedback() string {
	return "d ^ d >> 1 ^ (d >> 5 & d >> 6) ^ (d >> 4 | (d >> 3 & d >> 5) | (d >> 6 & ~d >> 3))"
}

// StateBits is the size of the C model's state.
func (v View) StateBits() int { return 32 + 256*len(v.Rings) }

// DataWords returns a C expression for each 32 bits of the output, from the outputs z0, z1 … of the rings.
func (v View) DataWords() (words []string) {
	for at := 0; at < v.Width(); at += 32 {
		var parts []string
		for _, r := range v.Rings {
			for half, name := range []string{"low", "high"} {
				first, end := r.First+64*half, r.First+min(r.Width, 64*half+64)
				switch {
				case end <= max(at, first) || first >= at+32:
				case first <= at:
					parts = append(parts, fmt.Sprintf("z%d.%s >> %d", r.Index, name, at-first))
				default:
					parts = append(parts, fmt.Sprintf("z%d.%s << %d", r.Index, name, first-at))
				}
			}
		}
		words = append(words, strings.Join(parts, " | "))
	}
	return words
}

// Turn returns a tap as a rotation from 1 to Size-1.
func (r ring) Turn(tap int) int { return generator.Wrap(r.Taps[tap], r.Size) }

// StateWord is where the ring starts in the C model's state.
func (r ring) StateWord() int { return 1 + 8*r.Index }

// StartWords returns the ring before seeding, as four words of 32 bits.
func (r ring) StartWords() [4]uint32 {
	return [4]uint32{uint32(r.Start[0]), uint32(r.Start[0] >> 32), uint32(r.Start[1]), uint32(r.Start[1] >> 32)}
}
