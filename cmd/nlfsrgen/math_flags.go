package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// wholeFlag is a flag that takes a whole number, as [number.Parse] reads it.
type wholeFlag struct {
	value int
	given bool
}

func (f *wholeFlag) Set(text string) error {
	z, err := number.Parse(text)
	if err != nil {
		return err
	}
	if !z.IsInt64() || z.Int64() > math.MaxInt {
		return errors.New("the number is too large")
	}
	f.value, f.given = int(z.Int64()), true
	return nil
}

func (f *wholeFlag) String() string { return strconv.Itoa(f.value) }
func (f *wholeFlag) Type() string   { return "int" }

// baseFlags name a linear register.
type baseFlags struct {
	polynomial string
	t          wholeFlag
}

func (f *baseFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.polynomial, "polynomial", "", "a primitive `P` with --t, or the base polynomial itself")
	cmd.Flags().Var(&f.t, "t", "the base is the minimal polynomial of α^`T`, where α is a root of P")
}

func (f *baseFlags) parse() (gf2.Poly, error) {
	if f.polynomial == "" {
		return gf2.Poly{}, errors.New(`--polynomial is missing; give one such as "x^6+x+1"`)
	}
	p, err := gf2.ParsePoly(f.polynomial)
	if err != nil {
		return p, fmt.Errorf("--polynomial: %w", err)
	}
	return p, nil
}

func (f *baseFlags) structure() (*cycles.Structure, error) {
	p, err := f.parse()
	if err != nil {
		return nil, err
	}
	return f.structureOf(p)
}

// structureOf also takes an irreducible base together with its own t.
func (f *baseFlags) structureOf(p gf2.Poly) (*cycles.Structure, error) {
	if !f.t.given {
		return cycles.New(p)
	}
	s, err := cycles.FromPrimitive(p, f.t.value)
	if err == nil {
		return s, nil
	}
	s, baseErr := cycles.New(p)
	switch {
	case baseErr != nil || s.Len() == 2:
		return nil, err
	case len(s.Factors()) == 1 && s.Len()-1 == f.t.value:
		return s, nil
	}
	return nil, fmt.Errorf("%w; leave out --t to take it as the base, with %d nonzero cycles", err, s.Len()-1)
}

// cycleName returns the paper's name for a cycle of an irreducible base, and otherwise its number.
func cycleName(s *cycles.Structure, cycle int) string {
	if cycle == 0 || len(s.Factors()) > 1 {
		return strconv.Itoa(cycle)
	}
	return "u_" + strconv.Itoa(cycle-1)
}

// starFlags direct the search for a star.
type starFlags struct {
	center string
	bound  wholeFlag
}

func (f *starFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.center, "center", "0", "the star's centre is u_`L`; auto takes the least that works")
	cmd.Flags().Var(&f.bound, "bound", "try `Z` multipliers for a star (default 64·t, and at least 65536)")
}

func (f *starFlags) find(ctx context.Context, s *cycles.Structure) (star *cycles.Star, err error) {
	var center wholeFlag
	switch {
	case f.bound.given && f.bound.value == 0:
		return nil, errors.New("--bound must be at least 1")
	case strings.EqualFold(f.center, "auto"):
		star, err = s.AnyStar(ctx, f.bound.value)
	case center.Set(f.center) != nil:
		return nil, fmt.Errorf("--center: %q is neither auto nor a number from 0 to %d", f.center, s.Len()-2)
	default:
		star, err = s.Star(ctx, center.value, f.bound.value)
	}
	if none := new(cycles.NoStarError); errors.As(err, &none) {
		if !none.Exhausted {
			err = fmt.Errorf("%w; raise --bound", err)
		} else if none.Center >= 0 {
			err = fmt.Errorf("%w; --center auto tries every centre", err)
		}
		return nil, checkFailed{err}
	}
	return star, err
}

// graphFlags name an adjacency graph.
type graphFlags struct {
	baseFlags
	star    starFlags
	kind    string
	known   []string
	variant wholeFlag
}

func (f *graphFlags) add(cmd *cobra.Command) {
	f.baseFlags.add(cmd)
	f.star.add(cmd)
	cmd.Flags().StringVar(&f.kind, "graph", "complete", "the `KIND` of graph: complete, witness (a star's pairs) or grown (until connected)")
	cmd.Flags().StringSliceVar(&f.known, "from", nil, "grow the graph from the pairs of α^K and α^τ(K), for these `K,...`")
	cmd.Flags().Var(&f.variant, "variant", "the seed `V` of the pairs that are drawn to grow the graph")
}

func (f *graphFlags) graph(cmd *cobra.Command) (*cycles.Structure, *cycles.Graph, error) {
	kind := strings.ToLower(f.kind)
	for _, need := range [][2]string{{"center", "witness"}, {"bound", "witness"}, {"from", "grown"}, {"variant", "grown"}} {
		if cmd.Flags().Changed(need[0]) && kind != need[1] {
			return nil, nil, fmt.Errorf("--%s has no effect without --graph %s", need[0], need[1])
		}
	}
	s, err := f.structure()
	if err != nil {
		return nil, nil, err
	}
	switch kind {
	case "complete":
		return s, s.Complete(), nil
	case "witness":
		star, err := f.star.find(cmd.Context(), s)
		if err != nil {
			return nil, nil, err
		}
		return s, star.Graph(), nil
	case "grown":
		g, err := f.grow(cmd.Context(), s)
		return s, g, err
	}
	return nil, nil, fmt.Errorf("--graph: %q is not complete, witness or grown", f.kind)
}

func (f *graphFlags) grow(ctx context.Context, s *cycles.Structure) (*cycles.Graph, error) {
	if len(f.known) > 0 && len(s.Factors()) > 1 {
		return nil, fmt.Errorf("--from needs an irreducible base, and %v has %d factors", s.Base(), len(s.Factors()))
	}
	states := make([]gf2.Vec, len(f.known))
	for i, text := range f.known {
		k, err := number.Parse(text)
		if err != nil {
			return nil, fmt.Errorf("--from: %w", err)
		}
		offset, class := k.QuoRem(k, big.NewInt(int64(s.Len()-1)), new(big.Int))
		states[i] = s.State(int(class.Int64())+1, offset)
	}
	return s.Grow(ctx, states, rand.New(rand.NewPCG(uint64(f.variant.value), 0)))
}

// limitFlag is the number of lines to print at most.
type limitFlag struct{ wholeFlag }

func (f *limitFlag) add(cmd *cobra.Command) { cmd.Flags().Var(f, "limit", "stop after `K` lines") }

func (f *limitFlag) Set(text string) error {
	if err := f.wholeFlag.Set(text); err != nil || f.value > 0 {
		return err
	}
	return errors.New("it must be at least 1; leave it out for no limit")
}

// spend counts a line, and reports whether it was the last.
func (f *limitFlag) spend() bool {
	f.value--
	return f.value == 0
}

// spaced returns the numbers with a space between them.
func spaced(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
