package link

import (
	"embed"
	"fmt"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

//go:embed *.tmpl
var modelTemplates embed.FS

// modelView is what the templates of the software models read.
type modelView struct {
	Name, Header string
	Patterns     []Pattern
	Width        int
	MSBFirst     bool
}

// Order returns the length of the pattern's register.
func (p Pattern) Order() int { return p.Polynomial[0] }

// Taps returns the bits of a history whose sum is the next bit.
func (p Pattern) Taps() (taps uint64) {
	for _, exponent := range p.Polynomial[1:] {
		taps |= 1 << exponent
	}
	return taps
}

func newBlock(c *Config, patterns []Pattern, _ func() string) *block.Block {
	text := sync.OnceValue(func() *block.Text { return describe(c, patterns) })
	rx := sync.OnceValues(func() (*rtl.Module, receiver.Figures) {
		m, figures := newReceiver(c, patterns)
		m.Header = text().Banner.With(append([]string{""}, aboutReceiver(c, figures)...)...)
		return m, figures
	})
	figures := func() receiver.Figures { _, f := rx(); return f }
	return &block.Block{
		Text: text,
		Modules: []block.Module{{
			Name: c.Name + "_tx", Title: "Transmitter",
			Circuit: sync.OnceValue(func() *rtl.Module {
				m := newTransmitter(c, patterns)
				m.Header = text().Banner.With(append([]string{""}, aboutTransmitter(c)...)...)
				return m
			}),
			About:   func() []string { return aboutTransmitter(c) },
			Vectors: sync.OnceValue(func() vectors.Test { return transmitterVectors(c, patterns) }),
		}, {
			Name: c.Name + "_rx", Title: "Receiver",
			Circuit: func() *rtl.Module { m, _ := rx(); return m },
			About:   func() []string { return aboutReceiver(c, figures()) },
			Vectors: sync.OnceValue(func() vectors.Test { return receiverVectors(c, patterns, figures()) }),
		}},
		Models: block.FromTemplates(modelTemplates, text, func(header string) modelView {
			return modelView{c.Name, header, patterns, c.Width, c.earliestBit() > 0}
		}),
	}
}

func aboutTransmitter(c *Config) []string {
	start := "The chosen pattern's first word is on data_o in the first cycle after reset."
	if !primesInReset(rtl.ResetOf(string(c.Reset))) {
		start = "data_o starts at zero, and the first clock edge starts the chosen pattern. Each enabled edge after that gives its next word."
	}
	return []string{start + " pattern_i may change at any time. Two clock edges then start the new pattern, whatever en_i is, " +
		"and may give two words of neither. The next enabled edge gives its first word."}
}

// slipErrors returns the most errors that a slip can add: the bucket's limit and its leak, and whole words
// for the one that fills it and those that are taken until the lock drops.
func slipErrors(c *Config, f receiver.Figures) int {
	return f.Excess + f.DeadWords*c.Width/receiver.LeakBits + f.DropDelay*c.Width
}

func aboutReceiver(c *Config, f receiver.Figures) []string {
	return []string{
		fmt.Sprintf("The receiver locks within %d words without errors, from any position and in either polarity. It never "+
			"locks on a stuck or idle line, or on a pattern of another polynomial. A change of pattern_i ends the lock.", f.LockWords),
		fmt.Sprintf("A word counts if locked_o is 1 in the clock cycle that takes it, and each wrong bit counts once. The word shows on "+
			"error_o %d cycles later, and in both counters %d cycles later. After clear_i, only later words count. The bit error "+
			"rate is errors_o / (%d * words_o).", f.ErrorDelay, f.CountDelay, c.Width),
		fmt.Sprintf("The lock holds at 1 bit in 100 wrong. It drops when the wrong bits exceed 1 in %d by %d, which is within %d words "+
			"of a slip or a dead link. The receiver then sets lost_o, and locks again by itself. A slip adds about %d to "+
			"errors_o, and at most %d.", receiver.LeakBits, f.Excess, f.DeadWords, f.Excess*16/15+f.DropDelay*c.Width/2, slipErrors(c, f)),
	}
}

func describe(c *Config, patterns []Pattern) *block.Text {
	b := block.NewBanner(c.Name, fmt.Sprintf("%s tests a serial link, in words of %s. %[1]s_tx sends a pattern that is chosen at "+
		"run time, and %[1]s_rx locks on to it and counts the wrong bits.", c.Name, layout.Count(c.Width, "bit")))
	for i, p := range patterns {
		s, _ := standard.Find(p.Name)
		inverted := ""
		if p.Inverted {
			inverted = ", inverted"
		}
		b.Add(fmt.Sprint("Pattern ", i), fmt.Sprintf("%s, which writes its polynomial as %s%s.", p.Name, s.Spelling, inverted))
	}
	return &block.Text{Banner: b, Description: fmt.Sprintf("Link tester, %s a clock", layout.Count(c.Width, "bit"))}
}
