package bundle

import (
	_ "embed"
	"fmt"
	"io"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// These keep the datasheet to a page.
const (
	mostCubes, mostTerms = 64, 64
	mostLines            = 12
	leastElided          = 5 // literals of one kind in a row
)

//go:embed datasheet.tmpl
var datasheetText string

var datasheetTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(datasheetText)) })

type datasheet struct {
	*nlfsrgen.Core
	b *Bundle
}

func (b *Bundle) writeDatasheet(w io.Writer) error {
	return datasheetTemplate().Execute(w, datasheet{b.core, b})
}

func (d datasheet) Newest() int             { return d.Order() - 1 }
func (d datasheet) Ports() []rtl.Port       { return d.b.hardware().Module.Ports }
func (d datasheet) HardwareNotes() []string { return d.b.hardware().Notes }

// Signal returns a name for the signal on a port.
func (datasheet) Signal(p rtl.Port) string {
	return strings.NewReplacer("_ni", "_n", "_i", "", "_o", "").Replace(p.Name)
}

// Factored returns the lines of h, or none if they are too many.
func (d datasheet) Factored() []string {
	h, cubes := d.Feedback(), d.Cubes()
	if len(cubes) > mostCubes {
		return nil
	}
	text := h[:len(h)-len(cubes)].String()
	if len(cubes) > 0 {
		text += " + " + elided(cubes.Factor())
	}
	return formula(text)
}

// NormalForm returns the lines of h's monomials, or none if they are too many or say nothing new.
func (d datasheet) NormalForm() []string {
	h := d.Feedback()
	for _, c := range h {
		if 1<<min(16, c.Care.AndNot(c.Value).Weight()) > 16*mostTerms {
			return nil
		}
	}
	if monomials, ok := h.Expand(mostTerms); ok && monomials.String() != h.String() {
		return formula(monomials.String())
	}
	return nil
}

func formula(text string) []string {
	lines := layout.Wrap("   ", text)
	if len(lines) > mostLines {
		return nil
	}
	lines[0] = "h =" + lines[0][len("h ="):]
	return lines
}

// elided writes a sum of terms with "…" in each long run of literals.
func elided(terms []anf.Term) string {
	sum := make([]string, len(terms))
	for i, t := range terms {
		var factors []string
		c := t.Cube
		for first := range c.Care.Indices() {
			alike := func(v int) bool {
				return v >= 0 && v < c.Care.Len() && c.Care.Bit(v) == 1 && c.Value.Bit(v) == c.Value.Bit(first)
			}
			if alike(first - 1) {
				continue
			}
			var run []string
			for v := first; alike(v); v++ {
				run = append(run, fmt.Sprintf([]string{"(x%d+1)", "x%d"}[c.Value.Bit(v)], v))
			}
			if len(run) >= leastElided {
				run = []string{run[0], run[1], "…", run[len(run)-1]}
			}
			factors = append(factors, run...)
		}
		if len(t.Sum) > 0 {
			factors = append(factors, "("+elided(t.Sum)+")")
		}
		if sum[i] = strings.Join(factors, " "); factors == nil {
			sum[i] = "1"
		}
	}
	return strings.Join(sum, " + ")
}

// FirstBits returns lines of 64 output bits, enough to go 64 past the initial state.
func (d datasheet) FirstBits() []string {
	sim, lines := d.Simulator(), make([]string, (d.Order()+127)/64)
	for i := range lines {
		var line []byte
		for k := range 64 {
			if k > 0 && k%8 == 0 {
				line = append(line, ' ')
			}
			line = append(line, '0'+byte(sim.Step()))
		}
		lines[i] = string(line)
	}
	return lines
}
