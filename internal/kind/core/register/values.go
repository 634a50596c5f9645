package register

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// These are the types of value that only a core has.

var betweenPairs = regexp.MustCompile(`;|\]\s*,`)

// optional is a switch whose default depends on other keys.
var optional = keys.Value[*bool]{
	Shape: keys.SwitchKey,
	Parse: func(s string) (*bool, error) {
		b, err := keys.ParseBool(s)
		return &b, err
	},
	Format: func(b *bool) string { return keys.Boolean.Format(b != nil && *b) },
}

var polynomial = keys.Value[gf2.Poly]{Shape: keys.PolynomialKey, Parse: gf2.ParsePoly, Format: func(p gf2.Poly) string {
	if p.Degree() < 0 {
		return ""
	}
	return p.String()
}}

var standardName = keys.Value[string]{Shape: keys.TextKey, Parse: keys.ParseText, Format: keys.AsText[string], Check: func(name string) error {
	_, err := standard.Find(name)
	return err
}}

var positionPairs = keys.Value[[][2]*big.Int]{
	Shape: keys.ListKey,
	Parse: func(s string) ([][2]*big.Int, error) { return keys.ParseList(s, betweenPairs, parsePair) },
	Format: func(pairs [][2]*big.Int) string {
		var s strings.Builder
		for _, p := range pairs {
			fmt.Fprintf(&s, "%v,%v;", p[0], p[1])
		}
		return s.String()
	},
	Check: func(pairs [][2]*big.Int) error {
		const maxPairs = 1024
		if len(pairs) > maxPairs {
			return fmt.Errorf("%d pairs are past the limit of %d", len(pairs), maxPairs)
		}
		for i, p := range pairs {
			if p[0] == nil || p[1] == nil || p[0].Sign() < 0 || p[1].Sign() < 0 {
				return fmt.Errorf("pair %d must be two positions from 0 up", i+1)
			}
		}
		return nil
	},
}

func parsePair(s string) (pair [2]*big.Int, err error) {
	positions, err := keys.ParseList(s, keys.BetweenItems, number.Parse)
	if err == nil && len(positions) != 2 {
		err = errors.New("must be a list of pairs of positions, such as [[3, 6]] or [[3, 6], [7, 21]]")
	}
	copy(pair[:], positions)
	return pair, err
}
