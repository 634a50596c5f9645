// Package unionfind keeps disjoint sets whose unions can be taken back.
package unionfind

// Forest partitions the numbers below n. Union by size keeps Find logarithmic; paths are not
// compressed, so that a union is undone by cutting one link.
type Forest struct {
	parent, size []int32
	linked       []int32 // the former roots, in the order of their unions
}

// New returns n sets of one element each.
func New(n int) *Forest {
	f := &Forest{parent: make([]int32, n), size: make([]int32, n)}
	for i := range f.parent {
		f.parent[i], f.size[i] = int32(i), 1
	}
	return f
}

// Find returns the element that stands for the set of i.
func (f *Forest) Find(i int) int {
	for int(f.parent[i]) != i {
		i = int(f.parent[i])
	}
	return i
}

// Union merges the sets of a and b, and reports whether they were different.
func (f *Forest) Union(a, b int) bool {
	if a, b = f.Find(a), f.Find(b); a == b {
		return false
	}
	if f.size[a] < f.size[b] {
		a, b = b, a
	}
	f.parent[b] = int32(a)
	f.size[a] += f.size[b]
	f.linked = append(f.linked, int32(b))
	return true
}

// Sets returns the number of sets.
func (f *Forest) Sets() int { return len(f.parent) - len(f.linked) }

// Mark names the present partition for [Forest.Undo].
func (f *Forest) Mark() int { return len(f.linked) }

// Undo takes back every union made since the mark.
func (f *Forest) Undo(mark int) {
	for i := len(f.linked) - 1; i >= mark; i-- {
		b := f.linked[i]
		f.size[f.parent[b]] -= f.size[b]
		f.parent[b] = b
	}
	f.linked = f.linked[:mark]
}
