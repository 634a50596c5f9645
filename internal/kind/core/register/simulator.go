package register

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Simulator runs a core bit for bit. It is not safe for concurrent use, and comes from
// [Core.Simulator]. On a nil or zero one, the methods that return an error return one, and the others
// panic with a message that says so.
type Simulator struct {
	design   *design.Design
	reader   design.Reader // made by the first Read
	state    gf2.Vec
	invert   uint64 // all ones or zero
	msbFirst bool
}

var errNoSimulator = errors.New("nlfsrgen: use of a nil or zero Simulator; get one from Core.Simulator")

// Simulator returns a simulator in the core's initial state.
func (c *Core) Simulator() *Simulator {
	s := &Simulator{design: c.Design(), state: c.Init(), msbFirst: c.BitOrder() == MSBFirst}
	if c.Invert() {
		s.invert = ^uint64(0)
	}
	return s
}

func (s *Simulator) unmade() bool { return s == nil || s.design == nil }

// State returns the current state.
func (s *Simulator) State() gf2.Vec {
	if s.unmade() {
		panic(errNoSimulator)
	}
	return s.state
}

// SetState moves to a state. It refuses one that is wider than the register.
func (s *Simulator) SetState(state gf2.Vec) error {
	if s.unmade() {
		return errNoSimulator
	}
	if err := checkWidth(state, s.design.Order()); err != nil {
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

// Step takes one step and returns its output bit, 0 or 1: x0, or its complement if the core inverts.
func (s *Simulator) Step() uint64 {
	if s.unmade() {
		panic(errNoSimulator)
	}
	out := (s.state[0] ^ s.invert) & 1
	s.design.Step(&s.state)
	return out
}

// Read fills p with the next 8·len(p) output bits, the earliest at bit 0 of each byte or, with
// [MSBFirst], at bit 7. It never fails, and is fastest with 64 KiB or more at a time.
func (s *Simulator) Read(p []byte) (int, error) {
	if s.unmade() {
		return 0, errNoSimulator
	}
	if s.reader == nil {
		s.reader = s.design.Orbit.Reader()
	}
	if s.reader.Fill(&s.state, p); s.invert != 0 || s.msbFirst {
		s.present(p)
	}
	return len(p), nil
}

// present inverts and reverses each byte, as the core asks, a word at a time.
func (s *Simulator) present(p []byte) {
	convert := func(word uint64) uint64 {
		if s.msbFirst {
			word = bits.ReverseBytes64(bits.Reverse64(word))
		}
		return word ^ s.invert
	}
	for ; len(p) >= 8; p = p[8:] {
		binary.LittleEndian.PutUint64(p, convert(binary.LittleEndian.Uint64(p)))
	}
	for i, b := range p {
		p[i] = byte(convert(uint64(b)))
	}
}
