package arch

import (
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// continueLinearly returns the next count bits that the linear register f feeds back from x, when bit j
// of added, which may be zero, is added at step j.
func continueLinearly(s rtl.Scope, f gf2.Poly, x, added *rtl.Expr) *rtl.Expr {
	if added.IsZeros() {
		return feedLinearly(s, "taps", "The base polynomial's feedback at each step.", f, x, added)
	}
	return feedLinearly(s, "feedback", "The feedback at each step, with the flips.", f, x, added)
}

// feedLinearly is continueLinearly with a name for its nets.
//
// The least logic takes the bits in blocks, each as long as a new bit takes to reach a tap. Where that
// would be a long chain, it sums the taps that lie in x and recirculates the result.
func feedLinearly(s rtl.Scope, stem, comment string, f gf2.Poly, x, added *rtl.Expr) *rtl.Expr {
	count, exponents := added.Width, f.Exponents()
	sum := func(y *rtl.Expr, step, width int) *rtl.Expr {
		var taps []*rtl.Expr
		for _, e := range slices.Backward(exponents[1:]) {
			taps = append(taps, y.Window(step+e, width))
		}
		return tree(s, rtl.OpXor, width, append(taps, added.Slice(step, width)))
	}
	if _, chained := linearLevels(f, count); !chained {
		return recirculate(s, f, s.Net(stem, "For each step, the sum of the taps that still lie in the state.", sum(x, 0, count)))
	}
	y := x
	for step := 0; step < count; step += gapOf(f) {
		y, comment = rtl.Concat(y, s.Net(stem, comment, sum(y, step, min(gapOf(f), count-step)))), ""
	}
	return y.Slice(x.Width, count)
}

// gapOf returns the number of steps that a new bit takes to reach a tap.
func gapOf(f gf2.Poly) int { return f.Degree() - f.Exponents()[1] }

// linearLevels returns the depth of continueLinearly in look-up tables, and whether it takes blocks.
func linearLevels(f gf2.Poly, count int) (depth int, chained bool) {
	taps := levels(len(f.Exponents()) - 1)
	chain, echo := (count+gapOf(f)-1)/gapOf(f)*taps, taps
	for _, lags := range echoStages(f, count) {
		echo += levels(len(lags))
	}
	if chain > echo+1 {
		return echo, false
	}
	return chain, true
}

// recirculate returns what the linear register f feeds back, from the zero state, when bit j of
// input is added at step j.
func recirculate(s rtl.Scope, f gf2.Poly, input *rtl.Expr) *rtl.Expr {
	for _, lags := range echoStages(f, input.Width) {
		copies := make([]*rtl.Expr, len(lags))
		for i, lag := range lags {
			copies[i] = input.Window(-lag, input.Width)
		}
		input = s.Net("echo", fmt.Sprintf("%s, with what returns to the taps within the word.", input.Signal.Name),
			tree(s, rtl.OpXor, input.Width, copies))
	}
	return input
}

// echoStages returns the lags whose sums, taken stage after stage, recirculate a word.
//
// That is division by the reciprocal g of f, as a power series. Since g^(2^k) = 1 up to a power
// that doubles with k, 1/g = g · g^2 · g^4 · …, and each factor is as sparse as f. For a dense f,
// one sum over the terms of 1/g is smaller.
func echoStages(f gf2.Poly, width int) [][]int {
	exponents := f.Exponents()
	var stages [][]int
	inverse, terms := gf2.NewPoly(0), 0
	for scale := 1; scale*(exponents[0]-exponents[1]) < width; scale *= 2 {
		var lags []int
		for _, e := range exponents {
			if lag := scale * (exponents[0] - e); lag < width {
				lags = append(lags, lag)
			}
		}
		stages, terms = append(stages, lags), terms+len(lags)
		_, inverse = inverse.Mul(gf2.NewPoly(lags...)).DivMod(gf2.NewPoly(width))
	}
	if lags := inverse.Exponents(); len(lags) <= terms {
		return [][]int{lags}
	}
	return stages
}
