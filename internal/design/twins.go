package design

import (
	"fmt"
	"slices"
	"strings"
)

const (
	// twinBits is how far two outputs must agree to be worth a warning, beyond the initial state.
	twinBits = 256
	// A warning names at most this many groups, and this many cores of each.
	maxNamedGroups, maxNamedCores = 12, 6

	twinWarning = "warning: different designs start with the same output"
)

// TwinNotes returns a note for each design whose output starts as another's does although their feedback
// differs, and "" for the others. Cores with one base and one initial state agree until either meets a join, which at a large
// order may be never.
func TwinNotes(names []string, designs []*Design) []string {
	var groups [][]int
	groupOf := map[string]int{}
	for i, d := range designs {
		x, start := d.Init, make([]byte, (d.Order()+twinBits+7)/8)
		d.Reader().Fill(&x, start)
		if _, known := groupOf[string(start)]; !known {
			groupOf[string(start)], groups = len(groups), append(groups, nil)
		}
		g := groupOf[string(start)]
		groups[g] = append(groups[g], i)
	}
	groups = slices.DeleteFunc(groups, func(g []int) bool {
		first := designs[g[0]].Gates()
		return !slices.ContainsFunc(g[1:], func(i int) bool { return !slices.Equal(designs[i].Gates().Cubes, first.Cubes) })
	})
	var lists []string
	for _, g := range groups {
		var members []string
		for _, i := range g {
			members = append(members, names[i])
		}
		lists = append(lists, abridged(members, maxNamedCores, " = ", " more"))
	}
	note := fmt.Sprintf(`%s, for hundreds of bits and maybe for millions (%s); set init = "random" to set them apart`,
		twinWarning, abridged(lists, maxNamedGroups, ", ", " more groups"))
	notes := make([]string, len(designs))
	for _, i := range slices.Concat(groups...) {
		notes[i] = note
	}
	return notes
}

func abridged(items []string, limit int, separator, more string) string {
	if len(items) > limit {
		items = append(items[:limit:limit], fmt.Sprint(len(items)-limit, more))
	}
	return strings.Join(items, separator)
}
