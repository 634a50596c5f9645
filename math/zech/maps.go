package zech

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Pair is one value of the Zech logarithm: τ(K) = Tau.
type Pair struct{ K, Tau *big.Int }

// Holds reports whether 1 + α^K = α^Tau. It works at any n.
func (e *Engine) Holds(p Pair) bool {
	e.must(p.K, p.Tau)
	return e.power(p.K).Flip(0) == e.power(p.Tau)
}

// Flip returns the pair τ(τ(k)) = k.
func (e *Engine) Flip(p Pair) Pair { return e.scale(Pair{p.Tau, p.K}, big.NewInt(1)) }

// Double returns the pair τ(2k) = 2τ(k).
func (e *Engine) Double(p Pair) Pair { return e.scale(p, big.NewInt(2)) }

// Inv returns the pair τ(-k) = τ(k) - k.
func (e *Engine) Inv(p Pair) Pair {
	e.must(p.K, p.Tau)
	return e.scale(Pair{p.K, new(big.Int).Sub(p.K, p.Tau)}, big.NewInt(-1))
}

func (e *Engine) scale(p Pair, factor *big.Int) Pair {
	e.must(p.K, p.Tau)
	k, tau := new(big.Int).Mul(p.K, factor), new(big.Int).Mul(p.Tau, factor)
	return Pair{k.Mod(k, e.period), tau.Mod(tau, e.period)}
}

// Orbit returns every pair that follows from p by Flip, Double and Inv, sorted by K. There are at
// most 6n.
func (e *Engine) Orbit(p Pair) []Pair {
	found := map[string]Pair{}
	for queue := []Pair{e.Flip(p)}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if key := p.K.Text(16); found[key].K == nil {
			found[key] = p
			queue = append(queue, e.Flip(p), e.Double(p), e.Inv(p))
		}
	}
	return slices.SortedFunc(maps.Values(found), func(a, b Pair) int { return a.K.Cmp(b.K) })
}

// Trinomial returns the [Engine.Orbit] of τ(k) = n, which a primitive x^n + x^k + 1 states. It takes
// no logarithm, so it works at any n.
func Trinomial(p gf2.Poly) ([]Pair, error) {
	e, err := New(p)
	if err != nil {
		return nil, err
	}
	terms := p.Exponents()
	if len(terms) != 3 {
		return nil, fmt.Errorf("%v has %d terms, and only a trinomial x^n + x^k + 1 states a Zech logarithm", p, len(terms))
	}
	return e.Orbit(Pair{big.NewInt(int64(terms[1])), big.NewInt(int64(terms[0]))}), nil
}

// Rebase changes the primitive element to δ = α^b, where b is coprime to 2^n-1. It returns the
// engine for δ, and the map that takes a pair of e to a pair of that engine: τ_δ(k/b) = τ(k)/b.
func (e *Engine) Rebase(b *big.Int) (*Engine, func(Pair) Pair, error) {
	if err := e.check(b); err != nil {
		return nil, nil, err
	}
	inverse := new(big.Int).ModInverse(b, e.period)
	if inverse == nil {
		return nil, nil, fmt.Errorf("α^%v is not primitive: the exponent shares a factor with %s", b, e.factoredPeriod())
	}
	other, err := New(e.field.MinimalPoly(e.power(b)))
	return other, func(p Pair) Pair { return e.scale(p, inverse) }, err
}

// Subfield returns the engine for β = α^r, where r = (2^n-1)/(2^m-1) and m divides n, and the map
// that lifts a pair of that engine to a pair of e: τ(rk) = r·τ_β(k).
func (e *Engine) Subfield(m int) (*Engine, func(Pair) Pair, error) {
	if err := e.check(); err != nil {
		return nil, nil, err
	}
	if n := e.field.Degree(); m < 1 || n%m != 0 {
		return nil, nil, fmt.Errorf("GF(2^%d) has no subfield of degree %d: the degree must divide %d", n, m, n)
	}
	r := new(big.Int).Quo(e.period, mersenne.Number(m))
	sub, err := New(e.field.MinimalPoly(e.power(r)))
	return sub, func(p Pair) Pair { return e.scale(p, r) }, err
}
