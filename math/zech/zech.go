// Package zech computes Zech logarithms. For a root α of a primitive polynomial of degree n, the Zech
// logarithm τ(k) is defined by 1 + α^k = α^τ(k). In the polynomial's m-sequence, the states at
// positions k and τ(k) are conjugate.
//
// Exponents count modulo 2^n-1. Any integer may be given, and results are from 0 to 2^n-2.
//
// The maps between logarithms are those of Chang, Ezerman, Fahreza, Ling, Szmidt and Wang, "Binary de
// Bruijn Sequences via Zech's Logarithms" (arXiv:1705.03150), section 2.2.
//
// A nil context, a nil number, or an [Engine] that [New] did not make is an error. A method that has
// no error to return panics instead, with a message that starts with "zech:".
package zech

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/dlog"
	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// ErrOutOfReach is wrapped by the immediate refusal of logarithms that would take too long.
var ErrOutOfReach = dlog.ErrOutOfReach

// Engine computes the Zech logarithms of one polynomial. It builds tables when they are first
// needed and keeps them. It is safe for concurrent use.
type Engine struct {
	field  *gf2.Field
	period *big.Int // 2^n-1

	mu      sync.Mutex
	solvers map[string]*dlog.Solver // by the order of their base
}

// New returns the engine for p, which must be primitive.
func New(p gf2.Poly) (*Engine, error) {
	if err := p.CheckPrimitive(); err != nil {
		return nil, err
	}
	return &Engine{field: gf2.NewField(p), period: mersenne.Number(p.Degree()), solvers: map[string]*dlog.Solver{}}, nil
}

var (
	errNoEngine  = errors.New("zech: a nil or zero Engine; make one with New")
	errNoNumber  = errors.New("zech: a nil *big.Int in place of a number")
	errNoContext = errors.New("zech: a nil Context")
)

// check returns the misuse, if any, in calling a method of e with these numbers.
func (e *Engine) check(numbers ...*big.Int) error {
	switch {
	case e == nil || e.field == nil:
		return errNoEngine
	case slices.Contains(numbers, nil):
		return errNoNumber
	}
	return nil
}

// checkContext is check for a method that takes a context.
func (e *Engine) checkContext(ctx context.Context, numbers ...*big.Int) error {
	if ctx == nil {
		return errNoContext
	}
	return e.check(numbers...)
}

// must is check for a method that has no error to return.
func (e *Engine) must(numbers ...*big.Int) {
	if err := e.check(numbers...); err != nil {
		panic(err)
	}
}

// Polynomial returns the polynomial whose root is α.
func (e *Engine) Polynomial() gf2.Poly {
	e.must()
	return e.field.Modulus()
}

// Tau returns τ(k) for each k, using all cores. It works for every n up to 136, and for every larger
// n where the prime factors of 2^n-1 are under 2^52. No k may be a multiple of 2^n-1.
func (e *Engine) Tau(ctx context.Context, ks ...*big.Int) ([]*big.Int, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	return e.TauMod(ctx, e.period, ks...)
}

// TauMod returns τ(k) mod t for each k, where t divides 2^n-1. It takes a logarithm only among the
// t-th roots of unity, so it works at any n as long as the prime factors of t are under 2^52.
func (e *Engine) TauMod(ctx context.Context, t *big.Int, ks ...*big.Int) ([]*big.Int, error) {
	if err := cmp.Or(e.checkContext(ctx, ks...), e.CheckMod(t)); err != nil {
		return nil, err
	}
	cofactor := new(big.Int).Quo(e.period, t)
	residues := make([]gf2.Vec, len(ks))
	err := parallel.For(ctx, len(ks), func(i int) error {
		sum := e.power(ks[i]).Flip(0)
		if sum.IsZero() {
			return fmt.Errorf("τ(%v) is not a number, because 1 + α^k = 0 when k is a multiple of 2^%d-1", ks[i], e.field.Degree())
		}
		residues[i] = e.field.Exp(sum, cofactor)
		return nil
	})
	if err != nil {
		return nil, err
	}
	solver, err := e.solver(ctx, t, cofactor)
	if err != nil {
		return nil, err
	}
	return solver.Logs(ctx, residues)
}

// CheckMod returns at once the error, if any, with which [Engine.TauMod] would refuse t. With
// t = 2^n-1 it answers for [Engine.Tau].
func (e *Engine) CheckMod(t *big.Int) error {
	if err := e.check(t); err != nil {
		return err
	}
	if t.Sign() <= 0 || new(big.Int).Mod(e.period, t).Sign() != 0 {
		return fmt.Errorf("%v does not divide %s", t, e.factoredPeriod())
	}
	return dlog.CheckSubgroup(e.field.Degree(), t)
}

func (e *Engine) solver(ctx context.Context, t, cofactor *big.Int) (*dlog.Solver, error) {
	key := t.String()
	e.mu.Lock()
	solver := e.solvers[key]
	e.mu.Unlock()
	if solver != nil {
		return solver, nil
	}
	solver, err := dlog.New(ctx, e.field, e.power(cofactor))
	if err != nil {
		return nil, err
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	e.solvers[key] = solver
	return solver, nil
}

// power returns α^k.
func (e *Engine) power(k *big.Int) gf2.Vec {
	return e.field.Exp(e.field.X(), new(big.Int).Mod(k, e.period))
}

// factoredPeriod returns a text such as "2^6-1 = 3^2 · 7".
func (e *Engine) factoredPeriod() string {
	var terms []string
	for _, f := range mersenne.Factors(e.field.Degree()) {
		terms = append(terms, strings.TrimSuffix(fmt.Sprintf("%v^%d", f.Prime, f.Exponent), "^1"))
	}
	if len(terms) == 0 {
		terms = []string{"1"}
	}
	return fmt.Sprintf("2^%d-1 = %s", e.field.Degree(), strings.Join(terms, " · "))
}
