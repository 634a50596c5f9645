// Package receiver builds the circuit that follows a known stream and counts its wrong bits. A core's
// checker is its simplest case, and a link tester adds polarity, a count of words and a prompt loss of lock.
//
// The receiver has two halves. The first moves only with en_i, so its decisions depend on the words
// alone: it predicts each word and gains the lock (lock.go). The second moves with every clock edge, so
// its delays are fixed: it counts the wrong bits (count.go, totals.go) and judges their rate (loss.go, prompt.go).
package receiver

import (
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// Stream is what the receiver expects: any Order bits in a row give all that follow.
type Stream struct {
	Order int
	// Received is the word on the input, with its earliest bit at bit 0.
	Received *rtl.Expr
	// Predict returns the word that follows Order bits, the earliest of which is at bit 0.
	Predict func(history *rtl.Expr) *rtl.Expr
	// AllZerosFollow and AllOnesFollow say that Predict continues such a history unchanged, so that a stuck line would seem right.
	AllZerosFollow, AllOnesFollow bool
	// MayBeSparse says that the stream can be so nearly constant that a dead link gives few errors.
	MayBeSparse bool
}

// Tester is what a link tester adds.
type Tester struct {
	Restart  *rtl.Expr // ends the lock, as when another stream is chosen
	Inverted *rtl.Expr // the stream is sent as the complement of what Predict gives
}

// Figures is the limits that a receiver keeps to.
type Figures struct {
	LockWords int // the most words that it takes to lock on a stream without errors
	DeadWords int // the most words that it takes to drop the lock on a dead link
	// A word that is taken in clock cycle t shows on error_o in cycle t+ErrorDelay, and in errors_o in
	// cycle t+CountDelay.
	ErrorDelay, CountDelay int
	// Segments holds the lowest bit of each part of errors_o that has a carry chain of its own, but for
	// the first.
	Segments []int

	// Without a Tester: the lock holds through a burst of BurstWords wrong words, and drops within
	// MaxDropWords of a slip that makes SlipErrors bits wrong in the first SlipWords.
	BurstWords, SlipErrors int
	// With a Tester: locked_o falls DropDelay cycles after the word that brings the excess of wrong bits,
	// over one in LeakBits, to Excess. After a slip, that word is among the first DeadWords - DropDelay.
	Excess, DropDelay int
	// The lock takes RunWords right words in a row, of which only the first ComparedBits bits count. The
	// last TrialWords of them are predicted from earlier predictions. A tester keeps to a polarity for at
	// least PatienceWords.
	RunWords, ComparedBits, PatienceWords int
}

// builder is a receiver that is being built.
type builder struct {
	Figures
	Stream
	m      *rtl.Module
	tester *Tester
	n, w   int
}

// Build adds a receiver to a module that has the inputs en_i and clear_i, and the outputs locked_o, error_o
// and errors_o. With a Tester, it also needs inverted_o, lost_o and words_o.
func Build(m *rtl.Module, s Stream, tester *Tester) Figures {
	b := &builder{Stream: s, m: m, tester: tester, n: s.Order, w: s.Received.Width}
	l := b.lock()
	count, stages := b.countOnes(l)
	b.totals(l, count, stages)
	if tester == nil {
		b.dropAfterFrames(l, count, stages)
	} else {
		b.dropPromptly(l, count, stages)
	}
	m.Drive("locked_o", l.locked.Ref())
	return b.Figures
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

// wordsFor returns how many words of a width hold so many bits.
func wordsFor(bits, width int) int { return (bits + width - 1) / width }
