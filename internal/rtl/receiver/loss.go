package receiver

import (
	"fmt"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

const (
	// MaxDropWords is how soon a slip or a dead link ends the lock.
	MaxDropWords = 512
	// SlipWords is what is left of that for errors to add up: a verdict waits for the end of one frame,
	// and takes effect at the end of the next.
	SlipWords = MaxDropWords - 2*frameWords - 8
	// MaxDenseOrder is the largest order at which every stretch of SlipWords has plenty of both bits.
	MaxDenseOrder = 32
	// minQuietFrames is the most frames of a constant stream that can be waited for.
	minQuietFrames = SlipWords / frameWords
)

// maxLevel is the level at which the lock is lost. At 1 % of bits wrong, the chance of reaching 16 falls
// off as e^(-2·16).
func (b *builder) maxLevel() int {
	if b.MayBeSparse {
		return 16
	}
	return 32
}

// dropAfterFrames ends the lock at the end of a frame. Its test is the cumulative-sum test of
// E. S. Page (Biometrika 41, 1954) as a leaky bucket: wrong bits fill it, and a word's worth leaks out in
// each frame. The end of a frame travels down the pipeline beside its word, and the verdict is not read
// until the next frame ends. So gaps in en_i cannot move the word at which the lock drops.
func (b *builder) dropAfterFrames(l *lock, count *rtl.Expr, stages int) {
	b.BurstWords, b.SlipErrors = b.maxLevel()-1, (b.maxLevel()+wordsFor(SlipWords, frameWords))<<b.unitBits()
	unit := 1 << b.unitBits()
	ends := b.eachClock("frame_ends", stages+2, "The stages that hold the last word of a frame.")
	ends.Next = rtl.Concat(rtl.And(b.m.Port("en_i"), l.frameEnd), ends.Ref().Slice(0, stages+1))
	end := ends.Ref().Bit(stages + 1)
	fraction := b.eachClock("fraction", b.unitBits()+1, fmt.Sprintf("Wrong bits modulo %d, and their carry.", unit))
	fraction.Next = rtl.Add(fraction.Ref().Slice(0, b.unitBits()).Window(0, fraction.Width), count)
	rise := fraction.Ref().Bit(b.unitBits())
	level := b.eachClock("level", frameBits+1, fmt.Sprintf("A leaky bucket. It rises with each %d wrong "+
		"bits, and falls with each frame. A frame that ends at %d or more loses the lock.", unit, b.maxLevel()))
	lost := b.eachClock("lost", 1, "The lock drops when this frame ends.")

	within := bits.Len(uint(b.maxLevel() - 1))
	over := anySet(level.Ref().Slice(within, level.Width-within))
	up := b.m.Wire("up", "", rtl.And(rise, rtl.Not(end)))
	down := b.m.Wire("down", "", rtl.And(end, rtl.Not(rise), anySet(level.Ref().Slice(0, within))))
	toggles := []*rtl.Expr{rtl.Or(up, down)}
	for i := 1; i < level.Width; i++ {
		below := level.Ref().Slice(0, i)
		if toggles = append(toggles, rtl.And(up, rtl.IsOnes(below))); i < within {
			toggles[i] = rtl.Or(toggles[i], rtl.And(down, rtl.IsZero(below)))
		}
	}
	level.Overrides = []rtl.Update{{When: rtl.And(end, lost.Ref()), Value: rtl.Zeros(level.Width)}}
	level.Next = rtl.Xor(level.Ref(), b.m.Wire("toggles", "The bits of the level that change.", rtl.Concat(toggles...)))

	b.DeadWords = MaxDropWords
	if b.MayBeSparse {
		over = rtl.Or(over, b.dead(l))
	}
	lost.Enable, lost.Next = end, rtl.And(rtl.Not(lost.Ref()), over)
	l.locked.Next = rtl.Mux(l.locked.Ref(), rtl.Not(rtl.And(l.frameEnd, lost.Ref())), l.gained)
}

// dead returns the bit that says that the link has been constant for longer than the stream can be. Any
// n+1 bits in a row of the stream hold both values, so more of a word need not be watched.
func (b *builder) dead(l *lock) *rtl.Expr {
	watched := b.Received.Slice(0, min(b.w, b.n+1))
	holds := func(stem, what string, constant func(*rtl.Expr) *rtl.Expr) *rtl.Expr {
		parts := inParts(watched, constant)
		r := b.eachWord(stem, parts.Width, "The parts of the last word that are all "+what+".")
		r.Next, r.ByPart = parts, true
		return rtl.Not(rtl.IsOnes(r.Ref()))
	}
	now := rtl.Concat(holds("only_ones", "ones", rtl.IsOnes), holds("only_zeros", "zeros", rtl.IsZero))
	seen := b.eachWord("seen", 2, "Bit v says that the value v was received. A frame that ends with both clears them.")
	alive := b.m.Wire("alive", "", rtl.And(l.frameEnd, rtl.IsOnes(seen.Ref())))
	seen.Next = rtl.Or(rtl.And(seen.Ref(), rtl.Repeat(rtl.Not(alive), 2)), b.m.Wire("heard", "", now))

	frames := max(minQuietFrames, b.n/b.w/frameWords+1)
	b.DeadWords = max(MaxDropWords, (frames+2)*frameWords+4)
	quiet := b.newTimer("quiet", frames, "frames in a row in which the link was constant")
	quiet.advance(rtl.Or(alive, rtl.Not(l.locked.Ref())), l.frameEnd)
	return quiet.expired()
}
