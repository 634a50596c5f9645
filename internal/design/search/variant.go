// Package search chooses the base polynomial and the joins that give the least hardware.
//
// Its order is a promise: a configuration keeps its sequence in every release. So every bound here
// is a count, never a time, and the cost estimate does not depend on the minimiser. The root
// package's golden test pins the results.
package search

import (
	"crypto/sha256"
	"math/big"
	"math/rand/v2"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Variant is the source of all choices. Variant 0 takes the cheapest of everything.
type Variant struct{ Number *big.Int }

// First reports whether this is variant 0.
func (v Variant) First() bool { return v.Number.Sign() == 0 }

// Rand returns the variant's random stream for one purpose.
func (v Variant) Rand(purpose string) *rand.Rand {
	return rand.New(rand.NewChaCha8(sha256.Sum256([]byte(purpose + ":" + v.Number.String()))))
}

// hashedTagBits is the width of the tag that stands for a variant too large to be its own tag.
const hashedTagBits = 24

// Tag returns the bits that the variant's pairs carry above a window x1 … x(window) of a register
// of order n. They spell the variant's number, so that different variants flip different pairs at
// the cost of a few gates. It reports false when the register has no room for them.
func (v Variant) Tag(n, window int) (gf2.Vec, bool) {
	room := max(0, n-1-window)
	if v.Number.BitLen() <= room {
		tag, _ := gf2.VecFromInt(v.Number)
		return tag.Lsh(window + 1), true
	}
	if room < hashedTagBits {
		return gf2.Vec{}, false
	}
	return gf2.Vec{1 + v.Rand("tag").Uint64N(1<<hashedTagBits-1)}.Lsh(window + 1), true
}

// RandomState returns n random bits.
func RandomState(r *rand.Rand, n int) gf2.Vec {
	var v gf2.Vec
	for i := range (n + 63) / 64 {
		v[i] = r.Uint64()
	}
	return v.And(gf2.Ones(n))
}
