package bundle

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// fileList returns a list of a top module's sources, for a tool's -f option or GHDL's @file.
func (h *HDL) fileList(b *block.Block, m block.Module, absent bool) block.File {
	list := block.File{Name: m.Name + h.listSuffix, Absent: absent}
	sources := h.Sources(b, m.Name)
	if h.listComment == "" {
		list.Recognise = func(text []byte) bool { return slices.Equal(strings.Fields(string(text)), sources) }
	}
	list.Write = func(w io.Writer) error {
		text := layout.Text{Comment: h.listComment}
		if h.listComment != "" {
			text.Remark("", b.Text().Banner.With()...)
		}
		for _, source := range sources {
			text.Line(source)
		}
		return text.Save(w)
	}
	return list
}

// fusesocTools is a language as FuseSoC knows it.
type fusesocTools struct {
	fileType, simulator   string
	lintFlow, lintOptions string // the options in YAML
}

// writeFuseSoC writes a core description in the CAPI2 format. Every name is quoted, since YAML 1.1 reads a
// bare "no" as false. A block's name is an identifier, which %q quotes as YAML does.
func writeFuseSoC(w io.Writer, b *block.Block) error {
	var text bytes.Buffer
	fmt.Fprintf(&text, "CAPI=2:\n%s\n\nname: \"nlfsrgen:cores:%s:1.0.0\"\n", b.Text().Banner.Comment("#"), b.Name)
	fmt.Fprintf(&text, "description: %q\n\nfilesets:\n", b.Text().Description)
	languages, tops := HDLs(b), b.Tops()
	suffix := func(m block.Module) string { return strings.TrimPrefix(m.Name, b.Name) }
	for _, h := range languages {
		const fileset = "  %s%s:\n    file_type: %s\n    files: [\"%s\"]\n"
		var sources []string
		for _, m := range b.Present() {
			sources = append(sources, h.Source(m.Name))
		}
		fmt.Fprintf(&text, fileset, h.Language, "", h.fusesoc.fileType, strings.Join(sources, `", "`))
		for _, m := range tops {
			fmt.Fprintf(&text, fileset, h.Language, suffix(m)+"_tb", h.fusesoc.fileType, h.Source(m.TestbenchName()))
		}
	}

	first := languages[0]
	text.WriteString("\ntargets:\n  default:\n")
	choice, others := string(first.Language), ""
	for _, h := range languages[1:] {
		fmt.Fprintf(&text, "    # The flag nlfsrgen_%s chooses that language.\n", h.Language)
		choice = fmt.Sprintf("!nlfsrgen_%s ? (%s)", h.Language, choice)
		others += fmt.Sprintf(`, "nlfsrgen_%s ? (%[1]s)"`, h.Language)
	}
	fmt.Fprintf(&text, "    filesets: [%q%s]\n    toplevel: %q\n", choice, others, tops[0].Name)

	target := func(name, flow, options, filesets, top string) {
		fmt.Fprintf(&text, "  %s:\n    flow: %s\n    flow_options: %s\n    filesets: [%s]\n    toplevel: %q\n", name, flow, options, filesets, top)
	}
	for _, m := range tops {
		target("lint"+suffix(m), first.fusesoc.lintFlow, first.fusesoc.lintOptions, string(first.Language), m.Name)
		for _, h := range languages {
			name := "sim" + suffix(m)
			if h != first {
				name += "_" + string(h.Language)
			}
			target(name, "sim", "{tool: "+h.fusesoc.simulator+"}", fmt.Sprintf("%s, %[1]s%s_tb", h.Language, suffix(m)), m.TestbenchName())
		}
	}
	_, err := text.WriteTo(w)
	return err
}
