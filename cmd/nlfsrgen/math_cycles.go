package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func init() {
	var base baseFlags
	var order wholeFlag
	cmd := &cobra.Command{
		Use:   "cycles (--polynomial P | --order N) [--t T]",
		Short: "List the valid t, or the cycles of a linear register",
		Long: `For a primitive P, list the valid t: the numbers of nonzero cycles that an irreducible
polynomial of its degree can have. With --t, print the minimal polynomial f of α^t and the
length and initial state of each cycle of f's register.

Any other P is the base f itself: an irreducible polynomial, or a product of distinct ones.
Each factor is printed with its order, its t and an associated primitive polynomial p.`,
		Example: `  nlfsrgen math cycles --order 20
  nlfsrgen math cycles --polynomial "x^4+x+1" --t 3
  nlfsrgen math cycles --polynomial "(x+1)*(x^6+x^3+1)"`,
		Args: cobra.NoArgs,
	}
	base.add(cmd)
	cmd.Flags().Var(&order, "order", "take a sparse primitive polynomial of degree `N` as P")
	cmd.MarkFlagsMutuallyExclusive("polynomial", "order")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if order.given {
			if order.value < 2 || order.value > gf2.MaxDegree {
				return fmt.Errorf("--order must be from 2 to %d", gf2.MaxDegree)
			}
			base.polynomial = gf2.FindPrimitive(order.value).String()
		}
		s, err := base.structure()
		if err != nil {
			return err
		}
		report, err := describeCycles(cmd.Context(), s, base.t.given || s.Len() > 2)
		if err != nil {
			return err
		}
		if *asJSON {
			return printJSON(cmd, report)
		}
		return printText(cmd, report.write)
	}
	mathCommand.AddCommand(cmd)
}

type cyclesReport struct {
	Order   int            `json:"order"`
	ValidT  []int          `json:"valid_t"`
	P       []int          `json:"p,omitempty"`
	T       int            `json:"t,omitempty"`
	F       []int          `json:"f,omitempty"`
	Factors []factorReport `json:"factors,omitempty"`
	Cycles  []cycleReport  `json:"cycles,omitempty"`
}

type factorReport struct {
	F     []int  `json:"f"`
	Order string `json:"order"`
	T     int    `json:"t"`
	P     []int  `json:"p"`
}

type cycleReport struct {
	Name   string `json:"name"`
	Length string `json:"length"`
	State  string `json:"state"`
}

func describeCycles(ctx context.Context, s *cycles.Structure, listed bool) (cyclesReport, error) {
	n, factors, primitives := s.Base().Degree(), s.Factors(), s.Primitives()
	report := cyclesReport{Order: n, ValidT: cycles.ValidT(n)}
	if len(factors) == 1 {
		report.P = primitives[0].Exponents()
	}
	if !listed {
		return report, nil
	}
	if report.F = s.Base().Exponents(); len(factors) == 1 {
		report.T = s.Len() - 1
	}
	for i, factor := range factors {
		field := gf2.NewField(factor)
		order := field.Order(field.X())
		t := new(big.Int).Quo(gf2.Ones(factor.Degree()).Int(), order)
		report.Factors = append(report.Factors, factorReport{factor.Exponents(), order.String(), int(t.Int64()), primitives[i].Exponents()})
	}
	for cycle := 0; cycle < s.Len() && ctx.Err() == nil; cycle++ {
		report.Cycles = append(report.Cycles, cycleReport{cycleName(s, cycle), s.Length(cycle).String(), s.State(cycle, new(big.Int)).String()})
	}
	return report, ctx.Err()
}

func (r cyclesReport) write(w io.Writer) error {
	if r.P != nil {
		fmt.Fprintf(w, "p: %v\nvalid t: %s\n", gf2.NewPoly(r.P...), spaced(r.ValidT))
	}
	if r.F == nil {
		return nil
	}
	fmt.Fprintf(w, "f: %v\n", gf2.NewPoly(r.F...))
	if r.T > 0 {
		fmt.Fprintf(w, "t: %d\n", r.T)
	} else {
		for _, factor := range r.Factors {
			fmt.Fprintf(w, "factor: %v, of order %s, t = %d, p = %v\n", gf2.NewPoly(factor.F...), factor.Order, factor.T, gf2.NewPoly(factor.P...))
		}
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "\ncycle\tlength\tinitial state\n")
	for _, cycle := range r.Cycles {
		fmt.Fprintf(table, "%s\t%s\t%s\n", cycle.Name, cycle.Length, cycle.State)
	}
	return table.Flush()
}
