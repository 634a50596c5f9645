// Package anf works on Boolean functions written as an exclusive-or of cubes: it parses, minimises
// and factors them, and finds their degree and algebraic normal form.
//
// Every method of a [Function] leaves it as it was. A function that has no error to return panics on
// an argument that its comment rules out, with a message that starts with "anf:".
package anf

import (
	"context"
	"errors"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Cube is a product of literals. It holds x_i where bit i is set in Care and in Value, and x_i + 1
// where it is set in Care alone. The zero Cube is the constant 1. Value must have no bit outside Care:
// such a cube is 0 everywhere to Contains and Eval, and a misuse in all that reads its literals.
type Cube struct {
	Care, Value gf2.Vec
}

// Function is the exclusive-or of its cubes. The empty Function is the constant 0.
type Function []Cube

// Variable returns the cube x_i. It panics unless i is from 0 to 511.
func Variable(i int) Cube {
	if i < 0 || i >= gf2.MaxDegree {
		panic("anf: Variable needs an index from 0 to 511")
	}
	bit := gf2.Vec{}.Flip(i)
	return Cube{Care: bit, Value: bit}
}

var (
	errMalformed = errors.New("anf: a Cube has a bit in Value that is not in Care")
	errNoContext = errors.New("anf: a nil Context")
)

// check returns the misuse, if any, in calling a method of f.
func (f Function) check(ctx context.Context) error {
	if ctx == nil {
		return errNoContext
	}
	for i := range f {
		for w, value := range &f[i].Value {
			if value&^f[i].Care[w] != 0 {
				return errMalformed
			}
		}
	}
	return nil
}

// mustBeWellFormed is check for a method that has no error to return.
func (f Function) mustBeWellFormed() {
	if err := f.check(context.Background()); err != nil {
		panic(err)
	}
}

// Contains reports whether the cube is 1 at x.
func (c Cube) Contains(x gf2.Vec) bool { return x.And(c.Care) == c.Value }

// Eval returns the function's value at x, 0 or 1.
func (f Function) Eval(x gf2.Vec) uint64 {
	var sum uint64
	for i := range f {
		if f[i].Contains(x) {
			sum ^= 1
		}
	}
	return sum
}

// Term is a factored product: its Cube, times the exclusive-or of Sum where Sum is not empty.
type Term struct {
	Cube Cube
	Sum  []Term
}
