package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "generate [FILE...]",
		Short: "Write blocks with their testbenches, manifests and datasheets",
		Long: `Generate finds each block, proves its claims, and writes its files to OUT/<name>/.

A FILE is TOML, or a block's manifest to write again. Every key of the TOML is also a
flag, and flags override the files. With no FILE, the flags describe one block if
they include --block, --order, --polynomial, --feedback, --standard or a number for
--period. Otherwise ` + starterName + ` is read.

Nothing is written until every design is found. Files that nlfsrgen did not write are
never overwritten or removed.`,
		Example: `  nlfsrgen generate --block noise --bits-per-clock 256
  nlfsrgen generate --name second --period 250e6 --tick --architecture fast
  nlfsrgen generate --block track --positions 3600 --diameter-mm 100
  nlfsrgen generate --block link --bits-per-clock 64
  nlfsrgen generate blocks.toml --out rtl --check
  nlfsrgen generate out/second/second.json --in-place --languages verilog,c`,
		ValidArgsFunction: cobra.FixedCompletions([]string{"toml", "json"}, cobra.ShellCompDirectiveFilterFileExt),
	}
	g := &generation{}
	cmd.Flags().StringVar(&g.out, "out", "out", "`folder` for the blocks' folders")
	cmd.Flags().BoolVar(&g.check, "check", false, "write nothing; exit with status 1 if the files are out of date")
	cmd.Flags().BoolVar(&g.inPlace, "in-place", false, "write each block beside its manifest, not under --out")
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

func (g *generation) run(cmd *cobra.Command, args []string) error {
	files := g.flags.files(args)
	found, err := g.load(cmd.Context(), files)
	if err != nil {
		return err
	}
	folders := make([]output.Folder, len(found))
	for i, spec := range found {
		path := filepath.Join(g.out, spec.Name())
		if g.inPlace {
			path = filepath.Dir(files[i]) // A manifest gives one block.
		}
		folders[i] = bundle.Folder(spec.Block(), path)
	}
	report, err := g.emit(cmd.Context(), found, folders)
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
		g.printOtherBlocks(cmd.ErrOrStderr(), report)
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

// printOtherBlocks names the blocks under --out that this run does not generate. They are no fault, since
// several configurations may share the folder.
func (g *generation) printOtherBlocks(w io.Writer, report []generated) {
	generates := make(map[string]bool, len(report))
	for _, line := range report {
		generates[line.Name] = true
	}
	for _, name := range output.Blocks(g.out) {
		if !generates[name] {
			fmt.Fprintf(w, "%s: note: this run does not generate that block; delete the folder if it is left from an "+
				"earlier name or count\n", filepath.Join(g.out, name))
		}
	}
}

func (g *generation) load(ctx context.Context, files []string) ([]config.Found, error) {
	if g.out == "" {
		return nil, errors.New(`--out is empty; name a folder, or "." for this one`)
	}
	notManifest := func(path string) bool { return !strings.EqualFold(filepath.Ext(path), ".json") }
	switch {
	case g.inPlace && (len(files) == 0 || slices.ContainsFunc(files, notManifest)):
		return nil, errors.New("--in-place writes beside a manifest, so give only .json files; for TOML or flags, use --out")
	case len(files) > 0 || g.flags.describeBlock():
	case exists(starterName):
		files = []string{starterName}
	case len(g.flags.values) == 0:
		return nil, fmt.Errorf("nothing to generate: give a FILE or --order N, or write %s with 'nlfsrgen init'", starterName)
	}
	found, err := config.Load(ctx, files, config.Flags{Block: g.flags.block, Values: g.flags.values})
	if errors.As(err, new(config.ProofError)) {
		err = checkFailed{err}
	}
	return found, err
}

// emit writes or checks each block's folder. It holds the files of only as many blocks as run at once.
func (g *generation) emit(ctx context.Context, found []config.Found, folders []output.Folder) ([]generated, error) {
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
	task := progress.Start(ctx, label, int64(len(found)))
	defer task.Done()
	report := make([]generated, len(found))
	return report, parallel.For(ctx, len(found), func(i int) error {
		defer task.Add(1)
		b := found[i].Block()
		files, err := bundle.Files(b)
		if err != nil {
			return err
		}
		report[i] = describeGenerated(found[i], folders[i], b.Text().Notes)
		if g.check {
			report[i].OutOfDate, err = folders[i].Differences(files)
			if len(report[i].OutOfDate) > 0 && err == nil {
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
