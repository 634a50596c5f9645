package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// maxFaults is how many faults are listed. A file with more is hardly a configuration.
const maxFaults = 100

// place is a line of a file, a whole file (line 0), or the command line (the zero place).
type place struct {
	rank int // of the file among the arguments
	file string
	line int
}

func (p place) String() string {
	if p.line == 0 {
		return cmp.Or(p.file, "the command line")
	}
	return fmt.Sprintf("%s:%d", p.file, p.line)
}

type fault struct {
	place place
	key   string // or "" if no one key is at fault
	err   error
}

func (f fault) Unwrap() error { return f.err }

func (f fault) Error() string {
	var parts []string
	switch {
	case f.place.file != "":
		parts = []string{f.place.String(), f.key}
	case f.key != "":
		parts = []string{"--" + Flag(f.key)}
	}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(append(parts, f.err.Error()), ": ")
}

type faults []fault

func (fs *faults) add(at place, key string, err error) { *fs = append(*fs, fault{at, key, err}) }

// join returns the faults in the order of their lines, each once, or nil.
func (fs faults) join() error {
	slices.SortStableFunc(fs, func(a, b fault) int {
		return cmp.Or(a.place.rank-b.place.rank, a.place.line-b.place.line)
	})
	var list []error
	seen := map[string]bool{}
	for _, f := range fs {
		if len(list) == maxFaults {
			return fmt.Errorf("more than %d errors; the first are:\n%w", maxFaults, errors.Join(list...))
		}
		if text := f.Error(); !seen[text] {
			seen[text] = true
			list = append(list, f)
		}
	}
	if len(list) > 1 {
		return fmt.Errorf("%d errors:\n%w", len(list), errors.Join(list...))
	}
	return errors.Join(list...)
}
