package anf

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/readings"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The limits of [Parse].
const (
	maxLength   = 1 << 20 // bytes of text
	maxNesting  = 64      // parentheses within parentheses
	maxCubes    = 1 << 16 // cubes of any sum or product
	maxProducts = 1 << 20 // products of two cubes, over the whole text
	maxShown    = 400     // bytes of a reading in a message
)

var (
	// A list comes to a comma before any letter or operator, or is an order and one term.
	listForm = regexp.MustCompile(`^[0-9() ]*,|^ *[0-9]+ +[0-9(][0-9() ]*$`)
	rowStart = regexp.MustCompile(`^ *[0-9]+ +[0-9(]`)
)

// Parse reads a function of x0 to x511 in either of two notations.
//
// The algebraic one is as in "x0 + x1 + x2*(x3+1)", and takes the spellings of HDL and LaTeX too:
//
//	complement  ~ ! ¬ not \neg \overline{…}
//	product     * & · and \cdot, or no sign, as in x1x2; nand
//	sum         + ^ ⊕ xor \oplus; xnor ~^
//	or          | ∨ or \lor; nor
//	variable    x1 x_1 x_{1} x[1] x(1) x₁, with any one letter; lfsr[1]; b_{i+1} s[k+1] s[k-5]
//
// Complements bind tightest, then products. A sum beside an or needs parentheses unless both readings
// agree. A leading "h =" or "f(x) =" is skipped. A product of literals such as (x1+1)*(x2+1) stays one
// cube. Where offsets are negative the oldest is x0: "s[k] = s[k-5] + s[k-3]" is x0 + x2.
//
// Dubrova's lists the terms' indices: "0,1,2,(1,2)" is x0 + x1 + x2 + x1*x2.
//
// A recurrence states the register's order, and so does a row of her tables, "4 0,1,2,(1,2)". Parse
// returns that order, and otherwise 0.
//
// The text may be 1 MiB long, nest parentheses 64 deep and multiply out to 65,536 cubes, in at most
// 2^20 products. An error names the column, counted in characters from 1.
func Parse(text string) (f Function, order int, err error) {
	if len(text) > maxLength {
		return nil, 0, fmt.Errorf("the expression has %d bytes, past the limit of %d", len(text), maxLength)
	}
	plain := respell(text)
	p := parser{scanner: scanner{source: []rune(text), text: []rune(plain)}, variables: gf2.MaxDegree}
	if listForm.MatchString(plain) {
		if rowStart.MatchString(plain) {
			order = p.order()
		}
		f = p.list()
	} else {
		p.text = []rune(plain[:ending.FindStringIndex(plain)[0]])
		f, order = p.onlyReading()
	}
	if p.err != nil {
		return nil, 0, p.err
	}
	return cancel(f, canonical), order, nil
}

type parser struct {
	scanner
	variables int // how many the text may use
	products  int // of two cubes, so far

	first, oldest, newest reference // of the variables so far
	shift                 int       // added to every offset

	second    bool      // take the second of two readings
	meanings  [2]string // of the first place that has two
	doubtedAt int
}

// doubt notes a place that has two readings.
func (p *parser) doubt(at int, first, second string) {
	if p.meanings[0] == "" {
		p.meanings, p.doubtedAt = [2]string{first, second}, at
	}
}

// onlyReading reads the algebraic notation, and fails if it could mean two functions.
func (p *parser) onlyReading() (Function, int) {
	other := *p
	f, order := p.equation()
	if p.meanings[0] == "" || p.err != nil {
		return f, order
	}
	other.second = true
	g, _ := other.equation()
	if p.err = other.err; p.err != nil {
		return nil, 0
	}
	both := []Function{cancel(f, canonical), cancel(g, canonical)}
	difference := slices.Concat(both...)
	if degree, err := difference.DegreeContext(context.Background()); err == nil && degree < 0 {
		return both[0], order
	}
	n := max(order, difference.Vars().Len())
	described := make([]readings.Reading, len(both))
	for i, h := range both {
		if len(h) <= maxShown {
			h = h.Minimize()
		}
		described[i] = readings.Reading{Meaning: p.meanings[i], Spelling: h.String(), Order: n, Feedback: h.evalBits}
		if len(described[i].Spelling) > maxShown {
			p.fail(p.doubtedAt, fmt.Sprintf("this has 2 readings: %s, or %s; add brackets", p.meanings[0], p.meanings[1]))
			return nil, 0
		}
	}
	p.fail(p.doubtedAt, fmt.Sprintf("this has 2 readings, shown at order %d:%s", n, readings.Describe(described...)))
	return nil, 0
}

// evalBits is Eval at a point given as a byte for each variable.
func (f Function) evalBits(bits []byte) byte {
	var x gf2.Vec
	for i, bit := range bits {
		x[i/64] |= uint64(bit) << (i % 64)
	}
	return byte(f.Eval(x))
}

func (p *parser) equation() (f Function, order int) {
	left := p.leftSide()
	start := *p
	if f = p.expression(0); p.peek() != end {
		p.unexpected("an operator or the end")
	}
	order, shift := p.recurrence(left)
	if shift > 0 && p.err == nil {
		*p = start
		p.shift = shift
		f = p.expression(0)
	}
	return f, order
}

func (p *parser) order() int {
	n, start := p.number("an order")
	if n < 2 || n > gf2.MaxDegree {
		p.fail(start, fmt.Sprintf("a row starts with its order, from 2 to %d", gf2.MaxDegree))
	}
	p.variables = n
	return n
}

func (p *parser) index() Cube {
	return p.indexed(p.number("a variable's index, as in x0 + x1*x2 or 0,(1,2)"))
}

func (p *parser) list() Function {
	var f Function
	for more := true; more; more = p.accept(",") {
		grouped := p.accept("(")
		term := Function{p.index()}
		for grouped && p.accept(",") {
			term = p.multiply(term, Function{p.index()})
		}
		if grouped {
			p.expect(")")
		}
		f = p.add(f, term)
	}
	if p.peek() != end {
		p.unexpected("a comma or the end")
	}
	return f
}

// expression reads products that sums and ors join. C and Verilog give sums the tighter bond, but a
// feedback x0 + g is seldom meant that way.
func (p *parser) expression(depth int) Function {
	const sums, ors = sumSigns + xnorSign, orSigns + norSign
	outer, inner := ors, sums
	if p.second {
		outer, inner = sums, ors
	}
	var sawSum, sawOr bool
	chain := func(signs string, operand func() Function) Function {
		f := operand()
		for first := true; p.sees(signs); first = false {
			sign, at := string(p.peek()), p.at
			p.at++
			if sawSum, sawOr = sawSum || signs == sums, sawOr || signs == ors; sawSum && sawOr {
				p.doubt(at, "xor binds tighter than or, as in C", "or binds tighter than xor")
			}
			if f = p.combine(sign, f, operand()); sign == norSign && (!first || p.sees(signs)) {
				p.fail(at, "nor takes two operands; add parentheses")
			}
		}
		return f
	}
	return chain(outer, func() Function { return chain(inner, func() Function { return p.product(depth) }) })
}

func (p *parser) combine(sign string, f, g Function) Function {
	switch {
	case strings.Contains(sumSigns, sign):
		return p.add(f, g)
	case sign == xnorSign:
		return p.add(p.add(f, g), Function{{}})
	}
	neither := p.multiply(p.not(f), p.not(g))
	if sign == norSign {
		return neither
	}
	return p.not(neither)
}

// not returns f + 1. The complement of a literal, or of 1 plus a cube, is one cube.
func (p *parser) not(f Function) Function {
	return joinLiteral(cancel(p.add(f, Function{{}}), lexical))
}

// joinLiteral makes one cube of two that differ in one variable, so that x1+1 does not double a product.
func joinLiteral(f Function) Function {
	if len(f) == 2 && f[0].differences(&f[1]).Weight() == 1 {
		return search(context.Background(), f, 0)
	}
	return f
}

func (p *parser) product(depth int) Function {
	more := func() bool { return p.sees(productSigns+nandSign+notSigns+"({") || p.letters() != "" }
	f := p.factor(depth)
	for first := true; more(); first = false {
		at, nand := p.at, p.sees(nandSign)
		p.accept(productSigns + nandSign)
		if f = p.multiply(f, p.factor(depth)); nand {
			if f = p.not(f); !first || more() {
				p.fail(at, "nand takes two operands; add parentheses")
			}
		}
	}
	return f
}

func (p *parser) factor(depth int) Function {
	negated := false
	for p.accept(notSigns) {
		negated = !negated
	}
	f := p.operand(depth)
	if negated {
		f = p.add(f, Function{{}})
	}
	return joinLiteral(f)
}

func (p *parser) operand(depth int) Function {
	if p.letters() != "" {
		return Function{p.variable()}
	}
	if closing := map[rune]string{'(': ")", '{': "}"}[p.peek()]; closing != "" {
		p.at++
		if depth == maxNesting {
			p.fail(p.at-1, fmt.Sprintf("parentheses nest deeper than the limit of %d", maxNesting))
			return nil
		}
		f := p.expression(depth + 1)
		p.expect(closing)
		return f
	}
	if slices.Equal(p.text[p.at:min(p.at+3, len(p.text))], []rune("1'b")) {
		p.at += 3
	}
	n, start := p.number("a variable such as x1, 0, 1 or '('")
	if n > 1 {
		p.fail(start, "the only constants are 0 and 1; write a variable as x2, and note that ^ is exclusive-or")
	}
	return make(Function, min(n, 1))
}

func (p *parser) add(f, g Function) Function {
	if len(f)+len(g) > maxCubes {
		p.fail(p.at-1, fmt.Sprintf("the sum has more than the limit of %d terms", maxCubes))
		return nil
	}
	return append(f, g...)
}

func (p *parser) multiply(f, g Function) Function {
	size := int64(len(f)) * int64(len(g))
	if size > maxCubes || int(size) > maxProducts-p.products {
		p.fail(p.at-1, fmt.Sprintf("multiplying out passes the limit of %d terms, or of %d products in all",
			maxCubes, maxProducts))
		return nil
	}
	p.products += int(size)
	product := make(Function, 0, size)
	for _, a := range f {
		for _, b := range g {
			if a.Value.And(b.Care) == b.Value.And(a.Care) {
				product = append(product, Cube{a.Care.Or(b.Care), a.Value.Or(b.Value)})
			}
		}
	}
	return cancel(product, lexical)
}
