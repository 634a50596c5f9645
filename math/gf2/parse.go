package gf2

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

// maxPolyText bounds the text of a polynomial. The densest of degree 512 takes about 5,000 bytes.
const maxPolyText = 1 << 14

const notations = "x^5 + x^2 + 1, [5, 2, 0], 0x25, galois:0x14 or taps:5,3"

// ParsePoly reads a polynomial of degree 1 to [MaxDegree]. These all give x^5 + x^2 + 1:
//
//	x^5 + x^2 + 1             also X**5, x⁵, x^{5}, x5 and z^5, in any order, and products such as (x+1)*(x^4+x+1)
//	1 + z^-3 + z^-5           negative exponents are delays: s[k] = s[k-3] + s[k-5]
//	taps:5,3                  those delays, which are the stage numbers of XAPP052 and ITU-T O.150
//	taps:x^5 + x^3 + 1        the same, as standards print them; also in z or D
//	[5, 2, 0]                 the exponents, with or without the brackets
//	0x25                      all the coefficients; also 0b100101, 0o45 and 6'h25
//	descending:[1 0 0 1 0 1]  all the coefficients, that of x^5 first; or ascending:[1 0 1 0 0 1]
//	galois:0x14               the mask of the loop s = s>>1 ^ (s&1)*mask, whose output is s&1
//	koopman:0x12              bit i is x^(i+1), and the +1 is implied: the reverse of galois:0x12
//
// Text that could mean two polynomials is an error: a lone decimal number, a repeated term, a
// polynomial in D or a vector of coefficients without a prefix, or a Verilog literal whose size suggests
// that a term is left out. For the last three it shows each reading.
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

// prefixes holds the reader of each notation that has one.
var prefixes = map[string]func(string) (Poly, error){
	"taps":    parseTaps,
	"koopman": parseKoopman,
	"galois": func(s string) (Poly, error) {
		p, err := parseKoopman(s)
		return reciprocal(p), err
	},
	"ascending":  func(s string) (Poly, error) { return parseVector(s, false) },
	"descending": func(s string) (Poly, error) { return parseVector(s, true) },
}

var (
	numberForm = regexp.MustCompile(`^(?:0[xbo]|([0-9]*)')`)
	vectorForm = regexp.MustCompile(`^[\[({]? *[01](?:[, ]+[01]){2,}[, ]*[\])}]?$`)
)

func parseNotation(s string) (Poly, error) {
	prefix, rest, prefixed := strings.Cut(s, ":")
	switch parse := prefixes[strings.TrimSpace(prefix)]; {
	case prefixed && parse != nil:
		return parse(strings.TrimSpace(rest))
	case prefixed || s == "":
		return Poly{}, errors.New("write a polynomial as " + notations)
	case numberForm.MatchString(s):
		return parseNumber(s)
	case vectorForm.MatchString(s):
		return parseUndirectedVector(s)
	case strings.Trim(s, "0123456789, []{}()") == "":
		return parseExponents(s)
	}
	return parseText(s)
}

// parseText reads a polynomial in x, z or D that has no prefix.
func parseText(s string) (Poly, error) {
	p, e, err := parseExpression(s)
	switch {
	case err != nil:
		return Poly{}, err
	case e.negative && p.Coeff(0) == 0:
		return Poly{}, fmt.Errorf("it has delays but no term 1; add that, or write %q", tapsOf(p))
	case e.variable == "d":
		// Coding theory's D is a delay, but Bluetooth's whitening, D^7 + D^4 + 1, takes it as an advance.
		delay, advance := "D is a delay", "D is an advance, as x is"
		if e.negative {
			delay, advance = "D^-1 is a delay", "D^-1 is an advance, as x is"
		}
		return onlyReading(reading{delay, tapsOf(p), fromDelays(p)}, reading{advance, p.String(), p})
	case e.negative:
		return fromDelays(p), nil
	}
	return p, nil
}

// parseNumber reads all the coefficients. HDL keeps a polynomial of degree n in n bits, so a literal
// that is irreducible with the missing term put back has that reading too.
func parseNumber(s string) (Poly, error) {
	z, err := number.Parse(s)
	if err != nil {
		return Poly{}, err
	}
	p := polyFromInt(z)
	all := []reading{{"it holds every coefficient", fmt.Sprintf("%#x", z), p}}
	if size, err := parseExponent(numberForm.FindStringSubmatch(s)[1]); err == nil && size > 1 {
		full, galois := p.Add(NewPoly(size)), fromDelays(p.Mul(NewPoly(1)))
		if full.IsIrreducible() {
			all = append(all, reading{fmt.Sprintf("x^%d is left out", size), fmt.Sprintf("%#x", new(big.Int).SetBit(z, size, 1)), full})
		}
		if galois.Degree() == size && galois.IsIrreducible() {
			all = append(all, reading{"it is the mask of a right-shifting Galois register", fmt.Sprintf("galois:%#x", z), galois})
		}
	}
	return onlyReading(all...)
}

func parseKoopman(s string) (Poly, error) {
	if !numberForm.MatchString(s) {
		return Poly{}, errors.New("a mask starts with 0x, 0b or a Verilog size, as in galois:0x14")
	}
	z, err := number.Parse(s)
	if err != nil {
		return Poly{}, err
	}
	return polyFromInt(z.Lsh(z, 1).SetBit(z, 0, 1)), nil
}

func parseTaps(s string) (Poly, error) {
	if strings.ContainsAny(s, variables) && !numberForm.MatchString(s) {
		taps, _, err := parseExpression(polyName.ReplaceAllString(s, ""))
		return fromDelays(taps), err
	}
	taps, err := parseList(s)
	if err != nil {
		return Poly{}, err
	}
	if taps.Coeff(0) == 1 {
		return Poly{}, errors.New("stages are numbered from 1, so 0 is no tap; " +
			"leave it out, or leave out \"taps:\" if these are exponents")
	}
	return fromDelays(taps), nil
}

// parseVector reads the coefficients as digits 0 and 1, which need no separator.
func parseVector(s string, descending bool) (Poly, error) {
	digits := strings.NewReplacer(",", "", " ", "", "_", "").Replace(unbracketed(s))
	if digits == "" || strings.Trim(digits, "01") != "" {
		return Poly{}, errors.New("a vector of coefficients holds only 0 and 1, as in descending:[1 0 0 1 0 1]")
	}
	var exponents []int
	for i, digit := range digits {
		if descending {
			i = len(digits) - 1 - i
		}
		if digit == '1' {
			exponents = append(exponents, i)
		}
	}
	p := NewPoly(exponents...)
	return p, checkDegree(p.Degree())
}

func parseUndirectedVector(s string) (Poly, error) {
	down, downErr := parseVector(s, true)
	up, upErr := parseVector(s, false)
	if err := cmp.Or(downErr, upErr); err != nil {
		return Poly{}, err
	}
	return onlyReading(reading{"the highest power comes first", "descending:" + s, down}, reading{"the constant comes first", "ascending:" + s, up})
}

// fromDelays returns the polynomial of s[k] = Σ s[k-e], over the exponents e > 0 of the delays.
func fromDelays(delays Poly) Poly {
	if delays.Coeff(0) == 0 {
		delays = delays.Add(NewPoly(0))
	}
	return reciprocal(delays)
}

// tapsOf spells the delays as a list of taps.
func tapsOf(delays Poly) string {
	taps := slices.DeleteFunc(delays.Exponents(), func(e int) bool { return e == 0 })
	return "taps:" + strings.ReplaceAll(strings.Trim(fmt.Sprint(taps), "[]"), " ", ",")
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

// unbracketed returns s without a pair of brackets round it.
func unbracketed(s string) string {
	for _, pair := range []string{"[]", "()", "{}"} {
		if strings.HasPrefix(s, pair[:1]) && strings.HasSuffix(s, pair[1:]) {
			return strings.TrimSpace(s[1 : len(s)-1])
		}
	}
	return s
}

// parseList returns the sum of x^e over a list of different numbers e.
func parseList(s string) (Poly, error) {
	var p Poly
	for _, item := range listSeparator.Split(strings.TrimRight(unbracketed(s), ", "), -1) {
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
