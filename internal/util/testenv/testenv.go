// Package testenv gives tests what lies outside the repository: programs and third-party data.
package testenv

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// Slow skips the test under -short.
func Slow(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("too slow for -short")
	}
}

// Size returns how much a test does: short under -short, and otherwise full.
func Size[T any](short, full T) T {
	if testing.Short() {
		return short
	}
	return full
}

// Need declares the outside programs that a test runs. It skips the test under -short, and when a
// program is missing. A missing program fails the test instead when NLFSRGEN_NEED_TOOLS is set, as
// scripts/test does.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	if testing.Short() && len(programs) > 0 {
		tb.Skipf("-short runs no outside program: %v", programs)
	}
	missing := slices.DeleteFunc(slices.Clone(programs), func(program string) bool {
		_, err := exec.LookPath(program)
		return err == nil
	})
	if len(missing) > 0 {
		lacks(tb, missing...)
	}
}

func lacks(tb testing.TB, missing ...string) {
	tb.Helper()
	if os.Getenv("NLFSRGEN_NEED_TOOLS") != "" {
		tb.Fatalf("not installed: %v", missing)
	}
	tb.Skipf("not installed: %v", missing)
}

// Liberty returns the path of the standard cells in Debian's package qflow-tech-osu018. It acts as [Need] does.
func Liberty(tb testing.TB) string {
	tb.Helper()
	const path = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
	if _, err := os.Stat(path); err != nil {
		lacks(tb, "qflow-tech-osu018")
	}
	return path
}

// Data returns a file of the folder that NLFSRGEN_DATA names, and skips the test without it.
func Data(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("NLFSRGEN_DATA")
	if dir == "" {
		tb.Skip("NLFSRGEN_DATA is not set")
	}
	raw, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(raw)
}

// Check runs a property test. Its seed is fixed unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// CopyOfCheckout returns a temporary copy of the sources under root, without what builds leave there.
func CopyOfCheckout(tb testing.TB, root string) string {
	tb.Helper()
	dir := tb.TempDir()
	entries, err := os.ReadDir(root)
	for _, entry := range entries {
		from, to := filepath.Join(root, entry.Name()), filepath.Join(dir, entry.Name())
		switch name := entry.Name(); {
		case err != nil || name[0] == '.' || name == "out" || name == "dist" || name == "nlfsrgen":
		case entry.IsDir():
			err = os.CopyFS(to, os.DirFS(from))
		default:
			var data []byte
			if data, err = os.ReadFile(from); err == nil {
				err = os.WriteFile(to, data, 0o666)
			}
		}
	}
	if err != nil {
		tb.Fatal(err)
	}
	return dir
}

var verilatorReport = regexp.MustCompile(`(?m)^- (V e r i l a t i o n   R e p o r t|Verilator): .*\n?`)

// Complaints returns a tool's output without the statistics that current Verilator prints after a clean run.
func Complaints(output string) string {
	return verilatorReport.ReplaceAllString(output, "")
}
