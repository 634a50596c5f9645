package anf

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// expansion explores the algebraic normal form of a function without writing it out. It removes one
// variable at a time, highest first, by f = f(x=0) + x·(f(x=0) + f(x=1)). Both parts are sums of
// some of the cubes, less that variable.
type expansion struct {
	cubes  Function // distinct, in lexical order
	common Cube     // the literals that all cubes hold, which are set aside
	vars   []int    // the other variables, rising
}

// member is a cube of such a part. Members keep their order, so those that become equal are adjacent.
type member struct {
	cube     int32
	differs  int16 // the lowest variable at which it differs from the member before it
	literals int16 // how many it has left
}

func newExpansion(f Function) (*expansion, []member) {
	e := &expansion{cubes: cancel(slices.Clone(f), lexical)}
	common, varying := e.cubes.shared()
	e.common, e.vars = common, slices.Collect(varying.Indices())
	all := make([]member, len(e.cubes))
	for i := range all {
		all[i] = member{cube: int32(i), literals: int16(e.cubes[i].Care.And(varying).Weight())}
		if i > 0 {
			all[i].differs = int16(e.cubes[i].firstDifference(&e.cubes[i-1]))
		}
	}
	return e, all
}

// split appends to part the members whose sum is the coefficient of x_v, if drop is absent, or what
// is free of x_v, if drop is positive. x_v is the highest variable left.
func (e *expansion) split(part, sum []member, v, drop int) []member {
	differs := int16(gf2.MaxDegree)
	for _, m := range sum {
		differs = min(differs, m.differs)
		literal := e.cubes[m.cube].literal(v)
		if literal == drop {
			continue
		}
		if last := len(part) - 1; last >= 0 && int(differs) >= v {
			differs, part = part[last].differs, part[:last]
			continue
		}
		if literal != absent {
			m.literals--
		}
		m.differs, differs = differs, gf2.MaxDegree
		part = append(part, m)
	}
	return part
}
