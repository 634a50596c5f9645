package identify

import (
	"context"
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
)

// String describes the register in a message.
func (r Register) String() string {
	notes := []string{"init " + r.Init.String()}
	if r.Invert {
		notes = append(notes, "inverted")
	}
	if r.BitOrder == register.MSBFirst {
		notes = append(notes, string(r.BitOrder))
	}
	if names, _ := standard.With(r.Polynomial); names != nil {
		notes = append(notes, "the polynomial of "+strings.Join(names, " and "))
	}
	return fmt.Sprintf("%v (%s)", r.Polynomial, strings.Join(notes, ", "))
}

// Table returns the match as a [[core]] table of TOML, after comments that say what was checked and
// which standards it is near.
func (m Match) Table(ctx context.Context) (string, error) {
	var text strings.Builder
	fmt.Fprintf(&text, "# Repeats the whole capture: nlfsrgen sequence MANIFEST --bits %d --format %s\n", m.Len, m.Format)
	same, reversed := standard.With(m.Polynomial)
	for _, name := range same {
		core, err := register.New(ctx, register.Config{Standard: name})
		if err != nil {
			return "", err
		}
		start := "from its own start"
		if core.Init() != m.Init {
			start = "from another start"
		}
		if core.Invert() != m.Invert {
			start = "complemented and " + start
		}
		fmt.Fprintf(&text, "# This is the standard %q, %s.\n", name, start)
	}
	if same == nil && reversed != nil {
		fmt.Fprintf(&text, "# The polynomial is the reverse of that of %s: the same stream backwards.\n", strings.Join(reversed, " and "))
	}
	fmt.Fprintf(&text, "[[core]]\norder = %d\nmethod = %q\nperiod = %q\npolynomial = %q\ninit = %q\ninvert = %t\nbit_order = %q",
		m.Polynomial.Degree(), register.LFSR, register.NonZero, m.Polynomial, m.Init, m.Invert, m.BitOrder)
	if m.Format == Bits {
		text.WriteString(" # single bits do not show it")
	}
	return text.String() + "\n", nil
}
