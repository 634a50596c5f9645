// Package checker builds the module <name>_check, which receives a core's stream and counts its wrong bits.
//
// The checker has two halves. The first moves only with en_i, so its decisions depend on the words
// alone: it predicts each word, and gains and drops the lock (lock.go). The second moves with every clock
// edge, so its delays are fixed: it counts the wrong bits (count.go) and judges their rate (loss.go).
package checker

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// Suffix is what the checker's name adds to its core's.
const Suffix = "_check"

// Checker is the receiver of a core's stream.
type Checker struct {
	Module  *rtl.Module // without a header
	Summary []string    // paragraphs on how it behaves
	Notes   []string    // what the user should hear

	LockWords int // the most words that it takes to lock on a stream without errors
	DeadWords int // the most words that it takes to drop the lock on a dead link
	// A word that is taken in clock cycle t shows on error_o in cycle t+ErrorDelay, and in errors_o in
	// cycle t+CountDelay.
	ErrorDelay, CountDelay int
	// Segments holds the lowest bit of each part of errors_o that has a carry chain of its own, but for
	// the first.
	Segments []int
}

// builder is a checker that is being built.
type builder struct {
	*Checker
	m        *rtl.Module
	core     *register.Core
	feedback *design.Feedback
	n, w     int
}

// Build returns the checker of a core.
func Build(core *register.Core) *Checker {
	m := newModule(core)
	b := &builder{
		Checker: &Checker{Module: m}, m: m, core: core, feedback: core.Design().Feedback, n: core.Order(), w: core.BitsPerClock(),
	}
	received := m.Port("data_i")
	if core.BitOrder() == register.MSBFirst {
		received = rtl.Reverse(received)
	}
	if core.Invert() {
		received = rtl.Not(received)
	}
	received = m.WireScope("").Named("received", "The word as the core's register made it, earliest at bit 0.", received)

	l := b.lock(received)
	count, stages := b.countOnes(l)
	b.total(count, stages)
	l.dropWhen(b.loss(l, received, count, stages))
	m.Drive("locked_o", l.locked.Ref())
	m.Trim()
	b.describe()
	return b.Checker
}

func newModule(core *register.Core) *rtl.Module {
	m := rtl.NewModule(core.Name()+Suffix, string(core.Reset()), core.Timescale())
	bit := func(name string) rtl.Signal { return rtl.Signal{Name: name, Width: 1} }
	m.Ports = append(m.Ports,
		rtl.Port{Signal: bit("en_i"), Default: rtl.Ones(1), Comment: "take data_i"},
		rtl.Port{
			Signal:  rtl.Signal{Name: "data_i", Width: core.BitsPerClock(), Vector: true},
			Comment: "a received word, laid out as the core's data_o",
		},
		rtl.Port{Signal: bit("clear_i"), Default: rtl.Zeros(1), Comment: "set errors_o to zero"},
		rtl.Port{Signal: bit("locked_o"), Output: true, Comment: "the checker is following the stream"},
		rtl.Port{Signal: bit("error_o"), Output: true, Comment: "a pulse for each word with a wrong bit"},
		rtl.Port{
			Signal: rtl.Signal{Name: "errors_o", Width: counterBits}, Output: true,
			Comment: "wrong bits while locked; it saturates",
		})
	return m
}

// eachClock adds a register that resets to zero. The caller says what it takes.
func (b *builder) eachClock(stem string, width int, comments ...string) *rtl.Register {
	r := b.m.Register(stem, width, comments...)
	r.Reset = rtl.Zeros(width)
	return r
}

// eachWord is eachClock for a register that changes only when a word is taken.
func (b *builder) eachWord(stem string, width int, comments ...string) *rtl.Register {
	r := b.eachClock(stem, width, comments...)
	r.Enable = b.m.Port("en_i")
	return r
}

// inParts returns a bit for each piece of e that two levels of look-up tables can test.
func inParts(e *rtl.Expr, test func(*rtl.Expr) *rtl.Expr) *rtl.Expr {
	const maxPart = 16
	var parts []*rtl.Expr
	for lo := 0; lo < e.Width; lo += maxPart {
		parts = append(parts, test(e.Slice(lo, min(maxPart, e.Width-lo))))
	}
	return rtl.Concat(parts...)
}

func anySet(e *rtl.Expr) *rtl.Expr { return rtl.Not(rtl.IsZero(e)) }

func increment(e *rtl.Expr) *rtl.Expr { return rtl.Add(e, rtl.Uint(1, 1)) }

func wordsFor(bits, width int) int { return (bits + width - 1) / width }

func (b *builder) describe() {
	b.Summary = []string{
		fmt.Sprintf("%s receives the stream of %s. It locks within %d words from any position, and then runs free, so "+
			"each wrong bit counts once. It never locks on a constant stream.", b.m.Name, b.core.Name(), b.LockWords),
		fmt.Sprintf("A word counts if locked_o is 1 in the clock cycle that takes it. It shows on error_o %d cycles "+
			"later, and in errors_o %d cycles later. After clear_i, errors_o counts only later words.",
			b.ErrorDelay, b.CountDelay),
		fmt.Sprintf("The lock holds at 1 %% of bits wrong, and through a burst of %d wrong words. It drops within %d "+
			"words of a dead link, and within %d words of a slip that makes %d bits wrong in the first %d. Then the "+
			"checker locks again by itself.", b.maxLevel()-1, b.DeadWords, MaxDropWords, b.slipErrors(), slipWords),
	}
	if b.DeadWords > MaxDropWords {
		b.Notes = append(b.Notes, fmt.Sprintf("the stream itself holds up to %d equal bits in a row, so the checker takes "+
			"up to %d words to find a link dead; bits_per_clock = 2 brings that under %d", b.n, b.DeadWords, MaxDropWords))
	}
	if b.missesSlipAfter(b.core.Init()) {
		b.Notes = append(b.Notes, `the stream is so sparse after init that a slip there looks like noise, and the checker `+
			`drops its lock late; set init = "random"`)
	}
}
