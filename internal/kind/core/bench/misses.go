package bench

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// maxWatched bounds the cubes, over all places in a word, for which near misses are tried.
const maxWatched = 1 << 12

// gate is a product in the factored feedback, and what of it the runs so far would show to be
// missing from the hardware.
type gate struct {
	cube   anf.Cube
	sum    []*gate
	path   anf.Cube // the literals of this gate and of those around it
	met    bool     // a run has made the product 1
	vetoed bool     // a run has made the sum the only reason for it to be 0
	missed gf2.Vec  // the literals that a run has made the only reason for it to be 0
}

func gatesOf(terms []anf.Term, around anf.Cube) []*gate {
	gates := make([]*gate, len(terms))
	for i, t := range terms {
		path := anf.Cube{Care: around.Care.Or(t.Cube.Care), Value: around.Value.Or(t.Cube.Value)}
		gates[i] = &gate{cube: t.Cube, sum: gatesOf(t.Sum, path), path: path}
	}
	return gates
}

// sumAt returns the gates' sum at x.
func sumAt(gates []*gate, x gf2.Vec) bool {
	sum := false
	for _, g := range gates {
		sum = sum != (g.cube.Contains(x) && g.restAt(x))
	}
	return sum
}

func (g *gate) restAt(x gf2.Vec) bool { return len(g.sum) == 0 || sumAt(g.sum, x) }

// visit records what the state x shows of the gates, and reports whether any of it is new.
func visit(gates []*gate, x gf2.Vec) (news bool) {
	for _, g := range gates {
		if bits.OnesCount64(x[0]&g.cube.Care[0]^g.cube.Value[0]) > 1 {
			continue
		}
		switch wrong := x.And(g.cube.Care).Xor(g.cube.Value); {
		case wrong.IsZero():
			seen := &g.vetoed
			if g.restAt(x) {
				seen = &g.met
			}
			news, *seen = news || !*seen, true
			news = visit(g.sum, x) || news
		case wrong.Weight() == 1 && g.missed.And(wrong).IsZero() && g.restAt(x):
			g.missed, news = g.missed.Or(wrong), true
		}
	}
	return news
}

// flatten returns the gates and all within them, outermost first.
func flatten(top []*gate) []*gate {
	all := slices.Clone(top)
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].sum...)
	}
	return all
}

// matcher is logic that must be 1 at a few states only: that of the flips, or of the tick.
type matcher struct {
	*stimulus
	name  string
	gates [][]*gate // by place in the word
	// The gates at a place read the state that tested reaches after ahead+place steps, as the registers
	// of layout hold it.
	tested, layout *design.Feedback
	ahead          int
}

// flipMisses covers the logic that finds the joins and the cut. A wide core has other logic for each
// place in its word, so there it covers one place after another, starting with the two ends.
func (s *stimulus) flipMisses() {
	m := &matcher{stimulus: s, name: "the factored feedback", tested: s.feedback, layout: s.feedback.Unflipped(), ahead: s.Ahead}
	tests := s.Tests
	if tests != nil {
		m.tested, m.layout = m.layout, &design.Feedback{}
	} else {
		tests = slices.Repeat([]anf.Function{s.flipsInRegisters()}, s.W)
	}
	if len(tests[0]) == 0 {
		return
	}
	watched := min(s.W, max(1, maxWatched/(1+len(tests[s.W-1]))))
	places := []int{0}
	for i := 1; i < watched; i++ {
		places = append(places, s.W-1-(i-1)*(s.W-1)/(watched-1))
	}
	m.cover(tests, places)
}

// flipsInRegisters returns the cubes and the cut as a function of the hardware's registers.
func (s *stimulus) flipsInRegisters() anf.Function {
	if s.feedback.Driver == nil {
		return s.feedback.Gates().Cubes
	}
	states, _ := s.feedback.Flipped()
	var flips anf.Function
	for _, x := range states {
		flips = append(flips, anf.Cube{Care: gf2.Ones(s.N), Value: s.feedback.AsRegisters(x)})
	}
	return flips.Minimize()
}

// comparisonMisses covers the comparison behind tick_o, and those that are made a step early.
func (s *stimulus) comparisonMisses() {
	cover := func(name string, cube anf.Cube) {
		m := &matcher{stimulus: s, name: name, tested: s.feedback, layout: s.feedback}
		m.cover([]anf.Function{{cube}}, []int{0})
	}
	if s.Tick {
		cover("the tick", anf.Cube{Care: gf2.Ones(s.N), Value: s.feedback.AsRegisters(s.Last)})
	}
	for _, cube := range s.Early {
		cover("a registered comparison", cube)
	}
}

// cover adds near misses: runs in which one literal is the only reason for a product to be 0. That is
// the test for the literal being stuck at 1. It takes the outermost gates first, until the budget is
// spent.
func (m *matcher) cover(tests []anf.Function, places []int) {
	m.gates = make([][]*gate, m.W)
	for _, place := range places {
		m.gates[place] = gatesOf(tests[place].Factor(), anf.Cube{})
	}
	for _, r := range m.runs {
		m.follow(m.feedback.Advance(r.start, m.Memory), r.cycles-(m.Memory+m.ahead)/m.W)
	}
	limit := len(m.runs) + m.budget()
	for _, place := range places {
		for _, g := range flatten(m.gates[place]) {
			if !g.met && len(m.runs) < limit {
				m.aim(g, place, gf2.Vec{}, true)
			}
			// Newest first: a wrong bit then drifts through the older literals within the same run.
			for _, v := range slices.Backward(slices.Collect(g.cube.Care.Indices())) {
				if g.missed.Bit(v) == 0 && len(m.runs) < limit {
					m.aim(g, place, gf2.Vec{}.Flip(v), true)
				}
			}
			if len(g.sum) > 0 && !g.vetoed && len(m.runs) < limit {
				m.aim(g, place, gf2.Vec{}, false)
			}
		}
	}
	missed, literals := 0, 0
	for _, g := range flatten(slices.Concat(m.gates...)) {
		missed, literals = missed+g.missed.Weight(), literals+g.cube.Care.Weight()
	}
	where := ""
	if m.W > 1 {
		where = fmt.Sprintf(", counted at %d of the %d places in a word", len(places), m.W)
	}
	m.summary = append(m.summary, fmt.Sprintf("It tries near misses, one bit away from a match, for %d of the %d "+
		"literals of %s%s.", missed, literals, m.name, where))
}

// aim adds a run that meets, at a place in the word, a state that satisfies g's literals but for the wrong
// bit, and gives g's sum the value rest, if it finds one.
func (m *matcher) aim(g *gate, place int, wrong gf2.Vec, rest bool) {
	const attempts = 16
	purpose := "a product of " + m.name
	if !wrong.IsZero() {
		purpose = fmt.Sprintf("a near miss of %s at bit %d", m.name, wrong.Len()-1)
	}
	for range attempts {
		leaf := g
		for rest && len(leaf.sum) > 0 {
			leaf = leaf.sum[m.rand.IntN(len(leaf.sum))]
		}
		y := search.RandomState(m.rand, m.N).AndNot(leaf.path.Care).Or(leaf.path.Value).Xor(wrong)
		x, _ := before(m.tested, stateOf(m.layout, y), m.ahead+place)
		if start, lead := before(m.feedback, x, m.Memory); g.restAt(y) == rest && !m.feedback.LocksUp(start) {
			words := m.follow(x, m.cyclesFor(place+m.N))
			m.runs = append(m.runs, run{start, (lead+m.ahead)/m.W + words + 1, purpose})
			return
		}
	}
}

// follow visits what the hardware tests in some words from x on, and returns how many it takes to
// include the last one that showed something new.
func (m *matcher) follow(x gf2.Vec, words int) (useful int) {
	for word := range words {
		tested := m.tested.Advance(x, m.ahead)
		for _, gates := range m.gates {
			if gates != nil && visit(gates, m.layout.AsRegisters(tested)) {
				useful = word + 1
			}
			m.tested.Step(&tested)
		}
		if m.tested == m.feedback && m.ahead == 0 {
			x = tested
		} else {
			x = m.feedback.Advance(x, m.W)
		}
	}
	return useful
}
