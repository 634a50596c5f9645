// Package verify checks a generated block: its proof, its files, its testbenches, and its HDL against
// its manifest.
package verify

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/shellword"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// Status is how a check ended.
type Status string

// The statuses. A skipped check did not run, and says nothing about the block.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Result is the outcome of one check on one module.
type Result struct {
	Module string `json:"core"`
	Check  string `json:"check"`
	Status Status `json:"status"`
	Detail string `json:"detail"`
}

// Options choose the checks.
type Options struct {
	ProofOnly, Formal bool
	Limit             time.Duration // for each run of an outside program
}

// Check is a check that is ready to run.
type Check func(ctx context.Context) Result

// skip is the error of a check that could not run.
type skip struct{ error }

// Checks returns the checks of a block whose files lie in dir. They may run at the same time.
func Checks(spec block.Spec, dir string, o Options) []Check {
	var checks []Check
	add := func(module, name string, run func(context.Context) (string, error)) {
		checks = append(checks, func(ctx context.Context) Result {
			switch detail, err := run(ctx); {
			case err == nil:
				return Result{module, name, Passed, detail}
			case errors.As(err, new(skip)):
				return Result{module, name, Skipped, err.Error()}
			case errors.Is(err, tool.ErrTimeout):
				return Result{module, name, Failed, err.Error() + ", with no verdict; raise --timeout"}
			default:
				return Result{module, name, Failed, err.Error()}
			}
		})
	}
	// The checks share one run of the proof.
	var proved struct {
		sync.Once
		finding string
		err     error
	}
	prove := func(ctx context.Context) (string, error) {
		proved.Do(func() { proved.finding, proved.err = spec.Prove(ctx) })
		if errors.Is(proved.err, proof.ErrUnproved) {
			return "", skip{proved.err}
		}
		return proved.finding, proved.err
	}
	add(spec.Name(), "proof", prove)
	if o.ProofOnly {
		return checks
	}
	b := spec.Block()
	f := folder{b, dir, o.Limit}
	add(b.Name, "files", func(ctx context.Context) (string, error) {
		if _, err := prove(ctx); err != nil && !errors.As(err, new(skip)) {
			return "", err
		}
		return f.files()
	})
	for _, m := range b.Tops() {
		for _, hdl := range bundle.HDLs(b) {
			for _, s := range simulate.All {
				if s.Language == hdl.Language {
					add(m.Name, s.Name, func(ctx context.Context) (string, error) { return f.simulate(ctx, s, hdl, m) })
				}
			}
		}
	}
	if !o.Formal {
		return checks
	}
	withMiter := slices.DeleteFunc(b.Tops(), func(m block.Module) bool { return m.Miter == nil })
	for _, m := range withMiter {
		for _, hdl := range bundle.HDLs(b) {
			add(m.Name, "formal-"+string(hdl.Language), func(ctx context.Context) (string, error) { return f.formal(ctx, hdl, m) })
		}
	}
	if len(withMiter) == 0 {
		add(b.Name, "formal", func(context.Context) (string, error) {
			return "", skip{fmt.Errorf("a %s has no formal check; its testbenches compare it with its model", spec.Kind().Noun())}
		})
	}
	return checks
}

type folder struct {
	block *block.Block
	dir   string
	limit time.Duration
}

func (f folder) read(name string) ([]byte, error) { return textfile.Read(filepath.Join(f.dir, name)) }

// files compares the files with those that the manifest gives, whatever their line endings.
func (f folder) files() (string, error) {
	files, err := bundle.Files(f.block)
	if err != nil {
		return "", err
	}
	manifest, folder := f.block.ManifestName(), bundle.Folder(f.block, f.dir)
	files = slices.DeleteFunc(files, func(file output.File) bool { return file.Name == manifest })
	var faults []string
	for _, file := range files {
		if fault, err := folder.Difference(file); err != nil {
			faults = append(faults, err.Error())
		} else if fault != "" {
			faults = append(faults, fault)
		}
	}
	if faults == nil {
		return fmt.Sprintf("%d files match the manifest", len(files)), nil
	}
	obstacles, _ := folder.Obstacles() // What cannot be read is among the faults.
	advice := "To renew them, "
	for _, path := range obstacles {
		faults, advice = append(faults, output.InTheWay(path)), "To renew them, rename or delete what will not be overwritten, then "
	}
	return "", fmt.Errorf("the files do not match the manifest: %s. %srun: nlfsrgen generate %s --in-place",
		strings.Join(faults, "; "), advice, shellword.Path(filepath.Join(f.dir, manifest)))
}

func (f folder) simulate(ctx context.Context, s simulate.Simulator, hdl *bundle.HDL, m block.Module) (string, error) {
	return simulatorTools(s).run(ctx, f.limit, func() (string, error) {
		var sources []simulate.Source
		for _, name := range hdl.TestbenchSources(f.block, m) {
			text, err := f.read(name)
			if err != nil {
				return "", err
			}
			sources = append(sources, simulate.Source{Name: name, Text: text})
		}
		return s.RunSources(ctx, f.limit, m.TestbenchName(), sources...)
	})
}

func (f folder) formal(ctx context.Context, hdl *bundle.HDL, m block.Module) (string, error) {
	return formalTools(hdl.Language).run(ctx, f.limit, func() (string, error) {
		source, err := f.read(hdl.Source(m.Name))
		if err != nil {
			return "", err
		}
		return "implements the manifest for all states and inputs", formal.Prove(ctx, f.limit, m, hdl.Language, source)
	})
}
