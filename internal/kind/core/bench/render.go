package bench

import (
	"embed"
	"fmt"
	"io"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Delims("«", "»").ParseFS(templateFiles, "*.tmpl"))
})

// dialect is what differs between the languages outside their templates. The long lists are printed from
// formats, which is several times as fast as a range in a template.
type dialect struct {
	printer.Printer
	extension string
	canForce  bool   // a testbench can write the registers of an instance
	start     string // how to delay the first clock cycle
	separator string // between two scenarios or words
	scenario  string // of its index, inputs and cycles
	word      string // of its index and value
	probe     string // of the core's name, and the probe's index, cycles and bits
}

var dialects = map[block.Language]dialect{
	block.Verilog: {
		Printer: printer.Verilog2005, extension: ".v", canForce: true, start: "define the macro START_NS",
		scenario: "\n      scenarios[%d] = {4'b%s, 32'd%d};",
		word:     "\n      words[%d] = %s;",
		probe: "\n      %s_tb_probe #(.CYCLES(%[3]d), .BITS(%[4]s))" +
			"\n          u_%[2]d (.clk_i(probe_clk), .rst_i(probe_rst), .en_i(probe_en), .done_o(done[%[2]d]));",
	},
	block.VHDL: {
		Printer: printer.VHDL93, extension: ".vhd", start: "set the generic START_NS", separator: ",",
		scenario: "\n    %d => (\"%s\", %d)",
		word:     "\n    %d => %s",
		probe: "\n    u_%[2]d : entity work.%[1]s_tb_probe" +
			"\n      generic map (CYCLES => %[3]d, BITS => %[4]s)" +
			"\n      port map (clk_i => probe_clk, rst_i => probe_rst, en_i => probe_en, done_o => done(%[2]d));",
	},
}

func dialectOf(language block.Language) (dialect, error) {
	d, known := dialects[language]
	if !known {
		return d, fmt.Errorf("there are no testbenches in %s", language)
	}
	return d, nil
}

// startAdvice is the header's paragraph on START_NS.
func (d dialect) startAdvice() string {
	return "To wait some nanoseconds before the first clock cycle, as for the global reset of a gate-level netlist, " +
		d.start + "."
}

// shape is what every template knows of a core.
type shape struct {
	Name       string
	N, W       int
	Reset      rtl.Reset
	Load, Tick bool
	Last       gf2.Vec // the state at which tick_o is 1
	Invert     bool
	Reversed   bool // the earliest bit is at the top of a word
	Timescale  string
}

func shapeOf(core *register.Core) shape {
	return shape{
		Name: core.Name(), N: core.Order(), W: core.BitsPerClock(), Reset: rtl.ResetOf(string(core.Reset())), Load: core.Load(),
		Tick: core.Tick(), Last: core.Last(), Invert: core.Invert(), Timescale: core.Timescale(),
		Reversed: core.BitOrder() == register.MSBFirst && core.BitsPerClock() > 1,
	}
}

// Span returns the bits of the sequence that the outputs show at one time.
func (s shape) Span() int { return max(s.N, s.W) }

// render writes the header, and then a template with its long lines broken.
func render[View coreView | checkerView](w io.Writer, d dialect, header []string, name string, view *View) error {
	var body strings.Builder
	if err := templates().ExecuteTemplate(&body, name+d.extension+".tmpl", view); err != nil {
		return err
	}
	text := layout.Text{Comment: d.Comment()}
	text.Remark("", header...)
	for line := range strings.Lines(body.String()) {
		text.Line(strings.TrimSuffix(line, "\n"))
	}
	return text.Save(w)
}
