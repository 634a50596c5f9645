// Package standard holds the test patterns and whitening sequences that a core can be asked for by name.
package standard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/seed"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Standard is a named m-sequence with its start.
type Standard struct {
	Name string
	// Spelling is the polynomial as the standard's own documents print it, which for most is the reverse
	// of the characteristic one.
	Spelling   string
	Polynomial gf2.Poly
	Form       seed.Form
	Seed       uint64
	Inverted   bool
}

// prbs is the pattern s[k] = Σ s[k-tap], from a history of all ones.
func prbs(inverted bool, taps ...int) Standard {
	n, spelling := taps[0], ""
	for _, tap := range taps {
		spelling += gf2.NewPoly(tap).String() + " + "
	}
	return Standard{fmt.Sprint("prbs", n), spelling + "1", fromTaps(taps...), seed.History, 1<<n - 1, inverted}
}

func fromTaps(taps ...int) gf2.Poly {
	p := gf2.NewPoly(taps[0])
	for _, tap := range taps {
		p = p.Add(gf2.NewPoly(taps[0] - tap))
	}
	return p
}

// All lists the standards. Their streams are promised, so a row never changes.
var All = []Standard{
	prbs(false, 7, 6), prbs(false, 9, 5), prbs(false, 11, 9), prbs(false, 13, 12, 2, 1), prbs(true, 15, 14),
	prbs(false, 20, 3), prbs(true, 23, 18), prbs(true, 29, 27), prbs(true, 31, 28),
	{"pcie", "x^16 + x^5 + x^4 + x^3 + 1", gf2.NewPoly(16, 5, 4, 3, 0), seed.GaloisLeft, 0xffff, false},
	{"usb3", "x^16 + x^5 + x^4 + x^3 + 1", gf2.NewPoly(16, 5, 4, 3, 0), seed.GaloisLeft, 0xffff, false},
	{"sata", "x^16 + x^15 + x^13 + x^4 + 1", gf2.NewPoly(16, 15, 13, 4, 0), seed.GaloisLeft, 0xffff, false},
	{"ble", "x^7 + x^4 + 1", fromTaps(7, 3), seed.Galois, 0x40 + 37, false}, // on channel 37
	{"802.11", "x^7 + x^4 + 1", fromTaps(7, 4), seed.History, 0x7f, false},
	{"dvb", "1 + x^14 + x^15", fromTaps(15, 14), seed.History, 0xa9, false},
	{"ccsds", "x^8 + x^7 + x^5 + x^3 + 1", gf2.NewPoly(8, 7, 5, 3, 0), seed.State, 0xff, false},
	{"pn9", "x^9 + x^5 + 1", gf2.NewPoly(9, 5, 0), seed.State, 0x1ff, false},
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

// Find returns the standard of a name, in any letter case and with or without hyphens.
func Find(name string) (Standard, error) {
	plain := separators.Replace(strings.ToLower(name))
	if i := slices.IndexFunc(All, func(s Standard) bool { return s.Name == plain }); i >= 0 {
		return All[i], nil
	}
	return Standard{}, fmt.Errorf("%.40q is none of %s", name, strings.Join(names(func(Standard) bool { return true }), ", "))
}

// With returns the names of the standards that have the polynomial p, and of those that have its reverse.
func With(p gf2.Poly) (same, reversed []string) {
	reverse := gf2.NewPoly()
	for _, e := range p.Exponents() {
		reverse = reverse.Add(gf2.NewPoly(p.Degree() - e))
	}
	return names(func(s Standard) bool { return s.Polynomial.Equal(p) }),
		names(func(s Standard) bool { return s.Polynomial.Equal(reverse) })
}

func names(keep func(Standard) bool) (kept []string) {
	for _, s := range All {
		if keep(s) {
			kept = append(kept, s.Name)
		}
	}
	return kept
}
