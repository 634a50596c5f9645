package link

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

const counterBits = 48

// end is what the transmitter and the receiver have in common: the choice of a pattern, and the logic
// that continues it from a register that all patterns share.
type end struct {
	*rtl.Module
	config   *Config
	patterns []Pattern
	chosen   []*rtl.Expr // a bit for each pattern
}

func indexBits(patterns []Pattern) int { return max(1, bits.Len(uint(len(patterns)-1))) }

func newEnd(c *Config, patterns []Pattern, suffix string) *end {
	e := &end{Module: c.NewModule(suffix), config: c, patterns: patterns}
	var names []string
	for i, p := range patterns {
		names = append(names, fmt.Sprintf("%d %s", i, p.Name))
	}
	comment := strings.Join(names, ", ")
	if len(patterns) < 1<<indexBits(patterns) {
		comment += "; any other value as 0"
	}
	index := e.Input(rtl.Vector("pattern_i", indexBits(patterns)), rtl.Zeros(indexBits(patterns)), comment)
	e.chosen = make([]*rtl.Expr, len(patterns))
	for i := 1; i < len(patterns); i++ {
		e.chosen[i] = e.Wire("is_"+patterns[i].stem(), "", rtl.Equal(index, big.NewInt(int64(i))))
	}
	e.chosen[0] = e.Wire("is_"+patterns[0].stem(), "", rtl.Not(rtl.Gate(rtl.OpOr, 1, e.chosen[1:]...)))
	return e
}

// stem returns the pattern's name as part of an identifier.
func (p Pattern) stem() string {
	return strings.NewReplacer("802.11", "wifi", "-", "_").Replace(p.Name)
}

// watchPattern returns the bit that says that pattern_i is not what it was in the last clock.
func (e *end) watchPattern() *rtl.Expr {
	index := e.Port("pattern_i")
	last := e.Register("pattern", index.Width, "pattern_i in the last clock.")
	last.Next = index
	if e.Reset.Port == "" {
		last.Reset = rtl.Zeros(index.Width)
	}
	return rtl.Not(rtl.IsZero(e.Wire("pattern_change", "", rtl.Xor(index, last.Ref()))))
}

// ofChosen returns a value of the chosen pattern.
func (e *end) ofChosen(width int, value func(Pattern) uint64) *rtl.Expr {
	var terms []*rtl.Expr
	for i, p := range e.patterns {
		terms = append(terms, rtl.And(rtl.Uint(width, value(p)), rtl.Repeat(e.chosen[i], width)))
	}
	return rtl.Gate(rtl.OpOr, width, terms...)
}

func (e *end) inverted() *rtl.Expr {
	return e.Wire("inverted", "The chosen standard inverts its stream.", e.ofChosen(1, func(p Pattern) uint64 { return vectors.Bool(p.Inverted).Uint64() }))
}

// inBitOrder turns a word with its earliest bit at bit 0 into one on a port, or back.
func (e *end) inBitOrder(word *rtl.Expr) *rtl.Expr {
	if e.config.BitOrder == register.MSBFirst {
		return rtl.Reverse(word)
	}
	return word
}

// continued returns the next word of the chosen pattern. historyOf gives the bits before it, for each pattern.
//
// Each pattern is linear, so one that is fed zeros gives zeros. The choice is therefore made on the few
// bits of the history, and the words need only be summed.
func (e *end) continued(historyOf func(Pattern) *rtl.Expr) *rtl.Expr {
	terms := make([][]*rtl.Expr, e.config.Width)
	for i, p := range e.patterns {
		own := e.Wire(p.stem()+"_history", "The last bits of "+p.Name+", or zeros if it is not chosen.",
			rtl.And(historyOf(p), rtl.Repeat(e.chosen[i], p.Order())))
		e.addTerms(terms, p, own)
	}
	word := make([]*rtl.Expr, len(terms))
	for i := range word {
		word[i] = tree(terms[i])
	}
	return rtl.Concat(word...)
}

func newest(history *rtl.Expr, p Pattern) *rtl.Expr {
	return history.Slice(history.Width-p.Order(), p.Order())
}

// firstHistory returns the n bits of the shared register before the chosen pattern's first. Where the
// patterns agree on them, as all PRBS patterns do, that is a constant.
func (e *end) firstHistory(n int) *rtl.Expr {
	var all uint64
	for _, p := range e.patterns {
		all |= p.History << (n - p.Order())
	}
	if slices.ContainsFunc(e.patterns, func(p Pattern) bool { return all>>(n-p.Order()) != p.History }) {
		return e.Wire("first", "", e.ofChosen(n, func(p Pattern) uint64 { return p.History << (n - p.Order()) }))
	}
	return rtl.Uint(n, all)
}

func newTransmitter(c *Config, patterns []Pattern) *rtl.Module {
	e, n, w := newEnd(c, patterns, "_tx"), longest(patterns), c.Width
	enable := e.Input(rtl.Bit("en_i"), rtl.Ones(1), "go to the next word")
	invert := e.Input(rtl.Bit("invert_i"), rtl.Zeros(1), "complement the words that follow")
	inject := e.Input(rtl.Bit("inject_i"), rtl.Zeros(1), "with en_i, make one bit of the next word wrong")
	e.Output(rtl.Vector("data_o", w), fmt.Sprintf("the pattern, straight from registers, earliest at bit %d", c.earliestBit()))

	history, data := e.Register("history", n, "The last bits of the pattern, the earliest at bit 0."), e.Register("data", w)
	changed := e.Register("changed", 1, "The pattern must start again.")
	changed.Next = e.watchPattern()
	first := e.firstHistory(n)
	before, advance, restart := history.Ref(), enable, changed.Ref()
	historyOf := func(p Pattern) *rtl.Expr { return newest(history.Ref(), p) }
	if primesInReset(e.Reset) {
		inReset := e.Port(e.Reset.Port)
		if e.Reset.Low {
			inReset = rtl.Not(inReset)
		}
		changed.Reset, restart = rtl.Zeros(1), e.Wire("restart", "", rtl.And(restart, rtl.Not(inReset)))
		before, inject = rtl.Mux(inReset, first, before), rtl.And(inject, rtl.Not(inReset))
		advance = e.Wire("advance", "A reset loads the first word of the chosen pattern.", rtl.Or(enable, inReset))
		historyOf = func(p Pattern) *rtl.Expr {
			return rtl.Mux(inReset, rtl.Uint(p.Order(), p.History), newest(history.Ref(), p))
		}
	} else {
		changed.Reset, history.Reset, data.Reset = rtl.Ones(1), rtl.Zeros(n), rtl.Zeros(w)
	}
	word := e.Wire("word", "The next word.", e.continued(historyOf))
	flips := rtl.Repeat(e.Wire("complement", "", rtl.Xor(invert, e.inverted())), w)
	history.Enable, history.Next = rtl.Or(advance, changed.Ref()), rtl.GatedMux(restart, first, rtl.Concat(before, word).Slice(w, n))
	data.Enable, data.Next = advance, rtl.Xor(word, flips, rtl.And(inject, enable).Window(0, w))
	e.Drive("data_o", e.inBitOrder(data.Ref()))
	e.Trim()
	return e.Module
}

// primesInReset reports whether the transmitter shows its first word in the first cycle after reset. That
// word depends on pattern_i, so it takes a clock edge. Otherwise it starts as after a change of pattern.
func primesInReset(r rtl.Reset) bool { return r.Port != "" && !r.Async }

func (c *Config) earliestBit() int {
	if c.BitOrder == register.MSBFirst {
		return c.Width - 1
	}
	return 0
}

func newReceiver(c *Config, patterns []Pattern) (*rtl.Module, receiver.Figures) {
	e := newEnd(c, patterns, "_rx")
	e.Input(rtl.Bit("en_i"), rtl.Ones(1), "take data_i")
	data := e.Input(rtl.Vector("data_i", c.Width), nil, fmt.Sprintf("a received word, earliest at bit %d; it may start anywhere", c.earliestBit()))
	e.Input(rtl.Bit("clear_i"), rtl.Zeros(1), "set lost_o, errors_o and words_o to zero")
	e.Output(rtl.Bit("locked_o"), "the receiver is following the pattern")
	e.Output(rtl.Bit("inverted_o"), "it is locked on the complement, as when a pair is swapped")
	e.Output(rtl.Bit("lost_o"), "the lock was lost since the last clear")
	e.Output(rtl.Bit("error_o"), "a pulse for each word with a wrong bit")
	e.Output(rtl.Vector("errors_o", counterBits), "wrong bits while locked")
	e.Output(rtl.Vector("words_o", counterBits), "words while locked; both stop when either is full")
	// The receiver need not answer a change at once, so its choice comes from registers of its own.
	chosen := e.Register("chosen", len(patterns), "A bit for each pattern.")
	chosen.Next = rtl.Concat(e.chosen...)
	if e.Reset.Port == "" {
		chosen.Reset = rtl.Uint(chosen.Width, 1)
	}
	for i := range e.chosen {
		e.chosen[i] = chosen.Ref().Bit(i)
	}
	figures := receiver.Build(e.Module, receiver.Stream{
		Order: longest(patterns), Received: e.WireScope("").Named("received", "", e.inBitOrder(data)), AllZerosFollow: true,
		Predict: func(history *rtl.Expr) *rtl.Expr {
			return e.continued(func(p Pattern) *rtl.Expr { return newest(history, p) })
		},
	}, &receiver.Tester{Restart: e.Wire("restart", "", e.watchPattern()), Inverted: e.inverted()})
	e.Trim()
	return e.Module, figures
}
