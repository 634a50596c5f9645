package anf

import (
	"context"
	"errors"
	"math/bits"
	"slices"
)

// The limits of [Function.DegreeContext]. Effort is counted and never timed, so the same function
// is refused on every machine.
const (
	maxSearchWork      = 1 << 30 // cubes visited
	maxEliminationWork = 1 << 33 // words added
	maxEliminationSize = 1 << 14 // cubes
)

var errDegreeLimit = errors.New("the cubes cancel in too many ways to find the degree within the limit of 2^30 steps")

// Degree is [Function.DegreeContext] for a function that is known to be within the limit. It panics
// on one that is not.
func (f Function) Degree() int {
	f.mustBeWellFormed()
	degree, err := f.DegreeContext(context.Background())
	if err != nil {
		panic("anf: Degree: " + err.Error() + "; DegreeContext returns this as an error")
	}
	return degree
}

// DegreeContext returns the algebraic degree of f, or -1 if f is the constant 0. It does not expand
// f. It fails with the context's error, or after a search that visits 2^30 cubes and an elimination
// that adds 2^33 words. No function of up to 500 cubes reaches that limit.
func (f Function) DegreeContext(ctx context.Context) (int, error) {
	if err := f.check(ctx); err != nil {
		return 0, err
	}
	e, all := newExpansion(f)
	// The search settles nearly every function in a few passes over its cubes.
	s := degreeSearch{expansion: e, best: -1, parts: make([][]member, len(e.vars))}
	settled := s.run(ctx, all, min(4*int64(len(all))*int64(len(e.vars)+1), maxSearchWork))
	if !settled && len(all) <= maxEliminationSize {
		s.best, settled = e.eliminate(ctx, all, s.best)
	}
	settled = settled || s.run(ctx, all, maxSearchWork)
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if !settled {
		return 0, errDegreeLimit
	}
	return s.best, nil
}

// degreeSearch is branch and bound over the monomials.
type degreeSearch struct {
	*expansion
	best  int        // the highest degree met so far
	parts [][]member // a buffer for each level
	left  int64      // cubes that it may still visit
}

// run reports whether the search ended within the budget, which makes best the degree.
func (s *degreeSearch) run(ctx context.Context, all []member, budget int64) bool {
	s.left = budget
	return s.visit(ctx, all, len(s.vars)-1, s.common.Care.Weight())
}

func (s *degreeSearch) visit(ctx context.Context, sum []member, level, degree int) bool {
	if s.left -= int64(len(sum)); s.left < 0 || ctx.Err() != nil {
		return false
	}
	longest, ties := int16(-1), 0
	for _, m := range sum {
		if m.literals > longest {
			longest, ties = m.literals, 0
		}
		if m.literals == longest {
			ties++
		}
	}
	bound := degree + int(longest)
	if ties == 1 { // Nothing can cancel the longest cube's longest monomial.
		s.best = max(s.best, bound)
	}
	if ties == 0 || bound <= s.best {
		return true
	}
	v := s.vars[level]
	s.parts[level] = s.split(s.parts[level][:0], sum, v, absent)
	if !s.visit(ctx, s.parts[level], level-1, degree+1) {
		return false
	}
	// Where x_v + 1 divides every member, both parts are the same.
	if bound <= s.best || !slices.ContainsFunc(sum, func(m member) bool { return s.cubes[m.cube].literal(v) != negative }) {
		return true
	}
	s.parts[level] = s.split(s.parts[level][:0], sum, v, positive)
	return s.visit(ctx, s.parts[level], level-1, degree)
}

// row is a sum of cubes, one bit for each, that is the coefficient of a monomial of the given degree
// in the variables removed so far.
type row struct {
	cubes  []uint64
	degree int
}

// eliminate finds the degree, which is at least best, in polynomial time. It reports false if it
// gives up.
//
// The degree of f is the largest of row.degree + the degree of the row's sum. Adding a row to one of
// no higher degree keeps that maximum, so Gaussian elimination leaves at most a row for each cube
// however many variables are removed. This is the basis of Raz and Shpilka, "Deterministic polynomial
// identity testing in non-commutative models" (2005), taken greedily by degree.
func (e *expansion) eliminate(ctx context.Context, all []member, best int) (int, bool) {
	rows := []row{{e.mask(func(*Cube) bool { return true }), e.common.Care.Weight()}}
	pivots, work := make([][]uint64, len(all)), int64(0)
	for level, v := range slices.Backward(e.vars) {
		parts := e.splitRows(rows, all, v)
		slices.SortStableFunc(parts, func(a, b row) int { return b.degree - a.degree })
		rows = rows[:0]
		clear(pivots)
		for _, r := range parts {
			if work > maxEliminationWork || ctx.Err() != nil {
				return best, false
			}
			if r.degree+level > best && reduce(r.cubes, pivots, &work) {
				rows = append(rows, r)
			}
		}
	}
	if len(rows) > 0 { // Every cube is now the constant 1, so one row is left at most.
		best = max(best, rows[0].degree)
	}
	return best, true
}

// mask returns a bit for each cube that passes the test.
func (e *expansion) mask(test func(*Cube) bool) []uint64 {
	mask := make([]uint64, (len(e.cubes)+63)/64)
	for i := range e.cubes {
		if test(&e.cubes[i]) {
			mask[i/64] |= 1 << (i % 64)
		}
	}
	return mask
}

// splitRows is [expansion.split] for rows. Of cubes that become equal, the first stands for all.
func (e *expansion) splitRows(rows []row, all []member, v int) []row {
	parts := make([]row, 0, 2*len(rows))
	for rise, drop := range []int{positive, absent} {
		kept := e.mask(func(c *Cube) bool { return c.literal(v) != drop })
		for _, r := range rows {
			part := row{slices.Clone(r.cubes), r.degree + rise}
			for w := range kept {
				part.cubes[w] &= kept[w]
			}
			parts = append(parts, part)
		}
	}
	for first, i := 0, 1; i < len(all); i++ {
		switch differs := int(all[i].differs); {
		case differs < v:
			first = i
		case differs == v:
			for _, part := range parts {
				bit := part.cubes[i/64] >> (i % 64) & 1
				part.cubes[i/64] ^= bit << (i % 64)
				part.cubes[first/64] ^= bit << (first % 64)
			}
		}
	}
	return parts
}

// reduce adds pivots to the sum until it is zero or a new pivot, and reports the latter.
func reduce(sum []uint64, pivots [][]uint64, work *int64) bool {
	for w := range sum {
		for sum[w] != 0 {
			lead := 64*w + bits.TrailingZeros64(sum[w])
			if pivots[lead] == nil {
				pivots[lead] = sum
				return true
			}
			for i, word := range pivots[lead][w:] {
				sum[w+i] ^= word
			}
			*work += int64(len(sum)-w) + 4
		}
	}
	return false
}
