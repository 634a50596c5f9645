package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "generate [FILE...]",
		Short: "Write cores with their testbenches, manifests and datasheets",
		Long: `Generate finds each core, proves its period, and writes its files to OUT/<name>/.

A FILE is TOML, or a core's manifest to emit again. Every key of the TOML is also a
flag, and flags override the files. With no FILE, --order, --polynomial or --feedback
describes one core; with none of these, ` + starterName + ` is read.

Nothing is written until every design is found. Files that nlfsrgen did not write are
never overwritten or removed.`,
		Example: `  nlfsrgen generate --order 32
  nlfsrgen generate --name prbs31 --method lfsr --period 2^n-1 --polynomial taps:31,28
  nlfsrgen generate cores.toml --out rtl
  nlfsrgen generate cores.toml --out rtl --check
  nlfsrgen generate out/nlfsr32/nlfsr32.json --bits-per-clock 8 --languages verilog,c`,
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml", "json"}, cobra.ShellCompDirectiveFilterFileExt),
	}
	g := &generation{}
	cmd.Flags().StringVar(&g.out, "out", "out", "`folder` for the cores' folders")
	cmd.Flags().BoolVar(&g.check, "check", false, "write nothing; exit with status 1 if the files are out of date")
	g.json, g.flags = jsonFlag(cmd), addKeyFlags(cmd)
	cmd.RunE = g.run
	rootCommand.AddCommand(cmd)
}

type generation struct {
	out   string
	check bool
	json  *bool
	flags *keyFlags
}

// generated is a core's line in the report.
type generated struct {
	Name       string   `json:"name"`
	Order      int      `json:"order"`
	Period     string   `json:"period"`
	Proved     bool     `json:"proved"`
	Polynomial string   `json:"polynomial"`
	From       string   `json:"from_polynomial,omitempty"` // the one given, where the base is derived from it
	Joins      int      `json:"joins"`
	Degree     int      `json:"degree"`
	Folder     string   `json:"folder"`
	Files      []string `json:"files"`
	Notes      []string `json:"notes,omitempty"`
	OutOfDate  []string `json:"out_of_date,omitempty"`
}

func (g *generation) run(cmd *cobra.Command, args []string) error {
	designs, err := g.load(cmd.Context(), g.flags.files(args))
	if err != nil {
		return err
	}
	report, err := g.emit(cmd.Context(), designs)
	if err != nil {
		return err
	}
	printNotes(cmd.ErrOrStderr(), report)
	if *g.json {
		err = printJSON(cmd, report)
	} else {
		err = printText(cmd, func(w io.Writer) error { return printGenerated(w, report) })
	}
	var differences []error
	for _, line := range report {
		for _, difference := range line.OutOfDate {
			differences = append(differences, errors.New(difference))
		}
	}
	if len(differences) > 0 {
		return checkFailed{fmt.Errorf("out of date; run the same command without --check:\n%w", errors.Join(differences...))}
	}
	return err
}

func (g *generation) load(ctx context.Context, files []string) ([]config.Design, error) {
	if g.out == "" {
		return nil, errors.New(`--out is empty; name a folder, or "." for this one`)
	}
	switch {
	case len(files) > 0 || g.flags.describeCore():
	case exists(starterName):
		files = []string{starterName}
	case len(g.flags.values) == 0:
		return nil, fmt.Errorf("nothing to generate: give a FILE or --order N, or write %s with 'nlfsrgen init'", starterName)
	}
	designs, err := config.Load(ctx, files, g.flags.values)
	if errors.As(err, new(config.ProofError)) {
		err = checkFailed{err}
	}
	return designs, err
}

// emit writes or checks each core's folder. It holds the files of only as many cores as run at once.
func (g *generation) emit(ctx context.Context, designs []config.Design) ([]generated, error) {
	folders := make([]output.Folder, len(designs))
	for i, d := range designs {
		folders[i].Path = filepath.Join(g.out, d.Core.Name())
		folders[i].Wanted, folders[i].Dropped = bundle.Names(d.Core)
	}
	label := "checking files"
	if !g.check {
		label = "writing files"
		if err := parallel.For(ctx, len(folders), func(i int) error { return folders[i].Claim() }); err != nil {
			return nil, err
		}
	}
	task := progress.Start(ctx, label, int64(len(designs)))
	defer task.Done()
	report := make([]generated, len(designs))
	return report, parallel.For(ctx, len(designs), func(i int) error {
		defer task.Add(1)
		files, err := bundle.Files(designs[i].Core)
		if err != nil {
			return err
		}
		report[i] = describeGenerated(designs[i], folders[i])
		if g.check {
			report[i].OutOfDate, err = folders[i].Differences(files)
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		return folders[i].Write(files)
	})
}

func describeGenerated(d config.Design, folder output.Folder) generated {
	c := d.Core
	line := generated{
		Name: c.Name(), Order: c.Order(), Period: c.PeriodText(), Proved: c.Proved(), Polynomial: c.Linear().String(),
		Joins: c.Joins(), Degree: c.Degree(), Folder: folder.Path, Files: folder.Wanted,
		Notes: slices.Concat(c.Notes(), arch.OutlineOf(c).Notes),
	}
	if d.Given.Degree() > 0 && !d.Given.Equal(c.Linear()) {
		line.From = d.Given.String()
	}
	if !c.Proved() {
		line.Notes = append(line.Notes, "warning: the period is not proved")
	}
	return line
}

// printNotes prints each distinct note once, with the first core that has it.
func printNotes(w io.Writer, report []generated) {
	var notes []string
	cores := map[string][]string{}
	for _, line := range report {
		for _, note := range line.Notes {
			if cores[note] == nil {
				notes = append(notes, note)
			}
			cores[note] = append(cores[note], line.Name)
		}
	}
	for _, note := range notes {
		who := cores[note][0]
		if others := len(cores[note]) - 1; others > 0 {
			who += fmt.Sprintf(" and %d more", others)
		}
		fmt.Fprintf(w, "%s: %s\n", who, note)
	}
}

// printGenerated puts the polynomial last, since it may be far wider than a terminal.
func printGenerated(w io.Writer, report []generated) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tORDER\tPERIOD\tJOINS\tDEGREE\tBASE POLYNOMIAL")
	for _, line := range report {
		if line.From != "" {
			line.Polynomial += "  (from " + line.From + ")"
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%d\t%d\t%s\n", line.Name, line.Order, line.Period, line.Joins, line.Degree, line.Polynomial)
	}
	return table.Flush()
}
