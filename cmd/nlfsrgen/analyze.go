package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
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
		core, err := loadCore(cmd, args[0])
		if err != nil {
			return err
		}
		// The count of terms is bounded, but takes no context.
		report, err := parallel.Await(cmd.Context(), func() (analysis, error) { return analyze(cmd.Context(), core) })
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

func analyze(ctx context.Context, core *register.Core) (analysis, error) {
	d, h := core.Design(), core.Feedback()
	decimal := func(z *big.Int, known bool) *string {
		if !known {
			return nil
		}
		return new(z.String())
	}
	nonlinearity, unknown := d.InRegisters().NonlinearityContext(ctx, d.Order())
	a := analysis{
		Name: core.Name(), Order: d.Order(), Period: core.PeriodText(), Polynomial: d.Linear.String(), Degree: core.Degree(),
		Cubes: len(d.Gates().Cubes) + len(d.Gates().Products), Nonlinearity: decimal(nonlinearity, unknown == nil),
		Cautions: append(cautions(d), "It is not a cipher or a secure random generator."),
	}
	if h != nil {
		a.Terms = decimal(h.Terms())
	}
	period := core.Period()
	full := period != nil && d.Order() <= complexity.MaxOrder && period.Cmp(design.FullPeriod(d.Feedback)) == 0
	if period == nil || !full && period.Cmp(big.NewInt(maxOtherPeriod)) > 0 {
		return a, nil
	}
	sim, bits := core.Simulator(), make([]uint32, period.Int64(), period.Int64()+1)
	for i := range bits {
		bits[i] = uint32(sim.Step())
	}
	if !full {
		a.LinearComplexity = new(complexityByGCD(bits))
		return a, nil
	}
	linear, err := complexity.Linear(ctx, bits)
	a.LinearComplexity = &linear
	return a, err
}

// maxOtherPeriod is the longest period for complexityByGCD, which takes quadratic time.
const maxOtherPeriod = 1 << 16

// complexityByGCD returns the degree of the denominator of S(x)/(x^N+1) in lowest terms, where S has one
// period of N bits as its coefficients.
func complexityByGCD(period []uint32) int {
	var ones []int
	for i, bit := range period {
		if bit == 1 {
			ones = append(ones, i)
		}
	}
	return len(period) - gf2.NewPoly(len(period), 0).GCD(gf2.NewPoly(ones...)).Degree()
}

func cautions(d *design.Design) []string {
	n := d.Order()
	switch flipped, _ := d.Flipped(); {
	case d.Driver != nil:
		return []string{fmt.Sprintf("The LFSR's taps undo the cascade and expose the driver, of order %d, so %d output bits "+
			"give away the rest.", d.Driver.Order(), n)}
	case d.Cut != nil:
		return []string{"The core follows its linear base at every state but the last of its period."}
	case len(flipped) > 0:
		return []string{fmt.Sprintf("The core leaves its linear base at only %d states, and follows it for "+
			"2^%.1f steps in a row on average. Any %d output bits within such a stretch give away the rest of it.",
			len(flipped), float64(n)-math.Log2(float64(len(flipped))), 2*n)}
	}
	return nil
}

func (a analysis) print(w io.Writer) error {
	fmt.Fprintf(w, "name: %s\norder: %d\nperiod: %s\nbase polynomial: %s\ndegree: %d\ncubes: %d\n",
		a.Name, a.Order, a.Period, a.Polynomial, a.Degree, a.Cubes)
	fmt.Fprintln(w, "ANF terms:", figure(a.Terms, "the cubes overlap in too many ways"))
	fmt.Fprintln(w, "nonlinearity:", figure(a.Nonlinearity, "the cubes tie too many variables together"))
	fmt.Fprintln(w, "linear complexity:", figure(a.LinearComplexity, fmt.Sprintf("it needs a proved period: a full one "+
		"up to order %d, or any up to %d", complexity.MaxOrder, maxOtherPeriod)))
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
