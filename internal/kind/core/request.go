package core

import (
	"context"
	"errors"
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// Request is a [[core]] table. It remembers how each key was typed, which a Config does not show.
type Request struct {
	Config register.Config
	typed  map[string]string
}

// Set implements [block.Request].
func (r *Request) Set(key, text string) error {
	r.typed[key] = text
	return keyNamed(key).Set(&r.Config, text)
}

// Unused implements [block.Request].
func (r *Request) Unused(key string) error { return keyNamed(key).Unused(r.Config) }

// Name implements [block.Request].
func (r *Request) Name() string { return r.Config.Name }

// Count implements [block.Request].
func (r *Request) Count() int { return max(r.Config.Count, 1) }

// Validate implements [block.Request].
func (r *Request) Validate() error {
	c, err := r.Config, r.withHints(r.Config.Validate())
	// A Config takes a 0 that was typed for a key that was left out.
	if c.Method == register.CrossJoin && len(c.Pairs) == 0 && c.CrossJoins == 0 && r.typed["cross_joins"] != "" {
		err = errors.Join(err, keys.Errorf("cross_joins", `0 leaves method "cross-join" nothing to do; give 1 or more, or pairs, or use method "lfsr"`))
	}
	return err
}

// Build implements [block.Request].
func (r *Request) Build(ctx context.Context) ([]block.Spec, error) {
	cores, err := register.NewBatch(ctx, r.Config)
	specs, notes := make([]block.Spec, len(cores)), r.spellingNotes()
	for i, core := range cores {
		specs[i] = Spec{Core: core, given: r.Config.Polynomial, notes: notes}
	}
	return specs, r.withHints(err)
}

// withHints adds to a fault of the polynomial in which other notation its numbers would fit.
func (r *Request) withHints(err error) error {
	c := r.Config
	if r.typed["polynomial"] == "" || r.Unused("polynomial") != nil || c.Method == register.Cascade {
		return err
	}
	var faults []error
	for _, fault := range keys.Faults(err) {
		if fault.Key == "polynomial" {
			fault = &keys.Error{Key: fault.Key, Err: fmt.Errorf("%w%s", fault.Err, notationHint(r.typed["polynomial"], c.Polynomial, c.Order))}
		}
		faults = append(faults, fault)
	}
	return errors.Join(faults...)
}
