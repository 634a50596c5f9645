// Package seed turns the seed of a register as others write it into the state that gives the same output.
package seed

import (
	"errors"
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Form says what register a seed belongs to.
type Form string

// The forms.
const (
	State      Form = ""            // our own: the first n output bits, the earliest at bit 0
	Galois     Form = "galois"      // out = s & 1; s = (s >> 1) ^ (out ? mask : 0)
	GaloisLeft Form = "galois-left" // out = the top bit of s; s = s·x mod the polynomial
	History    Form = "history"     // the n bits before the first output, the latest at bit 0
)

// ToState returns the state of f for a seed of at most its order's bits.
func (form Form) ToState(f *design.Feedback, s gf2.Vec) (state gf2.Vec, err error) {
	n := f.Order()
	switch {
	case form == State:
		return s, nil
	case form == History:
		return f.Advance(reversed(s, n), n), nil
	case !hasGaloisForm(f):
		return state, fmt.Errorf(`%w; give a state, or a "history:" seed`, errNotLinear)
	case form == Galois: // That loop is the mirror image of the other.
		s = reversed(s, n)
	}
	// The first n outputs are the state.
	ring := gf2.NewField(f.Linear)
	for i := range n {
		state[i/64] |= s.Bit(n-1) << (i % 64)
		s = ring.MulX(s)
	}
	return state, nil
}

var errNotLinear = errors.New("a Galois seed belongs to a linear register, and this feedback is none")

func hasGaloisForm(f *design.Feedback) bool {
	return f.Driver == nil && (!f.OwnTerms || len(f.Cubes) == 0)
}

// FromState undoes [Form.ToState].
func (form Form) FromState(f *design.Feedback, state gf2.Vec) (s gf2.Vec, err error) {
	n := f.Order()
	switch {
	case form == State:
		return state, nil
	case form == History:
		return reversed(f.Advance(state, -n), n), nil
	case !hasGaloisForm(f):
		return s, errNotLinear
	}
	quotient, _ := f.Linear.DivMod(gf2.NewPoly(1))
	for j := range state.Indices() {
		s = s.Xor(quotient.Vec().Rsh(j))
	}
	if form == Galois {
		s = reversed(s, n)
	}
	return s, nil
}

func reversed(v gf2.Vec, n int) (r gf2.Vec) {
	for i := range v.Indices() {
		r = r.Flip(n - 1 - i)
	}
	return r
}
