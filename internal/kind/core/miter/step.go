package miter

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// writeStep writes the next-state function by the manifest's own formula, from the fields that the
// manifest stores. It does not use the lowering to gates that the netlist is built from, so a fault
// there cannot hide on both sides.
//
// Without a driver, h is the taps, plus the cubes, plus 1 at the cut. With a driver g of order m, it is
// g(u), plus the taps moved up by m, plus the cubes.
func writeStep(w io.Writer, name string, f *design.Feedback) {
	n, m := f.Linear.Degree(), 0
	if f.Driver != nil {
		m = f.Driver.Linear.Degree()
		n += m
	}
	fmt.Fprintf(w, "module %s (input [%d:0] x, output [%[2]d:0] y);\n", name, n-1)
	terms := termsOf("x", n, taps(f.Linear).Lsh(m), f.Cubes)
	if f.Cut != nil {
		terms = append(terms, "x == "+literal(*f.Cut, n))
	}
	if f.Driver != nil {
		fmt.Fprintf(w, "  wire [%d:0] u = {%s};\n", m-1, strings.Join(driverBits(f, "x"), ", "))
		terms = append(terms, termsOf("u", m, taps(f.Driver.Linear), f.Driver.Cubes)...)
	}
	fmt.Fprintf(w, "  wire [%d:0] terms;\n", len(terms)-1)
	for i, term := range terms {
		fmt.Fprintf(w, "  assign terms[%d] = %s;\n", i, term)
	}
	fmt.Fprintf(w, "  assign y = {^terms, x[%d:1]};\nendmodule\n", n-1)
}

// taps returns a polynomial's exponents below its degree.
func taps(f gf2.Poly) gf2.Vec { return f.Vec().And(gf2.Ones(f.Degree())) }

func termsOf(x string, width int, taps gf2.Vec, cubes anf.Function) (terms []string) {
	for _, c := range cubes {
		terms = append(terms, fmt.Sprintf("(%s & %s) == %s", x, literal(c.Care, width), literal(c.Value, width)))
	}
	return append(terms, fmt.Sprintf("^(%s & %s)", x, literal(taps, width)))
}

// driverBits returns each u_i, the highest first: the sum of x_(i+j) over the exponents j of the LFSR.
func driverBits(f *design.Feedback, x string) []string {
	bits := make([]string, f.Driver.Linear.Degree())
	for i := range bits {
		var sum []string
		for _, j := range slices.Backward(f.Linear.Exponents()) {
			sum = append(sum, fmt.Sprintf("%s[%d]", x, i+j))
		}
		bits[i] = strings.Join(sum, " ^ ")
	}
	slices.Reverse(bits)
	return bits
}
