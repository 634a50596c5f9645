package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/picture"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// maxDrawn is the most nonzero cycles whose whole graph is drawn.
const maxDrawn = 512

func init() {
	var flags baseFlags
	var center, variant wholeFlag
	cmd := &cobra.Command{
		Use:   "graph --polynomial P [--t T]",
		Short: "Draw the adjacency graph and a spanning tree, as DOT or SVG",
		Long: `Draw the cycles of a register, a line between any two that share a conjugate pair, and in bold
the spanning tree that generate takes with the same flags. SVG needs no other program.`,
		Example: `  nlfsrgen math graph --polynomial "x^10+x^3+1" --t 31 --format svg > graph.svg
  nlfsrgen math graph --polynomial "x^6+x+1" --t 7 --tree random | dot -Tpng > graph.png`,
		Args: cobra.NoArgs,
	}
	flags.add(cmd)
	tree := cmd.Flags().String("tree", "smallest", "the `KIND` of tree: smallest, star or random")
	cmd.Flags().Var(&center, "center", "the star's centre is u_`L`")
	cmd.Flags().Var(&variant, "variant", "`V` picks among the trees that fit")
	format := cmd.Flags().String("format", "dot", "dot or svg")
	treeOnly := cmd.Flags().Bool("tree-only", false, "leave out the other edges")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		writers := map[string]func(picture.Graph, io.Writer){"dot": picture.Graph.WriteDOT, "svg": picture.Graph.WriteSVG}
		write, known := writers[strings.ToLower(*format)]
		if !known {
			return fmt.Errorf("--format: %q is neither dot nor svg", *format)
		}
		p, err := flags.parse()
		if err != nil {
			return err
		}
		s, err := flags.structureOf(p)
		if err != nil {
			return err
		}
		g, err := draw(cmd.Context(), s, *treeOnly, register.Config{
			Polynomial: p, T: flags.t.value, Tree: register.Tree(strings.ToLower(*tree)), Center: center.value,
			Variant: big.NewInt(int64(variant.value)),
		})
		if err != nil {
			return err
		}
		return printText(cmd, func(w io.Writer) error {
			write(g, w)
			return nil
		})
	}
	mathCommand.AddCommand(cmd)
}

// draw returns the graph of s, with the tree of the core that cfg asks for.
func draw(ctx context.Context, s *cycles.Structure, treeOnly bool, cfg register.Config) (g picture.Graph, err error) {
	var shared *cycles.Matrix
	if !treeOnly {
		if s.Len()-1 > maxDrawn {
			return g, fmt.Errorf("%d nonzero cycles are past the limit of %d for a whole graph; use --tree-only", s.Len()-1, maxDrawn)
		}
		if shared, err = s.Complete().Adjacency(ctx); err != nil {
			return g, fmt.Errorf("%w; use --tree-only", err)
		}
	}
	core, err := register.New(ctx, cfg)
	if err != nil {
		return g, err
	}
	g.Caption = []string{fmt.Sprintf("The %d cycles of %v.", s.Len(), s.Base()), fmt.Sprintf("In bold: the %s tree.", cfg.Tree)}
	inTree := map[[2]int]bool{}
	for _, pair := range core.Pairs() {
		if err := ctx.Err(); err != nil {
			return g, err
		}
		a, b := s.Cycle(pair), s.Cycle(pair.Or(gf2.Vec{1}))
		e := picture.Edge{From: min(a, b), To: max(a, b), Chosen: pair.String()}
		if shared != nil {
			e.Count = shared.At(a, b)
		}
		g.Edges, inTree[[2]int{e.From, e.To}] = append(g.Edges, e), true
	}
	for b := range s.Len() {
		g.Names = append(g.Names, cycleName(s, b))
		for a := 0; a < b && shared != nil; a++ {
			if count := shared.At(a, b); count.Sign() > 0 && !inTree[[2]int{a, b}] {
				g.Edges = append(g.Edges, picture.Edge{From: a, To: b, Count: count})
			}
		}
	}
	return g, nil
}
