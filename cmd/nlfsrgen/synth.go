package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/ice40"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "synth PATH...",
		Short: "Measure logic cells and Fmax on an iCE40",
		Long: `Synthesise the core that each manifest describes with Yosys, and place and route it on an
iCE40 HX8K with nextpnr. state_o is left unconnected. Fmax is between registers, the median
over the seeds. A logic cell holds one LUT and one flip-flop, and is what fills the device.
PATH is a manifest, a core's folder, or a folder of those.`,
		Example: "  nlfsrgen synth out\n  nlfsrgen synth out/nlfsr64 --seeds 5 --json",
		Args:    cobra.MinimumNArgs(1),
	}
	seeds := cmd.Flags().Int("seeds", 3, "place-and-route runs for each core; 0 gives the size alone")
	limit, asJSON := timeoutFlag(cmd), jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *seeds < 0 || *seeds > 100 {
			return fmt.Errorf("--seeds: %d is not from 0 to 100", *seeds)
		}
		rows, err := synthesise(cmd, args, *limit, *seeds)
		switch {
		case rows == nil:
			return err
		case *asJSON:
			return errors.Join(printJSON(cmd, rows), err)
		}
		return errors.Join(printText(cmd, func(w io.Writer) error { return printSynthesis(w, rows) }), err)
	}
	rootCommand.AddCommand(cmd)
}

func timeoutFlag(cmd *cobra.Command) *time.Duration {
	return cmd.Flags().Duration("timeout", 5*time.Minute, "time limit for each run of an outside program")
}

type synthesisRow struct {
	Name string `json:"name"`
	ice40.Result
	Error string `json:"error,omitempty"`
}

func synthesise(cmd *cobra.Command, paths []string, limit time.Duration, seeds int) ([]synthesisRow, error) {
	ctx := cmd.Context()
	manifests, err := findManifests(paths)
	if err != nil {
		return nil, err
	}
	if missing := tool.Missing(ice40.Programs[:min(seeds+1, 2)]...); missing != nil {
		return nil, fmt.Errorf("not installed, or not on the PATH: %s. On Debian and Ubuntu: "+
			"apt-get install yosys nextpnr-ice40", strings.Join(missing, ", "))
	}
	task := progress.Start(ctx, "synthesising", int64(len(manifests)))
	defer task.Done()
	var (
		rows   []synthesisRow
		faults []error
	)
	for _, path := range manifests {
		spec, err := loadSpec(ctx, path)
		if err != nil {
			return nil, err
		}
		b := spec.Block()
		for _, m := range b.Tops() {
			var source bytes.Buffer
			for _, part := range b.Hierarchy(m.Name) {
				if err := bundle.WriteSource(&source, part, block.Verilog); err != nil {
					return nil, err
				}
			}
			design := ice40.Design{Top: m.Name, Source: source.Bytes(), Unconnected: m.Unconnected}
			for _, p := range m.Circuit().Ports {
				if p.Name != "state_o" {
					design.Pins += p.Width
				}
			}
			row := synthesisRow{Name: m.Name}
			row.Result, err = ice40.Measure(ctx, limit, design, seeds)
			if ctx.Err() != nil {
				return nil, ctx.Err()
			} else if err != nil {
				row.Error = err.Error()
				faults = append(faults, checkFailed{fmt.Errorf("%s: %w", m.Name, err)})
			}
			rows = append(rows, row)
		}
		task.Add(1)
	}
	return rows, errors.Join(faults...)
}

func printSynthesis(w io.Writer, rows []synthesisRow) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tLUTS\tFLIP-FLOPS\tFMAX\tCELLS")
	for _, r := range rows {
		size, rate, cells := "-\t-", "-", "-"
		if r.FlipFlops > 0 {
			size = fmt.Sprintf("%d\t%d", r.LUTs, r.FlipFlops)
		}
		if r.Fmax > 0 {
			rate = fmt.Sprintf("%.1f MHz", r.Fmax)
		}
		if r.Cells > 0 {
			cells = strconv.Itoa(r.Cells)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", r.Name, size, rate, cells)
	}
	return table.Flush()
}
