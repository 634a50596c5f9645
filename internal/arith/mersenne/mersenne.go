// Package mersenne holds the factorisation of 2^n-1 for n up to 512.
package mersenne

import (
	_ "embed"
	"math/big"
	"slices"
	"strings"
	"sync"
)

// Max is the largest n in the table.
const Max = 512

//go:embed factors.txt
var table string

// Power is a prime and its multiplicity.
type Power struct {
	Prime    *big.Int
	Exponent int
}

var (
	rows = sync.OnceValue(func() []string {
		lines := strings.Split(strings.TrimSpace(table), "\n")
		return slices.DeleteFunc(lines, func(l string) bool { return strings.HasPrefix(l, "#") })
	})
	cache [Max + 1]struct {
		once   sync.Once
		powers []Power
	}
)

// Number returns 2^n-1.
func Number(n int) *big.Int {
	one := big.NewInt(1)
	z := new(big.Int).Lsh(one, uint(n))
	return z.Sub(z, one)
}

// Factors returns the prime powers of 2^n-1, smallest prime first, for 1 <= n <= Max.
// The result is shared: callers must not change it.
func Factors(n int) []Power {
	c := &cache[n]
	c.once.Do(func() { c.powers = factor(n) })
	return c.powers
}

func factor(n int) []Power {
	var powers []Power
	rest := Number(n)
	for d := 2; d <= n; d++ {
		if n%d != 0 {
			continue
		}
		for _, word := range strings.Fields(rows()[d-2])[1:] {
			p, _ := new(big.Int).SetString(word, 10)
			power := Power{Prime: p}
			for r := new(big.Int); r.Mod(rest, p).Sign() == 0; rest.Quo(rest, p) {
				power.Exponent++
			}
			powers = append(powers, power)
		}
	}
	slices.SortFunc(powers, func(a, b Power) int { return a.Prime.Cmp(b.Prime) })
	return powers
}
