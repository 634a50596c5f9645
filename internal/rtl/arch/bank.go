package arch

import "github.com/nlfsrgen/nlfsrgen/internal/rtl"

// widestRegister keeps reset values within what Verilator assigns word by word. Version 5.006 writes
// past the end of a wider register when it assigns a constant whose top word is zero.
const widestRegister = 2048

// bank is a helper of any width, held in as many registers as it needs, least significant first.
type bank []*rtl.Register

// bank adds the registers. The caller calls take.
func (c *circuit) bank(stem, comment string, width int) bank {
	var b bank
	for ; width > 0; width, comment = width-widestRegister, "" {
		b = append(b, c.helper(stem, comment, min(width, widestRegister)))
	}
	return b
}

func (b bank) Ref() *rtl.Expr {
	parts := make([]*rtl.Expr, len(b))
	for i, r := range b {
		parts[i] = r.Ref()
	}
	return rtl.Concat(parts...)
}

// split returns each register's share of a value.
func (b bank) split(value *rtl.Expr) []*rtl.Expr {
	parts := make([]*rtl.Expr, len(b))
	for i, r := range b {
		parts[i] = value.Slice(i*widestRegister, r.Width)
	}
	return parts
}

// take sets the bank's next value.
func (b bank) take(value *rtl.Expr) {
	for i, part := range b.split(value) {
		b[i].Next = part
	}
}
