package track

import (
	"maps"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/marks"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

const (
	// slowClocks is about how many clocks the readings that take long may have together.
	slowClocks = 30_000
	// maxTestedMilestones bounds the slots of the table that are each read once.
	maxTestedMilestones = 1024
)

// script writes the test. A position that it expects is where it took the reading from. Only the number
// of clocks, and the verdict on a damaged reading, come from the decoder's software model.
type script struct {
	vectors.Run
	d    *marks.Decoder
	held vectors.Values // what the outputs show now
}

func newVectors(c *Config, d *marks.Decoder) vectors.Test {
	s, reset := &script{Run: vectors.Run{Name: "readings"}, d: d, held: atRest()}, rtl.ResetOf(string(c.Reset))
	s.Add(vectors.Opening(reset, s.held)...)
	s.idle(2)
	for i, milestone := range d.Table {
		if milestone.Position >= 0 && i%(len(d.Table)/maxTestedMilestones+1) == 0 {
			s.onTrack(milestone.Position, "milestones")
		}
	}
	for back := range min(d.Sensors, d.Positions) {
		s.onTrack(d.Positions-1-back, "across the end of the track")
	}
	s.onTrack(0, "the first position")
	// Each wrong sensor is tried near the end of the track, where a milestone is close if the state is whole.
	random, slow := rand.New(rand.NewPCG(20, 0)), max(2, min(64, slowClocks/3/d.Reach))
	for i := range d.Sensors {
		if i >= d.Order || i < slow {
			s.damaged(d.At(d.Positions-1-i%2, d.Sensors)^1<<i, "one wrong sensor")
		}
	}
	for range slow {
		s.onTrack(random.IntN(d.Positions), "random positions")
		s.damaged(d.Reading(random.Uint64()>>(64-d.Order), d.Sensors), "random states, on the track or off it")
	}
	for _, state := range append([]uint64{0, 1<<d.Order - 1}, d.Before(3)...) {
		s.damaged(d.Reading(state, d.Sensors), "stuck sensors, and the states just before the track")
	}
	// A start, or a reset, in each of the clocks before done_o must abandon the reading.
	for clocks := range foundDelay + 1 {
		s.start(d.At(d.Positions-1, d.Sensors), clocks, "a start while busy")
		s.onTrack((d.Positions-3+clocks%2)%d.Positions, "")
		if reset.Port != "" {
			s.start(d.At(d.Positions-1, d.Sensors), clocks, "a reset while busy")
			s.held = atRest()
			s.Add(vectors.ResetRow(reset, vectors.Values{"start_i": vectors.Bool(true)}, nil, s.held))
			s.idle(overhead + 1)
		}
	}
	s.idle(2*d.Reach + 2*overhead)
	return vectors.Test{s.Run}
}

func atRest() vectors.Values {
	return vectors.Values{"done_o": vectors.Bool(false), "position_o": vectors.Uint(0), "error_o": vectors.Bool(false)}
}

func (s *script) idle(clocks int) { s.Add(vectors.Row{Out: s.held, Repeat: clocks}) }

// start takes a reading, and waits for some clocks in which the sensors show something else.
func (s *script) start(reading uint64, clocks int, label string) {
	s.Add(vectors.Row{In: vectors.Values{"start_i": vectors.Bool(true), "sensors_i": vectors.Uint(reading)}, Out: s.held, Label: label})
	s.held = vectors.Values{"done_o": vectors.Bool(false)}
	if clocks > 0 {
		s.Add(vectors.Row{In: vectors.Values{"sensors_i": vectors.Uint(^reading << (64 - s.d.Sensors) >> (64 - s.d.Sensors))}, Out: s.held, Repeat: clocks})
	}
}

func (s *script) onTrack(position int, label string) {
	s.decode(s.d.At(position, s.d.Sensors), position, label)
}

func (s *script) damaged(reading uint64, label string) {
	position, _ := s.d.Decode(reading)
	s.decode(reading, position, label)
}

func (s *script) decode(reading uint64, position int, label string) {
	_, steps := s.d.Decode(reading)
	s.start(reading, steps+foundDelay+1, label)
	s.held = vectors.Values{"done_o": vectors.Bool(false), "error_o": vectors.Bool(position < 0)}
	if position >= 0 {
		s.held["position_o"] = vectors.Uint(uint64(position))
	}
	done := maps.Clone(s.held)
	done["done_o"] = vectors.Bool(true)
	s.Add(vectors.Row{Out: done})
}
