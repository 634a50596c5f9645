package anf

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// ParseCube reads a cube as a manifest holds it: one character for each of x1, x2 and so on, with 1
// for x_i, 0 for x_i + 1 and - for a variable that is absent.
func ParseCube(s string) (Cube, error) {
	var c Cube
	for i, r := range s {
		word, bit := (i+1)/64, uint64(1)<<((i+1)%64)
		switch {
		case r != '0' && r != '1' && r != '-':
			return Cube{}, fmt.Errorf("character %d of the cube is %q, not 0, 1 or -", i+1, r)
		case i+1 >= gf2.MaxDegree:
			return Cube{}, fmt.Errorf("the cube is longer than the limit of %d characters", gf2.MaxDegree-1)
		case r == '1':
			c.Value[word] |= bit
			c.Care[word] |= bit
		case r == '0':
			c.Care[word] |= bit
		}
	}
	return c, nil
}

// Format returns the order-1 characters that [ParseCube] reads. It leaves out x0 and any variable
// from the order up. It panics on an order above [gf2.MaxDegree].
func (c Cube) Format(order int) string {
	Function{c}.mustBeWellFormed()
	if order > gf2.MaxDegree {
		panic("anf: Format needs an order up to 512")
	}
	text := make([]byte, max(order, 1)-1)
	for i := range text {
		text[i] = "-01"[c.literal(i+1)]
	}
	return string(text)
}

// String returns the cube in algebraic notation, as in "x1*(x2+1)".
func (c Cube) String() string {
	Function{c}.mustBeWellFormed()
	if c.Care.IsZero() {
		return "1"
	}
	var text []byte
	for i := range c.Care.Indices() {
		if c.literal(i) == positive {
			text = strconv.AppendInt(append(text, "*x"...), int64(i), 10)
		} else {
			text = append(strconv.AppendInt(append(text, "*(x"...), int64(i), 10), "+1)"...)
		}
	}
	return string(text[1:])
}

// String returns f in the algebraic notation that [Parse] reads, as in "x0 + x1*(x2+1)".
func (f Function) String() string {
	if len(f) == 0 {
		return "0"
	}
	return join(f)
}

// String returns the term in the algebraic notation that [Parse] reads, as in "x1*(x2 + x3*x4)".
func (t Term) String() string {
	switch {
	case len(t.Sum) == 0:
		return t.Cube.String()
	case t.Cube.Care.IsZero():
		return "(" + join(t.Sum) + ")"
	}
	return t.Cube.String() + "*(" + join(t.Sum) + ")"
}

func join[T fmt.Stringer](terms []T) string {
	parts := make([]string, len(terms))
	for i := range terms {
		parts[i] = terms[i].String()
	}
	return strings.Join(parts, " + ")
}
