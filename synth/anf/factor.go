package anf

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Up to this many cubes, a group is chosen by all the literals it shares and not by its size alone.
const maxWeighedCubes = 256

// Factor returns terms whose exclusive-or is f, with the literals that cubes share taken out,
// recursively. Each step takes the group of cubes that saves the most literals, and so the most
// gate inputs.
func (f Function) Factor() []Term {
	f.mustBeWellFormed()
	return factor(cancel(slices.Clone(f), canonical))
}

// factor takes distinct cubes, and overwrites them.
func factor(f Function) []Term {
	var groups []Term
	for len(f) > 1 {
		variable, literal, found := bestDivisor(f)
		if !found {
			break
		}
		var group Function
		f = slices.DeleteFunc(f, func(c Cube) bool {
			if c.literal(variable) != literal {
				return false
			}
			group = append(group, c)
			return true
		})
		common, _ := group.shared()
		for i := range group {
			group[i] = group[i].without(common.Care)
		}
		groups = append(groups, Term{Cube: common, Sum: factor(group)})
	}
	terms := make([]Term, 0, len(f)+len(groups))
	for _, c := range f {
		terms = append(terms, Term{Cube: c})
	}
	slices.SortFunc(groups, func(a, b Term) int { return canonical(a.Cube, b.Cube) })
	return append(terms, groups...)
}

// bestDivisor returns the literal whose cubes are best factored together, if any two share one.
func bestDivisor(f Function) (variable, literal int, found bool) {
	common, varying := f.shared()
	for i := range common.Care.Indices() {
		return i, common.literal(i), true
	}
	var counts [gf2.MaxDegree][3]int32
	for k := range f {
		for i := range f[k].Care.Indices() {
			counts[i][f[k].literal(i)]++
		}
	}
	best := 0
	for i := range varying.Indices() {
		for l := positive; l > absent; l-- {
			saved := int(counts[i][l]) - 1
			if saved > 0 && len(f) <= maxWeighedCubes {
				saved *= sharedWith(f, i, l)
			}
			if saved > best {
				best, variable, literal = saved, i, l
			}
		}
	}
	return variable, literal, best > 0
}

// sharedWith counts the literals common to the cubes that hold the given one.
func sharedWith(f Function, variable, literal int) int {
	ones, zeros := gf2.Ones(gf2.MaxDegree), gf2.Ones(gf2.MaxDegree)
	for k := range f {
		if c := &f[k]; c.literal(variable) == literal {
			for w := range ones {
				ones[w] &= c.Value[w]
				zeros[w] &= c.Care[w] ^ c.Value[w]
			}
		}
	}
	return ones.Weight() + zeros.Weight()
}
