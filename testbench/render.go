package testbench

import (
	"bytes"
	"embed"
	"io"
	"math/big"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Delims("«", "»").ParseFS(templateFiles, "*.tmpl"))
})

// WriteVerilog writes the core's Verilog testbench to w.
func WriteVerilog(w io.Writer, core *nlfsrgen.Core) error {
	p := newPlan(core)
	if err := p.place(); err != nil {
		return err
	}
	return render(w, p, "verilog.tmpl", "//", printer.VerilogLiteral)
}

// WriteVHDL writes the core's VHDL testbench to w.
func WriteVHDL(w io.Writer, core *nlfsrgen.Core) error {
	return render(w, newPlan(core), "vhdl.tmpl", "--", printer.VHDLLiteral)
}

// view is a plan as the templates read it.
type view struct {
	Name                             string
	N, W, Span, WordBits, ProbeTicks int
	Reset                            arch.Reset
	Load                             bool
	Words                            []string
	Scenes, Probes                   []runView
	Placed                           *placement
}

type runView struct {
	Cycles int
	Inputs string // of a scene
	Bits   string // of a probe
}

func render(w io.Writer, p *plan, file, comment string, literal func(int, *big.Int) string) error {
	v := view{
		Name: p.core.Name(), N: p.n, W: p.w, Span: p.span, WordBits: wordBits, ProbeTicks: p.probeTicks(),
		Reset: p.reset, Load: p.core.Load(), Placed: p.placed,
	}
	for _, word := range p.words() {
		v.Words = append(v.Words, literal(wordBits, word))
	}
	for _, s := range p.scenes {
		v.Scenes = append(v.Scenes, runView{Cycles: s.cycles, Inputs: s.inputs()})
	}
	for _, r := range p.probes {
		// The 1 on top is for Verilator 5.006, which writes past a very wide constant whose top word is zero.
		bits, count := p.expected(r)
		v.Probes = append(v.Probes, runView{Cycles: r.cycles, Bits: literal(count+1, bits.SetBit(bits, count, 1))})
	}
	var body bytes.Buffer
	if err := templates().ExecuteTemplate(&body, file, v); err != nil {
		return err
	}
	text := layout.Text{Comment: comment}
	text.Remark("", p.header()...)
	for line := range strings.Lines(body.String()) {
		text.Line(strings.TrimSuffix(line, "\n"))
	}
	return text.Save(w)
}
