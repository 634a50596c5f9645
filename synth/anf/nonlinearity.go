package anf

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	maxInputs       = 1 << 16
	maxWalshVars    = 26      // of a part whose whole spectrum is computed
	maxSparsePoints = 1 << 21 // of a part that is nearly zero
)

// Nonlinearity is [Function.NonlinearityContext], with false in place of an error.
func (f Function) Nonlinearity(n int) (*big.Int, bool) {
	distance, err := f.NonlinearityContext(context.Background(), n)
	return distance, err == nil
}

// NonlinearityContext returns at how many of its 2^n inputs f differs from the nearest affine function.
// n must be from the number of its variables to 65,536. It fails with the context's error, and where
// more than 26 variables are tied together by cubes that are 1 at more than 2^21 points.
func (f Function) NonlinearityContext(ctx context.Context, n int) (*big.Int, error) {
	if err := f.check(ctx); err != nil {
		return nil, err
	}
	if vars := f.Vars().Weight(); n < vars || n > maxInputs {
		return nil, fmt.Errorf("anf: the nonlinearity of a function of %d variables needs n from %[1]d to %d, not %d", vars, maxInputs, n)
	}
	// Affine terms do not count, and the Walsh peak of a sum on separate variables is a product.
	f = slices.DeleteFunc(slices.Clone(f), func(c Cube) bool { return c.Care.Weight() < 2 })
	peak := new(big.Int).Lsh(big.NewInt(1), uint(n-f.Vars().Weight()))
	for len(f) > 0 {
		var part Function
		part, f = f.connected()
		factor, err := part.walshPeak(ctx)
		if err != nil {
			return nil, err
		}
		peak.Mul(peak, factor)
	}
	distance := new(big.Int).Lsh(big.NewInt(1), uint(n))
	return distance.Rsh(distance.Sub(distance, peak), 1), nil
}

// connected separates the cubes that shared variables tie to the first from the rest.
func (f Function) connected() (part, rest Function) {
	vars := f[0].Care
	for before := -1; len(part) > before; {
		before = len(part)
		f = slices.DeleteFunc(f, func(c Cube) bool {
			tied := !c.Care.And(vars).IsZero()
			if tied {
				part, vars = append(part, c), vars.Or(c.Care)
			}
			return tied
		})
	}
	return part, f
}

// walshPeak returns the largest magnitude in the Walsh spectrum of f, on the variables it has, by the
// fast Walsh-Hadamard transform.
func (f Function) walshPeak(ctx context.Context) (*big.Int, error) {
	vars := f.Vars()
	m := vars.Weight()
	if m > maxWalshVars {
		// Within a quarter of the inputs of zero, no other affine function is nearer.
		points, ok := f.Minterms(vars, maxSparsePoints)
		if !ok {
			return nil, fmt.Errorf("the cubes tie %d variables together, and the limit for the nonlinearity is %d", m, maxWalshVars)
		}
		return new(big.Int).Sub(gf2.Ones(m).Int(), big.NewInt(int64(2*len(points)-1))), nil
	}
	table, spectrum := f.truthTable(ctx, slices.Collect(vars.Indices())), make([]int32, 1<<m)
	for x := range spectrum {
		spectrum[x] = 1 - 2*int32(table[x/64]>>(x%64)&1)
	}
	for half := 1; half < len(spectrum) && ctx.Err() == nil; half *= 2 {
		for block := range slices.Chunk(spectrum, 2*half) {
			for i, high := range block[half:] {
				block[i], block[half+i] = block[i]+high, block[i]-high
			}
		}
	}
	return big.NewInt(int64(max(slices.Max(spectrum), -slices.Min(spectrum)))), ctx.Err()
}
