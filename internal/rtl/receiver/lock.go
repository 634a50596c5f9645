package receiver

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

const (
	// minConfirmed is the fewest bits that must be predicted right, which noise does once in 2^64 tries.
	minConfirmed = 64
	// maxRun bounds the right words in a row that the lock waits for.
	maxRun = 240
	// minCompared is the fewest bits of a wide word that are compared before the lock. To compare them all
	// would ask for whole words without an error, which a noisy link never gives.
	minCompared = 32
	// TrialWords is the end of the run, which the state sits out: two words that pass before a wrong bit is
	// known, and one that is predicted from the very state that the checker locks with.
	TrialWords = 3
	// frameBits gives the words in a frame, 2^frameBits. The lock is judged once a frame.
	frameBits  = 5
	frameWords = 1 << frameBits
)

// lock is what the other parts read of the half that moves with en_i.
type lock struct {
	wrong    *rtl.Expr // the wrong bits of the last word
	frameEnd *rtl.Expr // the next word is the last of a frame; nil in a tester
	doubt    *rtl.Register
	counted  *rtl.Register // the last clock edge took a word under lock
	locked   *rtl.Register
	gained   *rtl.Expr
}

// lock predicts each word from the n bits before it. While it hunts, those are the received bits, so the
// state is right n bits after the last error, wherever the stream stands. After a run of right words
// they are its own predictions. The run covers n bits where time allows, since two different states
// give different bits within n steps.
func (b *builder) lock() *lock {
	received := b.Received
	compared := min(b.w, max(minCompared, b.n))
	needed := min(max(wordsFor(max(minConfirmed, b.n), compared)+1, TrialWords+1), maxRun)
	b.RunWords, b.ComparedBits = needed, compared
	b.LockWords = wordsFor(b.n, b.w) + needed + TrialWords + 1

	history := b.eachWord("history", b.n, fmt.Sprintf("The %d bits before the next word, which are a state of the core.", b.n))
	wrong := b.eachWord("wrong", b.w, "Where the last word differed from its prediction.")
	wrong.Reset = rtl.Ones(b.w)
	free := b.eachWord("free", 1, "The history takes its own predictions, and no longer what is received.")
	locked := b.eachWord("locked", 1)

	var complemented *rtl.Register
	if b.tester != nil {
		complemented = b.eachWord("complemented", 1, "The line carries the complement of the prediction.")
		received = b.m.Wire("upright", "", rtl.Xor(received, rtl.Repeat(complemented.Ref(), b.w)))
	}
	predicted := b.m.Wire("predicted", "The word that follows the history.", b.Predict(history.Ref()))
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

	runBits := bits.Len(uint(needed))
	if b.tester == nil {
		runBits = max(runBits, frameBits)
	}
	run := b.eachWord("run", runBits, fmt.Sprintf("Right words in a row. At %d the history "+
		"runs free, and at %d the checker locks. From then on this counts every word.", needed-TrialWords, needed))
	reached := func(width, value int) *rtl.Expr {
		return rtl.Equal(run.Ref().Slice(0, width), big.NewInt(int64(value%(1<<width))))
	}
	run.Next = b.m.Wire("run_next", "", rtl.Mux(rtl.Or(locked.Ref(), right), increment(run.Ref()), rtl.Zeros(run.Width)))
	fed := needed - TrialWords - 1
	free.Next = rtl.Or(locked.Ref(), right)
	if fed > 0 {
		free.Next = rtl.Or(locked.Ref(), rtl.And(right, rtl.Or(free.Ref(), reached(bits.Len(uint(fed)), fed))))
	}
	l := &lock{wrong: wrong.Ref(), doubt: doubt, locked: locked}
	if b.tester == nil {
		frameEnd := b.eachWord("frame_end", 1, fmt.Sprintf("The next word ends a frame of %d. The lock drops only there.", frameWords))
		frameEnd.Next, l.frameEnd = rtl.And(locked.Ref(), reached(frameBits, needed+frameWords-2)), frameEnd.Ref()
	} else {
		b.findPolarity(complemented, rtl.Or(locked.Ref(), right))
		b.m.Drive("inverted_o", rtl.And(locked.Ref(), rtl.Xor(complemented.Ref(), b.tester.Inverted)))
	}
	l.gained = b.m.Wire("gained", "", rtl.And(right, free.Ref(), reached(2, needed-1)))
	return l
}

// findPolarity tries the other polarity when a word is wrong although the history has had time to fill
// since the last change. The complement of a maximal LFSR's stream does not obey its feedback.
func (b *builder) findPolarity(complemented *rtl.Register, well *rtl.Expr) {
	// A word is judged two words later. One more may have been predicted before the history took received bits again.
	b.PatienceWords = wordsFor(b.n, b.w) + TrialWords + 1
	patience := b.newTimer("patience", b.PatienceWords, "words since the polarity was changed")
	change := b.eachWord("change", 1, "The next word changes the polarity.")
	change.Next = rtl.And(patience.expired(), rtl.Not(well), rtl.Not(change.Ref()))
	patience.advance(change.Ref(), rtl.Not(patience.expired()))
	complemented.Next = rtl.Xor(complemented.Ref(), change.Ref())
	// A stream may begin just after a change to its own polarity, and be given up before the history is full.
	b.LockWords += 2 * (b.PatienceWords + 2)
}

// notStuck returns a bit for each constant stream that obeys the feedback, which says that the history
// is no piece of it.
func (b *builder) notStuck(history *rtl.Expr) (bits []*rtl.Expr) {
	for _, constant := range []struct {
		name    string
		follows bool
		test    func(*rtl.Expr) *rtl.Expr
	}{{"zeros", b.AllZerosFollow, rtl.IsZero}, {"ones", b.AllOnesFollow, rtl.IsOnes}} {
		if constant.follows {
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
