package arch

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// circuit is what an architecture makes of a core.
type circuit struct {
	core  *nlfsrgen.Core
	wires scope
	nets  []*Net
	state *Register
	// sequence is the output from the current state on, at least n + W bits of it.
	sequence *Expr
	// Every helper is a function of the state. define gives their values for any state, which is how
	// reset and load set them exactly.
	helpers []*Register
	define  func(s scope, state *Expr) []*Expr
	summary string
	Outline
}

func newCircuit(core *nlfsrgen.Core) *circuit {
	c := &circuit{core: core, define: func(scope, *Expr) []*Expr { return nil }}
	c.wires = scope{names: names{core.Name(), map[string]int{}}, suffix: "_w", nets: &c.nets}
	c.state = &Register{Signal: &Signal{c.wires.names.fresh("state", "_q"), core.Order()}}
	return c
}

// helper adds a register. The caller sets its Next.
func (c *circuit) helper(stem, comment string, width int) *Register {
	r := &Register{Signal: &Signal{c.wires.names.fresh(stem, "_q"), width}, Comment: comment}
	c.helpers = append(c.helpers, r)
	return r
}

// design builds the architecture that the core asks for, or the direct one where that cannot help.
func design(core *nlfsrgen.Core) *circuit {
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
	return c
}

// Outline is what a testbench and a datasheet need to know of a core's hardware.
type Outline struct {
	Notes []string // what the user should hear, such as a fallback
	// Memory is a number of steps, in whole words, after which the helper registers hold only what
	// their own logic computed, and nothing that reset or load gave them.
	Memory int
	// A core that looks ahead finds the flip at each place in a word with that function of Tests. Its
	// argument is the state that the linear register reaches after Ahead+place steps.
	Tests []anf.Function
	Ahead int
}

// OutlineOf returns the outline of a core's hardware.
func OutlineOf(core *nlfsrgen.Core) Outline {
	if core.Architecture() == nlfsrgen.Direct && core.BitsPerClock() == 1 {
		return Outline{}
	}
	return design(core).Outline
}

// Build returns the hardware of a core.
func Build(core *nlfsrgen.Core) *Module {
	c := design(core)
	n, w := core.Order(), core.BitsPerClock()
	m := &Module{
		Name: core.Name(), Ports: Ports(core), Init: constant(n, core.Init().Int()), NonZero: core.LocksAtZero(),
		Reset: ResetOf(core), Load: core.Load(), Registers: append([]*Register{c.state}, c.helpers...),
		Outputs: []*Net{
			{Signal: &Signal{"state_o", n}, Value: c.state.ref()},
			{Signal: &Signal{"data_o", w}, Value: c.sequence.slice(0, w)},
		},
	}
	m.Header = banner.Paragraphs(core, "Architecture: "+c.summary+".")
	for _, note := range c.Notes {
		m.Header = append(m.Header, "Note: "+note+".")
	}
	c.state.Next = c.sequence.slice(w, n)

	initial := (&Signal{"INIT", n}).ref()
	for i, value := range c.values(scope{c.wires.names, "init_", "_c", &m.Constants}, initial) {
		m.Registers[i].Reset = value
	}
	if m.Load {
		seed := (&Signal{"seed_i", n}).ref()
		if m.NonZero {
			seed = c.wires.net("seed", "The zero state would never be left, so a zero seed loads INIT.",
				mux(isZero(seed), initial, seed))
		}
		for i, value := range c.values(scope{c.wires.names, "seed_", "_w", &c.nets}, seed) {
			m.Registers[i].Load = value
		}
	}
	m.Wires = c.nets
	m.prune()
	return m
}

// values returns what every register holds in the given state, each under a name.
func (c *circuit) values(s scope, state *Expr) []*Expr {
	values := []*Expr{state}
	for i, value := range c.define(s, state) {
		if name := c.helpers[i].Name; value.Op != OpRef {
			value = s.net(name[:len(name)-len("_q")]+"_value", "", value)
		}
		values = append(values, value)
	}
	return values
}

// Invariant returns a module without registers that maps the input state_i to what each helper
// register of the core holds in that state, on an output of the register's name.
func Invariant(core *nlfsrgen.Core, name string) *Module {
	c := design(core)
	state := &Signal{"state_i", core.Order()}
	m := &Module{Name: name, Ports: []Port{{Name: state.Name, Width: state.Width, Vector: true}}}
	for i, value := range c.values(scope{c.wires.names, "of_", "_w", &m.Wires}, state.ref())[1:] {
		helper := c.helpers[i].Signal
		m.Ports = append(m.Ports, Port{Name: helper.Name, Width: helper.Width, Output: true, Vector: true})
		m.Outputs = append(m.Outputs, &Net{Signal: helper, Value: value})
	}
	m.prune()
	return m
}
