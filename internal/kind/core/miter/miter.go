// Package miter writes the Verilog that compares a core's HDL with its manifest, for package formal.
//
// The hypothesis of the induction is that each register holds its function of the state that the
// manifest predicts. Those functions come from the netlist, but are proved along with the rest, so a
// wrong one cannot make a wrong core pass.
package miter

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Verilog returns the miter of a core's hardware.
func Verilog(core *register.Core, hardware *arch.Hardware) ([]byte, error) {
	invariant := hardware.Invariant(core.Name() + "_derived")
	var text bytes.Buffer
	err := printer.Verilog2005.Print(&text, invariant)
	miter{&text, core, hardware.Module, invariant}.write()
	return text.Bytes(), err
}

// miter sets a core beside the manifest's function, written out plainly and applied W times.
type miter struct {
	io.Writer
	core      *register.Core
	module    *rtl.Module // says which registers there are, and how reset acts
	invariant *rtl.Module
}

func (m miter) printf(format string, args ...any) { fmt.Fprintf(m, format, args...) }

func literal(v gf2.Vec, n int) string { return fmt.Sprintf("%d'h%x", n, v.Int()) }

// write writes the module <name>_miter. With BASE defined, its output started says that the registers
// are those of the initial state. Without, the core's logic is fed the registers of any state x0, and
// correct says that the outputs are right, and that the last clock cycle led to the right registers.
func (m miter) write() {
	name, n, steps := m.core.Name(), m.core.Order(), m.core.BitsPerClock()
	state, initial := fmt.Sprintf("[%d:0]", n-1), literal(m.core.Init(), n)
	writeStep(m, name+"_step", m.core.Design().Feedback)
	all := m.writeRegisters()

	m.printf("module %s_miter (input clk, rst, load, en, input %s seed, x0, output started, correct);\n", name, state)
	m.printf("  wire %s state;\n  wire [%d:0] data, bits;\n  wire tick;\n", state, steps-1)
	for i := range steps {
		place, invert := i, ""
		if m.core.BitOrder() == register.MSBFirst {
			place = steps - 1 - i
		}
		if m.core.Invert() {
			invert = "!"
		}
		m.step(fmt.Sprint("x", i+1), fmt.Sprint("x", i))
		m.printf("  assign bits[%d] = %sx%d[0];\n", place, invert, i)
	}
	registersFor := func(wire, x string) {
		m.printf("  wire %s %s;\n  %s_registers u_%[2]s (%[4]s, %[2]s);\n", all, wire, name, x)
	}
	registersFor("first", initial)
	registersFor("now", "x0")
	registersFor("stepped", fmt.Sprint("x", steps))

	ports, outputs := ".clk_i(clk), .en_i(en), .state_o(state), .data_o(data)", "state == x0 && data == bits"
	if m.core.Tick() {
		ports, outputs = ports+", .tick_o(tick)", outputs+" && tick == (x1 == "+initial
		if cut := m.core.Design().Cut; cut != nil { // Its conjugate has the same successor, but is off the cycle.
			outputs += " && x0 != " + literal(cut.Flip(0), n)
		}
		outputs += ")"
	}
	next, shown := "en ? stepped : now", "predicted"
	if m.core.Load() {
		registersFor("loaded", m.locksUp()+" ? "+initial+" : seed")
		ports, next = ports+", .load_i(load), .seed_i(seed)", "load ? loaded : "+next
	}
	if reset := m.module.Reset; reset.Port != "" {
		level := "rst"
		if reset.Low {
			level = "!rst"
		}
		if reset.Async {
			shown = "rst ? first : predicted"
		}
		ports, next = ports+fmt.Sprintf(", .%s(%s)", reset.Port, level), "rst ? first : "+next
	}
	lo := 0
	for _, r := range m.module.Registers {
		ports += fmt.Sprintf(", .%s(held[%d +: %d]), .%[1]s_i(fed[%[2]d +: %[3]d])", r.Name, lo, r.Width)
		lo += r.Width
	}
	m.printf("  wire %s held, fed;\n  %s core (%s);\n", all, name, ports)
	m.printf("`ifdef BASE\n  assign fed = held;\n  assign started = held == first;\n`else\n  assign fed = now;\n")
	m.printf("  reg %s predicted;\n  always @(posedge clk) predicted <= %s;\n", all, next)
	m.printf("  assign correct = held == (%s) && %s;\n`endif\nendmodule\n", shown, outputs)
}

// step declares a wire for the state after x.
func (m miter) step(wire, x string) {
	m.printf("  wire [%d:0] %s;\n  %s_step u_%[2]s (%[4]s, %[2]s);\n", m.core.Order()-1, wire, m.core.Name(), x)
}

// locksUp returns the condition on which a seed loads INIT: it stops the driver of a cascade without
// joins; or it is zero and would stay so; or, where zero moves on, it is all ones and would stay so.
func (m miter) locksUp() string {
	f, n := m.core.Design().Feedback, m.core.Order()
	if f.Driver != nil && len(f.Cubes) == 0 {
		return "{" + strings.Join(driverBits(f, "seed"), ", ") + "} == 0"
	}
	m.step("after_zero", literal(gf2.Vec{}, n))
	m.step("after_ones", literal(gf2.Ones(n), n))
	return "(after_zero == 0 ? seed == 0 : &after_ones && &seed)"
}

// writeRegisters writes a module that gives all the registers for a state, and returns their range.
func (m miter) writeRegisters() string {
	ports, plain, width := ".state_i(x)", "", 0
	for _, r := range m.module.Registers {
		bits := fmt.Sprintf("all[%d +: %d]", width, r.Width)
		if slices.ContainsFunc(m.invariant.Outputs, func(out *rtl.Net) bool { return out.Name == r.Name }) {
			ports += fmt.Sprintf(", .%s(%s)", r.Name, bits)
		} else {
			plain += "  assign " + bits + " = x;\n"
		}
		width += r.Width
	}
	m.printf("module %s_registers (input [%d:0] x, output [%d:0] all);\n%s", m.core.Name(), m.core.Order()-1, width-1, plain)
	m.printf("  %s derived (%s);\nendmodule\n", m.invariant.Name, ports)
	return fmt.Sprintf("[%d:0]", width-1)
}
