package tool

import (
	"os"
	"path/filepath"
)

// Scratch is a temporary folder for a program to work in. Programs then see plain file names, never
// a user's path, and leave nothing among the user's files.
type Scratch string

// NewScratch returns a folder that holds the files.
func NewScratch(files map[string][]byte) (Scratch, error) {
	dir, err := os.MkdirTemp("", "nlfsrgen")
	if err != nil {
		return "", err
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
