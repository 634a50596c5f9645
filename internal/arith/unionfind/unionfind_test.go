package unionfind

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func TestAgainstRelabelling(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		f := New(8)
		history := [][]int{{0, 1, 2, 3, 4, 5, 6, 7}} // labels by mark
		element := rapid.IntRange(0, 7)
		for range 30 {
			labels := slices.Clone(history[f.Mark()])
			a, b := element.Draw(t, "a"), element.Draw(t, "b")
			from, to := labels[a], labels[b]
			if (f.Find(a) == f.Find(b)) != (from == to) || f.Union(a, b) != (from != to) {
				t.Fatalf("%d and %d with labels %v", a, b, labels)
			}
			for i := range labels {
				if labels[i] == from {
					labels[i] = to
				}
			}
			history = append(history[:f.Mark()], labels)
			if want := len(slices.Compact(slices.Sorted(slices.Values(labels)))); f.Sets() != want {
				t.Fatalf("%d sets, want %d", f.Sets(), want)
			}
			if element.Draw(t, "undo") == 7 {
				f.Undo(rapid.IntRange(0, f.Mark()).Draw(t, "mark"))
			}
		}
	})
}
