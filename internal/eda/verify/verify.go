// Package verify checks a generated core: its proof, its files, its testbenches, and its HDL against
// its manifest.
package verify

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// Status is how a check ended.
type Status string

// The statuses. A skipped check did not run, and says nothing about the core.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Result is the outcome of one check on one core.
type Result struct {
	Core   string `json:"core"`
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

// Checks returns the checks of a core whose files lie in dir. They may run at the same time.
func Checks(core *nlfsrgen.Core, dir string, o Options) []Check {
	var checks []Check
	add := func(name string, programs []string, run func(context.Context) (string, error)) {
		checks = append(checks, func(ctx context.Context) Result {
			result := Result{core.Name(), name, Skipped, ""}
			if missing := tool.Missing(programs...); missing != nil {
				result.Detail = "not installed: " + strings.Join(missing, ", ")
				return result
			}
			switch detail, err := run(ctx); {
			case err == nil:
				result.Status, result.Detail = Passed, detail
			case errors.As(err, new(skip)):
				result.Detail = err.Error()
			case errors.Is(err, tool.ErrTimeout):
				result.Status, result.Detail = Failed, err.Error()+", with no verdict; raise --timeout"
			default:
				result.Status, result.Detail = Failed, err.Error()
			}
			return result
		})
	}
	f := folder{core, dir, o.Limit}
	add("proof", nil, f.proof)
	if o.ProofOnly {
		return checks
	}
	add("files", nil, f.files)
	for _, s := range simulate.All {
		if slices.Contains(core.Languages(), s.Language) {
			add(s.Name, s.Programs, func(ctx context.Context) (string, error) { return f.simulate(ctx, s) })
		}
	}
	for _, language := range []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.VHDL} {
		if o.Formal && slices.Contains(core.Languages(), language) {
			add("formal-"+string(language), formal.Programs(language),
				func(ctx context.Context) (string, error) { return f.formal(ctx, language) })
		}
	}
	return checks
}

type folder struct {
	core  *nlfsrgen.Core
	dir   string
	limit time.Duration
}

func (f folder) read(name string) ([]byte, error) { return textfile.Read(filepath.Join(f.dir, name)) }

func (f folder) proof(ctx context.Context) (string, error) {
	err := f.core.Verify(ctx)
	if errors.Is(err, nlfsrgen.ErrUnproved) {
		return "", skip{err}
	}
	return fmt.Sprintf("period %s, degree %d. %s", f.core.PeriodText(), f.core.Degree(), f.core.Proof()), err
}

// files compares the files with those that the manifest gives, whatever their line endings.
func (f folder) files(context.Context) (string, error) {
	files, err := bundle.Files(f.core)
	if err != nil {
		return "", err
	}
	files = slices.DeleteFunc(files, func(file output.File) bool { return file.Name == f.core.Name()+".json" })
	var faults []string
	for _, file := range files {
		switch data, err := f.read(file.Name); {
		case errors.Is(err, fs.ErrNotExist):
			faults = append(faults, file.Name+" is missing")
		case err != nil:
			faults = append(faults, err.Error())
		case !bytes.Equal(data, file.Data):
			faults = append(faults, fmt.Sprintf("%s differs from line %d", file.Name, firstDifference(data, file.Data)))
		}
	}
	if faults != nil {
		return "", fmt.Errorf("the files do not match the manifest: %s. Run generate on the manifest to renew them",
			strings.Join(faults, "; "))
	}
	return fmt.Sprintf("%d files match the manifest", len(files)), nil
}

func firstDifference(a, b []byte) (line int) {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return 1 + bytes.Count(a[:same], []byte("\n"))
}

func (f folder) simulate(ctx context.Context, s simulate.Simulator) (string, error) {
	source, err := f.read(f.core.Name() + simulate.Extension(s.Language))
	if err != nil {
		return "", err
	}
	bench, err := f.read(f.core.Name() + "_tb" + simulate.Extension(s.Language))
	if err != nil {
		return "", err
	}
	return s.Run(ctx, f.limit, f.core.Name(), source, bench)
}

func (f folder) formal(ctx context.Context, language nlfsrgen.Language) (string, error) {
	source, err := f.read(f.core.Name() + simulate.Extension(language))
	if err != nil {
		return "", err
	}
	return "implements the manifest for all states and inputs", formal.Prove(ctx, f.limit, f.core, language, source)
}
