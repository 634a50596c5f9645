package anf

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The limits of [Parse].
const (
	maxLength   = 1 << 20 // bytes of text
	maxNesting  = 64      // parentheses within parentheses
	maxCubes    = 1 << 16 // cubes of any sum or product
	maxProducts = 1 << 20 // products of two cubes, over the whole text
)

// The ways to write each operator.
const (
	sumSigns     = "+^⊕⊻"
	productSigns = "*&·⋅∙•×∧∗"
	notSigns     = "~!¬"
)

var (
	// A list comes to a comma before any letter or operator, or is an order and one term.
	listForm = regexp.MustCompile(`^[0-9() ]*,|^ *[0-9]+ +[0-9(][0-9() ]*$`)
	rowStart = regexp.MustCompile(`^ *[0-9]+ +[0-9(]`)
	heading  = regexp.MustCompile(`^ *[fgh] *(\([^()]*\) *)?=`)
)

// Parse reads a function of x0 to x511 in either of two notations.
//
// The algebraic one is as in "x0 + x1 + x2*(x3+1)". A sum may also be written with ^ or ⊕; a product
// with &, · or no sign, as in x1x2; a complement with ~, ! or ¬; a variable as X1, x_1, x_{1}, x[1]
// or x₁. Products bind tighter than sums, and a leading "h =" or "f(x) =" is skipped. A product of
// literals such as (x1+1)*(x2+1) stays one cube.
//
// Dubrova's lists the terms' indices: "0,1,2,(1,2)" is x0 + x1 + x2 + x1*x2. A row of her tables,
// "4 0,1,2,(1,2)", starts with the register's order, which Parse returns; otherwise order is 0.
//
// The text may be 1 MiB long, nest parentheses 64 deep and multiply out to 65,536 cubes, in at most
// 2^20 products. An error names the column, counted in characters from 1.
func Parse(text string) (f Function, order int, err error) {
	if len(text) > maxLength {
		return nil, 0, fmt.Errorf("the expression has %d bytes, past the limit of %d", len(text), maxLength)
	}
	p := parser{source: []rune(text), variables: gf2.MaxDegree}
	plain := strings.Map(fold, text)
	p.text = []rune(plain)
	if listForm.MatchString(plain) {
		if rowStart.MatchString(plain) {
			order = p.order()
		}
		f = p.list()
	} else {
		p.at = len([]rune(heading.FindString(plain)))
		f = p.sum(0)
	}
	if p.peek() != end {
		p.unexpected("an operator or the end")
	}
	if p.err != nil {
		return nil, 0, p.err
	}
	return cancel(f, canonical), order, nil
}

// fold maps the variants of a character, as pasted from a document, to one.
func fold(r rune) rune {
	switch {
	case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
		return ' '
	case '₀' <= r && r <= '₉':
		return r - '₀' + '0'
	case r == '𝑥' || r == '𝑋':
		return 'x'
	}
	return unicode.ToLower(r)
}

const end = -1

// parser keeps its first error, and from then on sees only the end of the text.
type parser struct {
	source, text []rune // as given, and folded
	at           int
	variables    int
	products     int
	err          error
}

func (p *parser) fail(at int, cause string) {
	if p.err == nil {
		p.err = fmt.Errorf("column %d: %s", at+1, cause)
	}
}

func (p *parser) unexpected(want string) {
	found := "the end"
	if p.peek() != end {
		found = fmt.Sprintf("%q", p.source[p.at])
	}
	p.fail(p.at, "expected "+want+", found "+found)
}

// peek skips spaces and returns the next character.
func (p *parser) peek() rune {
	for ; p.err == nil && p.at < len(p.text); p.at++ {
		if p.text[p.at] != ' ' {
			return p.text[p.at]
		}
	}
	return end
}

func (p *parser) sees(set string) bool { return p.peek() != end && strings.ContainsRune(set, p.peek()) }

func (p *parser) accept(set string) bool {
	found := p.sees(set)
	if found {
		p.at++
	}
	return found
}

func (p *parser) expect(closing string) {
	if !p.accept(closing) {
		p.unexpected("'" + closing + "'")
	}
}

// number returns the next number, or something above every limit if it is huge, and where it starts.
func (p *parser) number(want string) (n, start int) {
	if !p.sees("0123456789") {
		p.unexpected(want)
		return 0, p.at
	}
	for start = p.at; p.at < len(p.text) && '0' <= p.text[p.at] && p.text[p.at] <= '9'; p.at++ {
		n = min(10*n+int(p.text[p.at]-'0'), 10*gf2.MaxDegree)
	}
	return n, start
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
	i, start := p.number("a variable's index, as in x0 + x1*x2 or 0,(1,2)")
	if i >= p.variables {
		p.fail(start, fmt.Sprintf("the index is too large: the variables are x0 to x%d", p.variables-1))
	}
	if p.err != nil {
		return Cube{}
	}
	return Variable(i)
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

func (p *parser) sum(depth int) Function {
	f := p.product(depth)
	for p.accept(sumSigns) {
		f = p.add(f, p.product(depth))
	}
	return f
}

func (p *parser) product(depth int) Function {
	f := p.factor(depth)
	for p.accept(productSigns) || p.sees("x("+notSigns) {
		f = p.multiply(f, p.factor(depth))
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
	// Two cubes that differ in one variable are one cube, so x1+1 does not double a product.
	if len(f) == 2 && f[0].differences(&f[1]).Weight() == 1 {
		return search(context.Background(), f, 0)
	}
	return f
}

func (p *parser) operand(depth int) Function {
	switch {
	case p.accept("x"):
		p.accept("_")
		closing := ""
		if bracket := slices.Index([]rune("[{("), p.peek()); bracket >= 0 {
			closing = "]})"[bracket : bracket+1]
			p.at++
		}
		variable := p.index()
		if closing != "" {
			p.expect(closing)
		}
		return Function{variable}
	case p.accept("("):
		if depth == maxNesting {
			p.fail(p.at-1, fmt.Sprintf("parentheses nest deeper than the limit of %d", maxNesting))
			return nil
		}
		f := p.sum(depth + 1)
		p.expect(")")
		return f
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
