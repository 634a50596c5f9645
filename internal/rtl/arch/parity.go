package arch

import "slices"

// oneInversion rewrites the operands of a one-bit sum so that at most one is inverted or constant.
// Besides reading better, this avoids two forms that Verilator 5.006 optimises wrongly: ~a ^ p ^ ~b
// for a product p, and 1 ^ (a & b & …) of plain bits within a product.
func oneInversion(operands []*Expr) []*Expr {
	var kept []*Expr
	inverted := false
	for _, e := range operands {
		switch e.Op {
		case OpConst:
			inverted = inverted == e.isZero()
		case OpNot:
			inverted, kept = !inverted, append(kept, not(e))
		default:
			kept = append(kept, e)
		}
	}
	if !inverted {
		return kept
	}
	if i := slices.IndexFunc(kept, (*Expr).isRef); i >= 0 {
		kept[i] = not(kept[i])
		return kept
	}
	if len(kept) == 1 && kept[0].Op == OpAnd && !slices.ContainsFunc(kept[0].Args, func(e *Expr) bool { return !e.isRef() }) {
		first, rest := kept[0].Args[0], and(kept[0].Args[1:]...)
		return []*Expr{not(first), and(first, xor(ones(1), rest))}
	}
	return slices.Insert(kept, 0, ones(1))
}

func (e *Expr) isRef() bool { return e.Op == OpRef }
