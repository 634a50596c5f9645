package bundle

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// fileList returns a list of the unit's source, for a tool's -f option or GHDL's @file.
func (h *HDL) fileList(u Unit, wanted bool) file {
	list, names := file{name: u.Name + h.listSuffix, wanted: wanted}, h.Source(u.Name)
	if h.listComment == "" {
		list.bare = []byte(names + "\n")
		return list
	}
	list.write = func(b *Bundle, w io.Writer) error {
		text := layout.Text{Comment: h.listComment}
		text.Remark("", b.banner.With()...)
		text.Line(names)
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
// bare "no" as false. A core's name is an identifier, which %q quotes as YAML does.
func (b *Bundle) writeFuseSoC(w io.Writer) error {
	var text bytes.Buffer
	core := b.core
	fmt.Fprintf(&text, "CAPI=2:\n%s\n\nname: \"nlfsrgen:cores:%s:1.0.0\"\n", strings.Join(layout.Wrap("#", b.banner.With()...), "\n"), core.Name())
	fmt.Fprintf(&text, "description: \"Feedback shift register of order %d, period %s\"\n\nfilesets:\n", core.Order(), core.PeriodText())
	languages, units := HDLs(core), Units(core)
	for _, h := range languages {
		const fileset = "  %s%s:\n    file_type: %s\n    files: [\"%s\"]\n"
		var sources []string
		for _, u := range units {
			sources = append(sources, h.Source(u.Name))
		}
		fmt.Fprintf(&text, fileset, h.Language, "", h.fusesoc.fileType, strings.Join(sources, `", "`))
		for _, u := range units {
			fmt.Fprintf(&text, fileset, h.Language, u.Suffix+"_tb", h.fusesoc.fileType, h.Source(u.Testbench()))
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
	fmt.Fprintf(&text, "    filesets: [%q%s]\n    toplevel: %q\n", choice, others, core.Name())

	target := func(name, flow, options, filesets, top string) {
		fmt.Fprintf(&text, "  %s:\n    flow: %s\n    flow_options: %s\n    filesets: [%s]\n    toplevel: %q\n", name, flow, options, filesets, top)
	}
	for _, u := range units {
		target("lint"+u.Suffix, first.fusesoc.lintFlow, first.fusesoc.lintOptions, string(first.Language), u.Name)
		for _, h := range languages {
			name := "sim" + u.Suffix
			if h != first {
				name += "_" + string(h.Language)
			}
			target(name, "sim", "{tool: "+h.fusesoc.simulator+"}", fmt.Sprintf("%s, %[1]s%s_tb", h.Language, u.Suffix), u.Testbench())
		}
	}
	_, err := text.WriteTo(w)
	return err
}
