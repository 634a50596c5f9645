package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// lookAhead returns the sequence from state x on, with count new bits: the linear register's, plus
// the effect of the flips, all of which are found side by side.
func lookAhead(s rtl.Scope, f gf2.Poly, x *rtl.Expr, spans []span, count int) *rtl.Expr {
	fed := continueLinearly(s, f, x, rtl.Zeros(count))
	switch {
	case len(spans) == 0:
	case count <= gapOf(f):
		fed = s.Net("feedback", "", rtl.Xor(fed, findFlips(s, rtl.Concat(x, fed), spans, false)))
	default:
		fed = continueLinearly(s, f, x, findFlips(s, rtl.Concat(x, fed), spans, false))
	}
	return rtl.Concat(x, fed)
}

// findFlips returns a bit for each step of the spans. y is the linear register's sequence. The test of
// the quiet bits is a factor of each match, or with gateLast of their result, where a pipeline can leave
// it to the last look-up table.
func findFlips(s rtl.Scope, y *rtl.Expr, spans []span, gateLast bool) *rtl.Expr {
	m := newMatcher(s, s.Net("linear", "The sequence as it would go on without a flip.", y))
	gate := m.sharedLiterals(spans)
	tests := make([]*rtl.Expr, len(spans))
	for i, sp := range spans {
		test := m.test(sp)
		if gate != nil && !gateLast {
			test = rtl.And(rtl.Repeat(gate, test.Width), test)
		}
		tests[i] = sp.name(s, test)
	}
	flips := rtl.Concat(tests...)
	if gate != nil && gateLast {
		flips = rtl.And(flips, rtl.Repeat(gate, flips.Width))
	}
	return s.Net("flip", "The steps at which the register leaves its linear course.", flips)
}

// matcher finds flips in the unflipped sequence y, sharing the tests for runs of zeros between steps.
type matcher struct {
	rtl.Scope
	y     *rtl.Expr
	zeros map[int]*rtl.Expr // bit i of zeros[k] says that the k bits of y from i up are zero
	quiet []bool            // the bits of y that every flip needs to be zero
}

func newMatcher(s rtl.Scope, y *rtl.Expr) *matcher {
	return &matcher{Scope: s, y: y, zeros: map[int]*rtl.Expr{}}
}

// sharedLiterals returns the test of the quiet bits, or nil if there are none.
func (m *matcher) sharedLiterals(spans []span) *rtl.Expr {
	m.quiet = make([]bool, m.y.Width)
	needed := gf2.Ones(gf2.MaxDegree)
	for _, sp := range spans {
		zero := gf2.Ones(gf2.MaxDegree)
		for _, c := range sp.flips {
			zero = zero.And(c.Care.AndNot(c.Value))
		}
		for step := sp.Lo; step < sp.End(); step++ {
			needed = needed.And(zero.Lsh(step))
		}
	}
	var parts []*rtl.Expr
	for _, r := range runs(needed) {
		for lo := r.Lo; lo < r.End(); lo += widestGate {
			parts = append(parts, rtl.IsZero(m.y.Slice(lo, min(widestGate, r.End()-lo))))
		}
	}
	for i := range needed.Indices() {
		m.quiet[i] = true
	}
	if parts == nil {
		return nil
	}
	for i := 0; i < len(parts) && len(parts) > 1; i++ {
		parts[i] = m.Net("quiet_part", "", parts[i])
	}
	return m.Net("quiet", "These bits are zero wherever in the word a flip falls.", tree(m.Scope, rtl.OpAnd, 1, parts))
}

// test returns the span's test, less the literals that only ever meet quiet bits.
func (m *matcher) test(sp span) *rtl.Expr {
	var covered gf2.Vec
	for i := range sp.flips.Vars().Indices() {
		all := true
		for _, quiet := range m.quiet[sp.Lo+i:][:sp.Width] {
			all = all && quiet
		}
		if all {
			covered = covered.Flip(i)
		}
	}
	rest := make(anf.Function, len(sp.flips))
	for i, c := range sp.flips {
		rest[i] = without(c, covered)
	}
	return logic{m.Scope, sp.Width, func(c anf.Cube) []*rtl.Expr { return m.factors(c, sp.Range) }}.sum(rest.Factor())
}

func (m *matcher) factors(c anf.Cube, steps rtl.Range) []*rtl.Expr {
	var factors []*rtl.Expr
	for _, r := range runs(c.Care.AndNot(c.Value)) {
		if r.Width < lutInputs {
			continue
		}
		k := lutInputs
		for k*lutInputs <= r.Width {
			k *= lutInputs
		}
		for lo := 0; lo < r.Width; lo += k {
			factors = append(factors, m.zeroRuns(k).Slice(steps.Lo+r.Lo+min(lo, r.Width-k), steps.Width))
		}
		c = without(c, mask(r))
	}
	if steps.Width == 1 {
		return append(factors, compareApart(m.y.Slice(steps.Lo, m.y.Width-steps.Lo), c)...)
	}
	return append(factors, literals(m.y, c, steps.Lo, steps.Width)...)
}

func (m *matcher) zeroRuns(k int) *rtl.Expr {
	if m.zeros[k] == nil {
		parts := make([]*rtl.Expr, lutInputs)
		for i := range parts {
			if k == lutInputs {
				parts[i] = rtl.Not(m.y.Slice(i, m.y.Width-k+1))
			} else {
				parts[i] = m.zeroRuns(k/lutInputs).Slice(i*k/lutInputs, m.y.Width-k+1)
			}
		}
		m.zeros[k] = m.Net(fmt.Sprintf("zeros%d", k), fmt.Sprintf("Where %d zeros in a row begin.", k), rtl.And(parts...))
	}
	return m.zeros[k]
}
