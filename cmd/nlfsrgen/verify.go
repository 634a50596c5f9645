package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/verify"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

func init() {
	cmd := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Prove the claims again and run the testbenches",
		Long: `Prove each block's claims again from its manifest, check that the files beside the manifest
match it, and run the testbenches in Icarus Verilog, Verilator and GHDL. A check whose program
is missing, too old or incomplete is reported as skipped, with what it needs. PATH is a manifest,
a block's folder, or a folder of those.`,
		Example: "  nlfsrgen verify out\n  nlfsrgen verify out/nlfsr64 --formal --strict",
		Args:    cobra.MinimumNArgs(1),
	}
	var options verify.Options
	cmd.Flags().BoolVar(&options.ProofOnly, "proof-only", false, "check only the manifest's proof")
	cmd.Flags().BoolVar(&options.Formal, "formal", false, "also have Yosys prove a core's HDL against its manifest")
	cmd.MarkFlagsMutuallyExclusive("proof-only", "formal")
	strict := cmd.Flags().Bool("strict", false, "exit with status 1 if any check is skipped")
	limit, asJSON := timeoutFlag(cmd), jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options.Limit = *limit
		report, err := verifyAll(cmd.Context(), args, options)
		switch {
		case err != nil:
		case *asJSON:
			err = printJSON(cmd, report)
		default:
			err = printText(cmd, report.print)
		}
		if report.Failed > 0 {
			return checkFailed{fmt.Errorf("%d of %d checks failed", report.Failed, len(report.Checks))}
		}
		if *strict && report.Skipped > 0 {
			return checkFailed{fmt.Errorf("%d of %d checks were skipped, which --strict counts as failed", report.Skipped, len(report.Checks))}
		}
		return err
	}
	rootCommand.AddCommand(cmd)
}

type verifyReport struct {
	Checks  []verify.Result `json:"checks"`
	Passed  int             `json:"passed"`
	Failed  int             `json:"failed"`
	Skipped int             `json:"skipped"`
}

func verifyAll(ctx context.Context, paths []string, options verify.Options) (report verifyReport, err error) {
	manifests, err := findManifests(paths)
	if err != nil {
		return report, err
	}
	var checks []verify.Check
	for _, path := range manifests {
		spec, err := readSpec(path)
		switch {
		case errors.Is(err, proof.ErrRefuted):
			name := strings.TrimSuffix(filepath.Base(path), ".json")
			checks = append(checks, func(context.Context) verify.Result {
				return verify.Result{Module: name, Check: "proof", Status: verify.Failed, Detail: err.Error()}
			})
		case err != nil:
			return report, err
		default:
			checks = append(checks, verify.Checks(spec, filepath.Dir(path), options)...)
		}
	}
	task := progress.Start(ctx, "verifying", int64(len(checks)))
	defer task.Done()
	results := make([]verify.Result, len(checks))
	if err := parallel.For(ctx, len(checks), func(i int) error {
		results[i] = checks[i](ctx)
		task.Add(1)
		return ctx.Err()
	}); err != nil {
		return report, err
	}
	counts := map[verify.Status]int{}
	for _, r := range results {
		counts[r.Status]++
	}
	return verifyReport{results, counts[verify.Passed], counts[verify.Failed], counts[verify.Skipped]}, nil
}

func (r verifyReport) print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, c := range r.Checks {
		status := c.Status
		if status == verify.Failed {
			status = "FAILED"
		}
		detail := strings.NewReplacer("\n", "\n\t\t\t", "\t", " ").Replace(c.Detail)
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", c.Module, c.Check, status, detail)
	}
	err := table.Flush()
	fmt.Fprintf(w, "%d passed, %d failed, %d skipped\n", r.Passed, r.Failed, r.Skipped)
	return err
}
