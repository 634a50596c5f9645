// Package readings words the refusal of a text that could mean more than one shift register.
package readings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Reading is one meaning of a text.
type Reading struct {
	Meaning  string // as in "D is a delay"
	Spelling string // a text that has only this meaning
	Order    int
	// Feedback returns the bit after the given ones, which are as many as the order, oldest first.
	Feedback func(state []byte) byte
}

var longRun = regexp.MustCompile(`0{32,}`)

// Describe lists the readings, a line each, with enough of their first bits to tell them apart.
func Describe(all ...Reading) string {
	const minBits, pastDifference = 24, 8
	length := 0
	for _, r := range all {
		length = max(length, 2*r.Order+2*minBits)
	}
	streams, shown := make([][]byte, len(all)), minBits
	for i, r := range all {
		streams[i] = r.run(length + pastDifference)
		for k := range length {
			if streams[i][k] != streams[0][k] {
				shown = max(shown, k+pastDifference)
				break
			}
		}
	}
	var text strings.Builder
	for i, r := range all {
		digits := slices.Clone(streams[i][:shown])
		for k := range digits {
			digits[k] += '0'
		}
		bits := longRun.ReplaceAllStringFunc(string(digits), func(run string) string { return fmt.Sprintf(" (%d zeros) ", len(run)) })
		fmt.Fprintf(&text, "\n  if %s, write %q; its first bits from state 1 are %s", r.Meaning, r.Spelling, strings.TrimSpace(bits))
	}
	return text.String()
}

// run returns the first bits from state 1.
func (r Reading) run(length int) []byte {
	bits := make([]byte, length)
	bits[0] = 1
	for k := r.Order; k < length; k++ {
		bits[k] = r.Feedback(bits[k-r.Order : k])
	}
	return bits
}
