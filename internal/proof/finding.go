package proof

import (
	"fmt"
	"math/big"
)

// LeftOut names the fixed state that a cycle of length 2^n-1 misses.
type LeftOut int

// The states that can be left out.
const (
	NoState LeftOut = iota // The period is 2^n, or misses many states.
	Zero
	Ones // as with XNOR feedback
)

// Finding is what the checker established. The zero Finding establishes nothing.
type Finding struct {
	Kind    string // the argument that was used, whatever the certificate left unsaid
	Order   int
	Degree  int
	Period  *big.Int // nil unless it is proved
	LeftOut LeftOut
	// Pairs is the number of flipped conjugate pairs, and Cycles that of the cycles which they make
	// into one. A walk and a cut count neither.
	Pairs, Cycles int
	DriverOrder   int  // of a cascade
	Affine        bool // that a register of [KindCycle] has only XOR or XNOR feedback
}

// String says in one sentence how the period is proved, or that it is not.
func (f Finding) String() string {
	switch {
	case f.Period == nil && f.Order > MaxWalkOrder:
		return "The period is not proved: the order is too large to run the register through it."
	case f.Period == nil:
		return "The period is not proved."
	case f.LeftOut == Ones:
		return f.argument() + "; the state of all ones is left out."
	}
	return f.argument() + "."
}

func (f Finding) argument() string {
	switch {
	case f.Kind == KindWalk:
		return "The register was run through its whole period"
	case f.Kind == KindCycle && f.Affine:
		return "The minimal polynomial of the initial state has that order"
	case f.Kind == KindCycle:
		return "The register was run from its initial state until that came back"
	case f.Kind == KindCut:
		return fmt.Sprintf("The base polynomial is primitive, and %v of its steps take the cut's conjugate to the cut", f.Period)
	case f.Kind == KindCascade:
		last := "the initial state lies on their long cycle"
		if f.Pairs > 0 {
			last = fmt.Sprintf("%d flipped conjugate pairs join %d cycles into one", f.Pairs, f.Cycles)
		}
		return fmt.Sprintf("The driver was run through its period of 2^%d-1, the LFSR is primitive with the coprime period 2^%d-1, and %s",
			f.DriverOrder, f.Order-f.DriverOrder, last)
	case f.Pairs == 0:
		return "The base polynomial is primitive"
	case f.Kind == KindPositions:
		return fmt.Sprintf("The positions of the %d flipped conjugate pairs on the base's cycles link them into one cycle", f.Pairs)
	case f.Pairs == 1:
		return "One flipped conjugate pair joins the base's two cycles"
	}
	return fmt.Sprintf("The %d flipped conjugate pairs form a spanning tree of %d cycles of the base", f.Pairs, f.Cycles)
}

// fullPeriod spells the number of states that are not left out.
func (f Finding) fullPeriod() string {
	if f.LeftOut == NoState {
		return fmt.Sprintf("2^%d", f.Order)
	}
	return fmt.Sprintf("2^%d-1", f.Order)
}
