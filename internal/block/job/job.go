// Package job makes a [block.Kind] out of a table of keys, a search, a proof and a function that builds
// the block. The flags, the defaults, the validation and the manifest all follow from the table, so a
// key cannot be left out of any of them.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/names"
)

// Settings holds the keys that every kind has. A kind's configuration embeds it.
type Settings struct {
	Name      string
	Reset     block.Reset
	Languages []block.Language
	Timescale string
}

// NewModule returns a module of the block, with its clock and reset ports.
func (s Settings) NewModule(suffix string) *rtl.Module {
	return rtl.NewModule(s.Name+suffix, string(s.Reset), s.Timescale)
}

// HasHDL reports whether any hardware is asked for.
func (s Settings) HasHDL() bool { return slices.ContainsFunc(block.HDLs, s.emits) }

func (s Settings) emits(l block.Language) bool {
	return slices.Contains(s.Languages, l) || len(s.Languages) == 0 && slices.Contains(block.HDLs, l)
}

// Key is a key of a configuration of type C.
type Key[C any] struct {
	Name, Help, Default string // as in [keys.Info]
	Adjustable          bool
	Field               keys.Field[C]
	Unused              func(*C) string // the condition under which it has no effect, as in "unless …", or ""
}

// Definition describes a kind whose configuration is a C, and whose search gives a D. The manifest
// holds D as JSON, so the functions after Prove may trust a D only as far as Prove has checked it.
type Definition[C, D any] struct {
	Name, Noun string // as in [block.Kind]
	Keys       []Key[C]
	Settings   func(*C) *Settings
	// DefaultName is the name of a block that is given none.
	DefaultName func(*C) string
	// Reserved lists the names of ports and parameters, which a block's own name would clash with.
	Reserved []string
	// Check returns the faults in how the keys go together. It may be nil.
	Check func(*C) error
	// Find runs the search. It fills in the keys whose defaults depend on the result.
	Find func(context.Context, *C) (D, error)
	// Fits returns why a proved design does not suit new values of the adjustable keys. It may be nil.
	Fits func(*C, D) error
	// Prove returns what the independent checker established, or why the claims are false.
	Prove func(context.Context, *C, D) (string, error)
	// Block returns the contents of the folder, but for the name, the languages and the manifest.
	Block  func(c *C, d D, finding func() string) *block.Block
	Report func(*C, D) block.Report
	// Stream returns the output from a bit on, which may be negative. It is nil for a kind that has no one stream.
	Stream func(c *C, d D, from *big.Int) io.Reader
	// Output is equal for two blocks that give the same output, and Remedy says how to set them apart.
	// Output may be nil.
	Output func(*C, D) string
	Remedy string
}

// Kind is the kind that a [Definition] describes.
type Kind[C, D any] struct{ definition Definition[C, D] }

// Define returns a kind, which has the keys of [Settings] besides its own.
func Define[C, D any](d Definition[C, D]) *Kind[C, D] {
	settings := d.Settings
	d.Keys = slices.Concat([]Key[C]{
		{Name: "name", Help: "module, entity and folder `name`", Adjustable: true,
			Field: keys.Bind(keys.Text, func(c *C) *string { return &settings(c).Name })},
	}, d.Keys, []Key[C]{
		{Name: "reset", Help: "reset `style`", Default: "sync", Adjustable: true,
			Field: keys.Bind(block.ResetValue, func(c *C) *block.Reset { return &settings(c).Reset })},
		{Name: "languages", Help: "`list` of languages", Default: "verilog,vhdl", Adjustable: true,
			Field: keys.Bind(block.LanguagesValue, func(c *C) *[]block.Language { return &settings(c).Languages })},
		{Name: "timescale", Help: "`unit/precision` for the Verilog", Default: "none", Adjustable: true,
			Field: keys.Bind(keys.Timescale, func(c *C) *string { return &settings(c).Timescale }),
			Unused: func(c *C) string {
				if settings(c).emits(block.Verilog) {
					return ""
				}
				return `unless languages has "verilog"`
			}},
	})
	return &Kind[C, D]{d}
}

// Name implements [block.Kind].
func (k *Kind[C, D]) Name() string { return k.definition.Name }

// Noun implements [block.Kind].
func (k *Kind[C, D]) Noun() string { return k.definition.Noun }

// Keys implements [block.Kind].
func (k *Kind[C, D]) Keys() (all []keys.Info) {
	for _, key := range k.definition.Keys {
		all = append(all, keys.Info{Name: key.Name, Help: key.Help, Default: key.Default, Shape: key.Field.Shape, Adjustable: key.Adjustable})
	}
	return all
}

// NewRequest implements [block.Kind].
func (k *Kind[C, D]) NewRequest() block.Request { return &request[C, D]{kind: k} }

// Compare implements [block.Kind].
func (k *Kind[C, D]) Compare(specs []block.Spec) []string {
	if k.definition.Output == nil {
		return nil
	}
	names, outputs := make([]string, len(specs)), make([]string, len(specs))
	for i, s := range specs {
		own, _ := s.(*Spec[C, D])
		names[i], outputs[i] = s.Name(), k.definition.Output(&own.Config, own.Design)
	}
	return block.SameOutput(names, outputs, k.definition.Remedy)
}

type request[C, D any] struct {
	kind   *Kind[C, D]
	config C
}

func (r *request[C, D]) key(name string) Key[C] {
	table := r.kind.definition.Keys
	return table[slices.IndexFunc(table, func(key Key[C]) bool { return key.Name == name })]
}

func (r *request[C, D]) settings() *Settings        { return r.kind.definition.Settings(&r.config) }
func (r *request[C, D]) Set(key, text string) error { return r.key(key).Field.Set(&r.config, text) }
func (r *request[C, D]) Name() string               { return r.settings().Name }
func (r *request[C, D]) Count() int                 { return 1 }

func (r *request[C, D]) Unused(name string) error {
	if key := r.key(name); key.Unused != nil && key.Unused(&r.config) != "" {
		return errors.New("has no effect " + key.Unused(&r.config))
	}
	return nil
}

func (r *request[C, D]) Validate() error {
	d := r.kind.definition
	var faults []error
	for _, key := range d.Keys {
		if key.Field.Get(&r.config) != "" {
			faults = append(faults, keys.Blame(key.Name, cmp.Or(r.Unused(key.Name), key.Field.Check(&r.config))))
		}
	}
	if errors.Join(faults...) == nil && d.Check != nil {
		faults = append(faults, d.Check(&r.config))
	}
	return errors.Join(append(faults, keys.Blame("name", r.checkName()))...)
}

func (r *request[C, D]) checkName() error {
	s := r.settings()
	if s.Name == "" {
		return nil
	}
	// The names within a module's functions end in _v.
	if lower := strings.ToLower(s.Name); slices.Contains(r.kind.definition.Reserved, lower) || strings.HasSuffix(lower, "_v") {
		return fmt.Errorf("%q could clash with a name inside the module; choose another, such as %q", s.Name, s.Name+"_gen")
	}
	var features []string
	for _, language := range s.Languages {
		features = append(features, string(language))
	}
	return names.Check(s.Name, features)
}

// complete validates the configuration, and gives each key that is left out its default.
func (r *request[C, D]) complete() error {
	if err := r.Validate(); err != nil {
		return err
	}
	for _, key := range r.kind.definition.Keys {
		if key.Default != "" && key.Field.Get(&r.config) == "" {
			if err := key.Field.Set(&r.config, key.Default); err != nil {
				return keys.Blame(key.Name, err)
			}
		}
	}
	r.settings().Name = cmp.Or(r.Name(), r.kind.definition.DefaultName(&r.config))
	return nil
}

func (r *request[C, D]) Build(ctx context.Context) ([]block.Spec, error) {
	own := *r
	if err := own.complete(); err != nil {
		return nil, err
	}
	found, err := r.kind.definition.Find(ctx, &own.config)
	if err != nil {
		return nil, err
	}
	s := &Spec[C, D]{Config: own.config, Design: found, kind: r.kind}
	_, err = s.Prove(ctx)
	return []block.Spec{s}, err
}
