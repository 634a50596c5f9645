package block

import (
	"bytes"
	"strings"
)

// Page is a page of Markdown.
type Page struct{ bytes.Buffer }

// Paragraph adds lines after an empty one.
func (p *Page) Paragraph(lines ...string) {
	p.WriteByte('\n')
	for _, line := range lines {
		p.WriteString(line)
		p.WriteByte('\n')
	}
}

// Code adds a block of code.
func (p *Page) Code(language string, lines ...string) {
	p.Paragraph("```"+language, strings.Join(lines, "\n"), "```")
}

var inCell = strings.NewReplacer("*", `\*`, "|", `\|`)

// Row adds a row to a table.
func (p *Page) Row(cells ...string) {
	for _, cell := range cells {
		p.WriteString("| " + inCell.Replace(cell) + " ")
	}
	p.WriteString("|\n")
}

// Table starts a table with these headings.
func (p *Page) Table(headings ...string) {
	p.WriteByte('\n')
	p.Row(headings...)
	p.WriteString(strings.Repeat("|---", len(headings)) + "|\n")
}
