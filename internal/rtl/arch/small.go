package arch

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// leastCounted is the shortest run of equal literals whose gate is larger than a counter.
const leastCounted = 40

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
	x := c.state.ref()
	var watched []counted
	complete := map[counted]*Expr{}
	c.feedBack(logic{c.wires, 1, func(cube anf.Cube) []*Expr {
		var factors []*Expr
		// A counter looks at the bit that is about to enter its run, so the newest bit stays out.
		older := cube.Care.And(gf2.Ones(x.Width - 1))
		for polarity, equal := range []gf2.Vec{older.AndNot(cube.Value), older.And(cube.Value)} {
			for _, stretch := range runs(equal) {
				r := counted{stretch, polarity == 1}
				if r.width < leastCounted {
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
		return fmt.Sprintf("the feedback tests no run of %d equal bits for a counter to replace", leastCounted)
	}
	c.Memory = x.Width
	c.summary = "small, with run-length counters in place of wide gates"
	c.define = func(s scope, state *Expr) []*Expr {
		values := make([]*Expr, len(watched))
		for i, r := range watched {
			values[i] = countOf(s, state, r)
		}
		return values
	}
	return ""
}

// counter adds the counter of a run and returns its top bit.
func (c *circuit) counter(r counted) *Expr {
	k, hi := r.size(), r.lo+r.width-1
	start, kind, breaks := 1<<k-r.width, "zeros", c.state.ref().bit(hi+1)
	if r.ones {
		kind, breaks = "ones", not(breaks)
	}
	count := c.helper("run", fmt.Sprintf("%d plus the number of %s in a row from x%d down. It stops at %d, "+
		"where its top bit says that x%d to x%[3]d are all %[2]s.", start, kind, hi, 1<<k, r.lo), k+1)
	top := count.ref().bit(k)
	more := &Expr{Op: OpAdd, Width: k + 1, Args: []*Expr{count.ref(), concat(not(top), zeros(k))}}
	count.Next = c.wires.net("run_next", "", mux(breaks, constant(k+1, big.NewInt(int64(start))), more))
	return top
}

// countOf returns a counter's value in a state: the number of leading zeros of the run, once that is
// padded at the top to a power of two. Each halving finds one bit of it.
func countOf(s scope, state *Expr, r counted) *Expr {
	k := r.size()
	rest := state.slice(r.lo, r.width)
	if r.ones {
		rest = not(rest)
	}
	rest = s.net("rest", "", concat(rest, zeros(1<<k-r.width)))
	digits := make([]*Expr, k)
	for i := k - 1; i >= 0; i-- {
		lower, upper := rest.slice(0, 1<<i), rest.slice(1<<i, 1<<i)
		digits[i] = s.net("digit", "", isZero(upper))
		rest = s.net("rest", "", mux(digits[i], lower, upper))
	}
	return concat(and(concat(digits...), repeat(rest, k)), not(rest))
}
