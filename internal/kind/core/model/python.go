package model

import (
	"io"
)

// writePython writes the core as a Python 3 module that imports nothing.
func writePython(w io.Writer, core model) error {
	return templates().ExecuteTemplate(w, "module.py.tmpl", core)
}
