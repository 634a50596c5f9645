package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
)

func init() {
	cmd := &cobra.Command{
		Use:   "analyze MANIFEST",
		Short: "Print a core's degree, ANF size, nonlinearity and linear complexity",
		Long: `Print the feedback's algebraic degree, the number of terms of its algebraic normal form and its
nonlinearity, and up to order 24 the linear complexity of the sequence. A figure that is out of
reach is "not computed", and null in JSON. No figure here is evidence of security.`,
		Example: "  nlfsrgen analyze out/nlfsr16/nlfsr16.json\n  nlfsrgen analyze out/nlfsr64 --json",
		Args:    cobra.ExactArgs(1),
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := loadCore(cmd, args[0])
		if err != nil {
			return err
		}
		// The count of terms is bounded, but takes no context.
		report, err := parallel.Await(cmd.Context(), func() (core.Analysis, error) { return core.Analyze(cmd.Context(), c) })
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printJSON(cmd, report)
		}
		return printText(cmd, func(w io.Writer) error { return printAnalysis(w, report) })
	}
	rootCommand.AddCommand(cmd)
}

func printAnalysis(w io.Writer, a core.Analysis) error {
	fmt.Fprintf(w, "name: %s\norder: %d\nperiod: %s\nbase polynomial: %s\ndegree: %d\ncubes: %d\n",
		a.Name, a.Order, a.Period, a.Polynomial, a.Degree, a.Cubes)
	fmt.Fprintln(w, "ANF terms:", figure(a.Terms, "the cubes overlap in too many ways"))
	fmt.Fprintln(w, "nonlinearity:", figure(a.Nonlinearity, "the cubes tie too many variables together"))
	fmt.Fprintln(w, "linear complexity:", figure(a.LinearComplexity, fmt.Sprintf("it needs a proved period: a full one "+
		"up to order %d, or any up to %d", complexity.MaxOrder, core.MaxOtherPeriod)))
	for _, caution := range a.Cautions {
		fmt.Fprintln(w, caution)
	}
	return nil
}

func figure[Value int | string](v *Value, whyNot string) string {
	if v == nil {
		return "not computed; " + whyNot
	}
	return fmt.Sprint(*v)
}
