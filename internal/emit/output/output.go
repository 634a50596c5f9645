// Package output keeps a block's folder up to date without ever losing a file. It replaces and removes
// only what it can tell for its own, by name and by a mark inside, and it replaces nothing until all of
// a block's new files are on disk.
package output

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// File is a file of a folder. Its name may start with one folder and a slash.
type File struct {
	Name string
	Data []byte
}

// Folder is the place of one block's files.
type Folder struct {
	Path     string
	Wanted   []string // the names of the files that belong there
	Dropped  []string // the names that the block's files would have with other settings
	Unmarked []Unmarked
}

// Unmarked is a wanted or dropped file that can hold no mark, and is known by the form of its text.
type Unmarked struct {
	Name      string
	Recognise func(text []byte) bool
	Beside    string // a marked file that must be there too, or ""
}

const (
	// stagePrefix starts the name of a file or folder that is still being written.
	stagePrefix = ".nlfsrgen-staged-"
	// abandonedAfter is the age at which a staged file is taken to be left by a run that was killed, where
	// no lock can tell.
	abandonedAfter = time.Hour
)

func (f Folder) path(name string) string { return filepath.Join(f.Path, filepath.FromSlash(name)) }

// folders returns "." and the other folders of the names.
func folders(names []string) []string {
	dirs := []string{"."}
	for _, name := range names {
		if dir := filepath.Dir(name); !slices.Contains(dirs, dir) {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// Write brings a claimed folder up to date. A file that is right already keeps its time stamp. If a
// file cannot be written, the folder is left as it was. Several processes may write a folder at once.
func (f Folder) Write(files []File) error {
	if _, err := os.Stat(f.Path); errors.Is(err, os.ErrNotExist) {
		if err = f.create(files); err == nil {
			return nil
		}
		if _, absent := os.Stat(f.Path); absent != nil { // Otherwise another run came first.
			return err
		}
	}
	return f.update(files)
}

// create stages a new folder as a whole, so that one rename does for all its files.
func (f Folder) create(files []File) (err error) {
	staged := Folder{Path: filepath.Join(filepath.Dir(f.Path), stagePrefix+rand.Text())}
	if err = os.Mkdir(staged.Path, 0o777); errors.Is(err, os.ErrNotExist) {
		err = os.MkdirAll(staged.Path, 0o777)
	}
	if err != nil {
		return cannotWrite(f.Path, err)
	}
	defer func() {
		if err != nil {
			_ = os.RemoveAll(staged.Path) // A later run removes what this one cannot.
		}
	}()
	for _, file := range files {
		if err = staged.makeRoom(file.Name); err == nil {
			err = Create(staged.path(file.Name), file.Data, false)
		}
		if err != nil {
			return cannotWrite(f.path(file.Name), err)
		}
	}
	return os.Rename(staged.Path, f.Path)
}

// makeRoom makes the inner folder that a name starts with, if any.
func (f Folder) makeRoom(name string) error {
	if dir, _, inner := strings.Cut(name, "/"); inner {
		return os.MkdirAll(f.path(dir), 0o777)
	}
	return nil
}

// cannotWrite names the user's path in place of the staged one.
func cannotWrite(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
}

// Sweep removes the new folders that killed runs left half written in dir.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir) // Nothing depends on their going.
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); strings.HasPrefix(entry.Name(), stagePrefix) && olderThan(path, abandonedAfter) {
			_ = os.RemoveAll(path)
		}
	}
}

func (f Folder) update(files []File) error {
	dir, err := os.Open(f.Path)
	if err != nil {
		return err
	}
	defer func() { _ = dir.Close() }() // This also releases the lock.
	alone := lock(dir)
	present, err := dir.ReadDir(-1)
	if err != nil {
		return err
	}
	stale, err := f.stale()
	if err != nil {
		return err
	}
	for _, entry := range present {
		if name := entry.Name(); strings.HasPrefix(name, stagePrefix) && !entry.IsDir() && (alone || olderThan(f.path(name), abandonedAfter)) {
			stale = append(stale, name)
		}
	}
	if err := f.replace(files); err != nil {
		return err
	}
	return f.remove(stale)
}

func olderThan(path string, age time.Duration) bool {
	info, err := os.Lstat(path)
	return err == nil && time.Since(info.ModTime()) > age
}

// remove deletes files, and the folders inside this one that it leaves empty.
func (f Folder) remove(names []string) error {
	for _, name := range names {
		if err := os.Remove(f.path(name)); err != nil && !errors.Is(err, os.ErrNotExist) {
			return err
		}
	}
	for _, dir := range folders(names)[1:] {
		if info, err := os.Lstat(f.path(dir)); err == nil && info.IsDir() { // A user's link stays.
			_ = os.Remove(f.path(dir)) // It goes only if it is empty.
		}
	}
	return nil
}

func (f Folder) replace(files []File) error {
	type move struct{ from, to string }
	var pending []move
	defer func() {
		for _, m := range pending {
			_ = os.Remove(m.from) // A later run removes what this one cannot.
		}
	}()
	run := stagePrefix + rand.Text()
	for i, file := range files {
		path := f.path(file.Name)
		old, err := os.ReadFile(path)
		if err == nil && bytes.Equal(old, file.Data) {
			continue
		}
		exists := !errors.Is(err, os.ErrNotExist)
		staged := f.path(fmt.Sprint(run, i))
		pending = append(pending, move{staged, path})
		if err := cmp.Or(Create(staged, file.Data, exists), f.makeRoom(file.Name)); err != nil {
			return cannotWrite(path, err)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if err := os.Rename(pending[0].from, pending[0].to); err != nil {
			return err
		}
	}
	return nil
}

// Create writes a file that must not exist yet, and leaves none if that fails. With durable it waits
// for the disk, as a file must before it replaces another.
func Create(path string, data []byte, durable bool) error {
	// O_NONBLOCK means nothing to a regular file, and saves the four system calls that set and clear it.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL|syscall.O_NONBLOCK, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil && durable {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(path) // The write's error is the one to report.
	}
	return err
}
