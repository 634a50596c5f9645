package link

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// stream is the reference model of a pattern. It follows the standard's recurrence one bit at a time.
type stream struct {
	Pattern
	last uint64 // as Pattern.History
}

func newStream(p Pattern) *stream { return &stream{p, p.History} }

// bit returns the next bit, as the standard sends it.
func (s *stream) bit() uint {
	var next uint64
	for _, exponent := range s.Polynomial[1:] {
		next ^= s.last >> exponent & 1
	}
	s.last = s.last>>1 | next<<(s.Order()-1)
	if s.Inverted {
		next ^= 1
	}
	return uint(next)
}

// place returns where a word of the port has its bit that is so many bits after the earliest.
func (c *Config) place(later int) int {
	if c.earliestBit() > 0 {
		return c.earliestBit() - later
	}
	return later
}

// word returns the next word of a source of bits, as a port carries it.
func (c *Config) word(bit func() uint) *big.Int {
	word := new(big.Int)
	for i := range c.Width {
		word.SetBit(word, c.place(i), bit())
	}
	return word
}

// ones returns the word with every bit set if set is, and otherwise zero.
func (c *Config) ones(set bool) *big.Int {
	return c.word(func() uint { return vectors.Bool(set).Bit(0) })
}
