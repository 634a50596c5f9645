// Package arch turns a core into hardware. All decisions about architecture are made here.
package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Hardware is a core's circuit.
type Hardware struct {
	// Module has no header yet. Its first register holds the state, or of a cascade the state's low
	// bits. Each of the others, the helpers, holds a function of the state: see Invariant.
	Module  *rtl.Module
	Summary string // the architecture, as a phrase
	Outline

	order int
	// define gives the helpers' values for any state, which is how reset and load set them exactly.
	define func(s rtl.Scope, state *rtl.Expr) []*rtl.Expr
}

// Outline is what a testbench and a datasheet need to know of a core's hardware.
type Outline struct {
	Notes []string // what the user should hear, such as a fallback
	// Memory is a number of steps, in whole words, after which the helper registers hold only what
	// their own logic computed, and nothing that reset or load gave them.
	Memory int
	// A core that looks ahead finds the flip at each place in a word with that function of Tests. Its
	// argument is the state that the register without its flips reaches after Ahead+place steps.
	Tests []anf.Function
	Ahead int
}

// New builds the hardware of a core: the architecture that it asks for, or the direct one where that
// cannot help.
func New(core *nlfsrgen.Core) *Hardware {
	c := newCircuit(core)
	var obstacle string
	switch wide := core.BitsPerClock() > 1; {
	case core.Architecture() == nlfsrgen.Fast && wide:
		obstacle = c.buildPipelined()
	case core.Architecture() == nlfsrgen.Fast:
		obstacle = c.buildFast()
	case core.Architecture() == nlfsrgen.Small:
		obstacle = c.buildSmall()
	default:
		c.buildDirect()
	}
	if obstacle != "" {
		c = newCircuit(core)
		c.Notes = []string{fmt.Sprintf("architecture %q falls back to %q: %s", core.Architecture(), nlfsrgen.Direct, obstacle)}
		c.buildDirect()
	}
	c.finish()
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

// Invariant returns a module without registers that maps the input state_i to what each helper
// register holds in that state, on an output of the register's name.
func (h *Hardware) Invariant(name string) *rtl.Module {
	helpers := h.Module.Registers[1:]
	m := &rtl.Module{Name: name, Timescale: h.Module.Timescale, Ports: []rtl.Port{{Signal: vector("state_i", h.order)}}}
	for _, r := range helpers {
		m.Ports = append(m.Ports, rtl.Port{Signal: vector(r.Name, r.Width), Output: true})
	}
	for i, value := range h.define(m.WireScope("of_"), m.Port("state_i")) {
		m.Drive(helpers[i].Name, value)
	}
	m.Trim()
	return m
}

// circuit is hardware that an architecture is building.
type circuit struct {
	*Hardware
	core  *nlfsrgen.Core
	wires rtl.Scope
	state *rtl.Register
	// sequence is the output from the current state on, at least n + W bits of it.
	sequence *rtl.Expr
}

func newCircuit(core *nlfsrgen.Core) *circuit {
	m := coreModule(core)
	h := &Hardware{Module: m, order: core.Order(), define: func(rtl.Scope, *rtl.Expr) []*rtl.Expr { return nil }}
	return &circuit{Hardware: h, core: core, wires: m.WireScope(""), state: m.Register("state", core.Order())}
}

// helper adds a register. The caller sets its Next.
func (c *circuit) helper(stem, comment string, width int) *rtl.Register {
	return c.Module.Register(stem, width, comment)
}

// finish connects the ports, and says what reset and load do.
func (c *circuit) finish() {
	m, n, w := c.Module, c.core.Order(), c.core.BitsPerClock()
	m.Drive("state_o", c.state.Ref())
	m.Drive("data_o", c.sequence.Slice(0, w))
	c.state.Next = c.sequence.Slice(w, n)

	comment := "The state after reset."
	if m.Reset.Port == "" {
		comment = "The state at power-up."
	}
	if c.core.LocksAtZero() {
		comment += " It must not be zero."
	}
	initial := m.Parameter("INIT", comment, rtl.Const(n, c.core.Init().Int()))
	if c.core.LocksAtZero() {
		m.Assertions = []rtl.Assertion{{Rule: "INIT must not be zero", Broken: rtl.IsZero(initial), Comment: "The zero state would never be left."}}
	}
	for i, value := range c.values(m.ConstantScope("init_"), initial) {
		m.Registers[i].Reset, m.Registers[i].Enable = value, m.Port("en_i")
	}
	if c.core.Load() {
		seed := m.Port("seed_i")
		if c.core.LocksAtZero() {
			seed = c.wires.Net("seed", "The zero state would never be left, so a zero seed loads INIT.",
				rtl.Mux(rtl.IsZero(seed), initial, seed))
		}
		for i, value := range c.values(m.WireScope("seed_"), seed) {
			m.Registers[i].Overrides = []rtl.Update{{When: m.Port("load_i"), Value: value}}
		}
	}
	if m.Trim(); len(m.Constants) > 0 {
		m.Constants[0].Comment = "Each helper register is a function of the state. These are their values for INIT."
	}
}

// values returns what every register holds in the given state, each under a name.
func (c *circuit) values(s rtl.Scope, state *rtl.Expr) []*rtl.Expr {
	values := []*rtl.Expr{state}
	for i, value := range c.define(s, state) {
		values = append(values, s.Named(rtl.Stem(c.Module.Registers[i+1].Name, "_q"), "", value))
	}
	return values
}
