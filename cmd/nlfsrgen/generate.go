package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "generate [FILE...]",
		Short: "Write cores with their testbenches, manifests and datasheets",
		Long: `Generate finds each core, proves its period, and writes its files to OUT/<name>/.

A FILE is TOML, or a core's manifest to emit again. Every key of the TOML is also a
flag, and flags override the files. With no FILE, --order, --polynomial, --feedback,
--standard or a number for --period describes one core; with none of these,
` + starterName + ` is read.

Nothing is written until every design is found. Files that nlfsrgen did not write are
never overwritten or removed.`,
		Example: `  nlfsrgen generate --order 32
  nlfsrgen generate --name noise --method cascade --order 64 --bits-per-clock 32
  nlfsrgen generate --name second --period 250_000_000 --tick --architecture fast
  nlfsrgen generate --name link --standard prbs31 --bits-per-clock 32 --checker
  nlfsrgen generate cores.toml --out rtl
  nlfsrgen generate cores.toml --out rtl --check
  nlfsrgen generate out/nlfsr32/nlfsr32.json --in-place --bits-per-clock 8 --languages verilog,c`,
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml", "json"}, cobra.ShellCompDirectiveFilterFileExt),
	}
	g := &generation{}
	cmd.Flags().StringVar(&g.out, "out", "out", "`folder` for the cores' folders")
	cmd.Flags().BoolVar(&g.check, "check", false, "write nothing; exit with status 1 if the files are out of date")
	cmd.Flags().BoolVar(&g.inPlace, "in-place", false, "write each core beside its manifest, not under --out")
	cmd.MarkFlagsMutuallyExclusive("out", "in-place")
	g.json, g.flags = jsonFlag(cmd), addKeyFlags(cmd)
	cmd.RunE = g.run
	rootCommand.AddCommand(cmd)
}

type generation struct {
	out            string
	check, inPlace bool
	json           *bool
	flags          *keyFlags
}

// generated is a core's line in the report.
type generated struct {
	Name       string           `json:"name"`
	Order      int              `json:"order"`
	Period     string           `json:"period"`
	Proved     bool             `json:"proved"`
	Polynomial string           `json:"polynomial"`
	From       string           `json:"from_polynomial,omitempty"` // the one given, where the base is derived from it
	Driver     *generatedDriver `json:"driver,omitempty"`
	Joins      int              `json:"joins"`
	Degree     int              `json:"degree"`
	Folder     string           `json:"folder"`
	Files      []string         `json:"files"`
	Notes      []string         `json:"notes,omitempty"`
	OutOfDate  []string         `json:"out_of_date,omitempty"`
	InTheWay   []string         `json:"in_the_way,omitempty"` // what generate would refuse to overwrite
}

// generatedDriver is a cascade's driver, as the keys driver_order and driver take it.
type generatedDriver struct {
	Order    int    `json:"order"`
	Feedback string `json:"feedback"`
}

func (g *generation) run(cmd *cobra.Command, args []string) error {
	// A core makes much garbage and keeps little, so the collector would run hundreds of times for a
	// thousand. This untouched ballast spaces its runs, at a fixed cost in memory.
	defer runtime.KeepAlive(make([]byte, 16<<20))
	files := g.flags.files(args)
	designs, err := g.load(cmd.Context(), files)
	if err != nil {
		return err
	}
	folders := make([]output.Folder, len(designs))
	for i, d := range designs {
		path := filepath.Join(g.out, d.Core.Name())
		if g.inPlace {
			path = filepath.Dir(files[i]) // A manifest gives one core.
		}
		folders[i] = bundle.Folder(d.Core, path)
	}
	report, err := g.emit(cmd.Context(), designs, folders)
	if err != nil {
		return err
	}
	printNotes(cmd.ErrOrStderr(), report)
	if *g.json {
		err = printJSON(cmd, report)
	} else {
		err = printText(cmd, func(w io.Writer) error { return printGenerated(w, report) })
	}
	if g.check && !g.inPlace {
		g.printOtherCores(cmd.ErrOrStderr(), report)
	}
	return cmp.Or(outOfDate(report), err)
}

// outOfDate returns what --check found, with the way to mend it.
func outOfDate(report []generated) error {
	var lines []string
	advice := "run the same command without --check"
	for _, line := range report {
		lines = append(lines, line.OutOfDate...)
		for _, path := range line.InTheWay {
			lines = append(lines, output.InTheWay(path))
			advice = "rename or delete what will not be overwritten, then run the same command without --check"
		}
	}
	if lines == nil {
		return nil
	}
	return checkFailed{fmt.Errorf("out of date; %s:\n%s", advice, strings.Join(lines, "\n"))}
}

// printOtherCores names the cores under --out that this run does not generate. They are no fault, since
// several configurations may share the folder.
func (g *generation) printOtherCores(w io.Writer, report []generated) {
	generates := make(map[string]bool, len(report))
	for _, line := range report {
		generates[line.Name] = true
	}
	for _, name := range output.Cores(g.out) {
		if !generates[name] {
			fmt.Fprintf(w, "%s: note: this run does not generate that core; delete the folder if it is left from an "+
				"earlier name or count\n", filepath.Join(g.out, name))
		}
	}
}

func (g *generation) load(ctx context.Context, files []string) ([]config.Design, error) {
	if g.out == "" {
		return nil, errors.New(`--out is empty; name a folder, or "." for this one`)
	}
	notManifest := func(path string) bool { return !strings.EqualFold(filepath.Ext(path), ".json") }
	switch {
	case g.inPlace && (len(files) == 0 || slices.ContainsFunc(files, notManifest)):
		return nil, errors.New("--in-place writes beside a manifest, so give only .json files; for TOML or flags, use --out")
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
func (g *generation) emit(ctx context.Context, designs []config.Design, folders []output.Folder) ([]generated, error) {
	label := "checking files"
	if !g.check {
		label = "writing files"
		if err := parallel.For(ctx, len(folders), func(i int) error { return folders[i].Claim() }); err != nil {
			return nil, err
		}
		if !g.inPlace {
			output.Sweep(g.out)
		}
	}
	task := progress.Start(ctx, label, int64(len(designs)))
	defer task.Done()
	report := make([]generated, len(designs))
	return report, parallel.For(ctx, len(designs), func(i int) error {
		defer task.Add(1)
		b, err := bundle.New(designs[i].Core)
		if err != nil {
			return err
		}
		files, err := b.Files()
		if err != nil {
			return err
		}
		report[i] = describeGenerated(designs[i], folders[i], b.Notes())
		if g.check {
			if report[i].OutOfDate, err = folders[i].Differences(files); len(report[i].OutOfDate) > 0 && err == nil {
				report[i].InTheWay, err = folders[i].Obstacles()
			}
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		return folders[i].Write(files)
	})
}

func describeGenerated(d config.Design, folder output.Folder, notes []string) generated {
	c, f := d.Core, design.Of(d.Core)
	line := generated{
		Name: c.Name(), Order: c.Order(), Period: c.PeriodText(), Proved: c.Proved(), Polynomial: f.Linear.String(),
		Joins: c.Joins(), Degree: c.Degree(), Folder: folder.Path, Files: folder.Wanted,
		Notes: notes,
	}
	if d.Given.Degree() > 0 && !d.Given.Equal(f.Linear) {
		line.From = d.Given.String()
	}
	if f.Driver != nil {
		line.Driver = &generatedDriver{f.Driver.Order(), banner.Driver(f.Driver, "x")}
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
		if line.Driver != nil {
			line.Polynomial += fmt.Sprintf("  (driver of order %d: %s)", line.Driver.Order, line.Driver.Feedback)
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%d\t%d\t%s\n", line.Name, line.Order, line.Period, line.Joins, line.Degree, line.Polynomial)
	}
	return table.Flush()
}
