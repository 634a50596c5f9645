// Package rtl describes synchronous hardware with one clock: modules, registers and expressions. It
// knows no port by name, and nothing of what the hardware is for.
package rtl

import "slices"

// Signal is a named bit or bit vector.
type Signal struct {
	Name   string
	Width  int
	Lo     int  // the index of its lowest bit
	Vector bool // declared as a vector even when Width is 1
	// Offset is set for a parameter that users will want to give as a plain integer, such as a loop index.
	// Verilog allows that as it is. VHDL gets an integer generic of this name, which is added to the parameter.
	Offset string
}

// Ref returns all of s as an expression.
func (s *Signal) Ref() *Expr { return &Expr{Op: OpRef, Width: s.Width, Signal: s, Lo: s.Lo} }

// IsBit reports whether s is declared as a single bit.
func (s *Signal) IsBit() bool { return s.Width == 1 && !s.Vector }

// Net is a signal and the expression that drives it.
type Net struct {
	*Signal
	Value   *Expr
	Comment string
}

// Port is a port of a module.
type Port struct {
	Signal
	Output  bool
	Default *Expr // the constant on an input that is left open, in a language that has such
	Comment string
}

// Register is a clocked signal. In order of priority it takes Reset, the first of Overrides that
// applies, or Next if Enable is set.
type Register struct {
	*Signal
	Reset     *Expr // a constant, or nil for none; the power-up value in a module without a reset port
	Overrides []Update
	Enable    *Expr // nil for always
	Next      *Expr // nil to hold
	Comments  []string
	ByPart    bool // Next is a concatenation that reads best with each part on its own line
}

// Update is a value that a register takes when a bit is set.
type Update struct{ When, Value *Expr }

// Updates returns what r takes outside reset, in order of priority. A nil When always applies.
func (r *Register) Updates() []Update {
	if r.Next == nil {
		return r.Overrides
	}
	return append(slices.Clip(r.Overrides), Update{r.Enable, r.Next})
}

// Reset describes a reset style. Port is empty for a module that relies on power-up values.
type Reset struct {
	Port       string
	Async, Low bool
}

// Assertion is a rule for the parameters. Elaboration stops where it is broken.
type Assertion struct {
	Rule    string // words that make an identifier when joined, such as "WIDTH must be even"
	Broken  *Expr  // a bit that depends on parameters and constants only
	Comment string
}

// Instance is a copy of another module.
type Instance struct {
	Name       string
	Of         *Module
	Parameters []*Net  // the parameters of Of that are overridden
	Actuals    []*Expr // for each port of Of, a reference to what it is connected to
	Comment    string
}

// Module is a piece of hardware. Constants and Wires are each in order of dependence.
type Module struct {
	Name       string
	Header     []string // paragraphs for the comment at the top
	Timescale  string   // such as "1ns/1ps", for a language that has the directive
	Parameters []*Net   // with their defaults
	Assertions []Assertion
	Ports      []Port
	Clock      string // the port on whose rising edge the registers change
	Reset      Reset
	Functions  []*Function // each after those that it calls
	Constants  []*Net
	Wires      []*Net
	Registers  []*Register
	Instances  []*Instance
	Outputs    []*Net
	Unused     []*Expr // bits that nothing reads; see Trim

	named map[string]int // how often each name has been asked for
}

// Uses reports whether any expression of m has the operation.
func (m *Module) Uses(op Op) bool {
	return slices.ContainsFunc(m.expressions(), func(e *Expr) bool { return e.Uses(op) })
}

// Size returns the number of operations and operands in m, each counted once for every 32 bits.
func (m *Module) Size() (size int) {
	var count func(*Expr)
	count = func(e *Expr) {
		size += (e.Width + 31) / 32
		for _, a := range e.Args {
			count(a)
		}
	}
	for _, e := range m.expressions() {
		count(e)
	}
	return size
}

// expressions returns the roots and the values of all nets.
func (m *Module) expressions() []*Expr {
	all := m.roots()
	for _, n := range slices.Concat(m.Constants, m.Wires) {
		all = append(all, n.Value)
	}
	return all
}

// roots returns the expressions that outputs, registers, instances and assertions take.
func (m *Module) roots() []*Expr {
	var roots []*Expr
	for _, out := range m.Outputs {
		roots = append(roots, out.Value)
	}
	for _, r := range m.Registers {
		roots = append(roots, r.Reset)
		for _, u := range r.Updates() {
			roots = append(roots, u.When, u.Value)
		}
	}
	for _, in := range m.Instances {
		for _, p := range in.Parameters {
			roots = append(roots, p.Value)
		}
		for i, actual := range in.Actuals {
			if !in.Of.Ports[i].Output {
				roots = append(roots, actual)
			}
		}
	}
	for _, a := range m.Assertions {
		roots = append(roots, a.Broken)
	}
	return slices.DeleteFunc(roots, func(e *Expr) bool { return e == nil })
}

// Results returns the signals that the instance drives.
func (in *Instance) Results() []*Signal {
	var results []*Signal
	for i, p := range in.Of.Ports {
		if p.Output {
			results = append(results, in.Actuals[i].Signal)
		}
	}
	return results
}
