package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

const command = "./cmd/nlfsrgen"

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)(\.\w+)?$`)

// goCommand runs go in the checkout, set for the target, and returns its standard output.
func (t target) goCommand(ctx context.Context, checkout string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, 15*time.Minute)
	defer cancel()
	var messages strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = checkout, &messages
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOAMD64=v1", "GOOS="+t.system, "GOARCH="+t.arch)
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w\n%s", args[0], t.system, t.arch, err, messages.String())
	}
	return strings.TrimSpace(string(out)), nil
}

func build(ctx context.Context, checkout, version string, t target) (entry, error) {
	dir, err := tool.NewScratch(nil)
	if err != nil {
		return entry{}, err
	}
	defer dir.Remove()
	program := entry{name: "nlfsrgen", mode: 0o755}
	if t.system == "windows" {
		program.name += ".exe"
	}
	path := filepath.Join(string(dir), program.name)
	if _, err := t.goCommand(ctx, checkout, "build", "-trimpath", "-buildvcs=false",
		"-ldflags=-s -w -X main.version="+version, "-o", path, command); err != nil {
		return entry{}, err
	}
	program.data, err = dir.Read(program.name)
	return program, err
}

// licences gathers the licence texts of each module that the target's program links. It does not
// read Go's own, which some distributions move out of GOROOT.
func licences(ctx context.Context, checkout string, t target) (entry, error) {
	list, err := t.goCommand(ctx, checkout, "list", "-deps", "-f",
		"{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", command)
	if err != nil {
		return entry{}, err
	}
	text := bytes.NewBufferString("Go's runtime and standard library have the same licence as golang.org/x/sys.\n\n")
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(list, "\n"))) {
		module, dir, _ := strings.Cut(line, " ")
		files, err := os.ReadDir(dir)
		if err != nil {
			return entry{}, err
		}
		files = slices.DeleteFunc(files, func(f os.DirEntry) bool { return !licenceName.MatchString(f.Name()) })
		if len(files) == 0 {
			return entry{}, fmt.Errorf("%s has no licence file in %s", module, dir)
		}
		for _, f := range files {
			data, err := os.ReadFile(filepath.Join(dir, f.Name()))
			if err != nil {
				return entry{}, err
			}
			fmt.Fprintf(text, "==== %s: %s ====\n\n%s\n", module, f.Name(), data)
		}
	}
	return entry{"THIRD-PARTY-LICENSES.txt", 0o644, text.Bytes()}, nil
}
