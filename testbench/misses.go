package testbench

import (
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// mostWatched bounds the cubes, over all places in a word, for which near misses are tried.
const mostWatched = 1 << 12

// gate is a product in the factored feedback, and what of it the runs so far would show to be
// missing from the hardware.
type gate struct {
	cube   anf.Cube
	sum    []*gate
	path   anf.Cube // the literals of this gate and of those around it
	met    bool     // a run has made the product 1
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
		switch wrong := x.And(g.cube.Care).Xor(g.cube.Value); {
		case wrong.IsZero():
			if !g.met && g.restAt(x) {
				g.met, news = true, true
			}
			news = visit(g.sum, x) || news
		case wrong.Weight() == 1 && g.missed.And(wrong).IsZero() && g.restAt(x):
			g.missed, news = g.missed.Or(wrong), true
		}
	}
	return news
}

// nearMisses adds runs until each literal has been the only one to stop a flip, outermost gates
// first, or the budget is spent. A wide core has other logic for each place in its word, so there it
// does so for one place after another, starting with the two ends.
func (d *director) nearMisses() {
	tests := d.Tests
	if tests == nil {
		tests = slices.Repeat([]anf.Function{d.core.Cubes()}, d.w)
	}
	if len(tests[0]) == 0 {
		return
	}
	watched := min(d.w, max(1, mostWatched/(1+len(tests[d.w-1]))))
	places := []int{0}
	for i := 1; i < watched; i++ {
		places = append(places, d.w-1-(i-1)*(d.w-1)/(watched-1))
	}
	d.gates = make([][]*gate, d.w)
	for _, place := range places {
		d.gates[place] = gatesOf(tests[place].Factor(), anf.Cube{})
	}
	for _, r := range d.runs {
		d.follow(moved(d.register, r.start, d.Memory), r.cycles-(d.Memory+d.Ahead)/d.w)
	}
	limit := len(d.runs) + d.budget()
	for _, place := range places {
		for _, g := range flatten(d.gates[place]) {
			if !g.met && len(d.runs) < limit {
				d.aim(g, place, gf2.Vec{})
			}
			// Newest first: a wrong bit then drifts through the older literals within the same run.
			for _, v := range slices.Backward(slices.Collect(g.cube.Care.Indices())) {
				if g.missed.Bit(v) == 0 && len(d.runs) < limit {
					d.aim(g, place, gf2.Vec{}.Flip(v))
				}
			}
		}
	}
	missed, literals := 0, 0
	for _, g := range flatten(slices.Concat(d.gates...)) {
		missed, literals = missed+g.missed.Weight(), literals+g.cube.Care.Weight()
	}
	where := ""
	if d.w > 1 {
		where = fmt.Sprintf(", counted at %d of the %d places in a word", watched, d.w)
	}
	d.summary = append(d.summary, fmt.Sprintf("It tries near misses, which must not flip, for %d of the %d "+
		"literals of the factored feedback%s.", missed, literals, where))
}

// flatten returns the gates and all within them, outermost first.
func flatten(top []*gate) []*gate {
	all := slices.Clone(top)
	for i := 0; i < len(all); i++ {
		all = append(all, all[i].sum...)
	}
	return all
}

// aim adds a run that meets, at a place in the word, a state that satisfies g but for the wrong bits,
// if it finds one.
func (d *director) aim(g *gate, place int, wrong gf2.Vec) {
	const attempts = 16
	for range attempts {
		leaf := g
		for len(leaf.sum) > 0 {
			leaf = leaf.sum[d.rand.IntN(len(leaf.sum))]
		}
		x := search.RandomState(d.rand, d.n).AndNot(leaf.path.Care).Or(leaf.path.Value).Xor(wrong)
		if g.restAt(x) && (!x.IsZero() || !d.core.LocksAtZero()) {
			x = moved(d.tested, x, -d.Ahead-place)
			words := d.follow(x, d.cyclesFor(place+d.n))
			d.runs = append(d.runs, run{moved(d.register, x, -d.Memory), (d.Memory+d.Ahead)/d.w + words + 1})
			return
		}
	}
}

// follow visits what the hardware tests in some words from x on, and returns how many it takes to
// include the last one that showed something new.
func (d *director) follow(x gf2.Vec, words int) (useful int) {
	for word := range words {
		tested := moved(d.tested, x, d.Ahead)
		for _, gates := range d.gates {
			if visit(gates, tested) {
				useful = word + 1
			}
			d.tested.Step(&tested)
		}
		x = moved(d.register, x, d.w)
	}
	return useful
}
