package gf2

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

const maxNesting = 32

// variables are the letters that a polynomial may be in, in lower case.
const variables = "xzd"

// expression reads the output of plain by this grammar. Over GF(2), "-" is "+".
//
//	sum      = product { ("+" | "-") product }
//	product  = factor { ["*"] factor }    "*" may be left out next to a parenthesis
//	factor   = "1" | variable digits | (variable | "(" sum ")") ["^" exponent]
//	exponent = signed | "{" signed "}" | "(" signed ")"    only a variable's may be negative
type expression struct {
	rest  string
	depth int

	variable           string // the first of the variables in the text
	negative, positive bool   // the signs of its exponents so far
}

// parseExpression returns the polynomial with the signs of its exponents dropped, which must all be
// the same.
func parseExpression(s string) (Poly, expression, error) {
	e := expression{rest: s, variable: "x"}
	if i := strings.IndexAny(s, variables); i >= 0 {
		e.variable = s[i : i+1]
	}
	p, err := e.sum()
	if err == nil && e.rest != "" {
		err = e.expected(`"+"`)
	}
	return p, e, err
}

// take consumes the token, and the spaces after it, if it comes next.
func (e *expression) take(token string) bool {
	rest, found := strings.CutPrefix(e.rest, token)
	e.rest = strings.TrimLeft(rest, " ")
	return found
}

func (e *expression) peekDigits() string {
	return e.rest[:len(e.rest)-len(strings.TrimLeft(e.rest, "0123456789"))]
}

func (e *expression) expected(what string) error {
	if e.rest == "" {
		return fmt.Errorf("expected %s at the end", what)
	}
	return fmt.Errorf("expected %s at %s; write a polynomial as %s", what, excerpt(e.rest), notations)
}

func (e *expression) sum() (Poly, error) {
	var total Poly
	var terms []Poly
	for more := true; more; more = e.take("+") || e.take("-") {
		term, err := e.product()
		if err != nil {
			return Poly{}, err
		}
		if slices.ContainsFunc(terms, term.Equal) {
			return Poly{}, fmt.Errorf("the term %s appears twice, and would cancel", term)
		}
		terms, total = append(terms, term), total.Add(term)
	}
	return total, nil
}

func (e *expression) product() (Poly, error) {
	total := NewPoly(0)
	for {
		group := strings.HasPrefix(e.rest, "(")
		factor, err := e.factor()
		if err != nil {
			return Poly{}, err
		}
		total = total.Mul(factor)
		if err := checkDegree(total.Degree()); err != nil {
			return Poly{}, err
		}
		adjacent := strings.HasPrefix(e.rest, "(") || group && strings.HasPrefix(e.rest, e.variable)
		if !adjacent && !e.take("*") {
			return total, nil
		}
	}
}

func (e *expression) factor() (Poly, error) {
	switch {
	case e.peekDigits() == "1":
		e.take("1")
		return NewPoly(0), nil
	case e.take(e.variable):
		k, err := e.powerOfVariable()
		if e.negative, e.positive = e.negative || k < 0, e.positive || k > 0; e.negative && e.positive {
			err = errors.New("it has both negative and positive exponents; write all of them with one sign")
		}
		return NewPoly(max(k, -k)), err
	case e.take("("):
		return e.group()
	}
	return Poly{}, e.expected(`"` + e.variable + `", "1" or "("`)
}

// powerOfVariable also reads "x5", which is how a PDF viewer copies a superscript. Nobody typesets the
// exponents 0 and 1, so "x0" and "x1" are state bits.
func (e *expression) powerOfVariable() (int, error) {
	digits := e.peekDigits()
	if strings.HasPrefix(digits, "0") || digits == "1" || strings.IndexAny(e.rest, "_[₀₁₂₃₄₅₆₇₈₉") == 0 {
		return 0, errors.New("it names state bits, as a feedback function does; write powers of x, as in x^5 + x^2 + 1")
	}
	if digits == "" {
		return e.power()
	}
	e.take(digits)
	return parseExponent(digits)
}

func (e *expression) group() (Poly, error) {
	if e.depth++; e.depth > maxNesting {
		return Poly{}, fmt.Errorf("parentheses nest deeper than the limit of %d", maxNesting)
	}
	base, err := e.sum()
	if err != nil {
		return Poly{}, err
	}
	if !e.take(")") {
		return Poly{}, e.expected(`"+" or ")"`)
	}
	e.depth--
	k, err := e.power()
	if err != nil {
		return Poly{}, err
	}
	if k < 0 {
		return Poly{}, errors.New("only a variable may have a negative exponent")
	}
	if err := checkDegree(k * base.Degree()); err != nil {
		return Poly{}, err
	}
	p := NewPoly(0)
	for range k {
		p = base.Mul(p)
	}
	return p, nil
}

// power reads an optional exponent, and returns 1 without one.
func (e *expression) power() (int, error) {
	if !e.take("^") {
		return 1, nil
	}
	closer := ""
	if e.take("{") {
		closer = "}"
	} else if e.take("(") {
		closer = ")"
	}
	sign := 1
	if e.take("-") {
		sign = -1
	}
	digits := e.peekDigits()
	if digits == "" {
		return 0, e.expected("an exponent")
	}
	if e.take(digits); !e.take(closer) {
		return 0, e.expected(`"` + closer + `"`)
	}
	k, err := parseExponent(digits)
	return sign * k, err
}
