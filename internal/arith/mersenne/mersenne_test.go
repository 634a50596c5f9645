package mersenne

import (
	"math/big"
	"testing"
)

func TestEveryRowIsACompleteFactorisation(t *testing.T) {
	for n := 1; n <= Max; n++ {
		product := big.NewInt(1)
		for _, f := range Factors(n) {
			if f.Exponent < 1 || !f.Prime.ProbablyPrime(4) {
				t.Errorf("n = %d: %v^%d is no prime power", n, f.Prime, f.Exponent)
			}
			product.Mul(product, new(big.Int).Exp(f.Prime, big.NewInt(int64(f.Exponent)), nil))
		}
		if product.Add(product, big.NewInt(1)); product.BitLen() != n+1 || product.TrailingZeroBits() != uint(n) {
			t.Errorf("n = %d: the factors do not multiply to 2^n-1", n)
		}
	}
}
