package identify

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/shellword"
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

// Table returns the explanation as a [[core]] table of TOML, after comments that say what was checked,
// what else fits, and which standards it is near.
func (m Explanation) Table(ctx context.Context) (string, error) {
	var text strings.Builder
	repeated := "whole capture"
	if m.Layout.What != "" {
		repeated = "stream"
		fmt.Fprintf(&text, "# Read as %s.\n", m.Layout.What)
	}
	fmt.Fprintf(&text, "# Repeats the %s: nlfsrgen sequence MANIFEST --bits %d --format %s\n", repeated, m.Len, m.Format)
	for _, other := range m.Others {
		fmt.Fprintf(&text, "# This fits too: %v, read as %s.\n# To decide, give %s for the table below, or %s.\n", other.Register,
			cmp.Or(other.Layout.What, string(other.Format)), m.flagAgainst(other), other.flagAgainst(m))
	}
	same, reversed := standard.With(m.Polynomial)
	var exact, near []string
	for _, name := range same {
		core, err := register.New(ctx, register.Config{Standard: name})
		if err != nil {
			return "", err
		}
		lines, start := &exact, "from its own start"
		if core.Init() != m.Init {
			lines, start = &near, "from another start"
		}
		if core.Invert() != m.Invert {
			start = "complemented and " + start
		}
		*lines = append(*lines, fmt.Sprintf("# This is the standard %q, %s.\n", name, start))
	}
	text.WriteString(cmp.Or(strings.Join(exact, ""), strings.Join(near, "")))
	if same == nil && reversed != nil {
		fmt.Fprintf(&text, "# The polynomial is the reverse of that of %s: the same stream backwards.\n", strings.Join(reversed, " and "))
	}
	fmt.Fprintf(&text, "[[core]]\norder = %d\nmethod = %q\nperiod = %q\npolynomial = %q\ninit = %q\ninvert = %t\nbit_order = %q",
		m.Polynomial.Degree(), register.LFSR, register.NonZero, m.Polynomial, m.Init, m.Invert, m.BitOrder)
	if m.Format == Bits && m.Layout.BitOrder == "" {
		text.WriteString(" # single bits do not show it")
	}
	if m.Layout.Width > 0 {
		fmt.Fprintf(&text, "\nbits_per_clock = %d", m.Layout.Width)
	}
	return text.String() + "\n", nil
}

// flagAgainst returns the flag that picks this explanation and not the other.
func (m Explanation) flagAgainst(other Explanation) string {
	switch own, others := m.Layout.source, other.Layout.source; {
	case own.column != others.column && own.column != "":
		return "--column " + shellword.Quote(strconv.Quote(own.column)[1:len(strconv.Quote(own.column))-1])
	case own.flag != others.flag && own.flag != "":
		return own.flag
	}
	return cmp.Or(m.Layout.flag, "--format "+string(m.Format))
}
