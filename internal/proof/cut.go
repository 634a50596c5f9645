package proof

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// checkCut checks that the cut closes a cycle of length N through Init. From the cut the register goes
// where the base goes from the cut's conjugate. A primitive base meets no state twice in 2^n-1 steps,
// so if N steps take the conjugate to the cut, they are the first to reach it.
func checkCut(c Claim, linear gf2.Poly) error {
	switch {
	case len(c.Cubes) > 0:
		return errors.New("a register with a cut can have no cubes")
	case c.Cut.Len() > c.Order:
		return fmt.Errorf("the cut %v has more than %d bits", *c.Cut, c.Order)
	case c.Period == nil || c.Period.Cmp(one) <= 0 || c.Period.Cmp(maximal(c.Order)) >= 0:
		return fmt.Errorf("the period is given as %.160s, but a cut gives one from 2 to 2^%d-2", c.Period.String(), c.Order)
	}
	field, err := primitiveField(linear)
	if err != nil {
		return err
	}
	conjugate := field.residue(c.Cut.Flip(0))
	reaches := func(steps *big.Int, state gf2.Vec) bool {
		return field.mul(conjugate, field.exp(field.x, steps)) == field.residue(state)
	}
	if !reaches(c.Period, *c.Cut) {
		return fmt.Errorf("the cycle through the cut %v does not have length %v", *c.Cut, c.Period)
	}
	offset, ok := decimalBelow(cmp.Or(c.Certificate.InitOffset, "0"), c.Period)
	if !ok {
		return fmt.Errorf("init_offset %.160q is not a decimal number below the period", c.Certificate.InitOffset)
	}
	if !reaches(new(big.Int).Add(offset, one), c.Init) {
		return fmt.Errorf("init %v is not %v steps on from the state after the cut, as the certificate says", c.Init, offset)
	}
	return nil
}
