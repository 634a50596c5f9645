// Package model prints a core as software: a Go package, and a header for C, C++ and SystemVerilog's
// DPI. Each is a table of the feedback function and the plainest loop that evaluates it.
package model

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func header(b banner.Banner) []string { return layout.Wrap("//", b.With()...) }

// words returns v as hexadecimal literals of 32 or 64 bits, enough for the register, lowest first.
func words(c *nlfsrgen.Core, v gf2.Vec, size int) []string {
	literals := make([]string, (c.Order()+size-1)/size)
	for i := range literals {
		word := v[i*size/64] >> (i * size % 64) << (64 - size) >> (64 - size)
		literals[i] = fmt.Sprintf("0x%0*x", size/4, word)
	}
	return literals
}

// taps returns the state bits of the feedback's linear part.
func taps(c *nlfsrgen.Core) gf2.Vec { return c.Linear().Vec().And(gf2.Ones(c.Order())) }
