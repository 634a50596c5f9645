package checker

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// minConfirmed is the fewest bits that must be predicted right, which noise does once in 2^64 tries.
	minConfirmed = 64
	// maxRun bounds the right words in a row that the lock waits for.
	maxRun = 240
	// minCompared is the fewest bits of a wide word that are compared before the lock. To compare them all
	// would ask for whole words without an error, which a noisy link never gives.
	minCompared = 32
	// trialWords is the end of the run, which the state sits out: two words that pass before a wrong bit is
	// known, and one that is predicted from the very state that the checker locks with.
	trialWords = 3
	// frameBits gives the words in a frame, 2^frameBits. The lock is judged once a frame.
	frameBits  = 5
	frameWords = 1 << frameBits
)

// lock is what the other parts read of the half that moves with en_i.
type lock struct {
	wrong    *rtl.Expr // the wrong bits of the last word
	frameEnd *rtl.Expr // the next word is the last of a frame
	locked   *rtl.Register
	gained   *rtl.Expr
}

func (l *lock) dropWhen(lost *rtl.Expr) {
	l.locked.Next = rtl.Mux(l.locked.Ref(), rtl.Not(rtl.And(l.frameEnd, lost)), l.gained)
}

// lock predicts each word from the n bits before it. While it hunts, those are the received bits, so the
// state is right n bits after the last error, wherever the stream stands. After a run of right words
// they are its own predictions. The run covers n bits where time allows, since two different states
// give different bits within n steps.
func (b *builder) lock(received *rtl.Expr) *lock {
	compared := min(b.w, max(minCompared, b.n))
	needed := min(max(wordsFor(max(minConfirmed, b.n), compared)+1, trialWords+1), maxRun)
	b.LockWords = wordsFor(b.n, b.w) + needed + trialWords + 1

	history := b.eachWord("history", b.n, fmt.Sprintf("The %d bits before the next word, which are a state of the core.", b.n))
	wrong := b.eachWord("wrong", b.w, "Where the last word differed from its prediction.")
	wrong.Reset = rtl.Ones(b.w)
	free := b.eachWord("free", 1, "The history takes its own predictions, and no longer what is received.")
	locked := b.eachWord("locked", 1)

	sequence := arch.Sequence(b.m.WireScope(""), b.core, history.Ref(), b.w)
	predicted := b.m.Wire("predicted", "The word that follows the history.", sequence.Slice(b.n, b.w))
	kept := min(b.n, b.w)
	taken := b.m.Wire("taken", "", rtl.Mux(free.Ref(), predicted, received).Slice(b.w-kept, kept))
	history.Next = rtl.Concat(history.Ref().Slice(kept, b.n-kept), taken)
	wrong.Next = rtl.Xor(received, predicted)

	doubts := rtl.Concat(inParts(wrong.Ref().Slice(0, compared), anySet), locked.Ref())
	reasons := fmt.Sprintf("Reasons to start the run again: a wrong bit among the first %d of a word, or a lock that "+
		"has only just ended.", compared)
	if (needed-1)*compared < b.n {
		doubts, reasons = rtl.Concat(doubts, b.filling(locked.Ref())), reasons+" So is a history that is not yet full."
	}
	doubt := b.eachWord("doubt", doubts.Width, reasons)
	doubt.Reset, doubt.Next, doubt.ByPart = rtl.Ones(doubts.Width), doubts, true
	right := b.m.Wire("right", "", rtl.And(append(b.notStuck(history.Ref()), rtl.IsZero(doubt.Ref()))...))

	run := b.eachWord("run", max(frameBits, bits.Len(uint(needed))), fmt.Sprintf("Right words in a row. At %d the history "+
		"runs free, and at %d the checker locks. From then on this counts every word.", needed-trialWords, needed))
	reached := func(width, value int) *rtl.Expr {
		return rtl.Equal(run.Ref().Slice(0, width), big.NewInt(int64(value%(1<<width))))
	}
	run.Next = b.m.Wire("run_next", "", rtl.Mux(rtl.Or(locked.Ref(), right), increment(run.Ref()), rtl.Zeros(run.Width)))
	fed := needed - trialWords - 1
	free.Next = rtl.Or(locked.Ref(), right)
	if fed > 0 {
		free.Next = rtl.Or(locked.Ref(), rtl.And(right, rtl.Or(free.Ref(), reached(bits.Len(uint(fed)), fed))))
	}
	frameEnd := b.eachWord("frame_end", 1, fmt.Sprintf("The next word ends a frame of %d. The lock drops only there.", frameWords))
	frameEnd.Next = rtl.And(locked.Ref(), reached(frameBits, needed+frameWords-2))
	gained := b.m.Wire("gained", "", rtl.And(right, free.Ref(), reached(2, needed-1)))
	return &lock{wrong: wrong.Ref(), frameEnd: frameEnd.Ref(), locked: locked, gained: gained}
}

// notStuck returns a bit for each constant stream that obeys the feedback, which says that the history
// is no piece of it.
func (b *builder) notStuck(history *rtl.Expr) (bits []*rtl.Expr) {
	for _, constant := range []struct {
		name  string
		state gf2.Vec
		test  func(*rtl.Expr) *rtl.Expr
	}{{"zeros", gf2.Vec{}, rtl.IsZero}, {"ones", gf2.Ones(b.n), rtl.IsOnes}} {
		if b.feedback.Advance(constant.state, 1) == constant.state {
			parts := inParts(history, constant.test)
			stuck := b.eachWord("stuck_"+constant.name, parts.Width, fmt.Sprintf("The parts of the history that are all %s. "+
				"A link of %[1]s alone obeys the feedback, and must not give a lock.", constant.name))
			stuck.Next, stuck.ByPart = parts, true
			bits = append(bits, rtl.Not(rtl.IsOnes(stuck.Ref())))
		}
	}
	return bits
}

// filling returns the bit that says that the history still holds bits that were not received. A run
// shorter than n bits would not show that by itself.
func (b *builder) filling(locked *rtl.Expr) *rtl.Expr {
	fill := b.newTimer("fill", wordsFor(b.n, b.w), "words since the hunt began")
	fill.advance(locked, rtl.Not(fill.expired()))
	return rtl.Not(fill.expired())
}

// timer counts events up to a limit. It starts so that its top bit is the comparison.
type timer struct{ *rtl.Register }

func (b *builder) newTimer(stem string, limit int, events string) timer {
	width := bits.Len(uint(limit-1)) + 1
	start := 1<<(width-1) - limit
	r := b.eachWord(stem, width, fmt.Sprintf("%d plus the %s. The top bit is set at %d of them.", start, events, limit))
	r.Reset = rtl.Uint(width, uint64(start))
	return timer{r}
}

func (t timer) expired() *rtl.Expr { return t.Ref().Bit(t.Width - 1) }

func (t timer) advance(restart, event *rtl.Expr) {
	t.Overrides = []rtl.Update{{When: rtl.And(t.Enable, restart), Value: t.Reset}}
	t.Enable, t.Next = rtl.And(t.Enable, event), increment(t.Ref())
}
