package rtl

// ResetOf returns the reset that a value of the key "reset" stands for: "sync", "sync-low", "async",
// "async-low" or "none". The empty string stands for "sync".
func ResetOf(style string) Reset {
	switch style {
	case "", "sync":
		return Reset{Port: "rst_i"}
	case "sync-low":
		return Reset{Port: "rst_ni", Low: true}
	case "async":
		return Reset{Port: "rst_i", Async: true}
	case "async-low":
		return Reset{Port: "rst_ni", Async: true, Low: true}
	case "none":
		return Reset{}
	}
	panic("rtl: there is no reset style " + style)
}

// NewModule returns a module with a clock port, the reset port of a style that [ResetOf] knows, and
// nothing else yet.
func NewModule(name, reset, timescale string) *Module {
	m := &Module{Name: name, Clock: "clk_i", Reset: ResetOf(reset), Timescale: timescale}
	m.Input(Bit(m.Clock), nil, "rising-edge clock")
	if m.Reset.Port == "" {
		return m
	}
	comment := "synchronous reset"
	if m.Reset.Async {
		comment = "asynchronous reset"
	}
	if m.Reset.Low {
		comment += ", active low"
	}
	m.Input(Bit(m.Reset.Port), nil, comment)
	return m
}

// Bit returns a signal that is declared as a single bit.
func Bit(name string) Signal { return Signal{Name: name, Width: 1} }

// Vector returns a signal that is declared as a vector, even if its width is 1.
func Vector(name string, width int) Signal { return Signal{Name: name, Width: width, Vector: true} }

// Input adds an input port, and returns it. In VHDL a user may leave the port open if open is not
// nil, and it then has that constant value.
func (m *Module) Input(s Signal, open *Expr, comment string) *Expr {
	m.Ports = append(m.Ports, Port{Signal: s, Default: open, Comment: comment})
	return m.Port(s.Name)
}

// Output adds an output port. [Module.Drive] gives it its value.
func (m *Module) Output(s Signal, comment string) {
	m.Ports = append(m.Ports, Port{Signal: s, Output: true, Comment: comment})
}

// DataPorts returns the inputs other than the clock and the reset, and the outputs.
func (m *Module) DataPorts() (inputs, outputs []Port) {
	for _, p := range m.Ports {
		switch {
		case p.Output:
			outputs = append(outputs, p)
		case p.Name != m.Clock && p.Name != m.Reset.Port:
			inputs = append(inputs, p)
		}
	}
	return inputs, outputs
}
