package checker

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

const (
	counterBits = 32
	// upperSegments is the number of parts of errors_o above the one that takes each word's count.
	upperSegments = 3
)

// countOnes returns the number of wrong bits in the last word if that was taken under lock, and otherwise
// zero, some register stages later. It is an adder tree in bit-sliced form: a stage holds several
// numbers as planes, bit i of every number in plane i, so that all its adders are a few vector gates.
func (b *builder) countOnes(l *lock) (count *rtl.Expr, stages int) {
	counts := b.eachClock("counts", 1, "The last clock edge took a word under lock. From here on, registers move with "+
		"every edge.")
	counts.Next = rtl.And(b.m.Port("en_i"), l.locked.Ref())
	planes := []*rtl.Expr{b.m.Wire("counted", "", rtl.And(l.wrong, rtl.Repeat(counts.Ref(), b.w)))}
	largest := slices.Repeat([]int{1}, b.w) // of each number
	for ; stages == 0 || len(largest) > 1; stages++ {
		addends := 2
		if stages == 0 {
			addends = 3 // A full adder takes a third bit as its carry.
		}
		lanes := wordsFor(len(largest), addends)
		for i := lanes; i < len(largest); i++ {
			largest[i%lanes] += largest[i]
		}
		largest = largest[:lanes]
		width := bits.Len(uint(largest[0]))
		stem, comment := "sums", fmt.Sprintf("The wrong bits in each of %d parts of the word: bit i of part j's number is "+
			"at %[1]d*i + j.", lanes)
		if lanes == 1 {
			stem, comment = "count", "The wrong bits in the word."
		} else {
			stem = fmt.Sprint(stem, lanes)
		}
		r := b.eachClock(stem, lanes*width, comment)
		r.Next, r.ByPart = rtl.Concat(b.addLanes(planes, lanes, stem)[:width]...), true
		planes = make([]*rtl.Expr, width)
		for i := range planes {
			planes[i] = r.Ref().Slice(i*lanes, lanes)
		}
	}
	return rtl.Concat(planes...), stages
}

// addLanes adds the upper numbers of some planes to the lower ones, with a rippling carry. A third group
// of numbers, of one bit each, is the carry in.
func (b *builder) addLanes(planes []*rtl.Expr, lanes int, stem string) (sum []*rtl.Expr) {
	carry := planes[0].Window(2*lanes, lanes)
	for i, plane := range planes {
		x, y := plane.Window(0, lanes), plane.Window(lanes, lanes)
		sum = append(sum, rtl.Xor(x, y, carry))
		if carry = rtl.Or(rtl.And(x, y), rtl.And(carry, rtl.Or(x, y))); i < len(planes)-1 {
			carry = b.m.Wire(fmt.Sprintf("%s_carry%d", stem, i+1), "", carry)
		}
	}
	return append(sum, carry)
}

// unitBits gives the least power of two that no word's count exceeds.
func (b *builder) unitBits() int { return bits.Len(uint(b.w - 1)) }

// total drives error_o and errors_o. Only the lowest bits of the counter take each count. They carry at
// most every fourth cycle, which leaves time to work out in registers how far the next carry will go.
func (b *builder) total(count *rtl.Expr, stages int) {
	m, lowBits := b.m, b.unitBits()+2
	b.ErrorDelay, b.CountDelay = stages+2, stages+4
	pulse := b.eachClock("error", 1)
	pulse.Next = anySet(count)
	m.Drive("error_o", pulse.Ref())

	start := m.Parameter("ERRORS_INIT", "What errors_o starts from. A testbench reaches saturation with it.", rtl.Zeros(counterBits))
	stale := b.eachClock("stale", stages+1, "The stages that hold a word from before the last clear_i.")
	stale.Next = rtl.Or(stale.Ref().Window(-1, stale.Width), rtl.Repeat(m.Port("clear_i"), stale.Width))
	cleared := func(stem string, reset *rtl.Expr, comments ...string) *rtl.Register {
		r := m.Register(stem, reset.Width, comments...)
		r.Reset, r.Overrides = reset, []rtl.Update{{When: m.Port("clear_i"), Value: rtl.Zeros(r.Width)}}
		return r
	}
	total := cleared("total", start.Slice(0, lowBits), fmt.Sprintf("The low %d bits of the total, and the same a cycle "+
		"ago. They have carried when their top bit falls.", lowBits))
	total.Overrides[0].When = rtl.Or(m.Port("clear_i"), stale.Ref().Bit(stages))
	earlier := cleared("earlier", start.Slice(0, lowBits))
	total.Next, earlier.Next = rtl.Add(total.Ref(), count), total.Ref()
	carry := m.Wire("carry", "", rtl.And(earlier.Ref().Bit(lowBits-1), rtl.Not(total.Ref().Bit(lowBits-1))))

	full := b.eachClock("full", upperSegments, "Which upper parts of errors_o are all ones.")
	carries := cleared("carries", rtl.Zeros(upperSegments), "The carry into each upper part.")
	saturated := cleared("saturated", rtl.Zeros(1), "The total has passed the largest value of errors_o.")
	overflows := m.Wire("overflows", "", rtl.IsOnes(full.Ref()))
	saturated.Next = rtl.Or(saturated.Ref(), rtl.And(carry, overflows))
	low := cleared("errors0", start.Slice(0, lowBits), "The parts of errors_o, which all change in the same cycle.")
	low.Next = rtl.Or(earlier.Ref(), rtl.Repeat(saturated.Ref(), lowBits))

	value := low.Ref()
	var isFull, carriesIn []*rtl.Expr
	for i := range upperSegments {
		b.Segments = append(b.Segments, value.Width)
		part := cleared(fmt.Sprint("errors", i+1), start.Slice(value.Width, (counterBits-value.Width)/(upperSegments-i)))
		part.Next = rtl.Add(part.Ref(), carries.Ref().Bit(i))
		into := rtl.And(carry, rtl.Not(overflows))
		if i > 0 {
			into = rtl.And(into, rtl.IsOnes(full.Ref().Slice(0, i)))
		}
		isFull, carriesIn, value = append(isFull, rtl.IsOnes(part.Ref())), append(carriesIn, into), rtl.Concat(value, part.Ref())
	}
	full.Next, full.ByPart = rtl.Concat(isFull...), true
	carries.Next, carries.ByPart = rtl.Concat(carriesIn...), true
	m.Drive("errors_o", value)
}
