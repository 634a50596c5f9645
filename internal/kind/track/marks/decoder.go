package marks

// maxSlotBits bounds the table of a decoder.
const maxSlotBits = 14

// Decoder finds the position of a reading with a small table.
//
// The track's states are one stretch of the plain LFSR's cycle. Some of them, the milestones, are in a hash
// table with their positions. The decoder steps the LFSR from the reading's state until it meets one, and
// subtracts the steps. A state that is not on the track meets none in time, or gives a position below 0.
type Decoder struct {
	*Track
	Sensors int
	Reach   int // a state of the track meets a milestone in fewer steps than this
	// Table is indexed by the low SlotBits bits of a state.
	SlotBits int
	Table    []Milestone
}

// Milestone is a state and its position. A slot that no milestone needs holds any state that belongs there,
// with the position -1 if that is not on the track.
type Milestone struct {
	State    uint64
	Position int
}

// NewDecoder returns the decoder with the least table that needs no greater reach, or nil if that table
// would be too large.
func NewDecoder(t *Track, sensors, reach int) *Decoder {
	d := &Decoder{Track: t, Sensors: sensors, Reach: min(reach, t.Positions)}
	for d.SlotBits = 1; reach > 0 && d.SlotBits <= min(maxSlotBits, t.Order-1); d.SlotBits++ {
		if d.Reach<<d.SlotBits >= t.Positions && d.placeMilestones() {
			d.fillFreeSlots()
			return d
		}
	}
	return nil
}

// LeastReach returns the least reach above a given one for which there is a decoder.
func LeastReach(t *Track, above int) int {
	reach := max(above+1, t.Positions>>maxSlotBits)
	for NewDecoder(t, t.Order, reach) == nil {
		reach++
	}
	return reach
}

func (d *Decoder) slot(state uint64) *Milestone { return &d.Table[state&lowBits(d.SlotBits)] }

// placeMilestones goes back from the last position. Each time it takes the farthest state within reach
// whose slot is still free.
func (d *Decoder) placeMilestones() bool {
	d.Table = make([]Milestone, 1<<d.SlotBits)
	for i := range d.Table {
		d.Table[i] = Milestone{uint64(i), -1}
	}
	for above, farthest := d.Positions, d.Positions-1; farthest >= 0; {
		p := farthest
		for p < above && d.slot(d.At(p, d.Order)).Position >= 0 {
			p++
		}
		if p == above {
			return false
		}
		state := d.At(p, d.Order)
		*d.slot(state) = Milestone{state, p}
		above, farthest = p, p-d.Reach
		if state == 0 { // The plain LFSR does not come to zero, so the state before it needs a milestone of its own.
			farthest = p - 1
		}
	}
	return true
}

func (d *Decoder) fillFreeSlots() {
	for p := range d.Positions {
		if state := d.At(p, d.Order); d.slot(state).State == state {
			d.slot(state).Position = p
		}
	}
}

// Decode returns the position of a reading, or -1 for a misread, and the steps to the milestone. Those are
// Reach if there is none.
func (d *Decoder) Decode(reading uint64) (position, steps int) {
	state := reading & lowBits(d.Order)
	for ; steps < d.Reach && d.slot(state).State != state; steps++ {
		state = d.plainStep(state)
	}
	if steps == d.Reach || !d.passesChecks(reading, d.Sensors) {
		return -1, steps
	}
	return max(-1, d.slot(state).Position-steps), steps
}
