package register

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var periods = map[Period]design.Period{DeBruijn: design.AllStates, NonZero: design.NonZero, Unjoined: design.Unjoined}

var periodValue = keys.Value[Period]{Shape: keys.NumberKey, Parse: keys.ParseWord[Period], Format: keys.AsText[Period], Check: func(p Period) error {
	_, named := periods[p]
	switch n := p.number(); {
	case named:
	case n == nil:
		return fmt.Errorf("%.40q is not %s, or a whole number of states", p, keys.Alternatives([]Period{DeBruijn, NonZero, Unjoined}))
	case n.Cmp(big.NewInt(2)) < 0 || leastOrder(n) > gf2.MaxDegree:
		return fmt.Errorf("%.40s is outside the limits; it must be from 2 to 2^%d", p, gf2.MaxDegree)
	}
	return nil
}}

// power matches a number as people say it, such as 10^9+7.
var power = regexp.MustCompile(`^(\d{1,3})\^(\d{1,3})([+-]\d{1,18})?$`)

// number returns a period that is given as a number, or nil.
func (p Period) number() *big.Int {
	if slices.Contains([]Period{"", DeBruijn, NonZero, Unjoined}, p) {
		return nil
	}
	parts := power.FindStringSubmatch(string(p))
	if parts == nil {
		n, _ := number.ParseCount(string(p))
		return n
	}
	var terms [3]*big.Int
	for i, digits := range parts[1:] {
		term, _ := strconv.ParseInt(digits, 10, 64) // 0 where there is no addend
		terms[i] = big.NewInt(term)
	}
	return terms[0].Exp(terms[0], terms[1], nil).Add(terms[0], terms[2])
}

// leastOrder returns the order of the shortest register with so many states.
func leastOrder(states *big.Int) int { return max(2, new(big.Int).Sub(states, big.NewInt(1)).BitLen()) }

// fullPeriod returns the name of a number of states that is 2^n or 2^n-1, or else "".
func fullPeriod(states *big.Int, n int) Period {
	switch spare := new(big.Int).Sub(mersenne.Number(n), states); {
	case spare.Sign() == 0:
		return NonZero
	case spare.Cmp(big.NewInt(-1)) == 0:
		return DeBruijn
	}
	return ""
}
