package bench

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// wordBits is the width of a word of expected bits.
const wordBits = 192

// Core is the testbench <name>_tb, which needs no other file than the core. It is immutable.
type Core struct {
	*plan
	hardware  *arch.Hardware
	banner    block.Banner
	expected  []*big.Int // the words of the plan's scenarios
	probeBits []*big.Int // what each probe must output, under a 1 that marks the end
}

// New plans the testbench of a core.
func New(core *register.Core, hardware *arch.Hardware, b block.Banner) *Core {
	c := &Core{plan: newPlan(core, hardware.Outline), hardware: hardware, banner: b}
	c.expected = c.words(c.scenarios)
	for _, r := range c.probes {
		// The 1 on top is for Verilator 5.006, which writes past a very wide constant whose top word is zero.
		var bits bitString
		c.record(&bits, r)
		bits.append(1)
		c.probeBits = append(c.probeBits, littleEndian(bits.bytes))
	}
	return c
}

// coreView is a plan as the templates read it.
type coreView struct {
	shape
	WordBits, ProbeClocks                int
	LastText                             string
	Words, Scenarios, Probes             int
	WordLines, ScenarioLines, ProbeLines string
	Placed                               *placement // nil if no scenario takes the place of a probe
}

// Write writes the testbench in Verilog or VHDL.
func (c *Core) Write(w io.Writer, language block.Language) error {
	d, err := dialectOf(language)
	if err != nil {
		return err
	}
	v := &coreView{shape: c.shape, WordBits: wordBits, Probes: len(c.probes)}
	if c.Tick {
		v.LastText = d.Literal(c.N, c.Last.Int())
	}
	scenarios, words := c.scenarios, c.expected
	if d.canForce {
		v.Probes = c.affordableProbes()
	}
	if v.Probes < len(c.probes) {
		if v.Placed, err = c.placement(); err != nil {
			return err
		}
		scenarios = slices.Clone(scenarios)
		for _, r := range c.probes[v.Probes:] {
			scenarios = append(scenarios, scenario{run: r})
		}
		words = c.words(scenarios)
	}
	v.Scenarios, v.ScenarioLines = len(scenarios), scenarioLines(d, scenarios)
	v.Words, v.WordLines = len(words), wordLines(d, words)
	var lines strings.Builder
	for i, r := range c.probes[:v.Probes] {
		probe := fmt.Sprintf(d.probe, c.Name, i, r.cycles, d.Literal(c.probeBits[i].BitLen(), c.probeBits[i]))
		indent := probe[:len(probe)-len(strings.TrimLeft(probe, "\n "))]
		lines.WriteString(indent + d.Comment() + " " + r.purpose + probe)
		v.ProbeClocks = max(v.ProbeClocks, 2*r.cycles+8) // gaps included
	}
	v.ProbeLines = lines.String()
	return render(w, d, c.header(d, v), "core", v)
}

func scenarioLines(d dialect, scenarios []scenario) string {
	var lines strings.Builder
	for i, s := range scenarios {
		fmt.Fprintf(&lines, d.scenario, i, s.inputs(), s.cycles)
		if i < len(scenarios)-1 {
			lines.WriteString(d.separator)
		}
		lines.WriteString("  " + d.Comment() + " " + s.purpose)
	}
	return lines.String()
}

func wordLines(d dialect, words []*big.Int) string {
	lines := make([]string, len(words))
	for i, word := range words {
		lines[i] = fmt.Sprintf(d.word, i, d.Literal(wordBits, word))
	}
	return strings.Join(lines, d.separator)
}

func (c *Core) header(d dialect, v *coreView) []string {
	details := append([]string{"", "This testbench compares every output with a bit-level simulator before and after " +
		"every clock edge."}, c.summary...)
	if v.Placed != nil {
		details = append(details, fmt.Sprintf("The first %d of those runs set INIT on instances of their own. The other "+
			"%d write the core's registers by name. For a gate-level netlist, which has neither, set PROBES to 0.",
			v.Probes, len(c.probes)-v.Probes))
	} else if v.Probes > 0 {
		details = append(details, "Those runs set INIT on instances of their own. For a gate-level netlist, which has "+
			"no INIT, set PROBES to 0.")
	}
	return c.banner.With(append(details, d.startAdvice())...)
}
