package bundle

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// writeDatasheet writes the frame of a datasheet: what the block is for, the ports and an instance of
// each top module, and then the block's own facts and sections.
func writeDatasheet(w io.Writer, b *block.Block) error {
	var p block.Page
	text := b.Text()
	p.WriteString("<!-- " + block.Mark + " -->\n")
	p.Paragraph("# " + b.Name)
	p.Paragraph(layout.Plain(text.Banner.Summary)...)
	for _, m := range b.Tops() {
		p.Paragraph("## " + cmp.Or(m.Title, "Ports"))
		writePorts(&p, m.Circuit())
		if m.About != nil {
			for _, paragraph := range m.About() {
				p.Paragraph(layout.Plain(paragraph)...)
			}
		}
		writeInstances(&p, m.Circuit())
	}
	p.Paragraph("## Design")
	p.Table("", "")
	for _, fact := range slices.Concat(text.Banner.Facts, text.Details) {
		p.Row(fact.Label, fact.Text)
	}
	if text.Sections != nil {
		text.Sections(&p)
	}
	p.Paragraph(fmt.Sprintf("In this folder, check it with `nlfsrgen verify %s`, and regenerate it with\n`%s`.",
		b.ManifestName(), text.Banner.Regenerate))
	_, err := p.WriteTo(w)
	return err
}

func writePorts(p *block.Page, m *rtl.Module) {
	p.Table("Port", "Direction", "Bits", "Meaning")
	for _, parameter := range m.Parameters {
		p.Row("`"+parameter.Name+"`", "parameter", fmt.Sprint(parameter.Width), parameter.Comment)
	}
	for _, port := range m.Ports {
		direction := "in"
		if port.Output {
			direction = "out"
		}
		p.Row("`"+port.Name+"`", direction, fmt.Sprint(port.Width), port.Comment)
	}
}

// signalOn returns a name for the signal on a port.
func signalOn(port string) string {
	if stem, low := strings.CutSuffix(port, "_ni"); low {
		return stem + "_n"
	}
	return strings.TrimSuffix(strings.TrimSuffix(port, "_i"), "_o")
}

func writeInstances(p *block.Page, m *rtl.Module) {
	for _, h := range hdls {
		connections := make([]string, len(m.Ports))
		for i, port := range m.Ports {
			connections[i] = fmt.Sprintf(h.connection, port.Name, signalOn(port.Name))
		}
		p.Code(string(h.Language), fmt.Sprintf(h.instance, m.Name, strings.Join(connections, ",\n")))
	}
}
