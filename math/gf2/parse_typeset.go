package gf2

import (
	"regexp"
	"strings"
	"unicode"
)

var (
	superscriptRun = regexp.MustCompile(`⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	superscripts   = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4",
		"⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
	operators = strings.NewReplacer("**", "^", `\cdot`, "*", `\times`, "*", `\oplus`, "+",
		`\left`, " ", `\right`, " ", `\,`, " ", "$", " ")
	polyName = regexp.MustCompile(`^[a-z][a-z0-9_]* *\( *[xzd](\^[{(]?-1[})]?)? *\) *:?= *`)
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
	case r == '’' || r == '′':
		r = '\''
	case r == 'ˆ':
		r = '^'
	}
	return unicode.ToLower(r)
}
