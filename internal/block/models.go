package block

import (
	"io"
	"io/fs"
	"strings"
	"text/template"
)

// FromTemplates returns the writers of a block's software models. The files hold a template for each
// language, such as c.tmpl. view returns what a template reads, given the banner as a comment of its language.
// Templates may call upper and lower.
func FromTemplates[View any](files fs.FS, text func() *Text, view func(header string) View) map[Language]Writer {
	writers := map[Language]Writer{}
	for _, m := range Models {
		writers[m.Language] = func(w io.Writer) error {
			name := string(m.Language) + ".tmpl"
			t, err := template.New(name).Funcs(template.FuncMap{"upper": strings.ToUpper, "lower": strings.ToLower}).ParseFS(files, name)
			if err != nil {
				return err
			}
			return t.Execute(w, view(text().Banner.Comment(m.Comment)))
		}
	}
	return writers
}
