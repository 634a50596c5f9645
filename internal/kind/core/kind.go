// Package core is the kind of block that a [[core]] table asks for: one feedback shift register.
//
// Package register finds and proves the register. From it, arch and checker build the circuits, bench the
// testbenches, model the software models and miter the formal check. This package joins them into a block.
package core

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Kind is the kind "core".
var Kind block.Kind = kind{}

type kind struct{}

func (kind) Name() string { return "core" }
func (kind) Noun() string { return "core" }

var keyTable = sync.OnceValue(register.Keys)

func (kind) Keys() (all []keys.Info) {
	for _, k := range keyTable() {
		all = append(all, keys.Info{Name: k.Name, Help: k.Help, Default: k.Default, Shape: k.Shape(), Adjustable: k.Adjustable})
	}
	return all
}

// keyNamed returns a key that cores have.
func keyNamed(name string) register.Key {
	return keyTable()[slices.IndexFunc(keyTable(), func(k register.Key) bool { return k.Name == name })]
}

func (kind) NewRequest() block.Request { return &Request{typed: map[string]string{}} }

func (kind) Open(manifest []byte) (block.Spec, error) {
	core, err := register.ParseManifest(manifest)
	return Spec{Core: core}, err
}

func (kind) Compare(specs []block.Spec) []string {
	names, outputs, designs := make([]string, len(specs)), make([]string, len(specs)), make([]*design.Design, len(specs))
	for i, s := range specs {
		own, _ := s.(Spec)
		names[i], outputs[i], designs[i] = own.Name(), own.output(), own.Core.Design()
	}
	notes := design.TwinNotes(names, designs)
	for i, same := range block.SameOutput(names, outputs, `give each its own variant, and init = "random"`) {
		notes[i] = cmp.Or(same, notes[i])
	}
	return notes
}

// output is equal for two cores with the same data_o. It is "" for a core whose very register was asked for.
func (s Spec) output() string {
	c := s.Core
	if standard, _ := c.Standard(); standard != "" || s.given.Degree() > 0 || c.Design().HasOtherCycles() {
		return ""
	}
	text := fmt.Append(nil, *c.Design().Gates(), c.Init(), c.Invert(), c.BitsPerClock(), c.BitOrder())
	return fmt.Sprint(sha256.Sum256(text))
}

// Spec is a core, with what is known of how it was asked for.
type Spec struct {
	Core  *register.Core
	given gf2.Poly // the polynomial, if one was given
	notes []string // on how the keys were spelt
}

// Kind implements [block.Spec].
func (Spec) Kind() block.Kind { return Kind }

// Name implements [block.Spec].
func (s Spec) Name() string { return s.Core.Name() }

// Prove implements [block.Spec].
func (s Spec) Prove(ctx context.Context) (string, error) {
	if err := s.Core.Verify(ctx); err != nil {
		return "", err
	}
	return fmt.Sprintf("period %s, degree %d. %s", s.Core.PeriodText(), s.Core.Degree(), s.Core.Proof()), nil
}

// Adjust implements [block.Spec].
func (s Spec) Adjust(ctx context.Context, settings []block.Setting) (block.Spec, error) {
	r := Request{Config: s.Core.Config(), typed: map[string]string{}}
	for _, setting := range settings {
		if err := r.Set(setting.Key, setting.Text); err != nil {
			return nil, keys.Blame(setting.Key, err)
		}
	}
	core, err := s.Core.WithContext(ctx, r.Config)
	return Spec{Core: core, notes: r.spellingNotes()}, err
}

// HasStream implements [block.Streamer].
func (Spec) HasStream() bool { return true }

// Stream implements [block.Streamer].
func (s Spec) Stream(ctx context.Context, from *big.Int) (block.Stream, error) {
	states, err := s.Core.Seek(ctx, from)
	if err != nil {
		return block.Stream{}, err
	}
	simulator := s.Core.Simulator()
	return block.Stream{Reader: simulator, MSBFirst: s.Core.BitOrder() == register.MSBFirst}, simulator.SetState(states[0])
}

// report is a core in the JSON that generate prints.
type report struct {
	Order      int           `json:"order"`
	Period     string        `json:"period"`
	Proved     bool          `json:"proved"`
	Polynomial string        `json:"polynomial"`
	From       string        `json:"from_polynomial,omitempty"` // the one given, where the base is derived from it
	Driver     *reportDriver `json:"driver,omitempty"`
	Joins      int           `json:"joins"`
	Degree     int           `json:"degree"`
}

// reportDriver is a cascade's driver, as the keys driver_order and driver take it.
type reportDriver struct {
	Order    int    `json:"order"`
	Feedback string `json:"feedback"`
}

// Report implements [block.Spec]. The polynomial comes last, since it may be far wider than a terminal.
func (s Spec) Report() block.Report {
	c, d := s.Core, s.Core.Design()
	r := report{Order: c.Order(), Period: c.PeriodText(), Proved: c.Proved(), Polynomial: d.Linear.String(), Joins: c.Joins(), Degree: c.Degree()}
	polynomial := r.Polynomial
	if s.given.Degree() > 0 && !s.given.Equal(d.Linear) {
		r.From = s.given.String()
		polynomial += "  (from " + r.From + ")"
	}
	if d.Driver != nil {
		r.Driver = &reportDriver{d.Driver.Order(), driverText(d.Driver, "x")}
		polynomial += fmt.Sprintf("  (driver of order %d: %s)", r.Driver.Order, r.Driver.Feedback)
	}
	return block.Report{JSON: strictjson.Encode(r), Columns: []block.Fact{
		{Label: "ORDER", Text: strconv.Itoa(r.Order)}, {Label: "PERIOD", Text: r.Period}, {Label: "JOINS", Text: strconv.Itoa(r.Joins)},
		{Label: "DEGREE", Text: strconv.Itoa(r.Degree)}, {Label: "BASE POLYNOMIAL", Text: polynomial},
	}}
}
