package link

import (
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// sender writes the transmitter's test, from a model of what data_o shows.
type sender struct {
	vectors.Run
	config   *Config
	patterns []Pattern
	reset    rtl.Reset
	index    int      // pattern_i in the last clock
	restarts bool     // the next clock edge starts the pattern again
	shown    *big.Int // nil until a reset
	source   *stream
}

// controls is the inputs of one clock cycle.
type controls struct {
	index                         int
	reset, enable, invert, inject bool
}

func chosen(patterns []Pattern, index int) Pattern {
	if index >= len(patterns) {
		return patterns[0]
	}
	return patterns[index]
}

func transmitterVectors(c *Config, patterns []Pattern) vectors.Test {
	s := &sender{Run: vectors.Run{Name: "every pattern"}, config: c, patterns: patterns, reset: rtl.ResetOf(string(c.Reset))}
	random, indices := rand.New(rand.NewPCG(21, 0)), 1<<indexBits(patterns)
	if s.reset.Port == "" {
		s.restarts, s.shown = true, new(big.Int)
	}
	words := max(24, 8*longest(patterns)/c.Width)
	for i := range 2 * indices {
		// The first round resets before each pattern, and the second changes it in mid-stream.
		index, label := indices-1-i%indices, "a change of pattern"
		if i < indices && s.reset.Port != "" {
			s.cycle(controls{index: index, reset: true, enable: i%2 == 0, inject: true}, "reset")
			label = "after reset"
		}
		for cycle := range words {
			odd := cycle >= words/2 || i >= indices
			s.cycle(controls{
				index: index, enable: !odd || random.IntN(4) > 0, invert: odd && random.IntN(4) == 0, inject: odd && random.IntN(3) == 0,
			}, label)
		}
	}
	return vectors.Test{s.Run}
}

func (s *sender) cycle(in controls, label string) {
	zeroed := in.reset && !primesInReset(s.reset)
	if zeroed {
		s.shown = new(big.Int)
	}
	row := vectors.Row{Reset: in.reset, Label: label, In: vectors.Values{
		"pattern_i": vectors.Uint(uint64(in.index)), "en_i": vectors.Bool(in.enable), "invert_i": vectors.Bool(in.invert), "inject_i": vectors.Bool(in.inject),
	}}
	if s.shown != nil {
		row.Out = vectors.Values{"data_o": s.shown}
	}
	s.Add(row)
	restarts, changed := s.restarts && !in.reset, in.index != s.index
	s.index, s.restarts = in.index, zeroed || changed && !in.reset
	if restarts || in.reset {
		s.source = newStream(chosen(s.patterns, in.index))
	}
	switch {
	case zeroed || !in.enable && !in.reset:
	case !in.reset && (changed || restarts): // This word belongs to neither pattern.
		s.shown = nil
	default:
		s.shown = s.config.word(s.source.bit)
		s.shown.Xor(s.shown, s.config.ones(in.invert))
		if first := s.config.earliestBit(); in.inject && in.enable && !in.reset {
			s.shown.SetBit(s.shown, first, 1-s.shown.Bit(first))
		}
	}
}
