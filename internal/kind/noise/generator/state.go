package generator

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// State is a running generator.
type State struct {
	driver uint64
	rings  []ringState
}

// Seed returns the generator at the first word of a seed's stream.
func (g *Generator) Seed(seed uint64) *State {
	s := &State{driver: uint64(g.DriverStart)}
	for i := range g.Rings {
		r := &g.Rings[i]
		s.rings = append(s.rings, ringState{Ring: r, x: wide{r.Start[0], r.Start[1]}})
	}
	const top = DriverBits - 1
	for i := range SeedBits {
		s.Step()
		s.driver ^= seed >> i & 1 << top
	}
	s.Step()
	s.driver |= 1 << top
	s.walk(MixingClocks)
	return s
}

// Step takes one clock.
func (s *State) Step() { s.walk(1) }

// walk takes n clocks, one after the other.
func (s *State) walk(n int) {
	var words [64]wide
	for ; n > 0; n -= len(words) {
		steps := min(n, len(words))
		var u uint64
		u, s.driver = runDriver(s.driver, steps)
		for i := range s.rings {
			s.rings[i].run(u, words[:steps])
		}
	}
}

// Word returns the word that is on the output.
func (s *State) Word() *big.Int {
	word := new(big.Int)
	for i := len(s.rings) - 1; i >= 0; i-- {
		r := s.rings[i]
		word.Lsh(word, uint(r.Width)).Or(word, gf2.Vec{r.z.low, r.z.high}.Int())
	}
	return word
}
