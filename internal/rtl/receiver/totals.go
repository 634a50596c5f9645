package receiver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// upperSegments is the number of parts of a total above the one that takes each word's count.
const upperSegments = 3

// total is a counter that is being built. Only its lowest bits take each addend. They carry at most every
// fourth cycle, which leaves time to work out in registers how far the next carry will go.
type total struct {
	saturated *rtl.Expr       // set in the cycle before the output becomes all ones for good
	shown     []*rtl.Register // the parts of the output, lowest first
}

// totals drives error_o, errors_o and a tester's words_o.
func (b *builder) totals(l *lock, count *rtl.Expr, stages int) {
	m := b.m
	b.ErrorDelay, b.CountDelay = stages+2, stages+4
	pulse := b.eachClock("error", 1)
	pulse.Next = anySet(count)
	m.Drive("error_o", pulse.Ref())

	stale := b.eachClock("stale", stages+1, "The stages that hold a word from before the last clear_i.")
	stale.Next = rtl.Or(stale.Ref().Window(-1, stale.Width), rtl.Repeat(m.Port("clear_i"), stale.Width))
	errors := b.addTotal("errors", "", count, b.unitBits(), stale.Ref().Bit(stages))
	lo := 0
	for _, part := range errors.shown[:upperSegments] {
		lo += part.Width
		b.Segments = append(b.Segments, lo)
	}
	if b.tester == nil {
		return
	}
	passing := b.eachClock("passing", stages, "The stages of the count that hold a word that was taken under lock.")
	passing.Next = rtl.Concat(l.counted.Ref(), passing.Ref().Slice(0, stages-1))
	words := b.addTotal("words", "words_", passing.Ref().Bit(stages-1), 0, stale.Ref().Bit(stages))
	counting := b.cleared("counting", rtl.Ones(1), "Neither total is full. They stop together, so that they always cover the same words.")
	counting.Overrides[0].Value, counting.Next = rtl.Ones(1), rtl.Not(rtl.Or(errors.saturated, words.saturated))
	for _, r := range slices.Concat(errors.shown, words.shown) {
		r.Enable = counting.Ref()
	}
}

// cleared adds a register that clear_i sets to zero.
func (b *builder) cleared(stem string, reset *rtl.Expr, comments ...string) *rtl.Register {
	r := b.m.Register(stem, reset.Width, comments...)
	r.Reset, r.Overrides = reset, []rtl.Update{{When: b.m.Port("clear_i"), Value: rtl.Zeros(r.Width)}}
	return r
}

// addTotal drives the port <name>_o with the sum of an addend, which is at most 2^addendBits, and is
// ignored while stale is set. The names of its other registers start with the prefix.
func (b *builder) addTotal(name, prefix string, addend *rtl.Expr, addendBits int, stale *rtl.Expr) total {
	m, port, lowBits := b.m, name+"_o", addendBits+2
	width := m.Port(port).Width
	start := m.Parameter(strings.ToUpper(name)+"_INIT", "What "+port+" starts from. A testbench reaches saturation with it.", rtl.Zeros(width))
	sum := b.cleared(prefix+"total", start.Slice(0, lowBits), fmt.Sprintf("The low %d bits of the total, and the same a cycle "+
		"ago. They have carried when their top bit falls.", lowBits))
	sum.Overrides[0].When = rtl.Or(m.Port("clear_i"), stale)
	earlier := b.cleared(prefix+"earlier", start.Slice(0, lowBits))
	sum.Next, earlier.Next = rtl.Add(sum.Ref(), addend), sum.Ref()
	carry := m.Wire(prefix+"carry", "", rtl.And(earlier.Ref().Bit(lowBits-1), rtl.Not(sum.Ref().Bit(lowBits-1))))

	full := b.eachClock(prefix+"full", upperSegments, "Which upper parts of "+port+" are all ones.")
	carries := b.cleared(prefix+"carries", rtl.Zeros(upperSegments), "The carry into each upper part.")
	saturated := b.cleared(prefix+"saturated", rtl.Zeros(1), "The total has passed the largest value of "+port+".")
	overflows := m.Wire(prefix+"overflows", "", rtl.IsOnes(full.Ref()))
	ends := carry
	if b.tester != nil { // The other total must stop as soon as this one is full.
		ends = rtl.Or(carry, rtl.IsOnes(sum.Ref()))
		saturated.Comments = []string{"The total has reached the largest value of " + port + "."}
	}
	saturated.Next = rtl.Or(saturated.Ref(), rtl.And(ends, overflows))
	low := b.cleared(name+"0", start.Slice(0, lowBits), "The parts of "+port+", which all change in the same cycle.")
	low.Next = rtl.Or(earlier.Ref(), rtl.Repeat(saturated.Ref(), lowBits))

	t, value := total{saturated: saturated.Ref(), shown: []*rtl.Register{low}}, low.Ref()
	var isFull, carriesIn []*rtl.Expr
	for i := range upperSegments {
		part := b.cleared(fmt.Sprint(name, i+1), start.Slice(value.Width, (width-value.Width)/(upperSegments-i)))
		part.Next = rtl.Add(part.Ref(), carries.Ref().Bit(i))
		into := rtl.And(carry, rtl.Not(overflows))
		if i > 0 {
			into = rtl.And(into, rtl.IsOnes(full.Ref().Slice(0, i)))
		}
		isFull, carriesIn = append(isFull, rtl.IsOnes(part.Ref())), append(carriesIn, into)
		t.shown, value = append(t.shown, part), rtl.Concat(value, part.Ref())
	}
	full.Next, full.ByPart = rtl.Concat(isFull...), true
	carries.Next, carries.ByPart = rtl.Concat(carriesIn...), true
	m.Drive(port, value)
	return t
}
