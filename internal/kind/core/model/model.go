// Package model prints a core as software: a Go package, a Python module, and a header for C, C++ and
// SystemVerilog's DPI. Each is a table of [design.Gates] and the plainest loop that evaluates it.
package model

import (
	"cmp"
	"context"
	"embed"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/lookup"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(templateFiles, "*.tmpl")) })

// model is what every language's model computes.
type model struct {
	*design.Gates
	Header       []string // comment lines
	Name         string
	BitsPerClock int
	Init         gf2.Vec
	Last         *gf2.Vec // the state at which tick_o is 1, if the core has that port
	// A seed loads Init in its place if it is the state LockUpState, or, with DriverLocksUp, if its driver is zero.
	LockUpState      *gf2.Vec
	DriverLocksUp    bool
	Invert, MSBFirst bool
	Positions        *lookup.Tables // if the model has seek and locate

	feedback *design.Feedback
}

// Writers returns the writer of a core's model in each language.
func Writers(core *register.Core, banner func() block.Banner) map[block.Language]block.Writer {
	writers := map[block.Language]block.Writer{}
	tables := sync.OnceValues(func() (*lookup.Tables, error) { return lookup.New(context.Background(), core.Design()) })
	for _, language := range block.Models {
		writers[language.Language] = func(w io.Writer) (err error) {
			m := newModel(core, banner(), language.Comment)
			if core.Locate() {
				if m.Positions, err = tables(); err != nil {
					return err
				}
			}
			return byLanguage[language.Language](w, m)
		}
	}
	return writers
}

var byLanguage = map[block.Language]func(io.Writer, model) error{block.Go: writeGo, block.C: writeC, block.Python: writePython}

func newModel(core *register.Core, b block.Banner, comment string) model {
	d := core.Design()
	m := model{
		feedback: d.Feedback, Gates: d.Gates(), Header: layout.Wrap(comment, b.With()...), Name: core.Name(), BitsPerClock: core.BitsPerClock(),
		Init: core.Init(), Invert: core.Invert(), MSBFirst: core.BitOrder() == register.MSBFirst,
	}
	if core.Tick() {
		m.Last = new(core.Last())
	}
	switch d.LockUp() {
	case design.LockUpAtZero:
		m.LockUpState = new(gf2.Vec)
	case design.LockUpAtOnes:
		m.LockUpState = new(gf2.Ones(m.Order))
	case design.LockUpOfDriver:
		m.DriverLocksUp = true
	}
	return m
}

// Earliest says where the earliest of some output bits lies.
func (m model) Earliest() string {
	if m.MSBFirst {
		return "the earliest bit at the top"
	}
	return "the earliest bit at bit 0"
}

// DriverMSB is the top bit of a cascade's driver.
func (m model) DriverMSB() int { return m.feedback.Driver.Order() - 1 }

// DriverFeedback returns the feedback of a cascade's driver x, as C and Python both spell it. Bit i of its value
// is the feedback i steps on, for as many steps as it takes a new bit to reach a gate.
func (m model) DriverFeedback() string {
	gates := m.feedback.Driver.Gates()
	var terms []string
	for _, cube := range slices.Concat(gates.LinearTerms(), gates.Cubes) {
		var factors []string
		for i := range cube.Care.Indices() {
			factors = append(factors, fmt.Sprintf([]string{"(~x >> %d)", "(x >> %d)"}[cube.Value.Bit(i)], i))
		}
		term := cmp.Or(strings.Join(factors, " & "), "(x | ~x)")
		if len(factors) > 1 {
			term = "(" + term + ")"
		}
		terms = append(terms, term)
	}
	return strings.Join(terms, "\n        ^ ")
}

// words returns v as hexadecimal literals of 32 or 64 bits, enough for the given order, lowest first.
func words(order int, v gf2.Vec, size int) []string {
	literals := make([]string, (order+size-1)/size)
	for i := range literals {
		word := v[i*size/64] >> (i * size % 64) << (64 - size) >> (64 - size)
		literals[i] = fmt.Sprintf("0x%0*x", size/4, word)
	}
	return literals
}
