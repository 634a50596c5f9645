package receiver

import (
	"fmt"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

const (
	// LeakBits gives the rate of errors that a tester bears for ever: one wrong bit in so many.
	LeakBits = 32
	// After a slip, a tester drops its lock within promptWords, or promptBits if that is longer.
	promptWords, promptBits = 32, 512
)

// dropPromptly ends a tester's lock. It is the same test as that of dropAfterFrames, but exact to the bit and
// with no wait for a frame: a bucket takes each word's wrong bits, less the word's share of the leak, and
// never goes below empty.
//
// After a slip the wrong bits are themselves the pattern, at another position. That may be a sparse one, but
// in any 384 or more bits of a standard's stream the ones exceed the leak by the limit that is chosen here.
// At 1 % of bits wrong, the chance to reach a limit of 32 is about e^-62.
func (b *builder) dropPromptly(l *lock, count *rtl.Expr, stages int) {
	b.DeadWords, b.DropDelay = max(promptWords, promptBits/b.w), stages+4
	judged := (b.DeadWords - b.DropDelay) * b.w
	b.Excess = 1 << (bits.Len(uint(judged/8)) - 1)

	// The bucket counts in the largest fraction of a bit that makes a word's leak whole.
	fractionBits := max(0, bits.TrailingZeros(LeakBits)-bits.TrailingZeros(uint(b.w)))
	width := bits.Len(uint(b.Excess+b.w)) + fractionBits + 1
	locked := l.locked.Ref()
	judging := b.eachClock("judging", stages, "The stages of the count that hold a word of the present lock.")
	judging.Next = rtl.And(rtl.Concat(l.counted.Ref(), judging.Ref().Slice(0, stages-1)), rtl.Repeat(locked, stages))
	leak := rtl.Uint(width, uint64(1<<width-b.w<<fractionBits/LeakBits))
	gain := b.eachClock("gain", width, fmt.Sprintf("A word's wrong bits less 1/%d of all its bits, with a sign, and %d bits after the point.", LeakBits, fractionBits))
	gain.Overrides = []rtl.Update{{When: rtl.Not(rtl.And(locked, judging.Ref().Bit(stages-1))), Value: rtl.Zeros(width)}}
	gain.Next = rtl.Add(count.Window(-fractionBits, width), leak)
	level := b.eachClock("level", width, fmt.Sprintf("A bucket of those. Below zero it counts as empty, and at %d the lock is lost.", b.Excess))
	notEmpty := rtl.Not(level.Ref().Bit(width - 1))
	level.Overrides = []rtl.Update{{When: rtl.Not(locked), Value: rtl.Zeros(width)}}
	level.Next = rtl.Add(b.m.Wire("kept", "", rtl.And(level.Ref(), rtl.Repeat(notEmpty, width))), gain.Ref())

	limitBit := bits.TrailingZeros(uint(b.Excess)) + fractionBits
	drop := b.m.Wire("drop", "", rtl.Or(b.tester.Restart, rtl.And(locked, notEmpty, anySet(level.Ref().Slice(limitBit, width-1-limitBit)))))
	l.locked.Enable, l.locked.Next = nil, rtl.And(rtl.Not(drop), rtl.Or(locked, rtl.And(b.m.Port("en_i"), l.gained)))
	l.doubt.Overrides = []rtl.Update{{When: b.tester.Restart, Value: rtl.Ones(l.doubt.Width)}}

	lost := b.eachClock("lost", 1)
	lost.Next = rtl.Or(rtl.And(lost.Ref(), rtl.Not(b.m.Port("clear_i"))), rtl.And(locked, drop))
	b.m.Drive("lost_o", lost.Ref())
}
