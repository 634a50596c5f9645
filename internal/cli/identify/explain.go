package identify

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	// guessMargin is how many more bits must confirm a register in a layout that is one guess among hundreds.
	guessMargin = 8
	// leastGuessedOrder keeps a column that merely counts to 3 from being taken for a register.
	leastGuessedOrder = 3
	// maxChecked bounds the layouts that are checked against the whole capture, or searched for errors.
	maxChecked = 12
	// maxOthers bounds the rival explanations that are named.
	maxOthers = 3
)

// Explanation is a register that gives a capture, and how its stream lies there.
type Explanation struct {
	Match
	Layout Layout
	Others []Explanation // that fit too, and are no simpler
}

// Explain returns the simplest explanation of the file, or a [*NoMatchError]. Its time is linear in the file's length.
func Explain(ctx context.Context, f *File) (Explanation, error) {
	layouts := f.layouts()
	if len(layouts) == 0 {
		return Explanation{}, &NoMatchError{Reason: "the stream is constant", Reading: "columns"}
	}
	promising, err := fitting(ctx, layouts, false)
	if err != nil {
		return Explanation{}, err
	}
	slices.SortStableFunc(promising, func(a, b Explanation) int { return slices.Compare(a.cost(), b.cost()) })
	var chosen []Layout
	for _, e := range distinct(promising) {
		chosen = append(chosen, e.Layout)
	}
	found, err := fitting(ctx, chosen[:min(len(chosen), maxChecked)], true)
	switch {
	case err != nil:
		return Explanation{}, err
	case len(found) == 0:
		return Explanation{}, explainFailure(ctx, slices.Concat(chosen[:min(len(chosen), 1)], likeliest(layouts)))
	}
	// Most bits of a word are still an LFSR's stream when another bit has errors.
	if found[0].Layout.rank == oneBit && f.bit < 0 {
		words := slices.DeleteFunc(likeliest(layouts), func(l Layout) bool { return l.rank != wholeStream })
		if i, err := nearestLayout(ctx, words); err != nil || i >= 0 {
			return Explanation{}, cmp.Or(err, explainFailure(ctx, words))
		}
	}
	found[0].Others = found[1:min(len(found), 1+maxOthers)]
	return found[0], nil
}

// cost orders explanations, simplest first. Of two in a short capture, the one that more bits confirm is the likelier.
func (e Explanation) cost() []int {
	const plenty = 64
	n, oddities := e.Polynomial.Degree(), 0
	if e.Layout.source.regrouped {
		oddities += 2
	}
	if e.Layout.unusual {
		oddities++
	}
	return []int{e.Layout.rank, oddities, -int(min(e.Len-2*int64(n), plenty)), n}
}

// fitting returns the explanation in each layout that has one, for the whole capture or for its start.
func fitting(ctx context.Context, layouts []Layout, whole bool) (found []Explanation, err error) {
	for _, l := range layouts {
		c := l.capture(whole)
		if c.Len == 0 {
			continue
		}
		m, err := find(ctx, c)
		if err != nil {
			return nil, err
		}
		guessed := l.What != ""
		if m.Len == 0 || guessed && (m.Len < needed(m.Polynomial)+guessMargin || m.Polynomial.Degree() < leastGuessedOrder) {
			continue
		}
		m.BitOrder = cmp.Or(l.BitOrder, m.BitOrder)
		found = append(found, Explanation{Match: m, Layout: l})
	}
	return found, ctx.Err()
}

// distinct drops each explanation that only says an earlier one in another way.
func distinct(all []Explanation) (kept []Explanation) {
	for _, e := range all {
		repeats := slices.ContainsFunc(kept, func(k Explanation) bool {
			sameData := k.Layout.source.column == e.Layout.source.column
			sameStream := k.Polynomial.Equal(e.Polynomial) && k.Init == e.Init && k.Invert == e.Invert
			// Every bit of a word of an LFSR's stream is an LFSR's stream too, and so is every bit of its state.
			follows := k.Layout.rank < e.Layout.rank || e.Layout.rank == oneBit && k.Polynomial.Equal(e.Polynomial)
			follows = follows || e.Layout.source.regrouped && !k.Layout.source.regrouped
			return sameData && (sameStream || follows) || k.Layout.source.column == "" && e.Layout.source.column != ""
		})
		if !repeats {
			kept = append(kept, asStates(e, all))
		}
	}
	return kept
}

// asStates recognises a register's states: as many bits of the values as its order all follow its polynomial.
// The stream is then the bit that leaves the register.
func asStates(e Explanation, all []Explanation) Explanation {
	columns := slices.DeleteFunc(slices.Clone(all), func(other Explanation) bool {
		return other.Layout.rank != oneBit || other.Layout.source.what != e.Layout.source.what || !other.Polynomial.Equal(e.Polynomial)
	})
	n := e.Polynomial.Degree()
	if e.Layout.rank != oneBit || len(columns) < n || columns[0].Init == columns[1].Init {
		return e
	}
	// In a register that shifts up, each bit is the one below it, a step later.
	if e, above := columns[0], columns[1]; e.Init.And(gf2.Ones(n-1)) == above.Init.Rsh(1) {
		columns[0] = columns[len(columns)-1]
	}
	e = columns[0]
	e.Layout.What = fmt.Sprintf("%s, each a state of the register, whose bit %d is the stream", e.Layout.source.what, e.Layout.bit)
	return e
}

// likeliest returns the layouts in which to look for bit errors: the capture as it is written, and of each
// list the narrowest words.
func likeliest(layouts []Layout) (some []Layout) {
	narrowest := map[string]int{}
	for _, l := range layouts {
		if _, seen := narrowest[l.source.what]; !seen {
			narrowest[l.source.what] = l.Width
		}
		if l.rank != oneBit && (l.Width == narrowest[l.source.what] || l.rank == oversampled) {
			some = append(some, l)
		}
	}
	// A column that counts the samples comes before the data, so the last columns are taken first.
	if len(some) > 0 && some[0].source.column != "" {
		slices.Reverse(some)
	}
	slices.SortStableFunc(some, func(a, b Layout) int { return min(len(a.What), 1) - min(len(b.What), 1) })
	if len(some) == 0 {
		return layouts[:1]
	}
	return some[:min(len(some), maxChecked)]
}

// nearestLayout returns the index of the layout whose start is nearest to a register's stream, or -1 if none is near.
func nearestLayout(ctx context.Context, layouts []Layout) (int, error) {
	best, bestShare := -1, 0.25
	for i, l := range layouts {
		c := l.capture(false)
		if c.Len == 0 {
			continue
		}
		_, wrong, err := nearest(ctx, c)
		if err != nil {
			return 0, err
		}
		if share := float64(wrong.count) / float64(c.Len); wrong.end > 0 && share < bestShare {
			best, bestShare = i, share
		}
	}
	return best, nil
}

// explainFailure says what is wrong, in the nearest layout or else in the first.
func explainFailure(ctx context.Context, layouts []Layout) error {
	best, err := nearestLayout(ctx, layouts)
	if err != nil {
		return err
	}
	for _, l := range slices.Concat(layouts[max(best, 0):max(best, 0)+1], layouts) {
		if c := l.capture(true); c.Len > 0 {
			reason, err := diagnose(ctx, c)
			return cmp.Or[error](err, &NoMatchError{reason, cmp.Or(l.What, string(c.Format))})
		}
	}
	return &NoMatchError{"a value is wider than a word; check --width", layouts[0].What}
}
