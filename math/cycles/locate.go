package cycles

import (
	"cmp"
	"context"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Place is where a state lies: the arguments of [Structure.State].
type Place struct {
	Cycle  int
	Offset *big.Int // from 0 to below the cycle's length
}

// CanLocate returns nil if [Structure.Locate] works, and otherwise the reason: logarithms are out of
// reach in the field of a factor of the base.
func (s *Structure) CanLocate() error {
	if err := s.check(); err != nil {
		return err
	}
	for _, p := range s.parts {
		if err := dlog.Check(p.field.Degree()); err != nil {
			return err
		}
	}
	return nil
}

// Locate returns the place of each state. It takes a discrete logarithm for each factor of the base;
// many states in one call cost less than one at a time.
func (s *Structure) Locate(ctx context.Context, states []gf2.Vec) ([]Place, error) {
	if err := s.checkContext(ctx); err != nil {
		return nil, err
	}
	if err := cmp.Or(s.CanLocate(), s.checkStates(states...)); err != nil {
		return nil, err
	}
	logs := make([][]*big.Int, len(s.parts))
	for i, p := range s.parts {
		var err error
		if logs[i], err = p.logs(ctx, states); err != nil {
			return nil, err
		}
	}
	places := make([]Place, len(states))
	for k := range places {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var l labels
		for i, p := range s.parts {
			if l[i] = zero; logs[i][k] != nil {
				l[i] = int(new(big.Int).Mod(logs[i][k], big.NewInt(int64(p.t*p.g))).Int64())
			}
		}
		// Each part gives the offset modulo its order. The Chinese remainder theorem merges them.
		place, length := Place{s.index(&l), new(big.Int)}, big.NewInt(1)
		initial := s.labels(place.Cycle)
		for i, p := range s.parts {
			if l[i] == zero {
				continue
			}
			lag := new(big.Int).Sub(logs[i][k], big.NewInt(int64(initial[i])))
			lag.Quo(lag, big.NewInt(int64(p.t))).Sub(lag, place.Offset)
			var common, cofactor big.Int
			common.GCD(&cofactor, nil, length, p.order)
			place.Offset.Add(place.Offset, lag.Quo(lag, &common).Mul(lag, &cofactor).Mul(lag, length))
			length = lcm(length, p.order)
			place.Offset.Mod(place.Offset, length)
		}
		places[k] = place
	}
	return places, nil
}

// logs returns the logarithm to base α of each state's element, or nil where that is 0.
func (p *part) logs(ctx context.Context, states []gf2.Vec) ([]*big.Int, error) {
	logs := make([]*big.Int, len(states))
	var elements []gf2.Vec
	var from []int
	for i, state := range states {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if a := p.element(state); !a.IsZero() {
			elements, from = append(elements, a), append(from, i)
		}
	}
	if len(elements) == 0 {
		return logs, nil
	}
	solver, err := p.solver(ctx)
	if err != nil {
		return nil, err
	}
	found, err := solver.Logs(ctx, elements)
	if err != nil {
		return nil, err
	}
	for i, log := range found {
		logs[from[i]] = log
	}
	return logs, nil
}

// solver returns the part's solver. A failure, such as a cancelled context, is not remembered.
func (p *part) solver(ctx context.Context) (*dlog.Solver, error) {
	if solver := p.built.Load(); solver != nil {
		return solver, nil
	}
	solver, err := dlog.New(ctx, p.field, p.alpha())
	if err == nil {
		p.built.Store(solver)
	}
	return solver, err
}
