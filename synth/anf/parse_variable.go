package anf

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// subscriptLetters are those of a time that Unicode has as subscripts.
const subscriptLetters = "ᵢⱼₖₙₜ"

// reference is a variable as written: b_{i+1} has the name "b", the time "i" and the offset 1.
type reference struct {
	name, time string
	offset     int
	start      int // the column of the name
	index      int // the column of the offset
}

// reference reads a name and its index.
func (p *parser) reference() reference {
	r := reference{name: p.letters(), start: p.at}
	p.at += len(r.name)
	subscript := p.accept("_")
	closing := ""
	if bracket := slices.Index([]rune("[{("), p.peek()); bracket >= 0 {
		closing = "]})"[bracket : bracket+1]
		p.at++
	} else if len(r.name) > 1 {
		p.fail(r.start, fmt.Sprintf("%.20q is no operator, and a variable with a long name needs brackets, as in lfsr[3]", r.name))
	}
	letters := p.letters()
	switch r.index = p.at; {
	case p.accept(subscriptLetters):
		r.time = string(p.text[p.at-1])
		if p.accept("₊-") {
			r.offset = p.signedOffset()
		}
	case letters != "" && closing != "":
		r.time, p.at = letters[:1], p.at+1
		if p.accept("+-") {
			r.offset = p.signedOffset()
		}
	case letters != "" && subscript:
		r.time, p.at = letters[:1], p.at+1
		r.offset = p.unbracedOffset()
	default:
		r.offset, _ = p.number("a variable's index, as in x0 + x1*x2 or 0,(1,2)")
	}
	if closing != "" {
		p.expect(closing)
	}
	return r
}

// signedOffset reads the number after the sign that was just accepted.
func (p *parser) signedOffset() int {
	negative := p.text[p.at-1] == '-'
	n, _ := p.number("an offset, as in s[k+1]")
	if negative {
		return -n
	}
	return n
}

var closeOffset = regexp.MustCompile(`^[+-][0-9]{1,2}`)

// unbracedOffset reads what follows b_i with no space, as in b_i+62.
func (p *parser) unbracedOffset() int {
	switch closeOffset.FindString(string(p.text[p.at:min(p.at+3, len(p.text))])) {
	case "":
		return 0
	case "+1":
		if p.doubt(p.at, "+1 is a constant, as in b_i + 1", "+1 is part of the index, as in b_{i+1}"); !p.second {
			return 0
		}
	}
	p.at++
	return p.signedOffset()
}

// variable reads a reference, which must be to the same register as the others.
func (p *parser) variable() Cube {
	r := p.reference()
	if p.first.name == "" {
		p.first, p.oldest, p.newest = r, r, r
	}
	switch {
	case r.name != p.first.name:
		p.fail(r.start, fmt.Sprintf("%.20q is a second name beside %.20q; a feedback function reads one register", r.name, p.first.name))
	case r.time != p.first.time:
		p.fail(r.index, "the indices must be all numbers, as in s[1], or all offsets from one letter, as in s[k+1]")
	case r.offset < p.oldest.offset:
		p.oldest = r
	case r.offset > p.newest.offset:
		p.newest = r
	}
	// A negative index stands in for a variable of its own, until the text is read again with a shift.
	i := r.offset + p.shift
	if i < 0 {
		i &= gf2.MaxDegree - 1
	}
	return p.indexed(i, r.index)
}

func (p *parser) indexed(i, column int) Cube {
	if i >= p.variables {
		p.fail(column, fmt.Sprintf("the index is too large: the variables are x0 to x%d", p.variables-1))
	}
	if p.err != nil {
		return Cube{}
	}
	return Variable(i)
}

// heading matches the left side of an equation, or of an assignment in HDL.
var heading = regexp.MustCompile(`^ *(?:assign +|wire +)?([a-z][a-z0-9_` + subscriptLetters + `₊-]* *(?:(?:\([^()]*\)|\[[^][]*\]|\{[^{}]*\}) *)?)[:<]?=`)

// leftSide skips a heading, and returns the variable that it assigns to, if it names one.
func (p *parser) leftSide() reference {
	text := string(p.text)
	found := heading.FindStringSubmatchIndex(text)
	if found == nil {
		return reference{}
	}
	left := *p
	left.at, p.at = len([]rune(text[:found[2]])), len([]rune(text[:found[1]]))
	if r := left.reference(); left.err == nil && left.sees(":<=") {
		return r
	}
	return reference{}
}

// recurrence returns the order that offsets from a time imply, or 0, and the shift that makes the oldest x0.
func (p *parser) recurrence(left reference) (order, shift int) {
	shift = max(-p.oldest.offset, 0)
	switch assigned := left.name != "" && left.name == p.first.name; {
	case assigned && (left.time == "" || left.time != p.first.time):
		p.fail(left.start, "the left side does not say which way the register shifts; give only the right side, "+
			"with the oldest bit as x0, or a recurrence such as s[k] = s[k-5] + s[k-3]")
	case assigned && left.offset <= p.newest.offset:
		p.fail(p.newest.start, "this bit is no older than the one on the left side")
	case assigned:
		order = left.offset + shift
	case shift > 0 && p.newest.offset >= 0:
		p.fail(p.newest.start, "with offsets on both sides of "+p.first.time+", say which bit is the new one, as in s[k+1] = s[k] + s[k-4]")
	default:
		order = shift
	}
	if order == 1 || order > gf2.MaxDegree {
		p.fail(p.oldest.start, fmt.Sprintf("the order of a recurrence must be from 2 to %d", gf2.MaxDegree))
	}
	return order, shift
}
