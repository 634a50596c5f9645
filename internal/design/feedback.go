// Package design holds the one description of a register that every construction makes and every
// writer reads: its [Feedback], and the claims about it in a [Design]. The packages under it are the
// constructions and their searches.
//
// A state has x_i at bit i. A step outputs x0 and shifts toward x0, and the feedback h enters at x(n-1).
package design

import (
	"context"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// maxPairs bounds the flipped pairs of a constructed core: a tree, and all the cross-joins allowed.
const maxPairs = cycles.Max + 4096

// Feedback is the function h of a shift register. Make one as a literal, and change nothing once a
// method has been called: what follows from the fields is worked out once. It is then safe for
// concurrent use.
type Feedback struct {
	// Linear is the base polynomial. In a cascade it is the LFSR's f, of degree k, and the order is k
	// plus the driver's.
	Linear gf2.Poly
	// Cubes are added to h. They are over x1 … x(n-1), so they flip whole conjugate pairs.
	Cubes anf.Function
	// OwnTerms says that the cubes are a user's own terms, and not a few joins that are worth listing.
	OwnTerms bool
	// Driver is the register whose output u feeds a cascade's LFSR: f(E)·s = u, where E is the shift.
	Driver *Feedback
	// Cut is one state at which h is inverted while its conjugate's is not, for a period N.
	Cut *gf2.Vec

	lowered, listed, prepared sync.Once
	gates                     Gates
	pairs                     []gf2.Vec
	hasPairs                  bool
	register                  register
}

// Order returns n, the number of state bits.
func (f *Feedback) Order() int {
	if f.Driver != nil {
		return f.Linear.Degree() + f.Driver.Order()
	}
	return f.Linear.Degree()
}

// Pairs returns the conjugate pairs that the cubes flip, each as its state with x0 = 0, in rising
// order. It reports false if the cubes are dense or flip too many. The caller must not change them.
func (f *Feedback) Pairs() ([]gf2.Vec, bool) {
	f.listed.Do(func() {
		if !f.OwnTerms || len(f.Cubes) == 0 {
			// Minimised cubes overlap, so they cover more points than they flip.
			f.pairs, f.hasPairs = f.Cubes.Minterms(gf2.Ones(f.Order()).Flip(0), 8*maxPairs)
		}
	})
	return f.pairs, f.hasPairs
}

// Flipped returns every state at which h differs from [Feedback.Unflipped]: both of each pair, then
// the cut. It reports what [Feedback.Pairs] does.
func (f *Feedback) Flipped() ([]gf2.Vec, bool) {
	pairs, listed := f.Pairs()
	states := make([]gf2.Vec, 0, 2*len(pairs)+1)
	for _, p := range pairs {
		states = append(states, p, p.Flip(0))
	}
	if f.Cut != nil {
		states = append(states, *f.Cut)
	}
	return states, listed
}

// Unflipped returns the feedback without its cubes and its cut: a linear register, or a plain cascade.
func (f *Feedback) Unflipped() *Feedback { return &Feedback{Linear: f.Linear, Driver: f.Driver} }

// Flip returns the feedback with these conjugate pairs flipped as well.
func (f *Feedback) Flip(pairs ...gf2.Vec) *Feedback {
	return f.withCubes(slices.Concat(f.Cubes, minterms(gf2.Ones(f.Order()).Flip(0), pairs...)))
}

// minimised returns the same function in fewer cubes. Pairs that were listed stay listed.
func (f *Feedback) minimised(ctx context.Context) (*Feedback, error) {
	cubes, err := f.Cubes.MinimizeContext(ctx)
	m := f.withCubes(cubes)
	m.listed.Do(func() { m.pairs, m.hasPairs = f.Pairs() })
	return m, err
}

func (f *Feedback) withCubes(cubes anf.Function) *Feedback {
	return &Feedback{Linear: f.Linear, Cubes: cubes, OwnTerms: f.OwnTerms, Driver: f.Driver, Cut: f.Cut}
}

func minterms(vars gf2.Vec, points ...gf2.Vec) anf.Function {
	cubes := make(anf.Function, len(points))
	for i, p := range points {
		cubes[i] = anf.Cube{Care: vars, Value: p.And(vars)}
	}
	return cubes
}

// LockUp names the states that a register, or a cascade's driver, would never leave. A core keeps out of them: such a seed loads
// INIT, and such an INIT is an error.
type LockUp int

// The kinds of lock-up.
const (
	NoLockUp       LockUp = iota // every state moves on
	LockUpAtZero                 // zero is its own successor
	LockUpAtOnes                 // all ones is its own successor, as with XNOR feedback
	LockUpOfDriver               // a cascade with no joins is a plain LFSR while its driver is zero
)

// LockUp returns which states lock the register up.
func (f *Feedback) LockUp() LockUp {
	switch g := f.Gates(); {
	case f.Driver != nil && len(f.Cubes) == 0:
		return LockUpOfDriver
	case g.Eval(gf2.Vec{}) == 0:
		return LockUpAtZero
	case g.Eval(gf2.Ones(g.Order)) == 1:
		return LockUpAtOnes
	}
	return NoLockUp
}

// LocksUp reports whether x is a lock-up state.
func (f *Feedback) LocksUp(x gf2.Vec) bool {
	switch f.LockUp() {
	case LockUpAtZero:
		return x.IsZero()
	case LockUpAtOnes:
		return x == gf2.Ones(f.Order())
	case LockUpOfDriver:
		return f.Gates().DriverState(x).IsZero()
	}
	return false
}
