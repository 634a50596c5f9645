// Package replay writes the testbench that replays test vectors against any module, in Verilog and in VHDL.
package replay

import (
	"cmp"
	"embed"
	"encoding/hex"
	"fmt"
	"io"
	"math/big"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Delims("«", "»").ParseFS(templateFiles, "*.tmpl"))
})

// dialect is what differs between the languages outside their templates.
type dialect struct {
	printer.Printer
	template string
	start    string // how to delay the first clock cycle
	word     string // a format for a word's index, width and hexadecimal digits
	end      string // after the last word
}

var dialects = map[block.Language]dialect{
	block.Verilog: {printer.Verilog2005, "replay.v.tmpl", "define the macro START_NS", "      words[%d] = %d'h%s;\n", ""},
	block.VHDL:    {printer.VHDL93, "replay.vhd.tmpl", "set the generic START_NS", "    %d => x\"%[3]s\",\n", "    others => (others => '0')\n"},
}

// A row is cut into words of at most this many bits, so that each is one literal on one line.
const maxWordBits = 256

// field is a port's place in a row.
type field struct {
	rtl.Port
	At       int // its lowest bit
	Compared int // for an output, the bit that says that it is compared
}

// Top returns the field's highest bit in a row.
func (f field) Top() int { return f.At + f.Width - 1 }

// instance is the copy of the module that one run uses.
type instance struct {
	Name       string
	Parameters []parameter
}

type parameter struct{ Name, Literal string }

// view is what the templates read. From bit 0 up, a row holds the inputs, each output with the bit that
// says that it is compared, the reset, the number of the run, and the number of clock cycles.
type view struct {
	*rtl.Module
	Inputs, Outputs          []field
	ResetAt, RunAt, ClocksAt int
	Rows, Parts, WordBits    int // a row is Parts words
	Runs                     []instance
	Words                    string
}

const runBits, clocksBits = 8, 31

// Write writes the testbench <name>_tb of a module, under the banner of its block.
func Write(w io.Writer, language block.Language, banner block.Banner, m *rtl.Module, test vectors.Test) error {
	d, known := dialects[language]
	if !known {
		return fmt.Errorf("there are no testbenches in %s", language)
	}
	if err := test.Check(m); err != nil {
		return fmt.Errorf("a fault in nlfsrgen's test of %s: %w", m.Name, err)
	}
	v := newView(m)
	details := []string{"", "This testbench applies a row of inputs to " + m.Name + " in each clock cycle, and compares the " +
		"outputs with those of a software model just before the clock rises. It prints PASS, or fails with the number of the row."}
	if v.fill(d, test) {
		details = append(details, "Some runs set parameters. For a gate-level netlist, which has none, set PROBES to 0.")
	}
	details = append(details, "To wait some nanoseconds before the first clock cycle, as for the global reset of a "+
		"gate-level netlist, "+d.start+".")
	var body strings.Builder
	if err := templates().ExecuteTemplate(&body, d.template, v); err != nil {
		return err
	}
	text := layout.Text{Comment: d.Comment()}
	text.Remark("", banner.With(details...)...)
	text.Lines(body.String())
	return text.Save(w)
}

func newView(m *rtl.Module) *view {
	v, at := &view{Module: m}, 0
	inputs, outputs := m.DataPorts()
	for _, p := range inputs {
		v.Inputs, at = append(v.Inputs, field{Port: p, At: at}), at+p.Width
	}
	for _, p := range outputs {
		v.Outputs, at = append(v.Outputs, field{p, at, at + p.Width}), at+p.Width+1
	}
	v.ResetAt, v.RunAt, v.ClocksAt = at, at+1, at+1+runBits
	digits := (v.ClocksAt + clocksBits + 3) / 4
	v.Parts = (4*digits + maxWordBits - 1) / maxWordBits
	v.WordBits = (digits + v.Parts - 1) / v.Parts * 4
	return v
}

// fill adds the runs and their rows, and reports whether any run sets a parameter.
func (v *view) fill(d dialect, test vectors.Test) (parameters bool) {
	var words strings.Builder
	indent := d.word[:len(d.word)-len(strings.TrimLeft(d.word, " "))]
	for number, run := range test {
		in := instance{Name: run.Name}
		for _, p := range v.Parameters {
			if value := run.Parameters[p.Name]; value != nil {
				in.Parameters, parameters = append(in.Parameters, parameter{p.Name, d.Literal(p.Width, value)}), true
			}
		}
		v.Runs = append(v.Runs, in)
		label := ""
		for i, row := range run.Rows {
			if i == 0 || row.Label != label && row.Label != "" {
				label = row.Label
				fmt.Fprintf(&words, "%s%s Row %d: %s\n", indent, d.Comment(), v.Rows, cmp.Or(label, run.Name))
			}
			digits := hex.EncodeToString(v.pack(number, row).FillBytes(make([]byte, (v.Parts*v.WordBits+7)/8)))
			for part := range v.Parts {
				end := len(digits) - part*v.WordBits/4
				fmt.Fprintf(&words, d.word, v.Rows*v.Parts+part, v.WordBits, digits[end-v.WordBits/4:end])
			}
			v.Rows++
		}
	}
	v.Words = words.String() + d.end
	return parameters
}

func (v *view) pack(run int, row vectors.Row) *big.Int {
	packed, shifted := new(big.Int), new(big.Int)
	put := func(at int, value *big.Int) { packed.Or(packed, shifted.Lsh(value, uint(at))) }
	for _, f := range v.Inputs {
		if value := row.In[f.Name]; value != nil {
			put(f.At, value)
		}
	}
	for _, f := range v.Outputs {
		if value := row.Out[f.Name]; value != nil {
			put(f.At, value)
			packed.SetBit(packed, f.Compared, 1)
		}
	}
	put(v.ResetAt, vectors.Bool(row.Reset))
	put(v.RunAt, big.NewInt(int64(run)))
	put(v.ClocksAt, big.NewInt(int64(row.Clocks())))
	return packed
}
