package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// These keep the datasheet to a page.
const (
	maxCubes, maxTerms = 64, 64
	maxLines           = 12
	minElided          = 5 // literals of one kind in a row
)

// factored returns the lines of h, or none if they are too many. A cascade's is given through its driver g.
func factored(f *design.Feedback) []string {
	gates := f.Gates()
	if len(gates.Cubes) > maxCubes {
		return nil
	}
	var (
		terms       []string
		definitions []string
	)
	if f.Driver == nil {
		terms = []string{gates.LinearTerms().String()}
	} else {
		m, exponents := f.Driver.Order(), f.Linear.Exponents()
		terms = []string{"g"}
		var u []string
		for _, j := range slices.Backward(exponents) {
			u = append(u, strings.Replace(fmt.Sprintf("x(i+%d)", j), "+0", "", 1))
			if j < f.Linear.Degree() {
				terms = append(terms, fmt.Sprint("x", m+j))
			}
		}
		definitions = slices.Concat(equation("g", driverText(f.Driver, "u")),
			equation("ui", fmt.Sprintf("%s, for i from 0 to %d", strings.Join(u, " + "), m-1)))
	}
	if len(gates.Cubes) > 0 {
		terms = append(terms, elided(gates.Cubes.Factor()))
	}
	return ifShort(append(equation("h", strings.Join(terms, " + ")), definitions...))
}

// normalForm returns the lines of h's monomials, or none if they are too many or say nothing new.
func normalForm(f *design.Feedback) []string {
	gates := f.Gates()
	if len(gates.Products) > 0 || slices.ContainsFunc(gates.Cubes, func(c anf.Cube) bool {
		return 1<<min(16, c.Care.AndNot(c.Value).Weight()) > 16*maxTerms
	}) {
		return nil
	}
	h := slices.Concat(gates.LinearTerms(), gates.Cubes)
	if monomials, ok := h.Expand(maxTerms); ok && monomials.String() != h.String() {
		return ifShort(equation("h", monomials.String()))
	}
	return nil
}

func equation(left, right string) []string {
	left += " ="
	lines := layout.Wrap(strings.Repeat(" ", len(left)), right)
	lines[0] = left + lines[0][len(left):]
	return lines
}

func ifShort(lines []string) []string {
	if len(lines) > maxLines {
		return nil
	}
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
			last := first
			for alike(last + 1) {
				last++
			}
			for v := first; v <= last; v++ {
				if v == first+2 && last-first+1 >= minElided {
					factors, v = append(factors, "…"), last
				}
				factors = append(factors, fmt.Sprintf([]string{"(x%d+1)", "x%d"}[c.Value.Bit(v)], v))
			}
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

func writeFeedback(p *block.Page, core *register.Core) {
	f := core.Design().Feedback
	p.Paragraph("## Feedback")
	p.Paragraph(fmt.Sprintf("Each step outputs x0 and shifts toward x0, and the feedback h enters at x%d.", core.Order()-1))
	if lines := factored(f); lines != nil {
		p.Paragraph("A sum is an exclusive-or, so (x+1) is the complement of x.")
		p.Code("text", lines...)
	} else {
		p.Paragraph(fmt.Sprintf("It is too long for this page, with %d cubes. `nlfsrgen anf %s` prints it.", len(f.Gates().Cubes), core.Name()+".json"))
	}
	if lines := normalForm(f); lines != nil {
		p.Paragraph("Its algebraic normal form:")
		p.Code("text", lines...)
	}
}

// writeFirstBits adds lines of 64 output bits, enough to go 64 past the initial state.
func writeFirstBits(p *block.Page, core *register.Core) {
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
	p.Paragraph("## First output bits")
	p.Paragraph("From `INIT`, earliest first:")
	p.Code("text", lines...)
}
