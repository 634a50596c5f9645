package arch

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

const (
	// lutInputs is the size of look-up table that the architectures plan for.
	lutInputs = 4
	// widestGate is the most operands in one expression: two levels of look-up tables.
	widestGate = lutInputs * lutInputs
	// minSlice is the shortest run of literals that reads better as a comparison.
	minSlice = 5
	// maxScattered is the most bits and slices that a comparison tests one by one.
	maxScattered = widestGate
)

// levels returns the depth of a gate of so many inputs, in look-up tables.
func levels(inputs int) int {
	if inputs <= 1 {
		return 0
	}
	return 1 + levels((inputs+lutInputs-1)/lutInputs)
}

// logic writes factored functions as expressions, for one step or for several side by side.
type logic struct {
	rtl.Scope
	width int
	// factors returns expressions whose product is the cube.
	factors func(anf.Cube) []*rtl.Expr
}

// logicOn returns the logic of a single step from the state x.
func logicOn(s rtl.Scope, x *rtl.Expr) logic {
	return logic{s, 1, func(c anf.Cube) []*rtl.Expr { return compare(x, c) }}
}

func (l logic) sum(terms []anf.Term) *rtl.Expr {
	if cube, inverted, found := asProduct(terms); found {
		factors := l.factors(cube)
		if !inverted {
			return rtl.Gate(rtl.OpAnd, l.width, factors...)
		}
		for i, factor := range factors {
			factors[i] = rtl.Not(factor)
		}
		return rtl.Gate(rtl.OpOr, l.width, factors...)
	}
	products := make([]*rtl.Expr, len(terms))
	for i, t := range terms {
		factors := l.factors(t.Cube)
		if len(t.Sum) > 0 {
			inner := l.sum(t.Sum)
			if inner.Inputs() > 2*lutInputs {
				inner = l.Net("sum", "", inner)
			}
			factors = append(factors, inner)
		}
		products[i] = tree(l.Scope, rtl.OpAnd, l.width, factors)
	}
	return tree(l.Scope, rtl.OpXor, l.width, products)
}

// tree returns the gate of the operands, naming parts of it so that no expression grows long.
func tree(s rtl.Scope, op rtl.Op, width int, operands []*rtl.Expr) *rtl.Expr {
	if op == rtl.OpXor {
		operands = slices.DeleteFunc(operands, (*rtl.Expr).IsZeros)
	}
	for len(operands) > widestGate {
		var parts []*rtl.Expr
		for group := range slices.Chunk(operands, widestGate) {
			parts = append(parts, s.Net("part", "", rtl.Gate(op, width, group...)))
		}
		operands = parts
	}
	return rtl.Gate(op, width, operands...)
}

// compare returns expressions whose product says that x lies in the cube. Many scattered literals
// become one comparison under a mask, which costs a simulator far less than a gate for each.
func compare(x *rtl.Expr, c anf.Cube) []*rtl.Expr {
	if factors := compareApart(x, c); len(factors) <= maxScattered {
		return factors
	}
	lo := runs(c.Care)[0].Lo
	width := c.Care.Len() - lo
	return []*rtl.Expr{rtl.Equal(rtl.And(x.Slice(lo, width), rtl.Const(width, c.Care.Rsh(lo).Int())), c.Value.Rsh(lo).Int())}
}

// compareApart is compare with a factor for each bit or slice, which a pipeline can spread over stages.
func compareApart(x *rtl.Expr, c anf.Cube) []*rtl.Expr {
	var factors []*rtl.Expr
	for _, r := range runs(c.Care) {
		step := r.Width
		if step < minSlice {
			step = 1
		}
		for lo := r.Lo; lo < r.End(); lo += step {
			factors = append(factors, rtl.Equal(x.Slice(lo, step), c.Value.Rsh(lo).And(gf2.Ones(step)).Int()))
		}
	}
	return factors
}

func mask(r rtl.Range) gf2.Vec { return gf2.Ones(r.Width).Lsh(r.Lo) }

// runs returns the stretches of set bits, lowest first.
func runs(v gf2.Vec) []rtl.Range {
	var found []rtl.Range
	for i := range v.Indices() {
		if last := len(found) - 1; last >= 0 && found[last].End() == i {
			found[last].Width++
		} else {
			found = append(found, rtl.Range{Lo: i, Width: 1})
		}
	}
	return found
}

// without returns c less the literals of the given variables.
func without(c anf.Cube, vars gf2.Vec) anf.Cube {
	return anf.Cube{Care: c.Care.AndNot(vars), Value: c.Value.AndNot(vars)}
}

// only returns the literals of c in the given variables.
func only(c anf.Cube, vars gf2.Vec) anf.Cube {
	return anf.Cube{Care: c.Care.And(vars), Value: c.Value.And(vars)}
}

// point returns the cube that says that the given variables are as in x.
func point(x, vars gf2.Vec) anf.Cube { return anf.Cube{Care: vars, Value: x.And(vars)} }

// linearTerms returns the linear part of the feedback of f.
func linearTerms(f gf2.Poly) []anf.Term {
	var terms []anf.Term
	for _, e := range slices.Backward(f.Exponents()[1:]) {
		terms = append(terms, anf.Term{Cube: anf.Variable(e)})
	}
	return terms
}
