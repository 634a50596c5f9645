package marks

import (
	"math/bits"
	"slices"
)

const (
	// comparedPositions is the longest track whose readings are simply compared in pairs.
	comparedPositions = 256
	// walkedPositions is the longest track that is always worth a run, to see which states it has.
	walkedPositions = 1 << 17
)

// keepsDistance reports whether it can show that any two readings differ in at least distance sensors.
//
// A reading that passes no cut is a word of a linear code, so those keep the distance if the code does.
// The few others are checked one by one.
func keepsDistance(r Register, positions, distance, sensors int) bool {
	switch {
	case distance == 1:
		return true // The first sensors show a state.
	case positions <= comparedPositions:
		return pairsKeepDistance(r, positions, distance, sensors)
	case len(r.Cuts) > 1 || !codeKeepsDistance(r, distance, sensors):
		return false
	case len(r.Cuts) == 0:
		return true
	}
	suspects := nearReadings(r, distance, sensors)
	// Each suspect is on the track with about this chance. A long run that is likely to find one is not started.
	share := positions << 4 >> r.Order
	if positions > walkedPositions && len(suspects)*share > 40 {
		return false
	}
	return !visitsAny(r, positions, suspects)
}

func pairsKeepDistance(r Register, positions, distance, sensors int) bool {
	var readings []uint64
	for state := r.First; len(readings) < positions; state = r.Step(state) {
		reading := r.Reading(state, sensors)
		if slices.ContainsFunc(readings, func(other uint64) bool { return bits.OnesCount64(reading^other) < distance }) {
			return false
		}
		readings = append(readings, reading)
	}
	return true
}

// codeKeepsDistance reports whether every wrong sensor fails some check and, for distance 3, no two fail the same ones.
func codeKeepsDistance(r Register, distance, sensors int) bool {
	polynomial, checks := r.Taps|1<<r.Order, sensors-r.Order
	var failed []uint64
	for sensor := range sensors {
		var column uint64
		for check := range min(checks, sensor+1) {
			column |= polynomial >> (sensor - check) & 1 << check
		}
		if column == 0 || distance > 2 && slices.Contains(failed, column) {
			return false
		}
		failed = append(failed, column)
	}
	return true
}

// nearReadings returns the states whose readings, if they were on the track, would be too near to one that passes the cut.
func nearReadings(r Register, distance, sensors int) (states []uint64) {
	cut := r.Cuts[0]
	consider := func(reading uint64) {
		// The state that differs from the cut only in bit 0 comes just before the track, and is never on it.
		if state := reading & lowBits(r.Order); state != cut^1 && r.passesChecks(reading, sensors) {
			states = append(states, state)
		}
	}
	for state, back := cut, 0; back < sensors-r.Order; state, back = r.plainBack(state), back+1 {
		reading := r.Reading(state, sensors)
		for i := range sensors {
			consider(reading ^ 1<<i)
			for j := 0; j < i && distance > 2; j++ {
				consider(reading ^ 1<<i ^ 1<<j)
			}
		}
	}
	return states
}

// plainBack undoes plainStep.
func (r Register) plainBack(state uint64) uint64 {
	before := state << 1 & lowBits(r.Order)
	return before | (r.parity(before) ^ state>>(r.Order-1))
}

// passesChecks reports whether each sensor after the first n shows what the feedback gives.
func (r Register) passesChecks(reading uint64, sensors int) bool {
	mask := lowBits(r.Order)
	for ; sensors > r.Order; reading, sensors = reading>>1, sensors-1 {
		if r.Step(reading&mask) != reading>>1&mask {
			return false
		}
	}
	return true
}

func visitsAny(r Register, positions int, states []uint64) bool {
	var possible [1 << 12]bool // by the low bits of a state
	for _, state := range states {
		possible[state%uint64(len(possible))] = true
	}
	for p, state := 0, r.First; p < positions && len(states) > 0; p, state = p+1, r.plainStep(state) {
		if possible[state%uint64(len(possible))] && slices.Contains(states, state) {
			return true
		}
	}
	return false
}
