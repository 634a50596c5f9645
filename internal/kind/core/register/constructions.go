package register

import (
	"context"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/cascade"
	"github.com/nlfsrgen/nlfsrgen/internal/design/custom"
	"github.com/nlfsrgen/nlfsrgen/internal/design/cut"
	"github.com/nlfsrgen/nlfsrgen/internal/design/join"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// newBuilder returns the construction of a resolved configuration.
func newBuilder(ctx context.Context, cfg Config) (design.Builder, error) {
	period, named := periods[cfg.Period]
	switch states := cfg.Period.number(); {
	case states != nil && cfg.Method != Custom:
		return cut.NewBuilder(cfg.Order, cfg.Polynomial, states)
	case cfg.Method == Cascade:
		return cascade.NewBuilder(ctx, cascade.Request{
			Order: cfg.Order, Polynomial: cfg.Polynomial, Driver: cfg.Driver, DriverOrder: cfg.DriverOrder, Period: period,
		})
	case cfg.Method == Custom:
		r := custom.Request{Feedback: cfg.Feedback, Order: cfg.Order, CrossJoins: cfg.CrossJoins, Unproved: cfg.Unproved, Length: states}
		r.Start = func(f *design.Feedback) gf2.Vec {
			if cfg.Init != nil {
				if x, err := givenStart(f, cfg); err == nil {
					return x
				}
			}
			return gf2.Vec{1}
		}
		if named {
			r.Period = &period
		}
		return custom.NewBuilder(ctx, r)
	}
	return join.NewBuilder(join.Request{
		Order: cfg.Order, Period: period, Polynomial: cfg.Polynomial, Tree: join.Tree(cfg.Tree), T: cfg.T, Center: cfg.Center,
		Pairs: cfg.Pairs, CrossJoins: cfg.CrossJoins,
	})
}

// orbitOf goes by the feedback and the certificate. A manifest's method is a label, and decides nothing.
func orbitOf(d *design.Design) design.Orbit {
	switch {
	case d.Driver != nil:
		return cascade.Orbit(d.Feedback)
	case d.Cut != nil:
		return cut.Orbit(d)
	case d.HasOtherCycles():
		return custom.Orbit(d)
	case d.Walked():
		return design.FullOrbit{Feedback: d.Feedback}
	}
	return join.Orbit(d.Feedback)
}
