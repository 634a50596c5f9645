package rtl

import (
	"cmp"
	"slices"
)

// maxPieces is the most nets into which Trim cuts one whose bits are read here and there.
const maxPieces = 4

// Range is a stretch of adjacent bits.
type Range struct{ Lo, Width int }

// End returns the index past the last bit.
func (r Range) End() int { return r.Lo + r.Width }

// Cover returns the stretches that references to one signal read, lowest first.
func Cover(refs []*Expr) []Range {
	all := make([]Range, len(refs))
	for i, ref := range refs {
		all[i] = Range{ref.Lo, ref.Width}
	}
	slices.SortFunc(all, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	merged := all[:0]
	for _, r := range all {
		if last := len(merged) - 1; last >= 0 && r.Lo <= merged[last].End() {
			merged[last].Width = max(merged[last].End(), r.End()) - merged[last].Lo
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Trim finishes a module. It drops the nets that nothing reads, and narrows the others to the bits
// that are read, which keep their indices. It lists the bits that still go unread in m.Unused.
func (m *Module) Trim() {
	reads := map[*Signal][]*Expr{}
	mark := func(ref *Expr) { reads[ref.Signal] = append(reads[ref.Signal], ref) }
	for _, root := range m.roots() {
		root.EachRef(mark)
	}
	var signals []*Signal
	for _, scope := range []Scope{m.WireScope(""), m.ConstantScope("")} {
		var kept []*Net
		for _, n := range slices.Backward(*scope.nets) {
			for _, piece := range slices.Backward(scope.narrow(n, reads)) {
				piece.Value.EachRef(mark)
				kept, signals = append(kept, piece), append(signals, piece.Signal)
			}
		}
		slices.Reverse(kept)
		*scope.nets = kept
	}
	for _, r := range m.Registers {
		signals = append(signals, r.Signal)
	}
	for _, in := range m.Instances {
		signals = append(signals, in.Results()...)
	}
	m.Unused = nil
	for _, s := range signals {
		lo := s.Lo
		for _, r := range append(Cover(reads[s]), Range{Lo: s.Lo + s.Width}) {
			if lo < r.Lo {
				m.Unused = append(m.Unused, s.Ref().Slice(lo-s.Lo, r.Lo-lo))
			}
			lo = r.End()
		}
	}
}

// narrow returns the pieces of n that are read, and points the references to n at them.
func (s Scope) narrow(n *Net, reads map[*Signal][]*Expr) []*Net {
	refs := reads[n.Signal]
	ranges := Cover(refs)
	switch {
	case len(ranges) == 0:
		return nil
	case ranges[0].Width == n.Width || n.Value.Uses(OpAdd) || n.Value.Uses(OpCall):
		return []*Net{n}
	case len(ranges) > maxPieces:
		ranges = []Range{{ranges[0].Lo, ranges[len(ranges)-1].End() - ranges[0].Lo}}
	}
	pieces := make([]*Net, len(ranges))
	for i, r := range ranges {
		piece := &Net{&Signal{Name: n.Name, Width: r.Width, Lo: r.Lo}, n.Value.Slice(r.Lo-n.Lo, r.Width), n.Comment}
		if i > 0 {
			piece.Name, piece.Comment = s.module.Fresh(Stem(n.Name, s.suffix), s.suffix), ""
		}
		for _, ref := range refs {
			if r.Lo <= ref.Lo && ref.Lo < r.End() {
				ref.Signal = piece.Signal
				reads[piece.Signal] = append(reads[piece.Signal], ref)
			}
		}
		pieces[i] = piece
	}
	return pieces
}
