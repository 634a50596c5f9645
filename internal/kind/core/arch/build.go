// Package arch turns a core into hardware. All decisions about architecture are made here.
package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Hardware is a core's circuit.
type Hardware struct {
	// Module has no header yet. Its first register is the state; in a cascade the first two hold it, as
	// the next outputs and the driver. The others are helpers. Every register holds a function of the
	// state: see Invariant.
	Module  *rtl.Module
	Summary string // the architecture, as a phrase
	Outline

	order int
	// layout maps a state to the registers that hold it. From those, define gives the helpers'
	// values, which is how reset and load set them exactly.
	layout func(s rtl.Scope, state *rtl.Expr) []*rtl.Expr
	define func(s rtl.Scope, held []*rtl.Expr) []*rtl.Expr
}

// Outline is what a testbench and a datasheet need to know of a core's hardware.
type Outline struct {
	Notes []string // what the user should hear, such as a fallback
	// Memory is a number of steps, in whole words, after which the helper registers hold only what
	// their own logic computed, and nothing that reset or load gave them.
	Memory int
	// A core that looks ahead from a linear base finds the flip at each place in a word with that function
	// of Tests. Its argument is the state that the base reaches after Ahead+place steps.
	Tests []anf.Function
	Ahead int
	// Early holds the comparisons that set a register, such as the tick's, a step before it is due. They
	// are over [design.Feedback.AsRegisters].
	Early []anf.Cube
}

// costlyJoins is the width from which the joins of a cascade get a note. At order 64 they then take
// over twice the cells of the rest.
const costlyJoins = 8

// New builds the hardware of a core: the architecture that it asks for, or the direct one where that
// cannot help.
func New(core *register.Core) *Hardware {
	c := newCircuit(core)
	var obstacle string
	switch wide := core.BitsPerClock() > 1; {
	case core.Architecture() == register.Fast && core.Load():
		obstacle = "a load would have to compute every look-ahead register from seed_i, and that path is about as slow as the " +
			"plain feedback; leave out load or architecture"
	case core.Architecture() == register.Fast && wide:
		obstacle = c.buildPipelined()
	case core.Architecture() == register.Fast:
		obstacle = c.buildFast()
	case core.Architecture() == register.Small:
		obstacle = c.buildSmall()
	default:
		c.buildDirect()
	}
	if obstacle != "" {
		c = newCircuit(core)
		c.Notes = []string{fmt.Sprintf("architecture %q falls back to %q: %s", core.Architecture(), register.Direct, obstacle)}
		c.buildDirect()
	} else if f := c.feedback; f.Driver != nil && len(f.Cubes) > 0 && core.BitsPerClock() >= costlyJoins {
		c.Notes = append(c.Notes, fmt.Sprintf("at this width, most of the logic and of the delay is in the joins; period = %q leaves them out",
			register.Unjoined))
	}
	c.driveOutputs()
	c.resetAndLoad()
	if c.Module.Trim(); len(c.Module.Constants) > 0 {
		c.Module.Constants[0].Comment = "Each register holds a function of the state. These are their values for INIT."
	}
	return c.Hardware
}

// Details returns the paragraphs that a file's header says of the hardware.
func (h *Hardware) Details() []string {
	details := []string{"Architecture: " + h.Summary + "."}
	for _, note := range h.Notes {
		details = append(details, "Note: "+note+".")
	}
	return details
}

// Invariant returns a module without registers that maps the input state_i to what each register
// holds in that state, on an output of the register's name. A register that is the state has none.
func (h *Hardware) Invariant(name string) *rtl.Module {
	m := &rtl.Module{Name: name, Timescale: h.Module.Timescale, Ports: []rtl.Port{{Signal: rtl.Vector("state_i", h.order)}}}
	for _, r := range h.Module.Registers {
		m.Ports = append(m.Ports, rtl.Port{Signal: rtl.Vector(r.Name, r.Width), Output: true})
	}
	s, state := m.WireScope("of_"), m.Port("state_i")
	held := h.layout(s, state)
	for i, value := range append(held, h.define(s, held)...) {
		if i > 0 || len(held) > 1 {
			m.Drive(h.Module.Registers[i].Name, value)
		}
	}
	if len(held) == 1 {
		m.Ports = append(m.Ports[:1:1], m.Ports[2:]...)
	}
	m.Trim()
	return m
}

// circuit is hardware that an architecture is building. The architecture adds the registers with
// their next values, and sets the outputs.
type circuit struct {
	*Hardware
	core     *register.Core
	feedback *design.Feedback
	wires    rtl.Scope
	// sequence is the raw output from the current state on: at least n bits of it, and at least W.
	sequence *rtl.Expr
	tick     *rtl.Expr
}

func newCircuit(core *register.Core) *circuit {
	m := coreModule(core)
	h := &Hardware{Module: m, order: core.Order(), define: func(rtl.Scope, []*rtl.Expr) []*rtl.Expr { return nil }}
	return &circuit{Hardware: h, core: core, feedback: core.Design().Feedback, wires: m.WireScope("")}
}

// plainState adds the register of a core that holds its state as it is.
func (c *circuit) plainState() *rtl.Register {
	c.layout = func(_ rtl.Scope, state *rtl.Expr) []*rtl.Expr { return []*rtl.Expr{state} }
	return c.Module.Register("state", c.order)
}

func (c *circuit) driveOutputs() {
	data := c.sequence.Slice(0, c.core.BitsPerClock())
	if c.core.BitOrder() == register.MSBFirst {
		data = rtl.Reverse(data)
	}
	if c.core.Invert() {
		data = rtl.Not(data)
	}
	c.Module.Drive("state_o", c.sequence.Slice(0, c.order))
	c.Module.Drive("data_o", data)
	if c.core.Tick() {
		c.Module.Drive("tick_o", c.tick)
	}
}
