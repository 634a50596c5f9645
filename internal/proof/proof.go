// Package proof checks a core's period and degree from its manifest alone. It shares only field
// multiplication with the generator, and trusts nothing in the certificate. docs/certificate.md gives
// the argument step by step.
package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The kinds of certificate.
const (
	KindTree      = "tree"
	KindPositions = "positions"
	KindWalk      = "walk"
	KindCut       = "cut"
	KindCascade   = "cascade"
	KindCycle     = "cycle"
	KindNone      = "none"
)

// ErrRefuted marks claims that do not hold.
var ErrRefuted = errors.New("the proof fails")

// ErrUnproved is the result for a well-formed claim whose certificate is of [KindNone].
var ErrUnproved = errors.New("the period is not proved")

// Claim is what a manifest says of a register. Its feedback h is the sum of x_i over the exponents i
// of Linear below Order, and of the Cubes, unless there is a Driver or a Cut.
type Claim struct {
	Order  int
	Period *big.Int
	Linear []int
	Cubes  []string
	// Driver makes the register a cascade. Linear is then the LFSR's f, of degree k = Order less the
	// driver's m, and h = g(u) + the sum of x_(m+j) over f's exponents j below k + the Cubes, where
	// u_i is the sum of x_(i+j) over all of f's exponents.
	Driver *Driver
	// Cut is one state at which h is inverted, while its conjugate's is not.
	Cut *gf2.Vec
	// Init is shown to lie on the cycle where that misses more than one state: with a Cut, in a
	// cascade without joins, and with [KindCycle]. Elsewhere it is any state but the one of [Finding.LeftOut].
	Init        gf2.Vec
	Degree      int
	Certificate Certificate
}

// Driver is the feedback g of a cascade's first register, spelt as a claim's own.
type Driver struct {
	Order  int      `json:"order"`
	Linear []int    `json:"linear"`
	Cubes  []string `json:"cubes"`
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
	// InitOffset is, in decimal, the number of steps from the state after the cut to Init. Empty means 0.
	InitOffset string `json:"init_offset,omitempty"`
}

// Prove returns what it established, and a nil error only if the claim is true. Otherwise the error
// is what is wrong, the context's, or [ErrUnproved], and the finding says that nothing is proved.
func Prove(ctx context.Context, c Claim) (Finding, error) {
	linear, err := c.wellFormed()
	if err != nil {
		return Finding{}, err
	}
	f := Finding{Kind: c.kind(), Order: c.Order}
	switch f.Kind {
	case KindNone:
	case KindCut:
		err = checkCut(c, linear)
	case KindCycle:
		err = checkCycle(ctx, c, linear, &f)
	case KindCascade:
		err = checkCascade(ctx, c, linear, &f)
	case KindWalk, KindTree, KindPositions:
		err = checkMaximal(ctx, c, linear, &f)
	default:
		err = fmt.Errorf("the certificate's kind %.40q is not tree, positions, walk, cut, cascade, cycle or none", f.Kind)
	}
	if err == nil {
		f.Degree, err = c.degree(ctx)
	}
	switch {
	case err != nil:
		return Finding{}, err
	case f.Degree != c.Degree:
		return Finding{}, fmt.Errorf("the feedback has degree %d, not %d", f.Degree, c.Degree)
	case f.Kind == KindNone:
		return f, ErrUnproved
	}
	f.Period = new(big.Int).Set(c.Period)
	return f, nil
}

// kind returns the certificate's kind or, if it has none, the one that suits the feedback.
func (c Claim) kind() string {
	switch {
	case c.Certificate.Kind != "":
		return c.Certificate.Kind
	case c.Driver != nil:
		return KindCascade
	case c.Cut != nil:
		return KindCut
	case c.Order <= MaxWalkOrder:
		return KindWalk
	}
	return KindTree
}

// degree returns the degree of h, once the period has been checked.
func (c Claim) degree(ctx context.Context) (int, error) {
	switch {
	case c.Cut != nil: // One state is a product of all n variables.
		return c.Order, ctx.Err()
	case c.Driver != nil && len(c.Cubes) == 0: // The u_i are independent, so g(u) has g's degree.
		return feedbackDegree(ctx, c.Driver.Cubes)
	}
	// A cascade's two or three joins have degree n-2 or n-1, and its driver at most m-1 ≤ n-3.
	return feedbackDegree(ctx, c.Cubes)
}

// wellFormed returns the linear part. Since it holds x0 and no cube does, a step is a permutation but
// for a cut.
func (c Claim) wellFormed() (gf2.Poly, error) {
	if c.Order < 2 || c.Order > gf2.MaxDegree {
		return gf2.Poly{}, fmt.Errorf("order %d is not from 2 to %d", c.Order, gf2.MaxDegree)
	}
	linear, err := polynomial(c.Linear)
	switch kind := c.kind(); {
	case err != nil:
		return linear, fmt.Errorf("the linear part %w", err)
	case (kind == KindCascade) != (c.Driver != nil):
		return linear, fmt.Errorf("a driver and the certificate's kind %q go together, and the kind is %.40q", KindCascade, kind)
	case (kind == KindCut) != (c.Cut != nil):
		return linear, fmt.Errorf("a cut and the certificate's kind %q go together, and the kind is %.40q", KindCut, kind)
	case c.Driver == nil && linear.Degree() != c.Order:
		return linear, fmt.Errorf("the linear part has degree %d, but the order is %d", linear.Degree(), c.Order)
	case c.Driver != nil && linear.Degree() != c.Order-c.Driver.Order:
		return linear, fmt.Errorf("the linear part has degree %d and the driver order %d, but the order is %d",
			linear.Degree(), c.Driver.Order, c.Order)
	case c.Init.Len() > c.Order:
		return linear, fmt.Errorf("init %v has more than %d bits", c.Init, c.Order)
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

// feedbackAt returns h at the state whose every bit is the given one, for a claim without a driver.
// With one, it holds at zero if the driver keeps zero fixed.
func (c Claim) feedbackAt(bit int) int {
	h := bit * (len(c.Linear) - 1)
	for _, cube := range c.Cubes {
		if !strings.Contains(cube, "10"[bit:bit+1]) {
			h++
		}
	}
	return h % 2
}

// checkFullPeriod checks that the period is all the states but a fixed one, and notes which in f.
func (c Claim) checkFullPeriod(f *Finding) error {
	period, why := maximal(c.Order), "zero is a fixed point"
	switch {
	case c.feedbackAt(0) == 0:
		f.LeftOut = Zero
	case c.Driver == nil && c.feedbackAt(1) == 1:
		f.LeftOut, why = Ones, "all ones is a fixed point"
	default:
		period, why = period.Add(period, one), "zero is not a fixed point"
	}
	if c.Period == nil || c.Period.Cmp(period) != 0 {
		return fmt.Errorf("the period is given as %.160s, but %s, so only %s can be proved", c.Period.String(), why, f.fullPeriod())
	}
	return nil
}

// checkMaximal checks that one cycle holds every state but a fixed one.
func checkMaximal(ctx context.Context, c Claim, linear gf2.Poly, f *Finding) error {
	if err := c.checkFullPeriod(f); err != nil {
		return err
	}
	if f.Kind == KindWalk {
		length, err := Walk(ctx, c)
		if err == nil && length != c.Period.Uint64() {
			err = fmt.Errorf("the cycle through state 0x1 has length %d, not %s", length, f.fullPeriod())
		}
		return err
	}
	if f.LeftOut == Ones {
		c.Cubes = c.complemented()
	}
	return checkJoins(ctx, c, linear, f)
}
