package receiver

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// countOnes returns the number of wrong bits in the last word if that was taken under lock, and otherwise
// zero, some register stages later. It is an adder tree in bit-sliced form: a stage holds several
// numbers as planes, bit i of every number in plane i, so that all its adders are a few vector gates.
func (b *builder) countOnes(l *lock) (count *rtl.Expr, stages int) {
	l.counted = b.eachClock("counts", 1, "The last clock edge took a word under lock. From here on, registers move with "+
		"every edge.")
	l.counted.Next = rtl.And(b.m.Port("en_i"), l.locked.Ref())
	planes := []*rtl.Expr{b.m.Wire("counted", "", rtl.And(l.wrong, rtl.Repeat(l.counted.Ref(), b.w)))}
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
