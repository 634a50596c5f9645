//go:build linux || darwin

package output

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// A limit on the size of this process's files makes a write fail part of the way, as a full disk does.
func TestFullDiskLosesNothing(t *testing.T) {
	before := map[string]string{"a.v": mark + "old", "a.json": "old", "a.vhd": mark}
	old := folderOf(t, before)
	fresh := Folder{Path: filepath.Join(t.TempDir(), "b")}
	files := []File{{"a.v", []byte(mark + "new")}, {"a.json", make([]byte, 2<<20)}}

	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	errs := []error{old.Write(files), fresh.Write(files)}
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	for _, err := range errs {
		if err == nil || !strings.Contains(err.Error(), "a.json: file too large") {
			t.Errorf("got %v, want the file and the cause", err)
		}
	}
	expect(t, old, before)
	if left, err := os.ReadDir(filepath.Dir(fresh.Path)); err != nil || len(left) > 0 {
		t.Errorf("a half-written new core was left: %v, %v", left, err)
	}
}
