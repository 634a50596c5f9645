package nlfsrgen

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design/stream"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Simulator runs a core bit for bit. It is not safe for concurrent use.
type Simulator struct {
	reader stream.Reader
	state  gf2.Vec
	order  int
}

// Simulator returns a simulator in the core's initial state.
func (c *Core) Simulator() *Simulator {
	pairs, listed := c.pairs()
	register := stream.New(c.linear, c.cubes, pairs, listed)
	return &Simulator{reader: stream.Reader{Register: register}, state: c.Init(), order: c.Order()}
}

// State returns the current state.
func (s *Simulator) State() gf2.Vec { return s.state }

// SetState moves to a state. It refuses one that is wider than the register.
func (s *Simulator) SetState(state gf2.Vec) error {
	if err := checkWidth(state, s.order); err != nil {
		return err
	}
	s.state = state
	return nil
}

func checkWidth(state gf2.Vec, order int) error {
	if state.Len() > order {
		return fmt.Errorf("the state %v has %d bits, and the register %d", state, state.Len(), order)
	}
	return nil
}

// Step takes one step and returns its output bit, 0 or 1.
func (s *Simulator) Step() uint64 {
	out := s.state.Bit(0)
	s.reader.Step(&s.state)
	return out
}

// Read fills p with the next 8·len(p) output bits, the earliest at bit 0 of each byte. It never
// fails, and is fastest with 64 KiB or more at a time.
func (s *Simulator) Read(p []byte) (int, error) {
	s.reader.Fill(&s.state, p)
	return len(p), nil
}
