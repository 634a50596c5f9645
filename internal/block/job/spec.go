package job

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strconv"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
)

// format is the manifest format of every kind that this package makes.
const format = 3

// Spec is a block of a defined kind. Its configuration has all its defaults. Neither field may be changed.
type Spec[C, D any] struct {
	Config C
	Design D

	kind    *Kind[C, D]
	finding atomic.Pointer[string] // set once the claims are proved
}

// Kind implements [block.Spec].
func (s *Spec[C, D]) Kind() block.Kind { return s.kind }

// Name implements [block.Spec].
func (s *Spec[C, D]) Name() string { return s.kind.definition.Settings(&s.Config).Name }

// Report implements [block.Spec].
func (s *Spec[C, D]) Report() block.Report { return s.kind.definition.Report(&s.Config, s.Design) }

// HasStream implements [block.Streamer].
func (s *Spec[C, D]) HasStream() bool { return s.kind.definition.Stream != nil }

// Stream implements [block.Streamer].
func (s *Spec[C, D]) Stream(_ context.Context, from *big.Int) (block.Stream, error) {
	return block.Stream{Reader: s.kind.definition.Stream(&s.Config, s.Design, from)}, nil
}

// Prove implements [block.Spec].
func (s *Spec[C, D]) Prove(ctx context.Context) (string, error) {
	if known := s.finding.Load(); known != nil {
		return *known, nil
	}
	finding, err := s.kind.definition.Prove(ctx, &s.Config, s.Design)
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%w: %w", proof.ErrRefuted, err)
	}
	s.finding.Store(&finding)
	return finding, nil
}

// Adjust implements [block.Spec].
func (s *Spec[C, D]) Adjust(ctx context.Context, settings []block.Setting) (block.Spec, error) {
	if len(settings) == 0 {
		return s, nil
	}
	r := request[C, D]{s.kind, s.Config}
	for _, setting := range settings {
		if err := r.Set(setting.Key, setting.Text); err != nil {
			return nil, keys.Blame(setting.Key, err)
		}
	}
	if err := r.complete(); err != nil {
		return nil, err
	}
	if fits := s.kind.definition.Fits; fits != nil {
		if err := fits(&r.config, s.Design); err != nil {
			return nil, err
		}
	}
	adjusted := &Spec[C, D]{Config: r.config, Design: s.Design, kind: s.kind}
	_, err := adjusted.Prove(ctx)
	return adjusted, err
}

// Block implements [block.Spec].
func (s *Spec[C, D]) Block() *block.Block {
	d := s.kind.definition
	b := d.Block(&s.Config, s.Design, func() string {
		finding, err := s.Prove(context.Background())
		if err != nil {
			panic("job: the text of a refuted block was asked for: " + err.Error())
		}
		return finding
	})
	b.Name, b.Languages, b.Manifest = s.Name(), d.Settings(&s.Config).Languages, s.manifest
	return b
}

// manifest has every key that has a value at its top level, and the result of the search under "design".
func (s *Spec[C, D]) manifest() []byte {
	var members strictjson.Members
	members.Add("format", strconv.Itoa(format))
	members.Add("generator", strictjson.Encode("nlfsrgen"))
	members.Add("block", strictjson.Encode(s.kind.Name()))
	for _, key := range s.kind.definition.Keys {
		if cmp.Or(key.Field.Get(&s.Config), key.Default) != "" {
			members.Add(key.Name, key.Field.Encode(&s.Config, key.Default))
		}
	}
	members.Add("design", strictjson.Encode(s.Design))
	return members.Indented()
}

// Open implements [block.Kind].
func (k *Kind[C, D]) Open(manifest []byte) (block.Spec, error) {
	object, _, _, err := block.OpenManifest(manifest)
	if err != nil {
		return nil, err
	}
	r, s := request[C, D]{kind: k}, &Spec[C, D]{kind: k}
	faults := []error{strictjson.Take(object, "design", &s.Design)}
	for _, key := range k.definition.Keys {
		faults = append(faults, key.Field.Decode(object, key.Name, key.Default, &r.config))
	}
	faults = append(faults, object.RefuseRest())
	for _, required := range []string{"name", "design"} {
		if !object.Has(required) {
			faults = append(faults, keys.Errorf(required, "is missing or empty"))
		}
	}
	if err := cmp.Or(faults...); err != nil {
		return nil, err
	}
	if err := r.complete(); err != nil {
		return nil, err
	}
	s.Config = r.config
	return s, nil
}
