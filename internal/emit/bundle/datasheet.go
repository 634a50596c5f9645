package bundle

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/link"
)

// page is a page of Markdown.
type page struct{ bytes.Buffer }

// paragraph adds lines after an empty one.
func (p *page) paragraph(lines ...string) {
	p.WriteByte('\n')
	for _, line := range lines {
		p.WriteString(line)
		p.WriteByte('\n')
	}
}

func (p *page) code(language string, lines ...string) {
	p.paragraph("```"+language, strings.Join(lines, "\n"), "```")
}

var inCell = strings.NewReplacer("*", `\*`, "|", `\|`)

func (p *page) row(cells ...string) {
	for _, cell := range cells {
		p.WriteString("| " + inCell.Replace(cell) + " ")
	}
	p.WriteString("|\n")
}

func (b *Bundle) writeDatasheet(w io.Writer) error {
	var p page
	core, hardware := b.core, b.hardware()
	p.WriteString("<!-- " + banner.Mark + " -->\n")
	p.paragraph("# " + core.Name())
	p.paragraph(fmt.Sprintf("A feedback shift register of order %d. Each step outputs x0 and shifts toward x0, and the feedback h\n"+
		"enters at x%d. It is not a cipher or a secure random generator.", core.Order(), core.Order()-1))

	p.paragraph("| | |", "|---|---|")
	p.row("Method", string(core.Method()))
	for _, fact := range b.banner.Facts {
		p.row(fact.Label, fact.Text)
	}
	p.row("Degree of h", fmt.Sprint(core.Degree()))
	p.row("Bits per clock", fmt.Sprint(core.BitsPerClock()))
	p.row("Architecture", strings.Join(append([]string{string(core.Architecture())}, hardware.Notes...), "; "))
	start, priority := "after reset", "Reset overrides load, and load overrides enable."
	if core.Reset() == nlfsrgen.NoReset {
		start, priority = "at power-up", "Load overrides enable."
	}
	p.row("`INIT`, the state "+start, "`"+core.Init().String()+"`")

	p.paragraph("## Ports")
	p.ports(hardware.Module)
	if core.Load() {
		p.paragraph(priority)
	}
	p.paragraph("## Instantiation")
	p.instances(hardware.Module)
	if core.Checker() {
		p.checker(b.checker())
	}
	p.feedback(core)
	p.firstBits(core)
	p.paragraph(fmt.Sprintf("In the core's folder, check it with `nlfsrgen verify %s`, and regenerate it with\n`%s`.",
		ManifestName(core), b.banner.Regenerate))
	_, err := p.WriteTo(w)
	return err
}

func (p *page) ports(m *rtl.Module) {
	p.paragraph("| Port | Direction | Bits | Meaning |", "|---|---|---|---|")
	for _, port := range m.Ports {
		direction := "in"
		if port.Output {
			direction = "out"
		}
		p.row("`"+port.Name+"`", direction, fmt.Sprint(port.Width), port.Comment)
	}
}

// signalOn gives a name for the signal on a port.
var signalOn = strings.NewReplacer("_ni", "_n", "_i", "", "_o", "")

func (p *page) instances(m *rtl.Module) {
	for _, h := range hdls {
		connections := make([]string, len(m.Ports))
		for i, port := range m.Ports {
			connections[i] = fmt.Sprintf(h.connection, port.Name, signalOn.Replace(port.Name))
		}
		p.code(string(h.Language), fmt.Sprintf(h.instance, m.Name, strings.Join(connections, ",\n")))
	}
}

func (p *page) checker(c *link.Checker) {
	p.paragraph("## Checker")
	for _, text := range c.Summary {
		p.paragraph(text)
	}
	for _, note := range c.Notes {
		p.paragraph("Note: " + note + ".")
	}
	p.ports(c.Module)
	p.instances(c.Module)
}

func (p *page) feedback(core *nlfsrgen.Core) {
	f := design.Of(core).Feedback
	p.paragraph("## Feedback")
	if lines := factored(f); lines != nil {
		p.paragraph("A sum is an exclusive-or, so (x+1) is the complement of x.")
		p.code("text", lines...)
	} else {
		p.paragraph(fmt.Sprintf("It is too long for this page, with %d cubes. `nlfsrgen anf %s` prints it.", len(f.Gates().Cubes), ManifestName(core)))
	}
	if lines := normalForm(f); lines != nil {
		p.paragraph("Its algebraic normal form:")
		p.code("text", lines...)
	}
}

// firstBits adds lines of 64 output bits, enough to go 64 past the initial state.
func (p *page) firstBits(core *nlfsrgen.Core) {
	sim, lines := core.Simulator(), make([]string, (core.Order()+127)/64)
	for i := range lines {
		line := make([]byte, 0, 72)
		for k := range 64 {
			if k > 0 && k%8 == 0 {
				line = append(line, ' ')
			}
			line = append(line, '0'+byte(sim.Step()))
		}
		lines[i] = string(line)
	}
	p.paragraph("## First output bits")
	p.paragraph("From `INIT`, earliest first:")
	p.code("text", lines...)
}
