package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen"
)

// request is a [[core]] table with the defaults and the flags applied, or a manifest with the flags.
type request struct {
	place    place
	settings table // those in force
	config   nlfsrgen.Config
	manifest *nlfsrgen.Core
	invalid  bool
}

// request merges one core's tables. A key of the defaults or the flags for which this core has no use
// is left out, which may bring back a key that it overrode.
func (l *loader) request(defaults, own *table) {
	r := &request{place: own.place, invalid: defaults.broken || own.broken || l.flags.broken}
	layers := slices.Concat(defaults.settings, own.settings, l.flags.settings)
	for settled := false; !settled; {
		r.merge(layers)
		settled = true
		for _, s := range r.settings.settings {
			if err := s.noEffect(r.config); err != nil && own.find(s.key.Name) != s {
				s.unused, settled = err, false
				layers = slices.DeleteFunc(layers, func(other *setting) bool { return other == s })
			}
		}
	}
	for _, s := range layers {
		s.used = true
	}
	incomplete := r.invalid
	for _, f := range r.check() {
		r.invalid = true
		if !incomplete || r.settings.find(f.Key) != nil {
			l.blame(r, f)
		}
	}
	l.requests = append(l.requests, r)
}

// merge lets the last setting of each key win.
func (r *request) merge(layers []*setting) {
	r.settings, r.config = table{}, nlfsrgen.Config{}
	for _, s := range slices.Backward(layers) {
		if r.settings.find(s.key.Name) == nil {
			r.settings.settings = append(r.settings.settings, s)
			s.apply(&r.config)
		}
	}
}

// check adds to Validate the faults of a 0 that was typed, which a Config takes for a key left out.
func (r *request) check() []*nlfsrgen.KeyError {
	c := r.config
	found := byKey(c.Validate())
	for _, s := range r.settings.settings {
		if err := s.noEffect(c); err != nil { // The loader drops a repeat of one that Validate found.
			found = append(found, &nlfsrgen.KeyError{Key: s.key.Name, Err: err})
		}
	}
	if c.Method == nlfsrgen.CrossJoin && len(c.Pairs) == 0 && c.CrossJoins == 0 && r.settings.find("cross_joins") != nil {
		found = append(found, &nlfsrgen.KeyError{Key: "cross_joins",
			Err: errors.New(`0 leaves method "cross-join" nothing to do; give 1 or more, or pairs, or use method "lfsr"`)})
	}
	return found
}

// noEffect returns why a core has no use for the setting. To turn off what is off anyway is no fault.
func (s *setting) noEffect(cfg nlfsrgen.Config) error {
	if s.key.Kind() == nlfsrgen.SwitchKey && strings.EqualFold(strings.TrimSpace(s.text), "false") {
		return nil
	}
	return s.key.Unused(cfg)
}

// blame records a fault at the line of its key, or else at the core's.
func (l *loader) blame(r *request, f *nlfsrgen.KeyError) {
	s, err := r.settings.find(f.Key), f.Err
	if s == nil {
		l.add(r.place, f.Key, err)
		return
	}
	if f.Key == "polynomial" && s.noEffect(r.config) == nil && r.config.Method != nlfsrgen.Cascade {
		err = fmt.Errorf("%w%s", err, notationHint(s.text, r.config.Polynomial, r.config.Order))
	}
	l.add(s.place, f.Key, err)
}

// refuseUnused finds the shared keys for which no core had a use.
func (l *loader) refuseUnused(shared *table) {
	for _, s := range shared.settings {
		if !s.used && s.unused != nil {
			l.add(s.place, s.key.Name, s.unused)
		}
	}
}
