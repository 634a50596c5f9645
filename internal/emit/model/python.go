package model

import (
	"io"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
)

// WritePython writes the core as a Python 3 module that imports nothing.
func WritePython(w io.Writer, core *nlfsrgen.Core, b banner.Banner) error {
	return templates().ExecuteTemplate(w, "module.py.tmpl", newModel(core, b, "#"))
}
