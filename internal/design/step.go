package design

import (
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// fewCubes is the most cubes that are quicker to evaluate than to look up.
const fewCubes = 8

// register is the gates, arranged for stepping.
type register struct {
	*Gates
	common  anf.Cube         // the literals that all cubes share
	flipped map[gf2.Vec]bool // nil where the cubes are few, or the flips not listed
	sums    []int            // the u_i that the products read
	gap     int              // the steps that a new bit takes to reach a gate
}

func (f *Feedback) stepper() *register {
	f.prepared.Do(f.prepare)
	return &f.register
}

func (f *Feedback) prepare() {
	r := &f.register
	r.Gates = f.Gates()
	for i, c := range r.Cubes {
		if i == 0 {
			r.common = c
		}
		r.common.Care = r.common.Care.And(c.Care).AndNot(r.common.Value.Xor(c.Value))
		r.common.Value = r.common.Value.And(r.common.Care)
	}
	for i := range r.Products.Vars().Indices() {
		r.sums = append(r.sums, i)
	}
	r.gap = r.Order + 1 - r.Taps.Or(r.Cubes.Vars()).Len()
	if len(r.Cubes) <= fewCubes {
		return
	}
	if states, listed := f.Flipped(); listed {
		r.flipped = make(map[gf2.Vec]bool, len(states))
		for _, x := range states {
			r.flipped[x] = true
		}
	}
}

// flip returns the sum of the cubes at x.
func (r *register) flip(x *gf2.Vec) uint64 {
	switch {
	case x[0]&r.common.Care[0] != r.common.Value[0] || !r.common.Contains(*x):
		return 0
	case r.flipped == nil:
		return r.Cubes.Eval(*x)
	case r.flipped[*x]:
		return 1
	}
	return 0
}

// unflipped returns h at x without the cubes.
func (r *register) unflipped(x *gf2.Vec) uint64 {
	words := (r.Order + 63) / 64
	masked := func(mask *gf2.Vec) uint64 {
		var sum uint64
		for i := range words {
			sum ^= x[i] & mask[i]
		}
		return uint64(bits.OnesCount64(sum)) & 1
	}
	if len(r.Products) == 0 {
		return masked(&r.Taps)
	}
	var u uint64 // A driver is walked, so it fits a word.
	for _, i := range r.sums {
		u |= masked(&r.Sums[i]) << i
	}
	return masked(&r.Taps) ^ evalWord(r.Products, u)
}

// evalWord evaluates a function of the first 64 variables.
func evalWord(f anf.Function, x uint64) (sum uint64) {
	for i := range f {
		if c := &f[i]; x&c.Care[0] == c.Value[0] {
			sum ^= 1
		}
	}
	return sum
}

// Step advances x, and returns 1 if a cube or the cut inverted the feedback.
func (f *Feedback) Step(x *gf2.Vec) uint64 { return f.stepper().step(x) }

func (r *register) step(x *gf2.Vec) uint64 {
	flip := r.flip(x)
	fed, last := r.unflipped(x)^flip, (r.Order-1)/64
	for i := range last {
		x[i] = x[i]>>1 | x[i+1]<<63
	}
	x[last] = x[last]>>1 | fed<<((r.Order-1)%64)
	return flip
}

// Back undoes [Feedback.Step] and returns what it returned. Only a cut makes a step other than one to
// one. Of the two states that lead to the one after the cut, Back takes the cut, which is on the
// cycle. From the state that nothing leads to, it also takes the cut, as the base would.
func (f *Feedback) Back(x *gf2.Vec) uint64 {
	r := f.stepper()
	fed := x.Bit(r.Order - 1)
	*x = x.Lsh(1).And(gf2.Ones(r.Order))
	if f.Cut != nil && *x == f.Cut.AndNot(gf2.Vec{1}) {
		*x = *f.Cut
		return fed ^ r.unflipped(x)
	}
	flip := r.flip(x)
	x[0] |= fed ^ r.unflipped(x) ^ flip
	return flip
}

// Predecessors returns the states whose successor is x: one or, beside a cut, two or none.
func (f *Feedback) Predecessors(x gf2.Vec) (before []gf2.Vec) {
	pair := x.Lsh(1).And(gf2.Ones(f.Order()))
	for _, candidate := range []gf2.Vec{pair, pair.Flip(0)} {
		if f.Advance(candidate, 1) == x {
			before = append(before, candidate)
		}
	}
	return before
}

// Advance returns the state some steps after x, or before it if they are negative.
func (f *Feedback) Advance(x gf2.Vec, steps int) gf2.Vec {
	r := f.stepper()
	for range steps {
		r.step(&x)
	}
	for range -steps {
		f.Back(&x)
	}
	return x
}

// stepBytes fills p with output, a step at a time, and reports whether no step was flipped.
func (r *register) stepBytes(x *gf2.Vec, p []byte) (unflipped bool) {
	if r.Order <= 64 && len(r.Products) == 0 {
		if r.gap >= 4 && r.flipped == nil {
			return r.stepSideBySide(&x[0], p) == 0
		}
		return r.stepWord(&x[0], p) == 0
	}
	var flips uint64
	for i := range p {
		p[i] = 0
		for j := range 8 {
			p[i] |= byte(x[0] & 1 << j)
			flips |= r.step(x)
		}
	}
	return flips == 0
}

// stepWord is stepBytes for a register that fits a machine word and has no driver.
func (r *register) stepWord(state *uint64, p []byte) (flips uint64) {
	x, taps, top := *state, r.Taps[0], uint(r.Order-1)&63
	care, value := r.common.Care[0], r.common.Value[0]
	for i := range p {
		var out uint64
		for j := range 8 {
			out |= x & 1 << j
			fed := uint64(bits.OnesCount64(x&taps)) & 1
			if x&care == value {
				flip := r.flipWord(x)
				fed ^= flip
				flips |= flip
			}
			x = x>>1 | fed<<top
		}
		p[i] = byte(out)
	}
	*state = x
	return flips
}

// stepSideBySide is stepWord for a gap of 4 or more. Steps within the gap do not need each other's
// result, so each gate works on several at once, one in each bit of a word.
func (r *register) stepSideBySide(state *uint64, p []byte) (flips uint64) {
	steps := 4
	if r.gap >= 8 {
		steps = 8
	}
	x, mask := *state, uint64(1)<<steps-1
	for i := range p {
		p[i] = 0
		for done := 0; done < 8; done += steps {
			var fed, flip uint64
			for taps := r.Taps[0]; taps != 0; taps &= taps - 1 {
				fed ^= x >> bits.TrailingZeros64(taps)
			}
			for k := range r.Cubes {
				product, c := mask, &r.Cubes[k]
				for vars := c.Care[0]; vars != 0; vars &= vars - 1 {
					v := bits.TrailingZeros64(vars)
					product &= x>>v ^ (c.Value[0]>>v&1 - 1)
				}
				flip ^= product
			}
			p[i] |= byte(x & mask << done)
			x, flips = x>>steps|(fed&mask^flip)<<(r.Order-steps), flips|flip
		}
	}
	*state = x
	return flips
}

func (r *register) flipWord(x uint64) uint64 {
	if r.flipped != nil {
		return r.flip(&gf2.Vec{x})
	}
	return evalWord(r.Cubes, x)
}
