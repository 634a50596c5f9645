package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "synth PATH...",
		Short: "Measure size and clock rate on an iCE40, a Xilinx device or standard cells",
		Long: `Synthesise each module that a manifest describes, with Yosys. PATH is a manifest, a block's
folder, or a folder of those.

  --target ice40   logic cells on an HX8K, and Fmax from nextpnr as the median over the seeds.
                   A logic cell holds one LUT and one flip-flop, and is what fills the device.
  --target xilinx  LUTs, shift-register LUTs and flip-flops on a 7-series device
  --liberty FILE   the area of standard cells, in the library's unit and in its two-input NANDs,
                   and Fmax without wires from OpenSTA

Fmax is between registers, and each data input comes from one. A core's state_o is left open.`,
		Example: "  nlfsrgen synth out\n  nlfsrgen synth out --target xilinx\n  nlfsrgen synth out/noise32 --liberty cells.lib --json",
		Args:    cobra.MinimumNArgs(1),
	}
	var s synthesisRun
	cmd.Flags().StringVar(&s.target, "target", "ice40", "`family` of FPGA: ice40 or xilinx")
	cmd.Flags().StringVar(&s.liberty, "liberty", "", "Liberty `file` of standard cells, in place of an FPGA")
	cmd.Flags().IntVar(&s.seeds, "seeds", 3, "place-and-route runs for each module on an iCE40; 0 gives the size alone")
	cmd.MarkFlagsMutuallyExclusive("target", "liberty")
	limit, asJSON := timeoutFlag(cmd), jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s.limit = *limit
		rows, err := s.run(cmd, args)
		switch {
		case rows == nil:
			return err
		case *asJSON:
			return errors.Join(printJSON(cmd, rows), err)
		}
		return errors.Join(printText(cmd, func(w io.Writer) error { return s.print(w, rows) }), err)
	}
	rootCommand.AddCommand(cmd)
}

func timeoutFlag(cmd *cobra.Command) *time.Duration {
	return cmd.Flags().Duration("timeout", 5*time.Minute, "time limit for each run of an outside program")
}

type synthesisRun struct {
	target, liberty string
	seeds           int
	limit           time.Duration

	measure func(context.Context, synthesis.Top) (synthesis.Result, error)
	columns []string
}

type synthesisRow struct {
	Name string `json:"name"`
	synthesis.Result
	Error string `json:"error,omitempty"`
}

// choose checks the flags and the programs, and sets what is measured and printed.
func (s *synthesisRun) choose(cmd *cobra.Command) error {
	target, programs := strings.ToLower(s.target), []string{"yosys"}
	if cmd.Flags().Changed("liberty") {
		target = ""
	}
	switch {
	case cmd.Flags().Changed("liberty") && s.liberty == "":
		return errors.New("--liberty is empty; name a Liberty file")
	case s.liberty == "" && target != "ice40" && target != "xilinx":
		return fmt.Errorf(`--target: %.40q is not "ice40" or "xilinx"; for standard cells, give --liberty FILE`, s.target)
	case target != "ice40" && cmd.Flags().Changed("seeds"):
		return errors.New("--seeds: has no effect here, since only an iCE40 is placed and routed")
	case s.seeds < 0 || s.seeds > 100:
		return fmt.Errorf("--seeds: %d is not from 0 to 100", s.seeds)
	case target == "ice40" && s.seeds > 0:
		programs = append(programs, synthesis.Nextpnr)
	}
	if missing := tool.Missing(programs...); missing != nil {
		return fmt.Errorf("not installed, or not on the PATH: %s. On Debian and Ubuntu: apt-get install %s",
			strings.Join(missing, ", "), strings.Join(programs, " "))
	}
	switch target {
	case "ice40":
		s.columns = []string{"LUTS", "FLIP-FLOPS", "FMAX", "CELLS"}
		s.measure = func(ctx context.Context, top synthesis.Top) (synthesis.Result, error) {
			return synthesis.ICE40(ctx, s.limit, top, s.seeds)
		}
	case "xilinx":
		s.columns = []string{"LUTS", "SHIFT-REGISTER LUTS", "FLIP-FLOPS"}
		s.measure = func(ctx context.Context, top synthesis.Top) (synthesis.Result, error) {
			return synthesis.Xilinx(ctx, s.limit, top)
		}
	default:
		library, err := synthesis.OpenLibrary(cmd.Context(), s.limit, s.liberty)
		if err != nil {
			return fmt.Errorf("--liberty: %w", err)
		}
		s.columns = []string{"AREA", "GATES", "FLIP-FLOPS", "FMAX"}
		s.measure = func(ctx context.Context, top synthesis.Top) (synthesis.Result, error) {
			return library.Measure(ctx, s.limit, top)
		}
	}
	return nil
}

func (s *synthesisRun) run(cmd *cobra.Command, paths []string) (rows []synthesisRow, err error) {
	ctx := cmd.Context()
	manifests, err := findManifests(paths)
	if err == nil {
		err = s.choose(cmd)
	}
	if err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "synthesising", int64(len(manifests)))
	defer task.Done()
	var faults []error
	for _, path := range manifests {
		spec, err := loadSpec(ctx, path)
		if err != nil {
			return nil, err
		}
		b := spec.Block()
		for _, m := range b.Tops() {
			top, err := synthesis.TopOf(b, m)
			if err != nil {
				return nil, err
			}
			row := synthesisRow{Name: m.Name}
			row.Result, err = s.measure(ctx, top)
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

// figures returns the row's entry in each column that it has a figure for.
func (r synthesisRow) figures() map[string]string {
	figures := map[string]string{}
	for column, count := range map[string]*int{"LUTS": r.LUTs, "SHIFT-REGISTER LUTS": r.ShiftRegisterLUTs} {
		if count != nil {
			figures[column] = strconv.Itoa(*count)
		}
	}
	for column, value := range map[string]float64{
		"FLIP-FLOPS": float64(r.FlipFlops), "CELLS": float64(r.Cells), "BLOCK RAMS": float64(r.BlockRAMs), "AREA": r.Area, "GATES": r.Gates,
	} {
		if value > 0 {
			figures[column] = strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	if r.Fmax > 0 {
		figures["FMAX"] = fmt.Sprintf("%.1f MHz", r.Fmax)
	}
	return figures
}

func (s *synthesisRun) print(w io.Writer, rows []synthesisRow) error {
	columns := s.columns
	if slices.ContainsFunc(rows, func(r synthesisRow) bool { return r.BlockRAMs > 0 }) {
		columns = append(columns, "BLOCK RAMS")
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\t"+strings.Join(columns, "\t"))
	note := ""
	for _, r := range rows {
		line, figures := r.Name, r.figures()
		for _, column := range columns {
			line += "\t" + cmp.Or(figures[column], "-")
		}
		fmt.Fprintln(table, line)
		note = cmp.Or(note, r.Note)
	}
	err := table.Flush()
	if note != "" {
		fmt.Fprintln(w, "Note: "+note+".")
	}
	return err
}
