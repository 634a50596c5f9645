package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
)

// generated is a block's line in the report.
type generated struct {
	Name      string   `json:"-"`
	Folder    string   `json:"folder"`
	Files     []string `json:"files"`
	Notes     []string `json:"notes,omitempty"`
	OutOfDate []string `json:"out_of_date,omitempty"`
	InTheWay  []string `json:"in_the_way,omitempty"` // what generate would refuse to overwrite

	kind  string
	facts block.Report
}

func describeGenerated(found config.Found, folder output.Folder, notes []string) generated {
	if found.Likeness != "" {
		notes = append(slices.Clip(notes), found.Likeness)
	}
	return generated{Name: found.Name(), Folder: folder.Path, Files: folder.Wanted, Notes: notes, kind: found.Kind().Name(), facts: found.Report()}
}

// MarshalJSON returns one object with the name, the kind's own facts, and the files.
func (g generated) MarshalJSON() ([]byte, error) {
	type files generated // without this method
	rest, err := json.Marshal(files(g))
	if err != nil {
		return nil, err
	}
	members := func(object string) string { return object[1 : len(object)-1] }
	return fmt.Appendf(nil, `{"name":%q,"block":%q,%s,%s}`, g.Name, g.kind, members(g.facts.JSON), members(string(rest))), nil
}

// printNotes prints each distinct note once, with the first block that has it.
func printNotes(w io.Writer, report []generated) {
	var notes []string
	blocks := map[string][]string{}
	for _, line := range report {
		for _, note := range line.Notes {
			if blocks[note] == nil {
				notes = append(notes, note)
			}
			blocks[note] = append(blocks[note], line.Name)
		}
	}
	for _, note := range notes {
		who := blocks[note][0]
		if others := len(blocks[note]) - 1; others > 0 {
			who += fmt.Sprintf(" and %d more", others)
		}
		fmt.Fprintf(w, "%s: %s\n", who, note)
	}
}

// printGenerated prints a table for each kind of block.
func printGenerated(w io.Writer, report []generated) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	gap := ""
	for _, name := range kind.Names() {
		first := true
		for _, line := range report {
			if line.kind != name {
				continue
			}
			heading, row := gap+"NAME", line.Name
			for _, column := range line.facts.Columns {
				heading, row = heading+"\t"+column.Label, row+"\t"+column.Text
			}
			if first {
				fmt.Fprintln(table, heading)
			}
			fmt.Fprintln(table, row)
			first, gap = false, "\n"
		}
	}
	return table.Flush()
}
