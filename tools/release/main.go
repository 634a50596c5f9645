// Release builds nlfsrgen for every supported system and packs each program with the licences, the
// manual and the example configurations. The same checkout and Go version give the same bytes.
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

type target struct{ system, arch string }

var (
	targets = []target{
		{"linux", "amd64"}, {"linux", "arm64"},
		{"darwin", "amd64"}, {"darwin", "arm64"},
		{"windows", "amd64"}, {"windows", "arm64"},
	}
	documents   = []string{"LICENSE", "README.md", "docs", "configs", "examples"}
	versionForm = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)
)

func main() {
	err := errors.New("usage: scripts/release VERSION, such as v1.0.0")
	if len(os.Args) == 2 && versionForm.MatchString(os.Args[1]) {
		err = release(context.Background(), ".", "dist", os.Args[1], targets)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

func release(ctx context.Context, checkout, out, version string, targets []target) error {
	shared, err := readDocuments(os.DirFS(checkout))
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, t := range targets {
		program, err := build(ctx, checkout, version, t)
		if err != nil {
			return err
		}
		notices, err := licences(ctx, checkout, t)
		if err != nil {
			return err
		}
		folder := strings.Join([]string{"nlfsrgen", version, t.system, t.arch}, "_")
		pack, name := packTar, folder+".tar.gz"
		if t.system == "windows" {
			pack, name = packZip, folder+".zip"
		}
		archive, err := pack(folder, append([]entry{program, notices}, shared...))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func readDocuments(checkout fs.FS) ([]entry, error) {
	var entries []entry
	for _, root := range documents {
		err := fs.WalkDir(checkout, root, func(name string, d fs.DirEntry, err error) error {
			if errors.Is(err, fs.ErrNotExist) || err == nil && (d.IsDir() || strings.HasSuffix(name, ".go")) {
				return nil
			}
			if err != nil {
				return err
			}
			data, err := fs.ReadFile(checkout, name)
			entries = append(entries, entry{name, 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return entries, nil
}
