package gf2

import (
	"fmt"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/readings"
)

// reading is one polynomial that a text may mean, and a text that means only that.
type reading struct {
	meaning, spelling string
	p                 Poly
}

// onlyReading returns the polynomial if all the readings agree on it.
func onlyReading(all ...reading) (Poly, error) {
	if !slices.ContainsFunc(all, func(r reading) bool { return !r.p.Equal(all[0].p) }) {
		return all[0].p, nil
	}
	described := make([]readings.Reading, len(all))
	for i, r := range all {
		described[i] = readings.Reading{Meaning: r.meaning, Spelling: r.spelling, Order: max(r.p.Degree(), 0), Feedback: func(state []byte) (sum byte) {
			for e, bit := range state {
				sum ^= bit & byte(r.p.Coeff(e))
			}
			return sum
		}}
	}
	return Poly{}, fmt.Errorf("it has %d readings:%s", len(all), readings.Describe(described...))
}
