package proof

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// checkCycle checks that the cycle through Init has exactly the claimed length, which may be any.
func checkCycle(ctx context.Context, c Claim, linear gf2.Poly, f *Finding) error {
	if c.Period == nil || c.Period.Cmp(one) <= 0 || c.Period.Cmp(maximal(c.Order)) > 0 {
		return fmt.Errorf("the period is given as %.160s, which is not from 2 to 2^%d-1", c.Period.String(), c.Order)
	}
	f.Affine = !slices.ContainsFunc(c.Cubes, func(cube string) bool { return strings.Trim(cube, "-") != "" })
	if f.Affine {
		return checkAffineCycle(c, newRing(linear))
	}
	return checkCycleByRunning(ctx, c)
}

// checkAffineCycle takes XOR or XNOR feedback. A step turns the state's residue a into a·x + b, where b is 1
// for XNOR. So t steps add d·(1 + x + … + x^(t-1)) to it, where d is what the first step adds. The
// period is N if that is zero for t = N, and for no N/q with a prime q.
func checkAffineCycle(c Claim, r *ring) error {
	a := r.residue(c.Init)
	first := r.shiftIn(a, uint64(len(c.Cubes)%2)).Xor(a)
	returns := func(steps *big.Int) bool {
		sum, power := gf2.Vec{}, gf2.Vec{1}
		for i := steps.BitLen() - 1; i >= 0; i-- {
			sum, power = r.mul(sum, power.Flip(0)), r.mul(power, power)
			if steps.Bit(i) == 1 {
				sum, power = r.shiftIn(sum, 1), r.shiftIn(power, 0)
			}
		}
		return r.mul(first, sum).IsZero()
	}
	if !returns(c.Period) {
		return fmt.Errorf("init %v does not come back after %v steps", c.Init, c.Period)
	}
	// Every prime of a true period is 2, or divides 2^d-1 for the degree d of a factor of the polynomial.
	rest, primes := new(big.Int).Set(c.Period), []*big.Int{big.NewInt(2)}
	for d := 2; d <= c.Order; d++ {
		for _, factor := range mersenne.Factors(d) {
			primes = append(primes, factor.Prime)
		}
	}
	for _, q := range primes {
		divides := func() bool { return new(big.Int).Rem(rest, q).Sign() == 0 }
		if !divides() || !q.ProbablyPrime(8) {
			continue
		}
		if sooner := new(big.Int).Quo(c.Period, q); returns(sooner) {
			return fmt.Errorf("init %v comes back after only %v steps", c.Init, sooner)
		}
		for divides() {
			rest.Quo(rest, q)
		}
	}
	if rest.Cmp(one) != 0 {
		return fmt.Errorf("the period has the factor %v, which that of no linear register of order %d has", rest, c.Order)
	}
	return nil
}

func checkCycleByRunning(ctx context.Context, c Claim) error {
	if c.Period.Cmp(big.NewInt(1<<MaxWalkOrder)) > 0 {
		return fmt.Errorf("a nonlinear cycle is proved by running it, for at most 2^%d steps", MaxWalkOrder)
	}
	var taps gf2.Vec
	for _, e := range c.Linear {
		if e < c.Order {
			taps = taps.Flip(e)
		}
	}
	cares, values := make([]gf2.Vec, len(c.Cubes)), make([]gf2.Vec, len(c.Cubes))
	for k, cube := range c.Cubes {
		for i, char := range cube {
			if char != '-' {
				cares[k] = cares[k].Flip(i + 1)
			}
			if char == '1' {
				values[k] = values[k].Flip(i + 1)
			}
		}
	}
	period, x, last := c.Period.Uint64(), c.Init, (c.Order-1)/64
	task := progress.Start(ctx, "running the register", int64(period))
	defer task.Done()
	for steps := uint64(1); steps <= period; steps++ {
		var sum uint64
		for w := range last + 1 {
			sum ^= x[w] & taps[w]
		}
		for k := range cares {
			var differ uint64
			for w := range last + 1 {
				differ |= x[w]&cares[k][w] ^ values[k][w]
			}
			if differ == 0 {
				sum ^= 1
			}
		}
		for w := range last {
			x[w] = x[w]>>1 | x[w+1]<<63
		}
		x[last] = x[last]>>1 | uint64(bits.OnesCount64(sum)&1)<<((c.Order-1)%64)
		if x[0] == c.Init[0] && x == c.Init && steps < period {
			return fmt.Errorf("init %v comes back after only %d steps", c.Init, steps)
		}
		if steps%stepsPerLap == 0 {
			if task.Add(stepsPerLap); ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	if x != c.Init {
		return fmt.Errorf("init %v does not come back after %d steps", c.Init, period)
	}
	return nil
}
