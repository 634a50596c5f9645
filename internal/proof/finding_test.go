package proof

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// xnorClaim is the XNOR register of x^127+x+1.
func xnorClaim() Claim {
	return Claim{Order: 127, Period: maximal(127), Linear: []int{127, 1, 0}, Cubes: []string{strings.Repeat("-", 126)}, Degree: 1}
}

func TestFindingsSayWhatWasDone(t *testing.T) {
	with := func(c Claim, change func(*Claim)) Claim { change(&c); return c }
	for want, c := range map[string]Claim{
		"The 3 flipped conjugate pairs form a spanning tree of 4 cycles of the base.": paperClaim(),
		"The register was run through its whole period.":                              with(paperClaim(), func(c *Claim) { c.Certificate = Certificate{} }),
		"The period is not proved.":                                                   with(paperClaim(), func(c *Claim) { c.Certificate.Kind = KindNone }),
		"The base polynomial is primitive.":                                           with(xnorClaim(), func(c *Claim) { c.Cubes = nil }),
		"The base polynomial is primitive; the state of all ones is left out.":        xnorClaim(),

		"The period is not proved: the order is too large to run the register through it.":              with(xnorClaim(), func(c *Claim) { c.Certificate.Kind = KindNone }),
		"The positions of the 2 flipped conjugate pairs on the base's cycles link them into one cycle.": crossJoinClaim(256),
		"The base polynomial is primitive, and 126 of its steps take the cut's conjugate to the cut.":   cutClaim(),
		"The driver was run through its period of 2^19-1, the LFSR is primitive with the coprime period 2^45-1, " +
			"and the initial state lies on their long cycle.": cascadeClaim(),
	} {
		f, err := Prove(t.Context(), c)
		if unproved := strings.Contains(want, "not proved"); f.String() != want || (f.Period == nil) != unproved ||
			errors.Is(err, ErrUnproved) != unproved {
			t.Errorf("got %q, %v, want %q", f, err, want)
		}
	}
}

// Complementing a register's output moves its fixed point from zero to all ones.
func TestComplementsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	outcomes := map[bool]int{}
	for range 1500 {
		r := randomBase(rng, 2+rng.IntN(7))
		_, _, baseCycles := r.cycles()
		if r.join(rng, false); rng.IntN(3) == 0 {
			r.flipped[1+rng.IntN(len(r.flipped)-1)] = true
		}
		pairs := len(r.claim(rng, KindTree).Certificate.Positions)
		complement := r
		complement.flipped = slices.Clone(r.flipped)
		for pair := range r.flipped {
			if complement.feedback(2*pair) == r.feedback(1<<r.order-1-2*pair) {
				complement.flipped[pair] = !complement.flipped[pair]
			}
		}
		cycle, _, lengths := complement.cycles()
		for _, kind := range []string{KindWalk, KindTree} {
			c := complement.claim(rng, kind)
			c.Period = maximal(r.order)
			want := lengths[cycle[1]] == 1<<r.order-1 && (kind == KindWalk || pairs == len(baseCycles)-2)
			if f, err := Prove(t.Context(), c); (err == nil) != want || want && f.LeftOut != Ones {
				t.Fatalf("%+v: got %+v, %v, want valid = %v", c, f, err, want)
			}
			outcomes[want]++
		}
	}
	if min(outcomes[true], outcomes[false]) < 200 {
		t.Errorf("too few cases: %v", outcomes)
	}
	wantRefusal(t, xnorClaim(), func(c *Claim) { c.Period.Add(c.Period, one) }, "all ones is a fixed point")
	wantRefusal(t, xnorClaim(), func(c *Claim) { c.Linear = []int{127, 2, 0} }, "not irreducible")
}

func TestWalkRefusesEndlessWork(t *testing.T) {
	c := Claim{Order: 34, Linear: []int{34, 0}, Cubes: slices.Repeat([]string{strings.Repeat("1", 33)}, 1000)}
	if _, err := Walk(t.Context(), c); err == nil || !strings.Contains(err.Error(), "too large to run") {
		t.Errorf("got %v", err)
	}
}
