package noise

import (
	"fmt"
	"math"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// script writes one run of the test, with the expected words taken from the reference model.
type script struct {
	vectors.Run
	config *Config
	g      *generator.Generator
	reset  rtl.Reset
	seed   uint64 // the run's SEED
	state  *generator.State
}

// testSeeds has few bits, many bits, and mixed ones, so that each bit of a seed is seen both ways.
var testSeeds = []uint64{1, math.MaxUint64, 0x9e3779b97f4a7c15, 0, 1 << 63, 0x0123456789abcdef, 2, 3, 4, 5, 6, 7}

func newVectors(c *Config, g *generator.Generator) vectors.Test {
	start := func(name string, seed uint64) *script {
		s := &script{Run: vectors.Run{Name: name}, config: c, g: g, reset: rtl.ResetOf(string(c.Reset)), seed: seed, state: g.Seed(seed)}
		s.Add(vectors.Opening(s.reset, s.outputs())...)
		return s
	}
	s := start("the default seed", c.Seed)
	s.words(256)
	s.assertReset(s.outputs())
	s.words(8)
	if c.Load {
		s.loads()
	}
	test := vectors.Test{s.Run}
	for _, seed := range testSeeds[:3] {
		s := start(fmt.Sprintf("SEED = %#x", seed), seed)
		s.Parameters = vectors.Values{"SEED": vectors.Uint(seed)}
		s.words(8)
		test = append(test, s.Run)
	}
	return test
}

func (s *script) outputs() vectors.Values {
	out := vectors.Values{"data_o": s.state.Word()}
	if s.config.Load {
		out["ready_o"] = vectors.Bool(true)
	}
	return out
}

// words compares so many words, and more of a narrow generator. en_i has gaps, and seed_i must be ignored.
func (s *script) words(count int) {
	for cycle := range max(count, 64/s.config.Width) {
		enabled := cycle%7 != 3 && cycle%11 < 9
		in := vectors.Values{"en_i": vectors.Bool(enabled)}
		if s.config.Load {
			in["seed_i"] = vectors.Uint(testSeeds[cycle%len(testSeeds)])
		}
		s.Add(vectors.Row{In: in, Out: s.outputs(), Label: "words"})
		if enabled {
			s.state.Step()
		}
	}
}

// assertReset resets the module with every other input set, if it has a reset port.
func (s *script) assertReset(before vectors.Values) {
	if s.reset.Port == "" {
		return
	}
	in := vectors.Values{"en_i": vectors.Bool(true)}
	if s.config.Load {
		in["load_i"], in["seed_i"] = vectors.Bool(true), vectors.Uint(math.MaxUint64)
	}
	s.state = s.g.Seed(s.seed)
	s.Add(vectors.ResetRow(s.reset, in, before, s.outputs()))
}

// seeding is what the outputs show until a seed's first word is there.
var seeding = vectors.Values{"ready_o": vectors.Bool(false)}

// load takes a seed, and waits for some clocks of the seeding.
func (s *script) load(seed uint64, enabled bool, before vectors.Values, clocks int) {
	in := vectors.Values{"en_i": vectors.Bool(enabled), "load_i": vectors.Bool(true), "seed_i": vectors.Uint(seed)}
	s.Add(vectors.Row{In: in, Out: before, Label: fmt.Sprintf("load %#x", seed)},
		vectors.Row{In: vectors.Values{"en_i": vectors.Bool(!enabled), "seed_i": vectors.Uint(^seed)}, Out: seeding, Repeat: clocks})
	s.state = s.g.Seed(seed)
}

func (s *script) loads() {
	for i, seed := range testSeeds {
		s.load(seed, i%2 == 0, s.outputs(), generator.SeedingClocks)
		s.words(8 + i)
	}
	// A second load, or a reset, cuts a seeding short: among its first bits, and just before the forced one.
	for i, clocks := range []int{5, generator.SeedBits - 1} {
		s.load(math.MaxUint64, true, s.outputs(), clocks)
		s.load(testSeeds[2]+uint64(i), false, seeding, generator.SeedingClocks)
		s.words(8)
		if s.reset.Port != "" {
			s.load(math.MaxUint64, true, s.outputs(), clocks)
			s.assertReset(seeding)
			s.words(64)
		}
	}
}
