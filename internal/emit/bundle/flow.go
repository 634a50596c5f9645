package bundle

import (
	"embed"
	"io"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(templateFiles, "*.tmpl")) })

// view is a core as the templates read it.
type view struct{ *nlfsrgen.Core }

func (v view) Verilog() bool { return emits(v.Core, nlfsrgen.Verilog) }
func (v view) VHDL() bool    { return emits(v.Core, nlfsrgen.VHDL) }

// Banner returns the file's header as comment lines.
func (v view) Banner(mark string) []string { return layout.Wrap(mark, banner.Paragraphs(v.Core)...) }

func writeFuseSoC(w io.Writer, core *nlfsrgen.Core) error {
	return templates().ExecuteTemplate(w, "fusesoc.tmpl", view{core})
}

// fileList returns the writer of a list for a tool's -f option.
func fileList(extension string) func(io.Writer, *nlfsrgen.Core) error {
	return func(w io.Writer, core *nlfsrgen.Core) error {
		text := layout.Text{Comment: "//"}
		text.Remark("", banner.Paragraphs(core)...)
		text.Line(core.Name(), extension)
		return text.Save(w)
	}
}
