package design

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// Claim returns the feedback as the manifest and the checker spell it.
func (f *Feedback) Claim() proof.Claim {
	c := proof.Claim{Order: f.Order(), Linear: f.Linear.Exponents(), Cubes: make([]string, len(f.Cubes)), Cut: f.Cut}
	for i, cube := range f.Cubes {
		c.Cubes[i] = cube.Format(c.Order)
	}
	if f.Driver != nil {
		driver := f.Driver.Claim()
		c.Driver = &proof.Driver{Order: driver.Order, Linear: driver.Linear, Cubes: driver.Cubes}
	}
	return c
}

// Claim returns all that the checker is to prove.
func (d *Design) Claim() proof.Claim {
	c := d.Feedback.Claim()
	c.Period, c.Degree, c.Init, c.Certificate = d.Period, d.Degree, d.Init, d.Certificate
	return c
}

// Walked reports whether the period is proved by running the register through it.
func (d *Design) Walked() bool {
	kind := d.Certificate.Kind
	return kind == proof.KindWalk || kind == "" && d.Order() <= proof.MaxWalkOrder && d.Driver == nil && d.Cut == nil
}

// Claimed returns the design of a claim whose order is in range, without its Variant, Init and Orbit. It
// refuses only what is wrong on its face, and leaves the rest to the checker.
func Claimed(c proof.Claim) (*Design, error) {
	d := &Design{Period: c.Period, Certificate: c.Certificate, Degree: c.Degree, verdict: new(atomic.Pointer[verdict])}
	var driver *Feedback
	var err error
	degree := c.Order
	if g := c.Driver; g != nil {
		if g.Order < 2 || g.Order > min(proof.MaxWalkOrder, c.Order-2) {
			return nil, keys.Blame("driver", fmt.Errorf("its order %d is not from 2 to %d", g.Order, min(proof.MaxWalkOrder, c.Order-2)))
		}
		if driver, err = parse(g.Order, g.Order, g.Linear, g.Cubes); err != nil {
			return nil, keys.Blame("driver", err)
		}
		driver.OwnTerms, degree = true, c.Order-g.Order
	}
	if d.Feedback, err = parse(c.Order, degree, c.Linear, c.Cubes); err != nil {
		return nil, err
	}
	d.Driver, d.Cut = driver, c.Cut
	// With no certificate to say so, cubes that cover many pairs are taken for a user's terms.
	const maxJoinsToList = 1 << 12
	if c.Certificate.Kind == "" && d.Walked() {
		_, few := d.Cubes.Minterms(gf2.Ones(c.Order).Flip(0), maxJoinsToList)
		d.OwnTerms = !few
	} else {
		d.OwnTerms = d.Walked() || d.HasOtherCycles() || c.Certificate.Kind == proof.KindNone || d.LockUp() == LockUpAtOnes
	}
	return d, d.checkRanges()
}

func (d *Design) checkRanges() error {
	full := FullPeriod(d.Feedback)
	switch {
	case d.Degree < 1 || d.Degree > d.Order():
		return keys.Blame("degree", fmt.Errorf("%d is not from 1 to the order", d.Degree))
	case d.Cut != nil && (d.Driver != nil || len(d.Cubes) > 0):
		return keys.Blame("cut", errors.New("goes with neither a driver nor cubes"))
	case d.IsMaximal() && d.Driver == nil:
		if d.Period != nil && d.Period.Cmp(full) != 0 {
			return keys.Blame("period", fmt.Errorf("with these cubes a full period is %v, not %v", full, d.Period))
		}
	case d.Period == nil:
		return keys.Blame("period", errors.New("a core that leaves out many states must state it"))
	case d.Period.Cmp(big.NewInt(2)) < 0 || d.Period.Cmp(full) > 0:
		return keys.Blame("period", fmt.Errorf("%v is not from 2 to %v", d.Period, full))
	}
	return nil
}

// parse reads a polynomial of the given degree, and cubes over the state of a register of order n.
func parse(n, degree int, linear []int, cubes []string) (*Feedback, error) {
	exponents := slices.Compact(slices.Sorted(slices.Values(linear)))
	if len(exponents) < max(2, len(linear)) || exponents[0] != 0 || exponents[len(exponents)-1] != degree {
		return nil, keys.Blame("linear", fmt.Errorf("must list different exponents, from %d down to 0", degree))
	}
	f := &Feedback{Linear: gf2.NewPoly(exponents...), Cubes: make(anf.Function, len(cubes))}
	for i, text := range cubes {
		var length, err error
		if len(text) != n-1 {
			length = fmt.Errorf("cube %d has %d characters, not %d", i+1, len(text), n-1)
		} else if f.Cubes[i], err = anf.ParseCube(text); err != nil {
			err = fmt.Errorf("cube %d: %w", i+1, err)
		}
		if err = cmp.Or(length, err); err != nil {
			return nil, keys.Blame("cubes", err)
		}
	}
	return f, nil
}
