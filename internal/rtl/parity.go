package rtl

import "slices"

// oneInversion rewrites the operands of a one-bit sum so that at most one is inverted or constant.
// Besides reading better, this avoids two forms that Verilator 5.006 optimises wrongly: ~a ^ p ^ ~b
// for a product p, and 1 ^ (a & b & …) of plain bits within a product.
func oneInversion(operands []*Expr) []*Expr {
	kept := operands[:0]
	inverted := false
	for _, e := range operands {
		switch e.Op {
		case OpConst:
			inverted = inverted == e.IsZeros()
		case OpNot:
			inverted, kept = !inverted, append(kept, Not(e))
		default:
			kept = append(kept, e)
		}
	}
	if !inverted {
		return kept
	}
	if i := slices.IndexFunc(kept, (*Expr).IsRef); i >= 0 {
		kept[i] = Not(kept[i])
		return kept
	}
	if len(kept) == 1 && kept[0].Op == OpAnd && !slices.ContainsFunc(kept[0].Args, func(e *Expr) bool { return !e.IsRef() }) {
		complements := make([]*Expr, len(kept[0].Args))
		for i, a := range kept[0].Args {
			complements[i] = Not(a)
		}
		return []*Expr{Or(complements...)}
	}
	return slices.Insert(kept, 0, Ones(1))
}
