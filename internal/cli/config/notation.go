package config

import (
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// notationHint says in which other notation the numbers of a polynomial would fit the order, where
// the notation they were typed in does not. An order of 0 is one that was not given.
func notationHint(given value, p gf2.Poly, order int) string {
	fits := func(q gf2.Poly) bool { return q.Coeff(0) == 1 && (order == 0 || q.Degree() == order) }
	if fits(p) {
		return ""
	}
	text := strings.ToLower(strings.Join(strings.Fields(fmt.Sprint(given)), " "))
	var others []string
	switch hex := strings.TrimSpace(strings.TrimPrefix(text, "koopman:")); {
	case strings.HasPrefix(hex, "0x"):
		others = []string{hex, "koopman:" + hex}
		if hex == text && order > p.Degree() && order < gf2.MaxDegree { // as CRC tables have it, without x^n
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
