package arch

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// minCounted is the shortest run of equal literals whose chain of registers is as large as a counter.
const minCounted = 20

// longRun returns the literals of c that a counter should watch, if it has such: a counter's that is
// there already, or its longest run. A counter looks at the bit that is about to enter its run, and
// settles as the next one leaves, so the newest and the oldest bit stay out.
func (r *retimer) longRun(c anf.Cube) (anf.Cube, bool) {
	if !r.counts {
		return anf.Cube{}, false
	}
	for _, watched := range r.watched {
		if only(c, watched.Care) == watched {
			return watched, true
		}
	}
	inner := c.Care.And(gf2.Ones(r.newest)).AndNot(gf2.Ones(1))
	var longest rtl.Range
	for _, stretch := range append(runs(inner.AndNot(c.Value)), runs(inner.And(c.Value))...) {
		if stretch.Width > longest.Width {
			longest = stretch
		}
	}
	return only(c, mask(longest)), longest.Width >= minCounted
}

// counter is a run-length counter with one look-up table between any two registers. The count is a shift
// register with XNOR feedback, which starts from zero. Its last value is recognised a few bits a cycle,
// in a chain of flags. The last flag says that the run is complete, and holds the count at zero.
type counter struct {
	size, tap int
	tests     []anf.Cube // of the count, for each flag
}

// counterState has the count in its low bits, and then the flags.
type counterState uint64

// step returns the state after one more bit of the run.
func (c counter) step(state counterState) counterState {
	count, flags := uint64(state)&(1<<c.size-1), uint64(state)>>c.size
	complete := flags >> (len(c.tests) - 1)
	next := complete << (len(c.tests) - 1)
	for i, test := range c.tests {
		if (i == 0 || flags>>(i-1)&1 == 1) && count&test.Care[0] == test.Value[0] {
			next |= 1 << i
		}
	}
	if complete == 1 {
		return counterState(next << c.size)
	}
	return counterState(next<<c.size | count>>1 | ^(count^count>>c.tap)&1<<(c.size-1))
}

// states returns the state after each length of a run, up to one more than its full length. It reports
// whether the last flag rises at the full length, and the state then settles.
func (c counter) states(length int) ([]counterState, bool) {
	states := make([]counterState, length+2)
	for i := 1; i < len(states); i++ {
		states[i] = c.step(states[i-1])
		if complete := states[i]>>(c.size+len(c.tests)-1) == 1; complete != (i >= length) {
			return nil, false
		}
	}
	return states, c.step(states[length+1]) == states[length+1]
}

// findCounter returns a counter of a run with the fewest registers that it finds, and its states.
func findCounter(length int) (counter, []counterState) {
	minSize := bits.Len(uint(length - 1))
	for total := minSize + 2; ; total++ {
		for size := minSize; size <= total-2; size++ {
			for tap := 1; tap < size; tap++ {
				for first := range size {
					c := counter{size: size, tap: tap}
					c.tests = c.testsFor(length, total-size, first)
					if states, works := c.states(length); works {
						return c.pruned(length, states)
					}
				}
			}
		}
	}
}

// pruned takes a counter that works, with its states, and returns both without the literals that the
// tests can do without.
func (c counter) pruned(length int, states []counterState) (counter, []counterState) {
	for i, test := range c.tests {
		for v := range test.Care.Indices() {
			trial := c
			trial.tests = slices.Clone(c.tests)
			trial.tests[i] = without(c.tests[i], gf2.Vec{}.Flip(v))
			if trialStates, works := trial.states(length); works {
				c, states = trial, trialStates
			}
		}
	}
	return c, states
}

// testsFor returns tests that follow the count's bits from first up as they move down, and pass in the
// last cycles before the full length. Each has as many literals as its look-up table has room for.
func (c counter) testsFor(length, flags, first int) []anf.Cube {
	c.tests = []anf.Cube{{Value: gf2.Vec{1}}} // Nothing passes it, so the count runs free.
	var count counterState
	for range length - flags {
		count = c.step(count)
	}
	tests := make([]anf.Cube, flags)
	for i := range tests {
		room := lutInputs - 2
		switch i {
		case 0:
			room++
		case flags - 1:
			room--
		}
		care := mask(rtl.Range{Lo: max(0, min(first, c.size-room)), Width: room})
		tests[i], count, first = point(gf2.Vec{uint64(count)}, care), c.step(count), first+room-1
	}
	return tests
}

// count adds the counter of a run of equal literals, and returns the flag that says that they hold.
func (r *retimer) count(run anf.Cube) *rtl.Expr {
	stretch, kind := runs(run.Care)[0], "zeros"
	// differs gives a 1 for each bit of a shift register that would end the run.
	differs := func(bits *rtl.Expr) *rtl.Expr { return bits }
	if !run.Value.IsZero() {
		kind, differs = "ones", rtl.Not
	}
	c, states := findCounter(stretch.Width)
	top, last := fmt.Sprint(r.letter, stretch.End()-1), len(c.tests)-1
	count := r.Module.Register("run_count", c.size, fmt.Sprintf("The number of %s in a row from %s down, as that many steps "+
		"of a shift register from zero. Past %d it is zero.", kind, top, stretch.Width))
	near := r.Module.Register("run_near", last, "The count's last value, recognised a few bits a cycle.")
	full := r.Module.Register("run_full", 1, fmt.Sprintf("Says that %s%d to %s are all %s.", r.letter, stretch.Lo, top, kind))

	goesOn, value := rtl.Not(differs(r.bits.Bit(stretch.End()))), count.Ref()
	stepped := r.wires.Net("run_step", "", rtl.Concat(value.Slice(1, c.size-1), rtl.Xor(value.Bit(0), rtl.Not(value.Bit(c.tap)))))
	count.Next = rtl.And(stepped, rtl.Repeat(rtl.And(goesOn, rtl.Not(full.Ref())), c.size))
	flags := make([]*rtl.Expr, len(c.tests))
	for i, test := range c.tests {
		factors := compare(value, test)
		if i > 0 {
			factors = slices.Insert(factors, 0, near.Ref().Bit(i-1))
		}
		if flags[i] = rtl.Gate(rtl.OpAnd, 1, factors...); i == last {
			flags[i] = rtl.Or(full.Ref(), flags[i])
		}
		flags[i] = rtl.And(goesOn, flags[i])
	}
	near.Next, near.ByPart, full.Next = rtl.Concat(flags[:last]...), true, flags[last]

	r.counted, r.watched = true, append(r.watched, run)
	r.helpers = append(r.helpers, func(s rtl.Scope, held []*rtl.Expr) []*rtl.Expr {
		all := lookUp(s, differs(held[r.index].Slice(stretch.Lo-1, stretch.Width+1)), states, c.size+last)
		return []*rtl.Expr{all.Slice(0, c.size), all.Slice(c.size, last), rtl.And(compare(held[r.index], run)...)}
	})
	return full.Ref()
}

// lookUp returns the low bits of the state whose index is the number of leading zeros of ends.
func lookUp(s rtl.Scope, ends *rtl.Expr, states []counterState, width int) *rtl.Expr {
	ended := s.Named("run_ended", "", ends)
	for reach := 1; reach < ends.Width; reach *= 2 {
		ended = s.Net("run_ended", "", rtl.Or(ended, ended.Window(reach, ends.Width)))
	}
	// One bit is set: the top one for no leading zero, and bit 0 for all.
	where := s.Net("run_end", "", rtl.Concat(rtl.Not(ended.Bit(0)), rtl.Xor(ended, ended.Window(1, ends.Width))))
	value := make([]*rtl.Expr, width)
	for i := range value {
		column := new(big.Int)
		for length, state := range states {
			column.SetBit(column, ends.Width-length, uint(state>>i&1))
		}
		value[i] = rtl.Not(rtl.IsZero(rtl.And(where, rtl.Const(where.Width, column))))
	}
	return rtl.Concat(value...)
}
