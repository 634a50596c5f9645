package arch

import "github.com/nlfsrgen/nlfsrgen/internal/rtl"

// widestRegister keeps reset values within what Verilator assigns word by word. Version 5.006 writes
// past the end of a wider register when it assigns a constant whose top word is zero.
const widestRegister = 2048

// bank holds some stretches of a vector, in as many registers as that takes, lowest first. Their bits
// keep the indices that they have in the vector.
type bank []*rtl.Register

// bank adds the registers. The caller calls take.
func (c *circuit) bank(stem, comment string, stretches ...rtl.Range) bank {
	var b bank
	for _, stretch := range stretches {
		for lo := stretch.Lo; lo < stretch.End(); lo, comment = lo+widestRegister, "" {
			r := c.Module.Register(stem, min(stretch.End()-lo, widestRegister), comment)
			r.Lo, b = lo, append(b, r)
		}
	}
	return b
}

// ref returns the vector as far as the last bit held, with zeros for those not held.
func (b bank) ref() *rtl.Expr {
	var parts []*rtl.Expr
	end := 0
	for _, r := range b {
		parts, end = append(parts, rtl.Zeros(r.Lo-end), r.Ref()), r.Lo+r.Width
	}
	return rtl.Concat(parts...)
}

// split returns each register's share of a vector.
func (b bank) split(value *rtl.Expr) []*rtl.Expr {
	parts := make([]*rtl.Expr, len(b))
	for i, r := range b {
		parts[i] = value.Slice(r.Lo, r.Width)
	}
	return parts
}

// take sets the bank's next value.
func (b bank) take(value *rtl.Expr) {
	for i, part := range b.split(value) {
		b[i].Next = part
	}
}
