package dlog

import (
	"context"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// equation says that the sum of its terms is its constant times a unit that all equations share.
type equation struct {
	terms    []term
	constant int64
}

type term struct{ unknown, coefficient int32 }

func (e *equation) add(unknown, coefficient int32) {
	if i := slices.IndexFunc(e.terms, func(t term) bool { return t.unknown == unknown }); i >= 0 {
		e.terms[i].coefficient += coefficient
	} else {
		e.terms = append(e.terms, term{unknown, coefficient})
	}
}

// lanczos solves a consistent sparse system A·x = b through the symmetric one AᵀA·x = Aᵀb. Unknowns
// that the system leaves open get arbitrary values, and with a chance of about unknowns/p for a prime
// p of the modulus all do, so the caller must check them.
//
// See LaMacchia and Odlyzko, "Solving large sparse linear systems over finite fields" (1990).
func lanczos(ctx context.Context, m *modulus, system []equation, unknowns int, unit residue) ([]residue, error) {
	task := progress.Start(ctx, "linear system", int64(unknowns))
	defer task.Done()
	in, out := make([]limbs, unknowns), make([]limbs, unknowns)
	// transposed sets v to Aᵀ times the rows' values. Both sides of the system lose the same 2^128.
	transposed := func(v []residue, value func(*equation) limbs) {
		clear(out)
		for i := range system {
			sum := value(&system[i])
			for _, t := range system[i].terms {
				out[t.unknown] = out[t.unknown].plus(int64(t.coefficient), sum)
			}
		}
		for i := range v {
			v[i] = m.collapse(out[i])
		}
	}
	leftSide := func(e *equation) (sum limbs) {
		for _, t := range e.terms {
			sum = sum.plus(int64(t.coefficient), in[t.unknown])
		}
		return sum
	}
	dot := func(a, b []residue) (sum residue) {
		for i := range a {
			sum = m.add(sum, m.mul(a[i], b[i]))
		}
		return sum
	}

	vector := func() []residue { return make([]residue, unknowns) }
	x, b, v, previous := vector(), vector(), vector(), vector()
	transposed(b, func(e *equation) limbs { return limbs{}.plus(e.constant, unit.limbs()) })
	w := slices.Clone(b)
	var previousInverse residue
	for range unknowns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := range w {
			in[i] = w[i].limbs()
		}
		transposed(v, leftSide)
		norm := dot(w, v)
		inverse, ok := m.invert(norm)
		if !ok {
			break
		}
		step, alpha, beta := m.mul(dot(w, b), inverse), m.mul(dot(v, v), inverse), m.mul(norm, previousInverse)
		for i := range w {
			x[i] = m.add(x[i], m.mul(step, w[i]))
			previous[i] = m.sub(v[i], m.add(m.mul(alpha, w[i]), m.mul(beta, previous[i])))
		}
		w, previous, previousInverse = previous, w, inverse
		task.Add(1)
	}
	return x, nil
}
