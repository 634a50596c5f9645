package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/zech"
)

type zechFlags struct {
	base                 baseFlags
	mod, rebase          string
	table, closure, lift bool
	json                 *bool
}

func init() {
	var flags zechFlags
	cmd := &cobra.Command{
		Use:   "zech --polynomial P [--mod T] (K... | - | --table | --closure)",
		Short: "Print Zech logarithms",
		Long: `Print lines of "k τ(k)", where 1 + α^k = α^τ(k) and α is a root of the primitive P.
The argument - reads the numbers from standard input.

Full logarithms work at every order up to 136, and at larger orders where the prime factors
of 2^n-1 are under 2^52. With --mod T, only the factors of T count, so any order works.

--table prints the least k of each cyclotomic coset, up to order 30; τ(2k) = 2τ(k) gives the
rest. --closure prints the part of that table which follows, by the maps Flip, Double and Inv
and the paper's Lemma 1, from the value that a trinomial states and from those of any K given.
It works up to order 26.`,
		Example: `  nlfsrgen math zech --polynomial "x^127+x+1" 3 5 0xffff
  seq 1 100 | nlfsrgen math zech --polynomial "x^300+x^7+1" --mod 31 -
  nlfsrgen math zech --polynomial "x^10+x^3+1" --table
  nlfsrgen math zech --polynomial "x^18+x^7+1" --closure --lift`,
		RunE: flags.run,
	}
	cmd.Flags().StringVar(&flags.base.polynomial, "polynomial", "", "a primitive polynomial `P`")
	cmd.Flags().StringVar(&flags.mod, "mod", "", "print τ(k) modulo `T`, a divisor of 2^n-1")
	cmd.Flags().BoolVar(&flags.table, "table", false, "print one line for each cyclotomic coset")
	cmd.Flags().BoolVar(&flags.closure, "closure", false, "print the cosets that follow from known values by Lemma 1")
	cmd.Flags().BoolVar(&flags.lift, "lift", false, "start --closure from the tables of all subfields too")
	cmd.Flags().StringVar(&flags.rebase, "rebase", "", "take α^`B` as the primitive element in place of α")
	flags.json = jsonFlag(cmd)
	mathCommand.AddCommand(cmd)
}

func (f *zechFlags) run(cmd *cobra.Command, args []string) error {
	switch {
	case f.table && (f.closure || len(args) > 0):
		return errors.New("--table prints every coset, so it takes neither K nor --closure")
	case f.lift && !f.closure:
		return errors.New("--lift has no effect without --closure")
	case !f.table && !f.closure && len(args) == 0:
		return errors.New("give one or more K, - to read them from standard input, or --table")
	}
	engine, err := f.engine()
	if err != nil {
		return err
	}
	p := engine.Polynomial()
	t := mersenne.Number(p.Degree())
	if cmd.Flags().Changed("mod") {
		if t, err = number.Parse(f.mod); err != nil {
			return fmt.Errorf("--mod: %w", err)
		}
	}
	switch err := engine.CheckMod(t); {
	case err == nil:
	case !errors.Is(err, zech.ErrOutOfReach):
		return fmt.Errorf("--mod: %w", err)
	case !f.table && !f.closure: // Those have lower limits of their own.
		return fmt.Errorf("%w; or give --mod a divisor of 2^%d-1 without such a factor", err, p.Degree())
	}
	ks, err := readNumbers(cmd, args)
	if err != nil {
		return err
	}
	report := zechReport{engine: engine, mod: t, json: *f.json}
	if f.table || f.closure {
		return f.printTable(cmd, report, ks)
	}
	taus, err := engine.TauMod(cmd.Context(), t, ks...)
	if err != nil {
		return err
	}
	return report.print(cmd, func(yield func(k, tau []byte) bool) {
		for i := 0; i < len(ks) && yield(ks[i].Append(nil, 10), taus[i].Append(nil, 10)); {
			i++
		}
	})
}

func (f *zechFlags) engine() (*zech.Engine, error) {
	p, err := f.base.parse()
	if err != nil {
		return nil, err
	}
	engine, err := zech.New(p)
	if err != nil || f.rebase == "" {
		return engine, err
	}
	b, err := number.Parse(f.rebase)
	if err == nil {
		engine, _, err = engine.Rebase(b)
	}
	if err != nil {
		return nil, fmt.Errorf("--rebase: %w", err)
	}
	return engine, nil
}

func (f *zechFlags) printTable(cmd *cobra.Command, report zechReport, ks []*big.Int) error {
	ctx, engine := cmd.Context(), report.engine
	build := engine.Table
	if f.closure {
		build = func(ctx context.Context) (*zech.Table, error) { return f.close(ctx, engine, ks) }
	}
	table, err := build(ctx)
	if err != nil {
		return err
	}
	n, t := engine.Polynomial().Degree(), int(report.mod.Int64())
	if f.closure && !report.json {
		fmt.Fprintf(cmd.ErrOrStderr(), "the closure holds %d of the %d values\n", table.Known(), 1<<n-2)
	}
	report.extra = fmt.Sprintf("  \"known\": %d,\n  \"complete\": %t,\n", table.Known(), table.Known() == 1<<n-2)
	if term.IsTerminal(int(os.Stdout.Fd())) {
		ctx = progress.With(ctx, nil) // The lines themselves show progress.
	}
	const stride = 1 << 12
	task := progress.Start(ctx, "cosets", int64(table.Known()/n/stride))
	defer task.Done()
	return report.print(cmd, func(yield func(k, tau []byte) bool) {
		var left, right [20]byte
		lines := 0
		for k, tau := range table.Leaders() {
			if !yield(strconv.AppendInt(left[:0], int64(k), 10), strconv.AppendInt(right[:0], int64(tau%t), 10)) {
				return
			}
			if lines++; lines%stride == 0 {
				task.Add(1)
			}
		}
	})
}

// close returns the closure of the values at ks, a trinomial's and, with --lift, the subfields'.
func (f *zechFlags) close(ctx context.Context, engine *zech.Engine, ks []*big.Int) (*zech.Table, error) {
	n := engine.Polynomial().Degree()
	if n > zech.MaxClosureDegree {
		return engine.Closure(ctx) // refuses, before any logarithm is taken
	}
	pairs, err := zech.Trinomial(engine.Polynomial())
	if err != nil && len(ks) == 0 && !f.lift {
		return nil, fmt.Errorf("%w; give --closure one or more K to start from", err)
	}
	taus, err := engine.Tau(ctx, ks...)
	if err != nil {
		return nil, err
	}
	for i, k := range ks {
		pairs = append(pairs, zech.Pair{K: k, Tau: taus[i]})
	}
	for m := 2; f.lift && m < n; m++ {
		if n%m != 0 {
			continue
		}
		subfield, lift, err := engine.Subfield(m)
		if err != nil {
			return nil, err
		}
		table, err := subfield.Table(ctx)
		if err != nil {
			return nil, err
		}
		for k, tau := range table.Leaders() {
			pairs = append(pairs, lift(zech.Pair{K: big.NewInt(int64(k)), Tau: big.NewInt(int64(tau))}))
		}
	}
	return engine.Closure(ctx, pairs...)
}

// zechReport prints values as they come, in JSON too, because a table may not fit in memory.
type zechReport struct {
	engine *zech.Engine
	mod    *big.Int
	json   bool
	extra  string // further members of the JSON object
}

func (r zechReport) print(cmd *cobra.Command, values iter.Seq2[[]byte, []byte]) error {
	head, before, between, after, separator, foot := "", "", " ", "\n", "", ""
	if r.json {
		head = fmt.Sprintf("{\n  \"polynomial\": [%s],\n  \"mod\": \"%v\",\n%s  \"values\": [",
			strings.ReplaceAll(spaced(r.engine.Polynomial().Exponents()), " ", ", "), r.mod, r.extra)
		before, between, after, separator, foot = "\n    {\"k\": \"", `", "tau": "`, `"}`, ",", "\n  ]\n}\n"
	}
	ctx := cmd.Context()
	return printText(cmd, func(w io.Writer) error {
		fmt.Fprint(w, head)
		var line []byte
		for k, tau := range values {
			line = append(append(append(append(append(line, before...), k...), between...), tau...), after...)
			if _, err := w.Write(line); err != nil || ctx.Err() != nil {
				return errors.Join(err, ctx.Err())
			}
			line = append(line[:0], separator...)
		}
		fmt.Fprint(w, foot)
		return nil
	})
}
