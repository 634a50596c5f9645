package gf2

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

// maxPolyText bounds the text of a polynomial. The densest of degree 512 takes about 5,000 bytes.
const maxPolyText = 1 << 14

const notations = "x^5 + x^2 + 1, [5, 2, 0], 0x25, galois:0x14 or taps:5,3"

// ParsePoly reads a polynomial of degree 1 to [MaxDegree]. These all give x^5 + x^2 + 1:
//
//	x^5 + x^2 + 1   also X**5, x⁵, x^{5} and x5, in any order, and products such as (x+1)*(x^4+x+1)
//	[5, 2, 0]       the exponents, with or without the brackets
//	0x25            all the coefficients
//	koopman:0x12    bit i is x^(i+1), and the +1 is implied
//	galois:0x14     the mask of the loop s = s>>1 ^ (s&1)*mask, whose output is s&1
//	taps:5,3        stage numbers as in XAPP052 and ITU-T O.150: s[k] = s[k-5] + s[k-3]
//
// Text that could mean two polynomials, such as a lone decimal number or a repeated term, is an error.
func ParsePoly(text string) (Poly, error) {
	if len(text) > maxPolyText {
		return Poly{}, fmt.Errorf("a polynomial of %d bytes is past the limit of %d", len(text), maxPolyText)
	}
	p, err := parseNotation(plain(text))
	if err == nil && p.Degree() < 1 {
		err = errors.New("it is a constant, and the degree must be at least 1")
	}
	if err == nil {
		err = checkDegree(p.Degree())
	}
	if err != nil {
		return Poly{}, fmt.Errorf("cannot read %s: %w", excerpt(text), err)
	}
	return p, nil
}

func parseNotation(s string) (Poly, error) {
	prefix, rest, prefixed := strings.Cut(s, ":")
	switch prefix = strings.TrimSpace(prefix); {
	case prefixed && prefix == "koopman":
		return parseKoopman(strings.TrimSpace(rest))
	case prefixed && prefix == "galois":
		p, err := parseKoopman(strings.TrimSpace(rest))
		return reciprocal(p), err
	case prefixed && prefix == "taps":
		return parseTaps(rest)
	case prefixed || s == "":
		return Poly{}, errors.New("write a polynomial as " + notations)
	case strings.HasPrefix(s, "0x"):
		z, err := number.Parse(s)
		if err != nil {
			return Poly{}, err
		}
		return polyFromInt(z), nil
	case strings.Trim(s, "0123456789, []{}()") == "":
		return parseExponents(s)
	}
	return parseExpression(s)
}

func parseKoopman(s string) (Poly, error) {
	if !strings.HasPrefix(s, "0x") {
		return Poly{}, errors.New("a mask is hexadecimal and starts with 0x, as in galois:0x14")
	}
	z, err := number.Parse(s)
	if err != nil {
		return Poly{}, err
	}
	return polyFromInt(z.Lsh(z, 1).SetBit(z, 0, 1)), nil
}

func parseTaps(s string) (Poly, error) {
	taps, err := parseList(s)
	if err != nil {
		return Poly{}, err
	}
	if taps.Coeff(0) == 1 {
		return Poly{}, errors.New("stages are numbered from 1, so 0 is no tap; " +
			"leave it out, or leave out \"taps:\" if these are exponents")
	}
	return reciprocal(taps.Add(NewPoly(0))), nil
}

// reciprocal returns x^n · p(1/x), whose sequences are those of p backwards.
func reciprocal(p Poly) Poly {
	exponents := p.Exponents()
	for i := range exponents {
		exponents[i] = p.Degree() - exponents[i]
	}
	return NewPoly(exponents...)
}

func parseExponents(s string) (Poly, error) {
	if !strings.ContainsAny(s, ", ") {
		return Poly{}, errors.New("a lone number could be decimal, hexadecimal, binary or an exponent; write " + notations)
	}
	return parseList(s)
}

var listSeparator = regexp.MustCompile(` *, *| +`)

// parseList returns the sum of x^e over a list of different numbers e.
func parseList(s string) (Poly, error) {
	s = strings.TrimSpace(s)
	for _, pair := range []string{"[]", "()", "{}"} {
		if strings.HasPrefix(s, pair[:1]) && strings.HasSuffix(s, pair[1:]) {
			s = strings.TrimSpace(s[1 : len(s)-1])
			break
		}
	}
	var p Poly
	for _, item := range listSeparator.Split(strings.TrimRight(s, ", "), -1) {
		e, err := parseExponent(item)
		if err != nil {
			return Poly{}, err
		}
		if p.Coeff(e) == 1 {
			return Poly{}, fmt.Errorf("%d is listed twice", e)
		}
		p = p.Add(NewPoly(e))
	}
	return p, nil
}

func parseExponent(digits string) (int, error) {
	e, err := strconv.ParseUint(digits, 10, 16)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("expected a whole number, found %s", excerpt(digits))
	case err != nil:
		return 0, fmt.Errorf("%s is past the limit of %d on the degree", excerpt(digits), MaxDegree)
	}
	return int(e), checkDegree(int(e))
}

func checkDegree(degree int) error {
	if degree > MaxDegree {
		return fmt.Errorf("degree %d is past the limit of %d", degree, MaxDegree)
	}
	return nil
}

func polyFromInt(z *big.Int) Poly {
	w := make([]uint64, z.BitLen()/64+1)
	for i := range z.BitLen() {
		w[i/64] |= uint64(z.Bit(i)) << (i % 64)
	}
	return trimmed(w)
}

// excerpt quotes the start of s for a message.
func excerpt(s string) string {
	const maxRunes = 60
	if runes := []rune(s); len(runes) > maxRunes {
		s = string(runes[:maxRunes]) + "…"
	}
	return strconv.Quote(s)
}

var (
	superscriptRun = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	superscripts   = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4",
		"⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	operators = strings.NewReplacer("**", "^", `\cdot`, "*", `\times`, "*", `\oplus`, "+",
		`\left`, " ", `\right`, " ", `\,`, " ", "$", " ")
	polyName = regexp.MustCompile(`^[a-z][a-z0-9_]* *\( *x *\) *:?= *`)
)

// plain rewrites typeset text in lower-case ASCII. It drops a leading "p(x) =" and the punctuation of
// the sentence that the polynomial was copied from.
func plain(text string) string {
	s := superscriptRun.ReplaceAllStringFunc(strings.Map(plainRune, text), func(run string) string {
		return "^" + superscripts.Replace(run) + " "
	})
	s = strings.TrimRight(strings.TrimSpace(operators.Replace(s)), ".,; ")
	return polyName.ReplaceAllString(s, "")
}

func plainRune(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // zero-width spaces, direction marks, soft hyphens
		return -1
	case r >= '！' && r <= '～': // full-width forms
		r += '!' - '！'
	case r >= '𝐀' && r <= '𝚣': // mathematical alphabets, each A to Z and a to z
		r = 'a' + (r-'𝐀')%26
	case r >= '𝟎' && r <= '𝟿':
		r = '0' + (r-'𝟎')%10
	case r == '⊕':
		r = '+'
	case r == '−' || r == '–':
		r = '-'
	case strings.ContainsRune("·⋅∙×∗", r):
		r = '*'
	case r == 'ˆ':
		r = '^'
	}
	return unicode.ToLower(r)
}
