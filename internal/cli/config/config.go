// Package config turns TOML files, manifests and flags into blocks. It reports all the faults of a run
// together, each with its file and line.
package config

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/names"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

const (
	maxBlocks = 100_000

	// grace is how long the search for designs goes on, only to find more faults, once one is known.
	grace = time.Second
)

// ProofError holds the faults of a run in which there is a manifest whose claims the checker does not confirm.
type ProofError struct{ error }

func (e ProofError) Unwrap() error { return e.error }

// Found is a block of a run.
type Found struct {
	block.Spec
	Likeness string // a note if it is surprisingly like another of the run, or ""
}

// Flags is the command line's part of a configuration.
type Flags struct {
	Block  string            // the kind that the flags describe where there is no file; "" for the default
	Values map[string]string // by the name of their key
}

type loader struct {
	faults
	flags    *table
	requests []*request
}

// Load returns the blocks that the files ask for, in their order. Flags override every file; with no
// file they describe one block.
func Load(ctx context.Context, paths []string, flags Flags) ([]Found, error) {
	l := read(paths, flags)
	total := 0
	for _, r := range l.requests {
		if !r.invalid {
			total += r.count()
		}
		if total > maxBlocks {
			l.add(r.place, "", fmt.Errorf("this brings the run past the limit of %d blocks; split it", maxBlocks))
			return nil, l.join()
		}
	}
	batches, err := l.build(ctx)
	if err != nil {
		return nil, err
	}
	l.refuseClashes(batches)
	err = l.join()
	if errors.Is(err, proof.ErrRefuted) {
		return nil, ProofError{err}
	} else if err != nil {
		return nil, err
	}
	return compared(slices.Concat(batches...)), nil
}

// compared has each kind compare its blocks with each other.
func compared(specs []block.Spec) []Found {
	found := make([]Found, len(specs))
	for _, k := range kind.All {
		var (
			own     []block.Spec
			indices []int
		)
		for i, s := range specs {
			if s.Kind() == k {
				found[i].Spec, own, indices = s, append(own, s), append(indices, i)
			}
		}
		if len(own) > 1 {
			for i, note := range k.Compare(own) {
				found[indices[i]].Likeness = note
			}
		}
	}
	return found
}

// read does all that needs no mathematics.
func read(paths []string, flags Flags) *loader {
	l := &loader{flags: &table{}}
	for _, key := range Keys() {
		if text, given := flags.Values[key.Name]; given {
			l.set(l.flags, place{}, key.Name, text)
		}
	}
	k, err := kind.Named(strings.TrimSpace(flags.Block))
	switch {
	case err != nil:
		l.add(place{}, "block", err)
	case len(paths) == 0:
		l.request(&table{}, &table{kind: k})
	case flags.Block != "":
		l.add(place{}, "block", errors.New("has no effect with a file, which names its own kinds of block"))
	}
	for i, path := range paths {
		text, err := textfile.Read(path)
		file := place{rank: i + 1, file: path}
		switch {
		case err != nil:
			l.add(place{rank: file.rank}, "", err)
		case strings.EqualFold(filepath.Ext(path), ".json") || bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")):
			l.readManifest(file, text)
		default:
			l.readTOML(file, text)
		}
	}
	l.refuseUnused(l.flags)
	return l
}

func errFixedByManifest(k block.Kind) error {
	var flags []string
	for _, key := range keysOf(k) {
		if key.Adjustable {
			flags = append(flags, "--"+Flag(key.Name))
		}
	}
	return fmt.Errorf("cannot change the design in a manifest; only %s apply to one", strings.Join(flags, ", "))
}

func (l *loader) readManifest(file place, text []byte) {
	spec, err := kind.Open(text)
	if err != nil {
		l.add(file, "", err)
		return
	}
	r := &request{place: file, manifest: spec, settings: table{kind: spec.Kind()}}
	for _, s := range l.flags.settings {
		if key := findKey(spec.Kind(), s.key.Name); key != nil && key.Adjustable {
			s.used, r.settings.settings = true, append(r.settings.settings, s)
		} else {
			s.unused = errFixedByManifest(spec.Kind())
		}
	}
	l.requests = append(l.requests, r)
}

// build finds the blocks of every valid request. Its error is the context's; faults go to the loader.
func (l *loader) build(ctx context.Context) ([][]block.Spec, error) {
	search, cancel := context.WithCancel(ctx)
	defer cancel()
	giveUpSoon := sync.OnceFunc(func() { time.AfterFunc(grace, cancel) })
	if len(l.faults) > 0 {
		giveUpSoon()
	}
	bar := ctx
	if len(l.requests) == 1 { // Leave the line to that request's own progress.
		bar = progress.With(ctx, nil)
	}
	task := progress.Start(bar, "finding designs", int64(len(l.requests)))
	defer task.Done()

	batches, errs := make([][]block.Spec, len(l.requests)), make([]error, len(l.requests))
	_ = parallel.For(search, len(l.requests), func(i int) error { // It fails only when search is cancelled.
		if r := l.requests[i]; !r.invalid {
			batches[i], errs[i] = r.build(search)
		}
		if errs[i] != nil {
			giveUpSoon()
		}
		task.Add(1)
		return nil
	})
	for i, err := range errs {
		if !errors.Is(err, context.Canceled) {
			for _, f := range keys.Faults(err) {
				l.blame(l.requests[i], f)
			}
		}
	}
	return batches, ctx.Err()
}

// refuseClashes finds the names that cannot stand beside each other.
func (l *loader) refuseClashes(batches [][]block.Spec) {
	var taken names.Set
	owners, noun := map[string]*request{}, l.noun()
	claim := func(r *request, name string, modules []string) bool {
		other, err := taken.Add(noun, name, modules)
		if err != nil {
			l.blame(r, &keys.Error{Key: "name", Err: fmt.Errorf("%w (the other is at %v)", err, owners[other].place)})
			return false
		}
		owners[name] = r
		return true
	}
	for i, r := range l.requests {
		// A table with other faults still claims its name, so that all faults are reported together.
		if len(batches[i]) == 0 && r.asked != nil && r.asked.Name() != "" && r.count() == 1 {
			claim(r, r.asked.Name(), nil)
		}
		for _, spec := range batches[i] {
			if !claim(r, spec.Name(), spec.Block().Names()) {
				break
			}
		}
	}
}

// noun returns what a message calls the blocks of this run.
func (l *loader) noun() string {
	if len(l.requests) == 0 || slices.ContainsFunc(l.requests, func(r *request) bool { return r.settings.kind != l.requests[0].settings.kind }) {
		return "block"
	}
	return l.requests[0].settings.kind.Noun()
}
