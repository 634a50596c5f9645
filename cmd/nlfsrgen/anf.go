package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// maxPrinted is the most terms that --expand prints.
const maxPrinted = 1 << 20

func init() {
	cmd := &cobra.Command{
		Use:   "anf (MANIFEST | EXPRESSION)",
		Short: "Print a feedback function, minimised or in algebraic normal form",
		Long: `Print a core's feedback function, or an expression, as a minimised exclusive-or of products. A
complemented variable is written (x1+1). The output can be read back, here and as a feedback key.`,
		Example: `  nlfsrgen anf out/nlfsr32/nlfsr32.json --factor
  nlfsrgen anf "x1*x2 + x1*x2*x3 + x1 + x1*x3"
  nlfsrgen anf "x0 + (x1+1)*(x2+1)" --expand`,
		Args: cobra.ExactArgs(1),
	}
	expand := cmd.Flags().Bool("expand", false, fmt.Sprintf("multiply out, to at most %d terms", maxPrinted))
	factor := cmd.Flags().Bool("factor", false, "take out the literals that products share, as the hardware does")
	cmd.MarkFlagsMutuallyExclusive("expand", "factor")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		f, err := minimised(cmd, args[0])
		if err != nil {
			return err
		}
		// These searches are bounded, but take no context.
		report, err := parallel.Await(cmd.Context(), func() (function, error) { return describeFunction(f, *expand, *factor) })
		if err != nil {
			return err
		}
		if *asJSON {
			if report.Degree, err = f.DegreeContext(cmd.Context()); err != nil {
				return err
			}
			return printJSON(cmd, report)
		}
		return printText(cmd, func(w io.Writer) error {
			_, err := fmt.Fprintln(w, report.Function)
			return err
		})
	}
	rootCommand.AddCommand(cmd)
}

type function struct {
	Function string `json:"function"`
	Cubes    int    `json:"cubes"`
	Degree   int    `json:"degree"`
}

func describeFunction(f anf.Function, expand, factor bool) (report function, err error) {
	if expand {
		if f, err = expanded(f); err != nil {
			return report, err
		}
	}
	report = function{Function: f.String(), Cubes: len(f)}
	if factor && len(f) > 0 {
		var sum []string
		for _, t := range f.Factor() {
			sum = append(sum, t.String())
		}
		report.Function = strings.Join(sum, " + ")
	}
	return report, nil
}

func minimised(cmd *cobra.Command, arg string) (anf.Function, error) {
	if !exists(arg) && !strings.EqualFold(filepath.Ext(arg), ".json") {
		f, _, err := anf.Parse(arg)
		if err != nil {
			return nil, fmt.Errorf("%.60q is neither a file nor an expression: %w", arg, err)
		}
		return f.MinimizeContext(cmd.Context())
	}
	core, err := openCore(cmd, arg)
	if err != nil {
		return nil, err
	}
	if h := core.Feedback(); h != nil {
		return h, nil
	}
	return nil, fmt.Errorf("the driver of %s multiplies out to more than %d products of state bits; its datasheet gives "+
		"the feedback in terms of the driver", core.Name(), design.MaxExpanded)
}

func expanded(f anf.Function) (anf.Function, error) {
	size := "too many terms to count"
	if terms, ok := f.Terms(); ok {
		if monomials, ok := f.Expand(maxPrinted); ok {
			return monomials, nil
		}
		size = terms.String() + " terms"
	}
	return nil, fmt.Errorf("the algebraic normal form has %s, and at most %d are printed; leave out --expand for its %d cubes",
		size, maxPrinted, len(f))
}
