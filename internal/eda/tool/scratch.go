package tool

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Scratch is a temporary folder for a program to work in. Programs then see plain file names, never
// a user's path, and leave nothing among the user's files.
type Scratch string

const scratchPrefix = "nlfsrgen-scratch-"

// environment returns the variables of a program that runs in dir, or nil for those of this process. In a
// scratch folder the program keeps its own temporary files there, under a relative path: the user's TMPDIR
// may be relative to another folder, or hold a space, which Yosys does not quote when it calls ABC.
func environment(dir string) []string {
	if !strings.HasPrefix(filepath.Base(dir), scratchPrefix) {
		return nil
	}
	return append(os.Environ(), "TMPDIR=.", "PWD="+dir)
}

// NewScratch returns a folder that holds the files.
func NewScratch(files map[string][]byte) (Scratch, error) {
	parent, err := filepath.Abs(os.TempDir())
	if err != nil {
		return "", err
	}
	dir, err := os.MkdirTemp(parent, scratchPrefix)
	if err != nil {
		return "", fmt.Errorf("cannot make a temporary folder; set TMPDIR: %w", err)
	}
	s := Scratch(dir)
	for name, data := range files {
		if err := s.Write(name, data); err != nil {
			s.Remove()
			return "", err
		}
	}
	return s, nil
}

// Write adds a file.
func (s Scratch) Write(name string, data []byte) error {
	return os.WriteFile(filepath.Join(string(s), name), data, 0o600)
}

// Read returns a file.
func (s Scratch) Read(name string) ([]byte, error) {
	return os.ReadFile(filepath.Join(string(s), name))
}

// Remove deletes the folder, as far as it can.
func (s Scratch) Remove() { _ = os.RemoveAll(string(s)) }
