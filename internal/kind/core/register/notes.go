package register

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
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
		w := c.BitsPerClock()
		remedy := fmt.Sprintf("period = %q", NonZero)
		if c.Design().Guard() != design.NoGuard || !coprime(mersenne.Number(c.Order()), w) {
			for !coprime(c.Period(), w) {
				w--
			}
			remedy = fmt.Sprintf("bits_per_clock = %d", w)
		}
		notes = append(notes, fmt.Sprintf("at %d bits a clock the words repeat after %v clocks, though the period is %s "+
			"steps; with %s they would take a whole period", c.BitsPerClock(), clocks, c.PeriodText(), remedy))
	}
	return notes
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
