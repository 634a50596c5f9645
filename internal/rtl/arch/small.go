package arch

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// minCounted is the shortest run of equal literals whose gate is larger than a counter.
const minCounted = 40

// counted is a run of state bits that a counter watches for being all zeros, or all ones.
type counted struct {
	run
	ones bool
}

// size is the number of counter bits below the top one, which says that the run is complete.
func (r counted) size() int { return bits.Len(uint(r.width - 1)) }

// buildSmall replaces each long run of equal literals with a counter, or says why it cannot.
func (c *circuit) buildSmall() (obstacle string) {
	switch {
	case c.core.BitsPerClock() > 1:
		return "a run-length counter takes one bit a clock"
	case c.core.Load():
		return "setting a run-length counter from seed_i takes more logic than the counter saves"
	}
	x := c.state.Ref()
	var watched []counted
	complete := map[counted]*rtl.Expr{}
	c.feedBack(logic{c.wires, 1, func(cube anf.Cube) []*rtl.Expr {
		var factors []*rtl.Expr
		// A counter looks at the bit that is about to enter its run, so the newest bit stays out.
		older := cube.Care.And(gf2.Ones(x.Width - 1))
		for polarity, equal := range []gf2.Vec{older.AndNot(cube.Value), older.And(cube.Value)} {
			for _, stretch := range runs(equal) {
				r := counted{stretch, polarity == 1}
				if r.width < minCounted {
					continue
				}
				if complete[r] == nil {
					watched, complete[r] = append(watched, r), c.counter(r)
				}
				factors, cube = append(factors, complete[r]), without(cube, r.mask())
			}
		}
		return append(factors, compare(x, cube)...)
	}})
	if len(watched) == 0 {
		return fmt.Sprintf("the feedback tests no run of %d equal bits for a counter to replace", minCounted)
	}
	c.Memory = x.Width
	c.Summary = "small, with run-length counters in place of wide gates"
	c.define = func(s rtl.Scope, state *rtl.Expr) []*rtl.Expr {
		values := make([]*rtl.Expr, len(watched))
		for i, r := range watched {
			values[i] = countOf(s, state, r)
		}
		return values
	}
	return ""
}

// counter adds the counter of a run and returns its top bit.
func (c *circuit) counter(r counted) *rtl.Expr {
	k, hi := r.size(), r.lo+r.width-1
	start, kind, breaks := 1<<k-r.width, "zeros", c.state.Ref().Bit(hi+1)
	if r.ones {
		kind, breaks = "ones", rtl.Not(breaks)
	}
	count := c.helper("run", fmt.Sprintf("%d plus the number of %s in a row from x%d down. It stops at %d, "+
		"where its top bit says that x%d to x%[3]d are all %[2]s.", start, kind, hi, 1<<k, r.lo), k+1)
	top := count.Ref().Bit(k)
	more := &rtl.Expr{Op: rtl.OpAdd, Width: k + 1, Args: []*rtl.Expr{count.Ref(), rtl.Concat(rtl.Not(top), rtl.Zeros(k))}}
	count.Next = c.wires.Net("run_next", "", rtl.Mux(breaks, rtl.Const(k+1, big.NewInt(int64(start))), more))
	return top
}

// countOf returns a counter's value in a state: the number of leading zeros of the run, once that is
// padded at the top to a power of two. Each halving finds one bit of it.
func countOf(s rtl.Scope, state *rtl.Expr, r counted) *rtl.Expr {
	k := r.size()
	rest := state.Slice(r.lo, r.width)
	if r.ones {
		rest = rtl.Not(rest)
	}
	rest = s.Net("rest", "", rtl.Concat(rest, rtl.Zeros(1<<k-r.width)))
	digits := make([]*rtl.Expr, k)
	for i := k - 1; i >= 0; i-- {
		lower, upper := rest.Slice(0, 1<<i), rest.Slice(1<<i, 1<<i)
		digits[i] = s.Net("digit", "", rtl.IsZero(upper))
		rest = s.Net("rest", "", rtl.Mux(digits[i], lower, upper))
	}
	return rtl.Concat(rtl.And(rtl.Concat(digits...), rtl.Repeat(rest, k)), rtl.Not(rest))
}
