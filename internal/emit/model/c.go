package model

import (
	_ "embed"
	"io"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

//go:embed header.h.tmpl
var cText string

var cTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("").Parse(cText)) })

type cModel struct {
	*nlfsrgen.Core
	Header []string
}

// WriteC writes the core as a header for C99, C++ and DPI.
func WriteC(w io.Writer, c *nlfsrgen.Core, b banner.Banner) error {
	return cTemplate().Execute(w, cModel{c, header(b)})
}

func (m cModel) Macro() string { return strings.ToUpper(m.Name()) }
func (m cModel) Taps() gf2.Vec { return taps(m.Core) }
func (m cModel) StateMSB() int { return m.Order() - 1 }
func (m cModel) DataMSB() int  { return m.BitsPerClock() - 1 }

// Vector returns an initialiser of 32-bit words, which is how DPI passes a vector.
func (m cModel) Vector(v gf2.Vec) string {
	const perLine = 4
	var lines []string
	for line := range slices.Chunk(words(m.Core, v, 32), perLine) {
		lines = append(lines, strings.Join(line, "u, ")+"u")
	}
	return "{" + strings.Join(lines, ",\n      ") + "}"
}
