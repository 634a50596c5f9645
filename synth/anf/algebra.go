package anf

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// How a cube holds a variable.
const (
	absent = iota
	negative
	positive
)

func (c *Cube) literal(i int) int {
	return int(c.Care[i>>6]>>(i&63)&1 + c.Value[i>>6]>>(i&63)&1)
}

// without returns c with no literal of the given variables.
func (c Cube) without(vars gf2.Vec) Cube { return Cube{c.Care.AndNot(vars), c.Value.AndNot(vars)} }

// differences returns the variables that c and d hold differently.
func (c *Cube) differences(d *Cube) (vars gf2.Vec) {
	for i := range vars {
		vars[i] = c.Care[i] ^ d.Care[i] | (c.Value[i] ^ d.Value[i])
	}
	return vars
}

// firstDifference returns the lowest variable that c and d hold differently, or gf2.MaxDegree.
func (c *Cube) firstDifference(d *Cube) int {
	for i := range c.Care {
		if w := c.Care[i] ^ d.Care[i] | (c.Value[i] ^ d.Value[i]); w != 0 {
			return 64*i + bits.TrailingZeros64(w)
		}
	}
	return gf2.MaxDegree
}

// lexical orders cubes by their lowest differing variable: x_i, then x_i + 1, then neither.
func lexical(c, d Cube) int {
	i := c.firstDifference(&d)
	if i == gf2.MaxDegree {
		return 0
	}
	return d.literal(i) - c.literal(i)
}

// canonical is the order of all results: fewer literals first, then lexical.
func canonical(c, d Cube) int {
	if order := cmp.Compare(c.Care.Weight(), d.Care.Weight()); order != 0 {
		return order
	}
	return lexical(c, d)
}

// cancel sorts the terms in place and removes those that occur an even number of times.
func cancel[S ~[]T, T comparable](terms S, order func(a, b T) int) S {
	slices.SortFunc(terms, order)
	kept := terms[:0]
	for _, t := range terms {
		if last := len(kept) - 1; last >= 0 && kept[last] == t {
			kept = kept[:last]
		} else {
			kept = append(kept, t)
		}
	}
	return kept
}

// shared returns the literals that all cubes of f hold, and the variables on which they disagree.
func (f Function) shared() (common Cube, varying gf2.Vec) {
	if len(f) == 0 {
		return common, varying
	}
	for i := range f {
		varying = varying.Or(f[0].differences(&f[i]))
	}
	return f[0].without(varying), varying
}

// Vars returns the variables that occur in a cube of f.
func (f Function) Vars() gf2.Vec {
	var vars gf2.Vec
	for i := range f {
		vars = vars.Or(f[i].Care)
	}
	return vars
}

// maxListed bounds a list of points or monomials at a few gigabytes.
const maxListed = 1 << 25

// Minterms returns, in rising order, the points where f is 1 among those that are zero outside
// vars. It reports false at once if the cubes cover more than limit points, where a point counts
// once for each cube that covers it. A limit above 2^25 counts as 2^25.
func (f Function) Minterms(vars gf2.Vec, limit int) ([]gf2.Vec, bool) {
	f.mustBeWellFormed()
	limit = min(limit, maxListed)
	outside := func(c Cube) bool { return !c.Value.AndNot(vars).IsZero() }
	covered := 0
	for _, c := range f {
		if outside(c) {
			continue
		}
		free := vars.AndNot(c.Care).Weight()
		if free > bits.UintSize-2 || 1<<free > limit-covered {
			return nil, false
		}
		covered += 1 << free
	}
	points := make([]gf2.Vec, 0, covered)
	for _, c := range f {
		if outside(c) {
			continue
		}
		start := len(points)
		points = append(points, c.Value)
		for i := range vars.AndNot(c.Care).Indices() {
			for _, p := range points[start:] {
				points = append(points, p.Flip(i))
			}
		}
	}
	return cancel(points, gf2.Vec.Cmp), true
}
