// Package marks is a position track in software: its marks, the search for them, and their decoder.
//
// A track of N marks is the output of an LFSR whose cycle is cut short after N states. The marks under
// any n sensors side by side are then a state, which occurs at one position only. Each further sensor
// is a check: it must show what the feedback gives for the n sensors before it.
package marks

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The limits of a track.
const (
	MinPositions = 4
	MaxPositions = 1 << 24
	MaxSensors   = 64
	MaxDistance  = 3
	// MaxOrder is the longest register that the search tries.
	MaxOrder = 27
)

// Register makes the marks. A state has its earliest mark at bit 0.
type Register struct {
	Order int
	Taps  uint64 // the bits whose sum is the feedback
	First uint64 // the state at position 0
	// Cuts lists the states at which the feedback is inverted. One cut closes a short cycle. The states 1
	// and 0 together add zero to a full cycle.
	Cuts []uint64
}

// Polynomial returns the characteristic polynomial of the taps.
func (r Register) Polynomial() gf2.Poly { return gf2.PolyFromVec(gf2.Vec{r.Taps | 1<<r.Order}) }

func (r Register) parity(state uint64) uint64 { return uint64(bits.OnesCount64(state&r.Taps)) & 1 }

// plainStep is a step of the LFSR without its cuts.
func (r Register) plainStep(state uint64) uint64 { return state>>1 | r.parity(state)<<(r.Order-1) }

// Step returns the state after one.
func (r Register) Step(state uint64) uint64 {
	next := r.plainStep(state)
	if slices.Contains(r.Cuts, state) {
		next ^= 1 << (r.Order - 1)
	}
	return next
}

func lowBits(n int) uint64 { return ^uint64(0) >> (64 - n) }

// Reading returns the marks under so many sensors, given the state that the first of them show.
func (r Register) Reading(state uint64, sensors int) uint64 {
	reading := state
	for j := r.Order; j < sensors; j++ {
		state = r.Step(state)
		reading |= state >> (r.Order - 1) << j
	}
	return reading
}

// Track is a cycle of marks.
type Track struct {
	Register
	Positions int
	// marks has mark p at bit p%64 of word p/64, and goes on round the track for a further reading.
	marks []uint64
}

// New runs a register, which must come back to its first state after that many steps.
func New(r Register, positions int) (*Track, error) {
	t := &Track{Register: r, Positions: positions, marks: make([]uint64, positions/64+3)}
	state := r.First
	for p := range 64 * len(t.marks) {
		if p > 0 && p <= positions && (state == r.First) != (p == positions) {
			return nil, fmt.Errorf("the register's cycle does not have %d states", positions)
		}
		t.marks[p/64] |= state & 1 << (p % 64)
		state = r.Step(state)
	}
	return t, nil
}

// At returns what so many sensors read at a position. Sensor j is bit j.
func (t *Track) At(position, sensors int) uint64 {
	word, shift := position/64, position%64
	return (t.marks[word]>>shift | t.marks[word+1]<<(64-shift)) & lowBits(sensors)
}

// Marks returns the marks, a byte '0' or '1' for each.
func (t *Track) Marks() []byte {
	text := make([]byte, t.Positions, t.Positions+1)
	for p := range text {
		text[p] = '0' + byte(t.At(p, 1))
	}
	return text
}

// LongestRun returns the most equal marks in a row, round the track.
func (t *Track) LongestRun() (longest int) {
	for p := range t.Positions {
		reading := t.At(p, 64)
		longest = max(longest, bits.TrailingZeros64(reading), bits.TrailingZeros64(^reading))
	}
	return longest
}

// Before returns the states that the plain LFSR has in so many steps before the first of the track.
func (r Register) Before(steps int) (states []uint64) {
	for state := r.First; len(states) < steps; {
		state = r.plainBack(state)
		states = append(states, state)
	}
	return states
}
