package register

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// Notes returns what might surprise the designer about the configuration, each with its remedy.
func (c *Core) Notes() []string {
	notes := c.OwnNotes()
	if c.twinNote != "" {
		notes = append(notes, c.twinNote)
	}
	return notes
}

// OwnNotes is [Core.Notes] without the one that compares the core with others.
func (c *Core) OwnNotes() []string {
	notes := slices.Clone(c.Design().Notes)
	if clocks := c.PeriodInClocks(); clocks != nil && clocks.Cmp(c.Period()) < 0 {
		notes = append(notes, fmt.Sprintf("at %d bits a clock the words repeat after %s, though the period is %s steps; "+
			"with %s they would take a whole period", c.BitsPerClock(), layout.BigCount(clocks, "clock"), c.PeriodText(), c.forWholePeriod()))
	}
	if c.Design().Driver != nil {
		notes = append(notes, c.cascadeNotes()...)
	}
	return notes
}

// forWholePeriod returns the least change after which the width shares no factor with the period.
func (c *Core) forWholePeriod() string {
	w, n := c.BitsPerClock(), c.Order()
	if fullPeriod(c.Period(), n) == DeBruijn && coprime(mersenne.Number(n), w) && !c.Init().IsZero() {
		return fmt.Sprintf(`period = "2^%d-1"`, n)
	}
	for step := 1; ; step++ {
		for _, other := range []int{w + step, w - step} {
			if other <= maxBitsPerClock && coprime(c.Period(), other) {
				return fmt.Sprint("bits_per_clock = ", other)
			}
		}
	}
}

// noiseWidth is the least width at which a noise block is both smaller and faster than a cascade.
const noiseWidth = 32

func (c *Core) cascadeNotes() (notes []string) {
	if c.Load() || !design.Mixed(c.Init(), c.Order()) {
		notes = append(notes, "a cascade's seed is its state, so seeds such as 1, 2 and 3 give nearly the same stream, a few bits "+
			"apart; use [[noise]], where every seed gives an unrelated stream")
	}
	if c.BitsPerClock() >= noiseWidth {
		notes = append(notes, "for wide noise, use [[noise]]: it is smaller and faster than a cascade, and passes a statistical test that a cascade fails")
	}
	return notes
}

// standardNotes returns what people mistake about the standard of a configuration, as it was given.
func standardNotes(given Config) (notes []string) {
	s, _ := given.standard()
	if s.Namesake != "" {
		notes = append(notes, fmt.Sprintf("%q is %s", s.Name, s.Namesake))
	}
	if s.MSBFirst && given.BitOrder == "" && given.BitsPerClock > 1 {
		notes = append(notes, fmt.Sprintf(`%s sends the top bit of a byte first, but data_o has the earliest bit at bit 0; `+
			`set bit_order = %q for the standard's bytes`, s.Name, MSBFirst))
	}
	return notes
}

// cutNotes tells someone who gave a polynomial and a start that a period N is not that LFSR's first N bits.
func cutNotes(d *design.Design) []string {
	if d.Cut == nil {
		return nil
	}
	differs := d.CutPosition()
	if differs.Add(differs, big.NewInt(int64(d.Order()))).Cmp(d.Period) >= 0 {
		return nil
	}
	return []string{fmt.Sprintf(`the output leaves the LFSR's stream at bit %v, counted from 0, to close a cycle of %v; for the LFSR's `+
		`first %[2]v bits and then a restart, set period = "2^%d-1" and load = true, and load INIT every %[2]v clocks`, differs, d.Period, d.Order())}
}

func coprime(z *big.Int, w int) bool {
	return new(big.Int).GCD(nil, nil, z, big.NewInt(int64(w))).BitLen() == 1
}

// notesOn returns the notes that all designs of a resolved configuration share. d is one of them.
func notesOn(cfg Config, d *design.Design) (notes []string) {
	p := cfg.Polynomial
	plain := cfg.CrossJoins == 0 && (cfg.Method == LFSR || cfg.Method == CycleJoin && p.Equal(d.Linear) && p.IsPrimitive())
	if plain && cfg.Method == CycleJoin {
		notes = append(notes, fmt.Sprintf("%v is primitive and no t is given, so there is nothing to join; set t or "+
			"cross_joins for real joins", p))
	}
	if plain && cfg.Period == "" {
		notes = append(notes, fmt.Sprintf("a zero is added to the m-sequence, for period 2^%d; set period = %q for the "+
			"plain LFSR", d.Order(), NonZero))
	}
	if cfg.Standard != "" || p.Degree() < 0 {
		return notes
	}
	same, reversed := standard.With(p)
	if same != nil {
		notes = append(notes, fmt.Sprintf("%v is the polynomial of %s; standard = %q alone gives that stream, with its "+
			"start and its inversion", p, strings.Join(same, " and "), same[0]))
	}
	if reversed != nil {
		notes = append(notes, fmt.Sprintf("%v is the reverse of the polynomial of %s, whose stream it gives backwards; "+
			"standard = %q alone gives it forwards", p, strings.Join(reversed, " and "), reversed[0]))
	}
	return notes
}
