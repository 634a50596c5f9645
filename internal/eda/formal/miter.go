package formal

import (
	"fmt"
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// writeMiter writes a module that sets the core beside the manifest's function, written out plainly
// and applied W times. With BASE defined, its output started says that the core is in its initial
// state. Without, correct says that the last clock cycle kept the hypothesis, and that data_o is right.
func writeMiter(w io.Writer, core *nlfsrgen.Core, invariant *arch.Module) {
	name, n, steps := core.Name(), core.Order(), core.BitsPerClock()
	state := fmt.Sprintf("[%d:0]", n-1)
	writeStep(w, core)
	all := writeRegisters(w, core, invariant)

	fmt.Fprintf(w, "module %s_miter (input clk, rst, load, en, input %s seed, output started, correct);\n", name, state)
	fmt.Fprintf(w, "  wire %s x0;\n  wire [%d:0] data, bits;\n", state, steps-1)
	for i := range steps {
		fmt.Fprintf(w, "  wire %s x%d;\n  %s_step step%d (x%[4]d, x%[2]d);\n  assign bits[%[4]d] = x%[4]d[0];\n", state, i+1, name, i)
	}
	registersFor := func(wire, x string) {
		fmt.Fprintf(w, "  wire %s %s;\n  %s_registers u_%[2]s (%[4]s, %[2]s);\n", all, wire, name, x)
	}
	initial := literal(core.Init(), n)
	registersFor("first", initial)
	registersFor("now", "x0")
	registersFor("stepped", fmt.Sprint("x", steps))

	ports, next, shown := ".clk_i(clk), .en_i(en), .state_o(x0), .data_o(data)", "en ? stepped : now", "predicted"
	if core.Load() {
		seed := "seed"
		if core.LocksAtZero() {
			seed = "seed == 0 ? " + initial + " : seed"
		}
		registersFor("loaded", seed)
		ports, next = ports+", .load_i(load), .seed_i(seed)", "load ? loaded : "+next
	}
	if reset := arch.ResetOf(core); reset.Port != "" {
		level := "rst"
		if reset.Low {
			level = "!rst"
		}
		if reset.Async {
			shown = "rst ? first : predicted"
		}
		ports, next = ports+fmt.Sprintf(", .%s(%s)", reset.Port, level), "rst ? first : "+next
	}
	lo := n
	for _, helper := range invariant.Outputs {
		ports += fmt.Sprintf(", .%s(held[%d +: %d]), .%[1]s_i(fed[%[2]d +: %[3]d])", helper.Name, lo, helper.Width)
		lo += helper.Width
	}
	fmt.Fprintf(w, "  wire %s held, fed;\n  assign held%s = x0;\n  %s core (%s);\n", all, state, name, ports)
	fmt.Fprint(w, "`ifdef BASE\n  assign fed = held;\n  assign started = held == first;\n`else\n  assign fed = now;\n")
	fmt.Fprintf(w, "  reg %s predicted;\n  always @(posedge clk) predicted <= %s;\n", all, next)
	fmt.Fprintf(w, "  assign correct = held == (%s) && data == bits;\n`endif\nendmodule\n", shown)
}

func literal(v gf2.Vec, n int) string { return fmt.Sprintf("%d'h%x", n, v.Int()) }

// writeStep writes the manifest's next-state function.
func writeStep(w io.Writer, core *nlfsrgen.Core) {
	n, cubes := core.Order(), core.Cubes()
	fmt.Fprintf(w, "module %s_step (input [%d:0] x, output [%[2]d:0] y);\n  wire [%d:0] terms;\n", core.Name(), n-1, len(cubes))
	for i, c := range cubes {
		fmt.Fprintf(w, "  assign terms[%d] = (x & %s) == %s;\n", i, literal(c.Care, n), literal(c.Value, n))
	}
	fmt.Fprintf(w, "  assign terms[%d] = ^(x & %s);\n", len(cubes), literal(core.Linear().Vec().And(gf2.Ones(n)), n))
	fmt.Fprintf(w, "  assign y = {^terms, x[%d:1]};\nendmodule\n", n-1)
}

// writeRegisters writes a module that gives all the registers for a state, and returns their range.
func writeRegisters(w io.Writer, core *nlfsrgen.Core, invariant *arch.Module) string {
	n := core.Order()
	ports, width := ".state_i(x)", n
	for _, helper := range invariant.Outputs {
		ports += fmt.Sprintf(", .%s(all[%d +: %d])", helper.Name, width, helper.Width)
		width += helper.Width
	}
	fmt.Fprintf(w, "module %s_registers (input [%d:0] x, output [%d:0] all);\n  assign all[%[2]d:0] = x;\n", core.Name(), n-1, width-1)
	fmt.Fprintf(w, "  %s helpers (%s);\nendmodule\n", invariant.Name, ports)
	return fmt.Sprintf("[%d:0]", width-1)
}
