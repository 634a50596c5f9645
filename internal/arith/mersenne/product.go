package mersenne

import "math/big"

// Product returns the number that the powers factor.
func Product(powers []Power) *big.Int {
	z := big.NewInt(1)
	for _, p := range powers {
		for range p.Exponent {
			z.Mul(z, p.Prime)
		}
	}
	return z
}
