// Package proof checks a core's period and degree from its manifest alone. It shares only field
// arithmetic with the generator, and trusts nothing in the certificate. docs/certificate.md gives
// the argument step by step.
package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The kinds of certificate.
const (
	KindTree      = "tree"
	KindPositions = "positions"
	KindWalk      = "walk"
	KindNone      = "none"
)

// ErrUnproved is the result for a well-formed claim whose certificate is of [KindNone].
var ErrUnproved = errors.New("the period is not proved")

// Claim is what a manifest says of a register. Its feedback h is the sum of x_i over the exponents i
// of Linear below Order, and of the Cubes. A Period of 2^n-1 means that zero is the state left out.
type Claim struct {
	Order       int
	Period      *big.Int
	Linear      []int
	Cubes       []string
	Degree      int
	Certificate Certificate
}

// Certificate holds what is hard to find and easy to check.
type Certificate struct {
	Kind string `json:"kind"`
	// Factors are the exponents of the distinct irreducible factors of the linear part. None means
	// that it is irreducible.
	Factors [][]int `json:"factors,omitempty"`
	// Positions are, in decimal, the offsets on their base cycles of each flipped pair's states: the
	// pairs in rising order, and the state with x0 = 0 first.
	Positions [][2]string `json:"positions,omitempty"`
}

// Check returns nil only if the claim is true. Otherwise it returns what is wrong, [ErrUnproved], or
// the context's error.
func Check(ctx context.Context, c Claim) error {
	linear, err := c.wellFormed()
	if err != nil {
		return err
	}
	period := checkPeriod(ctx, c, linear)
	if period != nil && !errors.Is(period, ErrUnproved) {
		return period
	}
	degree, err := feedbackDegree(ctx, c.Cubes)
	if err != nil {
		return err
	}
	if degree != c.Degree {
		return fmt.Errorf("the feedback has degree %d, not %d", degree, c.Degree)
	}
	return period
}

// wellFormed returns the linear part. Since it holds x0 and no cube does, a step is a permutation.
func (c Claim) wellFormed() (gf2.Poly, error) {
	if c.Order < 2 || c.Order > gf2.MaxDegree {
		return gf2.Poly{}, fmt.Errorf("order %d is not from 2 to %d", c.Order, gf2.MaxDegree)
	}
	linear, err := polynomial(c.Linear)
	if err != nil {
		return linear, fmt.Errorf("the linear part %w", err)
	}
	if linear.Degree() != c.Order {
		return linear, fmt.Errorf("the linear part has degree %d, but the order is %d", linear.Degree(), c.Order)
	}
	for i, cube := range c.Cubes {
		if len(cube) != c.Order-1 || strings.Trim(cube, "01-") != "" {
			return linear, fmt.Errorf("cube %d is not %d characters, each 0, 1 or -", i+1, c.Order-1)
		}
	}
	return linear, nil
}

func polynomial(exponents []int) (gf2.Poly, error) {
	if !slices.Contains(exponents, 0) {
		return gf2.Poly{}, errors.New("lacks the exponent 0, so the register is singular")
	}
	if slices.Min(exponents) < 0 || slices.Max(exponents) > gf2.MaxDegree {
		return gf2.Poly{}, fmt.Errorf("has an exponent outside 0 to %d", gf2.MaxDegree)
	}
	p := gf2.NewPoly(exponents...)
	if len(p.Exponents()) != len(exponents) {
		return p, errors.New("repeats an exponent")
	}
	return p, nil
}

func checkPeriod(ctx context.Context, c Claim, linear gf2.Poly) error {
	kind := c.Certificate.Kind
	if kind == KindNone {
		return ErrUnproved
	}
	// Zero stays zero unless an odd number of cubes are 1 there.
	period, name := mersenne.Number(c.Order), fmt.Sprintf("2^%d-1", c.Order)
	zeroMoves := false
	for _, cube := range c.Cubes {
		zeroMoves = zeroMoves != !strings.Contains(cube, "1")
	}
	why := "zero is a fixed point"
	if zeroMoves {
		period, name = period.Add(period, one), fmt.Sprintf("2^%d", c.Order)
		why = "zero is not a fixed point"
	}
	if c.Period == nil || c.Period.Cmp(period) != 0 {
		return fmt.Errorf("the period is given as %.160s, but %s, so only %s can be proved", c.Period.String(), why, name)
	}

	switch {
	case kind == KindWalk, kind == "" && c.Order <= MaxWalkOrder:
		length, err := Walk(ctx, c)
		if err == nil && length != period.Uint64() {
			err = fmt.Errorf("the cycle through state 0x1 has length %d, not %s", length, name)
		}
		return err
	case kind == KindTree, kind == KindPositions, kind == "":
		return checkJoins(ctx, c, linear, zeroMoves)
	}
	return fmt.Errorf("the certificate's kind %.40q is not tree, positions, walk or none", kind)
}
