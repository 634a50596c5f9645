package anf

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The ways to write each operator as one character.
const (
	sumSigns     = "+^⊕⊻"
	productSigns = "*&·⋅∙•×∧∗"
	notSigns     = "~!¬"
	orSigns      = "|∨"
	nandSign     = "⊼"
	norSign      = "⊽"
	xnorSign     = "\ue000" // private, since ⊙ and ≡ each have another meaning
)

// signs gives the character for each longer spelling of an operator, and none for LaTeX's spacing.
var signs = map[string]string{
	"xor": "+", `\oplus`: "+", `\veebar`: "+", "xnor": xnorSign, "~^": xnorSign,
	"and": "*", "&&": "*", `\cdot`: "*", `\times`: "*", `\land`: "*", `\wedge`: "*", `\&`: "*", "nand": nandSign,
	"or": "|", "||": "|", `\lor`: "|", `\vee`: "|", "nor": norSign,
	"not": "~", `\neg`: "~", `\lnot`: "~", `\overline`: "~", `\bar`: "~",
	`\left`: "", `\right`: "", `\quad`: "", `\,`: "", `\;`: "", `\!`: "", "\\\x20": "", `\\`: "", "$": "",
}

var (
	word = regexp.MustCompile(`\\?[a-z]+|\\.|&&|\|\||~\^|\$`)
	// A bar may stand over a variable's letter alone.
	barredLetter = regexp.MustCompile(`\\(?:bar|overline)\{([a-z])\}|([a-z])[\x{304}\x{305}]`)
	// The end of a statement, or of the sentence that the text was copied from.
	ending = regexp.MustCompile(`(?:(?:\( *mod +2 *\)|\\pmod *(?:2|\{2\})|(?:\\b?)?mod +2) *)?[.;]? *$`)
)

// respell returns the text in lower case with one character for each operator. Spaces fill the rest,
// so that every character keeps its column.
func respell(text string) string {
	fill := func(old, with string) string {
		return with + strings.Repeat(" ", utf8.RuneCountInString(old)-utf8.RuneCountInString(with))
	}
	text = barredLetter.ReplaceAllStringFunc(strings.Map(fold, text), func(old string) string {
		return fill(old, barredLetter.ReplaceAllString(old, "~$1$2"))
	})
	return word.ReplaceAllStringFunc(text, func(old string) string {
		if sign, known := signs[old]; known {
			return fill(old, sign)
		}
		return old
	})
}

// fold maps the variants of a character, as pasted from a document, to one.
func fold(r rune) rune {
	switch {
	case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
		return ' '
	case '₀' <= r && r <= '₉':
		return r - '₀' + '0'
	case '𝐀' <= r && r <= '𝚣': // mathematical alphabets, each A to Z and a to z
		return 'a' + (r-'𝐀')%26
	case r == '−' || r == '–' || r == '₋':
		return '-'
	}
	return unicode.ToLower(r)
}

const end = -1

// scanner keeps its first error, and from then on sees only the end of the text.
type scanner struct {
	source, text []rune // as given, and respelt
	at           int
	err          error
}

func (p *scanner) fail(at int, cause string) {
	if p.err == nil {
		p.err = fmt.Errorf("column %d: %s", at+1, cause)
	}
}

func (p *scanner) unexpected(want string) {
	found := "the end"
	if p.peek() != end {
		found = fmt.Sprintf("%q", p.source[p.at])
	}
	p.fail(p.at, "expected "+want+", found "+found)
}

// peek skips spaces and returns the next character.
func (p *scanner) peek() rune {
	for ; p.err == nil && p.at < len(p.text); p.at++ {
		if p.text[p.at] != ' ' {
			return p.text[p.at]
		}
	}
	return end
}

func (p *scanner) sees(set string) bool {
	return p.peek() != end && strings.ContainsRune(set, p.peek())
}

func (p *scanner) accept(set string) bool {
	found := p.sees(set)
	if found {
		p.at++
	}
	return found
}

func (p *scanner) expect(closing string) {
	if !p.accept(closing) {
		p.unexpected("'" + closing + "'")
	}
}

// number returns the next number, or something above every limit if it is huge, and where it starts.
func (p *scanner) number(want string) (n, start int) {
	if !p.sees("0123456789") {
		p.unexpected(want)
		return 0, p.at
	}
	for start = p.at; p.at < len(p.text) && '0' <= p.text[p.at] && p.text[p.at] <= '9'; p.at++ {
		n = min(10*n+int(p.text[p.at]-'0'), 10*gf2.MaxDegree)
	}
	return n, start
}

// letters returns the name that comes next, such as "x" or "lfsr_q", if any.
func (p *scanner) letters() string {
	isLetter := func(i int) bool { return i < len(p.text) && 'a' <= p.text[i] && p.text[i] <= 'z' }
	if p.peek() == end {
		return ""
	}
	n := p.at
	// After one letter, an underscore starts a subscript.
	for isLetter(n) || n > p.at+1 && isLetter(n+1) && p.text[n] == '_' {
		n++
	}
	return string(p.text[p.at:n])
}
