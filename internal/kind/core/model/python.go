package model

import (
	"fmt"
	"io"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// writePython writes the core as a Python 3 module that imports nothing.
func writePython(w io.Writer, core model) error {
	return templates().ExecuteTemplate(w, "module.py.tmpl", core)
}

// DriverGap is the number of steps that a new bit takes to reach a gate of a cascade's driver.
func (m model) DriverGap() int {
	gates := m.feedback.Driver.Gates()
	return gates.Order + 1 - gates.Taps.Or(gates.Cubes.Vars()).Len()
}

// DelayRows returns the recurrence of the linear register, or of a cascade's LFSR, as rising delays.
func (m model) DelayRows() string {
	f, text := m.feedback.Linear, ""
	for delay := 1; delay <= f.Degree(); delay++ {
		if f.Coeff(f.Degree()-delay) == 1 {
			text += fmt.Sprint(delay, ", ")
		}
	}
	return strings.Join(layout.Wrap("   ", text), "\n")
}
