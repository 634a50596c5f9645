package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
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
		core, err := loadCore(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		report, err := analyze(cmd.Context(), core)
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printJSON(cmd, report)
		}
		return printText(cmd, report.print)
	}
	rootCommand.AddCommand(cmd)
}

type analysis struct {
	Name             string   `json:"name"`
	Order            int      `json:"order"`
	Period           string   `json:"period"`
	Polynomial       string   `json:"polynomial"`
	Degree           int      `json:"degree"`
	Cubes            int      `json:"cubes"`
	Terms            *string  `json:"anf_terms"`
	Nonlinearity     *string  `json:"nonlinearity"`
	LinearComplexity *int     `json:"linear_complexity"`
	Cautions         []string `json:"cautions"`
}

func analyze(ctx context.Context, core *nlfsrgen.Core) (analysis, error) {
	h, n := core.Feedback(), core.Order()
	decimal := func(z *big.Int, known bool) *string {
		if !known {
			return nil
		}
		return new(z.String())
	}
	a := analysis{
		Name: core.Name(), Order: n, Period: core.PeriodText(), Polynomial: core.Linear().String(), Degree: core.Degree(),
		Cubes: len(core.Cubes()), Terms: decimal(h.Terms()), Nonlinearity: decimal(h.Nonlinearity(n)),
	}
	if joins := core.Joins(); joins > 0 {
		a.Cautions = append(a.Cautions, fmt.Sprintf("The core leaves its linear base at only %d states, and follows it for "+
			"2^%.1f steps in a row on average. Any %d output bits within such a stretch give away the rest of it.",
			2*joins, float64(n)-math.Log2(float64(2*joins)), 2*n))
	}
	a.Cautions = append(a.Cautions, "It is not a cipher or a secure random generator.")
	if n > complexity.MaxOrder || !core.Proved() {
		return a, nil
	}
	sim, period := core.Simulator(), make([]uint32, core.Period().Int64(), 1<<n)
	for i := range period {
		period[i] = uint32(sim.Step())
	}
	linear, err := complexity.Linear(ctx, period)
	a.LinearComplexity = &linear
	return a, err
}

func (a analysis) print(w io.Writer) error {
	fmt.Fprintf(w, "name: %s\norder: %d\nperiod: %s\nbase polynomial: %s\ndegree: %d\ncubes: %d\n",
		a.Name, a.Order, a.Period, a.Polynomial, a.Degree, a.Cubes)
	fmt.Fprintln(w, "ANF terms:", figure(a.Terms, "the cubes overlap in too many ways"))
	fmt.Fprintln(w, "nonlinearity:", figure(a.Nonlinearity, "the cubes tie too many variables together"))
	fmt.Fprintln(w, "linear complexity:", figure(a.LinearComplexity, fmt.Sprintf("it needs a proved period and an order up to %d",
		complexity.MaxOrder)))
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
