package cascade

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/custom"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// The orders of the built-in drivers.
const (
	minBuiltIn = 5
	maxBuiltIn = 23
)

// table is what tools/drivers prints. A row has the order and two functions whose sum is the feedback:
// x0 with terms in up to two more taps, and a function of four taps. Each is one look-up table.
//
//go:embed drivers.txt
var table string

// builtIn returns the drivers of order m, cheapest first. The cubes of the inner table come first and
// keep its linear terms, so that hardware can sum them apart.
func builtIn(m int) (drivers []*design.Feedback) {
	for row := range strings.Lines(table) {
		fields := strings.Fields(row)
		if fields[0] != strconv.Itoa(m) {
			continue
		}
		g := &design.Feedback{Linear: gf2.NewPoly(m), Cubes: mustParse(fields[2]).Minimize(), OwnTerms: true}
		for _, term := range mustParse(fields[1]) {
			if isProduct(term) {
				g.Cubes = append(g.Cubes, term)
			} else {
				g.Linear = g.Linear.Add(gf2.PolyFromVec(term.Care))
			}
		}
		drivers = append(drivers, g)
	}
	return drivers
}

func mustParse(text string) anf.Function {
	f, _, err := anf.Parse(text)
	if err != nil {
		panic("cascade: drivers.txt: " + err.Error())
	}
	return f
}

func isProduct(c anf.Cube) bool { return c.Care.Weight() > 1 }

// readDriver reads the user's driver, and settles its order.
func (b *builder) readDriver(ctx context.Context) (*design.Feedback, error) {
	g, rowOrder, err := anf.Parse(b.Driver)
	if err != nil {
		return nil, keys.Blame("driver", err)
	}
	m, used := cmp.Or(b.DriverOrder, rowOrder), g.Vars().Len()
	if m == 0 && b.degree() > 0 && b.Order > b.degree() {
		m = b.Order - b.degree()
	}
	switch {
	case m == 0:
		return nil, keys.Blame("driver_order", fmt.Errorf("a driver's function does not tell its order; set it, to %d or more", max(2, used)))
	case rowOrder != 0 && rowOrder != m:
		return nil, keys.Blame("driver_order", fmt.Errorf("%d contradicts the order %d that driver starts with", m, rowOrder))
	case m < 2 || m > proof.MaxWalkOrder:
		return nil, keys.Blame("driver_order", fmt.Errorf("a driver is run through its period, so its order is from 2 to %d, not %d", proof.MaxWalkOrder, m))
	case used > m:
		return nil, keys.Blame("driver", fmt.Errorf("uses x%d, but a driver of order %d has only x0 to x%d", used-1, m, m-1))
	}
	b.DriverOrder = m
	linear, cubes, nonsingular, err := custom.Split(ctx, g, m)
	if err == nil && !nonsingular {
		err = withAdvice(ctx, fmt.Errorf("is singular: a period of 2^%d-1 needs the form x0 + g(x1, …, x%d)", m, m-1), m)
	}
	if err == nil {
		cubes, err = cubes.MinimizeContext(ctx)
	}
	return &design.Feedback{Linear: linear, Cubes: cubes, OwnTerms: true}, keys.Blame("driver", err)
}

// withAdvice adds a driver that works to the fault of one of order m.
func withAdvice(ctx context.Context, err error, m int) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	advice := "Leave driver and driver_order out for a built-in one"
	if drivers := builtIn(m); len(drivers) > 0 {
		g := drivers[0]
		advice = fmt.Sprintf("Leave driver out for a built-in one, such as %q", slices.Concat(g.Gates().LinearTerms(), g.Cubes).String())
	}
	return fmt.Errorf("%w. %s", err, advice)
}

// walk says how g falls short of a driver, if it does.
func walk(ctx context.Context, g *design.Feedback) error {
	m := g.Order()
	length, err := proof.Walk(ctx, g.Claim())
	switch {
	case err != nil:
		return err
	case g.LockUp() == design.LockUpAtOnes:
		return errors.New("keeps all ones fixed, but a driver must keep zero fixed; complement each variable and the result")
	case length == 1<<m:
		return fmt.Errorf("has period 2^%d, but a driver needs the odd period 2^%d-1; add the product of x1+1 to x%d+1", m, m, m-1)
	case g.LockUp() != design.LockUpAtZero || length != 1<<m-1:
		return fmt.Errorf("the cycle through the state 0x1 has length %d, but a driver needs 2^%d-1 = %d with zero fixed", length, m, uint64(1)<<m-1)
	}
	return nil
}
