package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/lookup"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// These methods serve the templates of seek and locate.

func (model) U64(n uint64) string { return fmt.Sprintf("UINT64_C(%#x)", n) }
func (model) ExponentBits() int   { return lookup.ExponentBits }
func (m model) Mask() uint64      { return gf2.Ones(m.Order)[0] }

// Period is 0 for 2^64.
func (m model) Period() uint64 { return m.Positions.Last + 1 }

// Element returns an element of a field with its lowest coefficient at bit 0.
func (model) Element(f *lookup.Field, a uint64) string { return fmt.Sprintf("%#x", a/f.One) }

// First and Second return a field of the base, or nil.
func (m model) First() *lookup.Field  { return m.field(0) }
func (m model) Second() *lookup.Field { return m.field(1) }

func (m model) field(i int) *lookup.Field {
	if i < len(m.Positions.Fields) {
		return m.Positions.Fields[i]
	}
	return nil
}

// DigitShifts returns where each four bits of an element start. The loop over them is written out, for speed.
func (model) DigitShifts(f *lookup.Field) (shifts []int) {
	for shift := 0; shift < f.Degree; shift += 4 {
		shifts = append(shifts, shift)
	}
	return shifts
}

// FieldName starts the names of a field's functions.
func (m model) FieldName(f *lookup.Field) string {
	if f == nil {
		return ""
	}
	return fmt.Sprintf("%s_gf%d", m.Name, f.Degree)
}

// MarkBits is the width of a mark's state.
func (m model) MarkBits() int {
	if m.Order <= 32 || m.First() != nil {
		return 32
	}
	return 64
}

// TableBytes returns the size of the C model's constant tables.
func (m model) TableBytes() (size int) {
	const structBytes = 40 // of a group or a leg
	marks, size := m.Positions.Marks, structBytes*len(m.Positions.Legs)
	for _, f := range m.Positions.Fields {
		size += 8*len(f.Overflows()) + 4*len(f.Slots) + structBytes*len(f.Groups)
	}
	if marks != nil {
		size += len(marks.Sorted) * (m.MarkBits()/8 + 2)
	}
	if marks != nil && m.First() != nil {
		size += 8 * len(marks.Sorted)
	}
	return size
}

func (m model) MarksInOrder() []lookup.Mark {
	return slices.SortedFunc(slices.Values(m.Positions.Marks.Sorted), func(a, b lookup.Mark) int { return cmp.Compare(a.Index, b.Index) })
}

func (m model) Rows(words [16]uint64) string  { return rows(words[:]) }
func (model) SlotRows(f *lookup.Field) string { return rows(f.Slots) }

// MarkRows returns one field of every mark.
func (m model) MarkRows(field string) string {
	var values []uint64
	for _, mark := range m.Positions.Marks.Sorted {
		values = append(values, map[string]uint64{"state": mark.State, "index": mark.Index, "residue": mark.Residue}[field])
	}
	return rows(values)
}

// rows returns the lines of a C initialiser.
func rows[Word uint32 | uint64](words []Word) string {
	var text strings.Builder
	for _, word := range words {
		if word == 0 {
			text.WriteString("0, ")
		} else {
			fmt.Fprintf(&text, "%#xu, ", word)
		}
	}
	return strings.Join(layout.Wrap("   ", text.String()), "\n")
}
