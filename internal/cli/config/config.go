// Package config turns TOML files, manifests and flags into cores. It reports all the faults of a run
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

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/names"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	maxCores = 100_000

	// grace is how long the search for designs goes on, only to find more faults, once one is known.
	grace = time.Second
)

// ProofError holds the faults of a run in which there is a manifest whose claims the checker does not confirm.
type ProofError struct{ error }

func (e ProofError) Unwrap() error { return e.error }

// Design is a core, and the polynomial that was given for it, if any.
type Design struct {
	Core  *nlfsrgen.Core
	Given gf2.Poly
}

type loader struct {
	faults
	flags    *table
	requests []*request
}

// Load returns the cores that the files ask for, in their order. Flags, by the name of their key,
// override every file; with no file they describe one core.
func Load(ctx context.Context, paths []string, flags map[string]string) ([]Design, error) {
	l := read(paths, flags)
	total := 0
	for _, r := range l.requests {
		if r.invalid {
			continue
		}
		if total += max(r.config.Count, 1); total > maxCores {
			l.add(r.place, "", fmt.Errorf("this brings the run past the limit of %d cores; split it", maxCores))
			return nil, l.join()
		}
	}
	batches, err := l.build(ctx)
	if err != nil {
		return nil, err
	}
	l.refuseClashes(batches)
	if err := l.join(); errors.Is(err, nlfsrgen.ErrRefuted) {
		return nil, ProofError{err}
	} else if err != nil {
		return nil, err
	}
	l.addNotes(batches)
	designs := make([]Design, 0, total)
	for i, batch := range batches {
		for _, c := range batch {
			designs = append(designs, Design{Core: c, Given: l.requests[i].config.Polynomial})
		}
	}
	return designs, nil
}

// addNotes adds the warnings that take more than one core's Config to see.
func (l *loader) addNotes(batches [][]*nlfsrgen.Core) {
	var (
		names   []string
		designs []*design.Design
	)
	for i, r := range l.requests {
		notes := r.spellingNotes()
		for _, c := range batches[i] {
			d := design.Of(c)
			names, designs, d.Notes = append(names, c.Name()), append(designs, d), slices.Concat(d.Notes, notes)
		}
	}
	if len(l.requests) > 1 {
		design.WarnOfTwins(names, designs)
	}
}

// read does all that needs no mathematics.
func read(paths []string, flags map[string]string) *loader {
	l := &loader{flags: &table{}}
	for _, key := range Keys {
		if text, given := flags[key.Name]; given {
			l.set(l.flags, place{}, key.Name, text)
		}
	}
	if len(paths) == 0 {
		l.request(&table{}, &table{})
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

func errFixedByManifest() error {
	var flags []string
	for _, k := range Keys {
		if k.Adjustable {
			flags = append(flags, "--"+Flag(k.Name))
		}
	}
	return fmt.Errorf("cannot change the design in a manifest; only %s apply to one", strings.Join(flags, ", "))
}

func (l *loader) readManifest(file place, text []byte) {
	c, err := nlfsrgen.ParseManifest(text)
	if err != nil {
		l.add(file, "", err)
		return
	}
	r := &request{place: file, manifest: c}
	for _, s := range l.flags.settings {
		if s.key.Adjustable {
			s.used, r.settings.settings = true, append(r.settings.settings, s)
		} else {
			s.unused = errFixedByManifest()
		}
	}
	l.requests = append(l.requests, r)
}

// build finds the cores of every valid request. Its error is the context's; faults go to the loader.
func (l *loader) build(ctx context.Context) ([][]*nlfsrgen.Core, error) {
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

	batches, errs := make([][]*nlfsrgen.Core, len(l.requests)), make([]error, len(l.requests))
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
			for _, f := range byKey(err) {
				l.blame(l.requests[i], f)
			}
		}
	}
	return batches, ctx.Err()
}

func (r *request) build(ctx context.Context) ([]*nlfsrgen.Core, error) {
	if r.manifest == nil {
		return nlfsrgen.NewBatch(ctx, r.config)
	}
	if err := r.manifest.Verify(ctx); err != nil && !errors.Is(err, nlfsrgen.ErrUnproved) {
		return nil, err
	}
	settings := r.manifest.Config()
	for _, s := range r.settings.settings {
		s.apply(&settings)
	}
	c, err := r.manifest.WithContext(ctx, settings)
	if err != nil {
		return nil, err
	}
	return []*nlfsrgen.Core{c}, nil
}

// refuseClashes finds the names that cannot stand beside each other.
func (l *loader) refuseClashes(batches [][]*nlfsrgen.Core) {
	taken, owners := names.Set{}, map[string]*request{}
	for i, r := range l.requests {
		var wanted []string
		for _, c := range batches[i] {
			if wanted = append(wanted, c.Name()); c.Checker() {
				wanted = append(wanted, c.Name()+"_check")
			}
		}
		if len(wanted) == 0 && r.config.Name != "" && r.config.Count <= 1 {
			wanted = []string{r.config.Name}
		}
		for _, name := range wanted {
			if other, err := taken.Add(name); err != nil {
				l.blame(r, &nlfsrgen.KeyError{Key: "name", Err: fmt.Errorf("%w (the other is at %v)", err, owners[other].place)})
				break
			}
			owners[name] = r
		}
	}
}
