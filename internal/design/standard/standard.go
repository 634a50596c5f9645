// Package standard holds the test patterns and whitening sequences that a core can be asked for by name.
package standard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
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
	// MSBFirst says that the standard sends the top bit of a byte first. A test pattern has no bytes.
	MSBFirst bool
	// Namesake says, for a name with two published meanings, which one this is and what the other is called.
	Namesake string
	// Format is the first manifest format that may name the standard, if that is later than 2.
	Format int
}

// prbs is the pattern s[k] = Σ s[k-tap], from a history of all ones.
func prbs(inverted bool, taps ...int) Standard {
	n, spelling := taps[0], ""
	for _, tap := range taps {
		spelling += gf2.NewPoly(tap).String() + " + "
	}
	return Standard{Name: fmt.Sprint("prbs", n), Spelling: spelling + "1", Polynomial: fromTaps(taps...), Form: seed.History, Seed: 1<<n - 1, Inverted: inverted}
}

// galoisLeft is a scrambler whose documents draw the register that multiplies by x.
func galoisLeft(name string, start uint64, format int, namesake string, exponents ...int) Standard {
	p := gf2.NewPoly(exponents...)
	return Standard{Name: name, Spelling: p.String(), Polynomial: p, Form: seed.GaloisLeft, Seed: start, Format: format, Namesake: namesake}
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
	galoisLeft("pcie", 0xffff, 0, `the scrambler of 8b/10b links, at 2.5 and 5 GT/s; that of 128b/130b links is standard = "pcie3"`, 16, 5, 4, 3, 0),
	galoisLeft("usb3", 0xffff, 0, `the scrambler of Gen 1, with 8b/10b; that of Gen 2, with 128b/132b, is standard = "pcie3"`, 16, 5, 4, 3, 0),
	galoisLeft("sata", 0xffff, 0, "", 16, 15, 13, 4, 0),
	{Name: "ble", Spelling: "x^7 + x^4 + 1", Polynomial: fromTaps(7, 3), Form: seed.Galois, Seed: 0x40 + 37}, // on channel 37
	{Name: "802.11", Spelling: "x^7 + x^4 + 1", Polynomial: fromTaps(7, 4), Form: seed.History, Seed: 0x7f},
	{Name: "dvb", Spelling: "1 + x^14 + x^15", Polynomial: fromTaps(15, 14), Form: seed.History, Seed: 0xa9, MSBFirst: true},
	{Name: "ccsds", Spelling: "x^8 + x^7 + x^5 + x^3 + 1", Polynomial: gf2.NewPoly(8, 7, 5, 3, 0), Seed: 0xff, MSBFirst: true,
		Namesake: `the randomizer of 255 bits; that of 131,071 bits is standard = "ccsds-long"`},
	{Name: "pn9", Spelling: "x^9 + x^5 + 1", Polynomial: gf2.NewPoly(9, 5, 0), Seed: 0x1ff,
		Namesake: `the whitener of packet radios; the test pattern of ITU-T O.150, which is its reverse, is standard = "prbs9"`},
	galoisLeft("displayport", 0xffff, 3, "", 16, 5, 4, 3, 0),
	galoisLeft("pcie3", 0x1dbfbc, 3, "", 23, 21, 16, 8, 5, 2, 0), // on lane 0
	{Name: "sonet", Spelling: "1 + x^6 + x^7", Polynomial: fromTaps(7, 6), Seed: 0x7f, MSBFirst: true, Format: 3},
	{Name: "ccsds-long", Spelling: "x^17 + x^14 + 1", Polynomial: gf2.NewPoly(17, 14, 0), Seed: 0b11000111000111000, MSBFirst: true, Format: 3},
}

// Start returns the standard's register, and its state at the first bit of the stream.
func (s Standard) Start() (*design.Feedback, gf2.Vec) {
	f := &design.Feedback{Linear: s.Polynomial}
	state, _ := s.Form.ToState(f, gf2.Vec{s.Seed}) // Every form suits a linear register.
	return f, state
}

var separators = strings.NewReplacer("-", "", "_", "", " ", "")

// Find returns the standard of a name, in any letter case and with or without hyphens.
func Find(name string) (Standard, error) {
	plain := separators.Replace(strings.ToLower(name))
	if i := slices.IndexFunc(All, func(s Standard) bool { return separators.Replace(s.Name) == plain }); i >= 0 {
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
