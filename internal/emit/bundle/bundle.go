// Package bundle lists and renders the files of a block's folder.
package bundle

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
)

// files lists every file that a block of this kind and name could have. The manifest is last, so that
// it is replaced last.
func files(b *block.Block) (all []block.File) {
	for _, h := range hdls {
		for _, m := range b.Modules {
			all = append(all, h.files(b, m)...)
		}
	}
	all = append(all, block.File{Name: b.Name + ".core", Absent: len(HDLs(b)) == 0, Write: func(w io.Writer) error { return writeFuseSoC(w, b) }})
	for _, model := range block.Models {
		for i, path := range model.Paths {
			absent := i > 0 || !slices.Contains(b.Languages, model.Language)
			all = append(all, block.File{Name: fmt.Sprintf(path, b.Name), Absent: absent, Write: b.Models[model.Language]})
		}
	}
	return append(append(all, b.Files...),
		block.File{Name: b.Name + ".md", Write: func(w io.Writer) error { return writeDatasheet(w, b) }},
		block.File{Name: b.ManifestName(), Write: func(w io.Writer) error {
			_, err := w.Write(b.Manifest())
			return err
		}})
}

// files lists a module's files in one language.
func (h *HDL) files(b *block.Block, m block.Module) []block.File {
	absent := m.Absent || !slices.Contains(b.Languages, h.Language)
	source := block.File{Name: h.Source(m.Name), Absent: absent, Write: func(w io.Writer) error { return WriteSource(w, m, h.Language) }}
	if !m.IsTop() {
		return []block.File{source}
	}
	testbench := block.File{Name: h.Source(m.TestbenchName()), Absent: absent, Write: func(w io.Writer) error {
		return WriteTestbench(w, b, m, h.Language)
	}}
	return []block.File{source, testbench, h.fileList(b, m, absent)}
}

// Folder returns the block's folder at a path, with the names of the files that belong there or may be
// left from other settings. It renders nothing, and keeps no hold on the block.
func Folder(b *block.Block, path string) output.Folder {
	folder := output.Folder{Path: path}
	for _, f := range files(b) {
		if f.Absent {
			folder.Dropped = append(folder.Dropped, f.Name)
		} else {
			folder.Wanted = append(folder.Wanted, f.Name)
		}
		if f.Recognise != nil {
			unmarked := output.Unmarked{Name: f.Name, Recognise: f.Recognise}
			if f.Common {
				unmarked.Beside = b.ManifestName()
			}
			folder.Unmarked = append(folder.Unmarked, unmarked)
		}
	}
	return folder
}

// Files renders the block's files.
func Files(b *block.Block) ([]output.File, error) {
	var rendered []output.File
	for _, f := range files(b) {
		if f.Absent {
			continue
		}
		var text bytes.Buffer
		if err := f.Write(&text); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
		rendered = append(rendered, output.File{Name: f.Name, Data: text.Bytes()})
	}
	return rendered, nil
}
