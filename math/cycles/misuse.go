package cycles

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var (
	errNoStructure = errors.New("cycles: a nil or zero Structure; make one with New or FromPrimitive")
	errNoGraph     = errors.New("cycles: a nil or zero Graph; make one with Complete, Grow or Star.Graph")
	errNoStar      = errors.New("cycles: a nil or zero Star; make one with Structure.Star or AnyStar")
	errNoContext   = errors.New("cycles: a nil Context")
	errNoRand      = errors.New("cycles: a nil or zero Rand; make one with rand.New")
)

// raise panics with a misuse, for a method that has no error to return.
func raise(err error) {
	if err != nil {
		panic(err)
	}
}

func (s *Structure) check() error {
	if s == nil || s.parts == nil {
		return errNoStructure
	}
	return nil
}

func (s *Structure) checkContext(ctx context.Context) error {
	if ctx == nil {
		return errNoContext
	}
	return s.check()
}

func (s *Structure) checkStates(states ...gf2.Vec) error {
	for i := range states {
		if n := s.Base().Degree(); states[i].Len() > n {
			return fmt.Errorf("the state %v is wider than the %d bits of the register", states[i], n)
		}
	}
	return nil
}

func (g *Graph) checkContext(ctx context.Context) error {
	if g == nil || g.s == nil {
		return errNoGraph
	}
	return g.s.checkContext(ctx)
}

func (s *Star) check() error {
	if s == nil || s.structure == nil {
		return errNoStar
	}
	return nil
}

func checkRand(r *rand.Rand) error {
	if r == nil || *r == (rand.Rand{}) {
		return errNoRand
	}
	return nil
}
