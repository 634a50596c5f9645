package core

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// spellingNotes warns of the spellings that are often taken for others.
func (r *Request) spellingNotes() (notes []string) {
	prefix, mask, _ := strings.Cut(strings.ToLower(r.typed["polynomial"]), ":")
	if strings.TrimSpace(prefix) == "koopman" {
		notes = append(notes, fmt.Sprintf(`koopman:%s is %v, which runs backwards against the shift-right loop that `+
			`such masks are published for; polynomial = "galois:%[1]s" runs as that loop does`, strings.TrimSpace(mask), r.Config.Polynomial))
	}
	if doubt := number.BitsOrDecimal(r.typed["init"], false); doubt != "" {
		notes = append(notes, "init is read as decimal, though "+doubt)
	}
	return notes
}

// coefficients matches a polynomial that is typed as a number.
var coefficients = regexp.MustCompile(`^(0[xbo]|\d*'[hbo])`)

// notationHint says in which other notation the numbers of a polynomial would fit the order, where
// the notation they were typed in does not. An order of 0 is one that was not given.
func notationHint(given string, p gf2.Poly, order int) string {
	fits := func(q gf2.Poly) bool { return q.Coeff(0) == 1 && (order == 0 || q.Degree() == order) }
	if fits(p) {
		return ""
	}
	text := strings.ToLower(strings.Join(strings.Fields(given), " "))
	var others []string
	switch mask := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(text, "koopman:"), "galois:")); {
	case coefficients.MatchString(mask):
		others = []string{mask, "galois:" + mask}
		if mask == text && order > p.Degree() && order < gf2.MaxDegree { // as CRC tables have it, without x^n
			others = append(others, p.Add(gf2.NewPoly(order)).Vec().String())
		}
	case !strings.ContainsAny(text, "x:") && p.Coeff(0) == 0:
		list := strings.ReplaceAll(strings.Trim(fmt.Sprint(p.Exponents()), "[]"), " ", ",")
		others = []string{"taps:" + list, list + ",0"}
	default:
		return ""
	}
	var fitting []string
	elsewhere := ""
	for _, other := range others {
		if q, err := gf2.ParsePoly(other); err == nil && fits(q) {
			fitting = append(fitting, fmt.Sprintf("%q (%v)", other, q))
		} else if err == nil && q.Coeff(0) == 1 {
			elsewhere += fmt.Sprintf("; %q fits order %d", other, q.Degree())
		}
	}
	if len(fitting) == 0 {
		return fmt.Sprintf("; in no notation does %s fit order %d%s", text, order, elsewhere)
	}
	return "; did you mean " + strings.Join(fitting, " or ") + "?"
}
