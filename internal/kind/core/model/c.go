package model

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type cModel struct{ model }

// writeC writes the core as a header for C99, C++ and DPI.
func writeC(w io.Writer, core model) error {
	return templates().ExecuteTemplate(w, "header.h.tmpl", cModel{core})
}

func (m cModel) Macro() string { return strings.ToUpper(m.Name) }
func (m cModel) StateMSB() int { return m.Order - 1 }
func (m cModel) DataMSB() int  { return m.BitsPerClock - 1 }

// Word returns a constant over the driver's state, which is walked and so fits one.
func (cModel) Word(v gf2.Vec) string { return fmt.Sprintf("UINT64_C(%#x)", v[0]) }

// Vector returns an initialiser of 32-bit words, which is how DPI passes a vector.
func (m cModel) Vector(v gf2.Vec) string {
	const perLine = 4
	var lines []string
	for line := range slices.Chunk(words(m.Order, v, 32), perLine) {
		lines = append(lines, strings.Join(line, "u, ")+"u")
	}
	return "{" + strings.Join(lines, ",\n      ") + "}"
}
