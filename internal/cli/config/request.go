package config

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// request is one block's table with the defaults and the flags applied, or a manifest with the flags.
type request struct {
	place    place
	settings table         // those in force
	asked    block.Request // nil for a manifest
	manifest block.Spec
	invalid  bool
}

// request merges one block's tables. A key of the defaults or the flags for which this block has no use
// is left out, which may bring back a key that it overrode.
func (l *loader) request(defaults, own *table) {
	r := &request{place: own.place, invalid: defaults.broken || own.broken || l.flags.broken}
	var layers []*setting
	for _, s := range slices.Concat(defaults.settings, own.settings, l.flags.settings) {
		if findKey(own.kind, s.key.Name) != nil {
			layers = append(layers, s)
		} else if s.unused == nil {
			s.unused = fmt.Errorf("has no effect on a %s; %s", own.kind.Noun(), suggestKey(own.kind, s.key.Name))
		}
	}
	var faults []*keys.Error
	for settled := false; !settled; {
		faults, settled = r.merge(own.kind, layers), true
		for _, s := range r.settings.settings {
			if err := r.noEffect(s); err != nil && own.find(s.key.Name) != s {
				s.unused, settled = err, false
				layers = slices.DeleteFunc(layers, func(other *setting) bool { return other == s })
			}
		}
	}
	for _, s := range layers {
		s.used = true
	}
	incomplete := r.invalid
	for _, f := range append(faults, r.check()...) {
		r.invalid = true
		if !incomplete || r.settings.find(f.Key) != nil {
			l.blame(r, f)
		}
	}
	l.requests = append(l.requests, r)
}

// merge lets the last setting of each key win. It returns the shared values that this kind cannot read.
func (r *request) merge(k block.Kind, layers []*setting) (faults []*keys.Error) {
	r.settings, r.asked = table{kind: k}, k.NewRequest()
	for _, s := range slices.Backward(layers) {
		if r.settings.find(s.key.Name) != nil {
			continue
		}
		r.settings.settings = append(r.settings.settings, s)
		if err := r.asked.Set(s.key.Name, s.text); err != nil {
			faults = append(faults, &keys.Error{Key: s.key.Name, Err: err})
		}
	}
	return faults
}

// check adds to Validate the keys without effect that were typed as 0, which a kind takes for a key left out.
func (r *request) check() []*keys.Error {
	found := keys.Faults(r.asked.Validate())
	for _, s := range r.settings.settings {
		if err := r.noEffect(s); err != nil { // The loader drops a repeat of one that Validate found.
			found = append(found, &keys.Error{Key: s.key.Name, Err: err})
		}
	}
	return found
}

// noEffect returns why the block has no use for a setting. To turn off what is off anyway is no fault.
func (r *request) noEffect(s *setting) error {
	if s.key.Shape == keys.SwitchKey && strings.EqualFold(strings.TrimSpace(s.text), "false") {
		return nil
	}
	return r.asked.Unused(s.key.Name)
}

func (r *request) count() int {
	if r.asked == nil {
		return 1
	}
	return r.asked.Count()
}

// build finds a table's blocks, or proves a manifest's claims and applies the flags.
func (r *request) build(ctx context.Context) ([]block.Spec, error) {
	if r.asked != nil {
		return r.asked.Build(ctx)
	}
	if _, err := r.manifest.Prove(ctx); err != nil && !errors.Is(err, proof.ErrUnproved) {
		return nil, err
	}
	var settings []block.Setting
	for _, s := range r.settings.settings {
		settings = append(settings, block.Setting{Key: s.key.Name, Text: s.text})
	}
	spec, err := r.manifest.Adjust(ctx, settings)
	if err != nil {
		return nil, err
	}
	return []block.Spec{spec}, nil
}

// blame records a fault at the line of its key, or else at the table's.
func (l *loader) blame(r *request, f *keys.Error) {
	at := r.place
	if s := r.settings.find(f.Key); s != nil {
		at = s.place
	}
	l.add(at, f.Key, f.Err)
}

// refuseUnused finds the shared keys for which no block had a use.
func (l *loader) refuseUnused(shared *table) {
	for _, s := range shared.settings {
		if !s.used && s.unused != nil {
			l.add(s.place, s.key.Name, s.unused)
		}
	}
}
