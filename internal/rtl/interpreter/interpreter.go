// Package interpreter simulates an [rtl.Module] in Go, so that most tests of a circuit need no simulator.
// It has no unknown value: a register that nothing has set yet holds junk.
package interpreter

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// Machine is a running module, with all the modules inside it.
type Machine struct {
	top       *scope
	logic     program // computes everything that follows from the registers and the inputs
	registers []*flipFlops
	junk      *rand.PCG
}

// flipFlops is a register. Its reset, if it has one, is the first of its updates.
type flipFlops struct {
	value, next word
	updates     []update
	async       bool
}

type update struct{ when, value word } // a nil when always applies

// scope is one instance of a module. Its wires are compiled when they are first read, which puts them in order.
type scope struct {
	module  *rtl.Module
	words   map[string]word
	pending map[string]func() word
}

func (s *scope) lookUp(name string) word {
	if s.words[name] == nil {
		s.words[name] = s.pending[name]()
	}
	return s.words[name]
}

// constant evaluates an expression of parameters and constants.
func (s *scope) constant(e *rtl.Expr) word {
	var p program
	value := p.compile(e, s.lookUp)
	p.run()
	return value
}

// New returns a module at power-up, with its inputs at zero. Parameters that are not given keep their defaults.
func New(m *rtl.Module, parameters vectors.Values) *Machine {
	machine := &Machine{junk: rand.NewPCG(1, 2)}
	given := map[string]word{}
	for _, p := range m.Parameters {
		if value := parameters[p.Name]; value != nil {
			given[p.Name] = wordOf(p.Width, value)
		}
	}
	for _, p := range m.Ports {
		if !p.Output {
			given[p.Name] = newWord(p.Width)
		}
	}
	var finish program
	machine.top = machine.elaborate(&scope{m, given, map[string]func() word{}}, &finish)
	finish.run()
	for _, out := range m.Outputs {
		machine.top.lookUp(out.Name)
	}
	machine.Settle()
	return machine
}

// elaborate declares the signals of an instance whose inputs and given parameters are known. The logic of
// its registers may read any other instance, so compiling that is left to finish.
func (machine *Machine) elaborate(s *scope, finish *program) *scope {
	m := s.module
	for _, n := range slices.Concat(m.Parameters, m.Constants) {
		if s.words[n.Name] == nil {
			s.words[n.Name] = s.constant(n.Value)
		}
	}
	for _, n := range slices.Concat(m.Wires, m.Outputs) {
		s.pending[n.Name] = func() word { return machine.logic.compile(n.Value, s.lookUp) }
	}
	for _, r := range m.Registers {
		f := &flipFlops{value: newWord(r.Width), next: newWord(r.Width)}
		for i := range f.value {
			f.value[i] = machine.junk.Uint64()
		}
		f.value.trim(r.Width)
		s.words[r.Name], machine.registers = f.value, append(machine.registers, f)
		*finish = append(*finish, func() { machine.connect(s, r, f) })
	}
	for _, in := range m.Instances {
		inner := &scope{in.Of, map[string]word{}, map[string]func() word{}}
		for _, p := range in.Parameters {
			inner.words[p.Name] = s.constant(p.Value)
		}
		for i, p := range in.Of.Ports {
			if actual := in.Actuals[i]; p.Output {
				s.pending[actual.Signal.Name] = func() word { return inner.lookUp(p.Name) }
			} else {
				inner.pending[p.Name] = func() word { return machine.logic.compile(actual, s.lookUp) }
			}
		}
		machine.elaborate(inner, finish)
	}
	return s
}

// connect compiles what a register takes.
func (machine *Machine) connect(s *scope, r *rtl.Register, f *flipFlops) {
	reset := s.module.Reset
	switch {
	case r.Reset == nil:
	case reset.Port == "":
		copy(f.value, s.constant(r.Reset))
	default:
		asserted := s.module.Port(reset.Port)
		if reset.Low {
			asserted = rtl.Not(asserted)
		}
		f.updates, f.async = []update{{machine.logic.compile(asserted, s.lookUp), s.constant(r.Reset)}}, reset.Async
	}
	for _, u := range r.Updates() {
		compiled := update{value: machine.logic.compile(u.Value, s.lookUp)}
		if u.When != nil {
			compiled.when = machine.logic.compile(u.When, s.lookUp)
		}
		f.updates = append(f.updates, compiled)
	}
}

// Broken returns the rules for parameters that the top module's break.
func (machine *Machine) Broken() (rules []string) {
	for _, a := range machine.top.module.Assertions {
		if machine.top.constant(a.Broken)[0] == 1 {
			rules = append(rules, a.Rule)
		}
	}
	return rules
}

// Set gives an input or a register a value, which must fit it. It acts at the next [Machine.Settle] or [Machine.Clock].
func (machine *Machine) Set(input string, value *big.Int) { machine.top.words[input].set(value) }

// SetReset asserts or releases the reset, whatever its polarity. A module without a reset port ignores it.
func (machine *Machine) SetReset(asserted bool) {
	if reset := machine.top.module.Reset; reset.Port != "" {
		machine.Set(reset.Port, vectors.Bool(asserted != reset.Low))
	}
}

// Get returns the value of a port or a register of the top module.
func (machine *Machine) Get(name string) *big.Int { return machine.top.words[name].value() }

// Settle lets the inputs reach the outputs, and an asynchronous reset act.
func (machine *Machine) Settle() {
	machine.logic.run()
	changed := false
	for _, f := range machine.registers {
		if f.async && f.updates[0].when[0] == 1 {
			changed = true
			copy(f.value, f.updates[0].value)
		}
	}
	if changed {
		machine.logic.run()
	}
}

// Clock takes one rising edge, with the inputs as they are now.
func (machine *Machine) Clock() {
	machine.Settle()
	machine.edge()
	machine.Settle()
}

// edge updates the registers from logic that has settled.
func (machine *Machine) edge() {
	for _, f := range machine.registers {
		next := f.value
		for _, u := range f.updates {
			if u.when == nil || u.when[0] == 1 {
				next = u.value
				break
			}
		}
		copy(f.next, next)
	}
	for _, f := range machine.registers {
		copy(f.value, f.next)
	}
}

// Run replays a test, and returns the first output that differs from it.
func Run(m *rtl.Module, test vectors.Test) error {
	if err := test.Check(m); err != nil {
		return err
	}
	for _, run := range test {
		machine := New(m, run.Parameters)
		for i, row := range run.Rows {
			if err := machine.replay(row); err != nil {
				return fmt.Errorf("%s: %w", run.Place(i), err)
			}
		}
	}
	return nil
}

func (machine *Machine) replay(row vectors.Row) error {
	m := machine.top.module
	for _, p := range m.Ports {
		if !p.Output {
			machine.Set(p.Name, cmp.Or(row.In[p.Name], new(big.Int)))
		}
	}
	machine.SetReset(row.Reset)
	expected := make([]word, len(m.Outputs))
	for i, out := range m.Outputs {
		if value := row.Out[out.Name]; value != nil {
			expected[i] = wordOf(out.Width, value)
		}
	}
	for range row.Clocks() {
		machine.Settle()
		for i, out := range m.Outputs {
			if expected[i] != nil && !slices.Equal(machine.top.words[out.Name], expected[i]) {
				return fmt.Errorf("%s is %#x, expected %#x", out.Name, machine.Get(out.Name), row.Out[out.Name])
			}
		}
		machine.edge()
	}
	return nil
}
