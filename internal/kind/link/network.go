package link

import (
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// The next word is a sum of bits of the histories, and the longest path in both ends. Synthesis does not
// rearrange such sums well, so they are laid out here as shallow trees of look-up tables.

// lutInputs is how many terms one look-up table of a small FPGA can sum.
const lutInputs = 4

// sums returns, for each bit of a word of the pattern, the bits of the history whose sum it is.
func (p Pattern) sums(width int) []uint64 {
	masks := make([]uint64, p.Order(), p.Order()+width)
	for i := range masks {
		masks[i] = 1 << i
	}
	for t := range width {
		var mask uint64
		for _, exponent := range p.Polynomial[1:] {
			mask ^= masks[t+exponent]
		}
		masks = append(masks, mask)
	}
	return masks[p.Order():]
}

func termsOf(history *rtl.Expr, mask uint64) (terms []*rtl.Expr) {
	for ; mask != 0; mask &= mask - 1 {
		terms = append(terms, history.Bit(bits.TrailingZeros64(mask)))
	}
	return terms
}

// addTerms adds one pattern's terms to each bit of the word. The history is cut into groups of a table's
// inputs. A sum within a group is worked out once, if that saves more terms than its own table could take.
func (e *end) addTerms(word [][]*rtl.Expr, p Pattern, history *rtl.Expr) {
	masks := p.sums(len(word))
	for lo := 0; lo < p.Order(); lo += lutInputs {
		group, users := uint64(1<<lutInputs-1)<<lo, map[uint64]int{}
		for _, mask := range masks {
			users[mask&group]++
		}
		shared := map[uint64]*rtl.Expr{}
		for i, mask := range masks {
			part := mask & group
			if users[part]*(bits.OnesCount64(part)-1) < lutInputs {
				word[i] = append(termsOf(history, part), word[i]...)
				continue
			}
			if shared[part] == nil {
				shared[part] = e.Wire(p.stem()+"_sum", "", rtl.Xor(termsOf(history, part)...))
			}
			word[i] = append(word[i], shared[part])
		}
	}
}

// tree sums the terms, the earlier ones first. Its last table keeps one input free, for an inversion or a comparison.
func tree(terms []*rtl.Expr) *rtl.Expr {
	// Unlike rtl.Xor, this keeps the brackets round a sum within a sum.
	sum := func(terms []*rtl.Expr) *rtl.Expr {
		return &rtl.Expr{Op: rtl.OpXor, Width: 1, Args: slices.Clone(terms)}
	}
	for len(terms) >= lutInputs {
		take := min(lutInputs, len(terms)-lutInputs+2)
		terms = append(terms[take:], sum(terms[:take]))
	}
	if len(terms) == 1 {
		return terms[0]
	}
	return sum(terms)
}
