package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// loadSpec reads a manifest, or the one in a block's folder, and checks its claims.
func loadSpec(ctx context.Context, path string) (block.Spec, error) {
	if own := manifestIn(path); own != "" {
		path = own
	}
	spec, err := readSpec(path)
	if err != nil {
		return nil, err
	}
	if _, err := spec.Prove(ctx); err != nil && !errors.Is(err, proof.ErrUnproved) {
		return nil, inManifest(path, err)
	}
	return spec, nil
}

// loadCore is loadSpec for a command that takes no other kind of block.
func loadCore(cmd *cobra.Command, path string) (*register.Core, error) {
	spec, err := loadSpec(cmd.Context(), path)
	if err != nil {
		return nil, err
	}
	if found, isCore := spec.(core.Spec); isCore {
		return found.Core, nil
	}
	return nil, fmt.Errorf("%s is a %s, and %s takes only a core", path, spec.Kind().Noun(), cmd.Name())
}

// openCore is loadCore for a command whose output cannot say that a period is not proved.
func openCore(cmd *cobra.Command, path string) (*register.Core, error) {
	core, err := loadCore(cmd, path)
	if err == nil && !core.Proved() {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: the period is not proved\n", core.Name())
	}
	return core, err
}

// readSpec reads a manifest without checking its proof.
func readSpec(path string) (block.Spec, error) {
	data, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	spec, err := kind.Open(data)
	if err != nil {
		return nil, inManifest(path, err)
	}
	return spec, nil
}

func inManifest(path string, err error) error {
	if err = fmt.Errorf("%s: %w", path, err); errors.Is(err, proof.ErrRefuted) {
		return checkFailed{err}
	}
	return err
}

// manifestIn returns the manifest of a core's folder, or "". It is named after the folder or, in a
// folder that was renamed, is the only JSON file beside a core of its name.
func manifestIn(dir string) string {
	entries, _ := os.ReadDir(dir) // What cannot be listed is no core's folder.
	absolute, _ := filepath.Abs(dir)
	var found []string
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if filepath.Ext(path) != ".json" {
			continue
		}
		stem := path[:len(path)-len(".json")]
		if filepath.Base(stem) == filepath.Base(absolute) {
			return path
		}
		if exists(stem+".v") || exists(stem+".vhd") {
			found = append(found, path)
		}
	}
	if len(found) == 1 {
		return found[0]
	}
	return ""
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// findManifests expands each path: a manifest, a core's folder, or a folder of either.
func findManifests(paths []string) ([]string, error) {
	var manifests []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			manifests = append(manifests, path)
			continue
		}
		if own := manifestIn(path); own != "" {
			manifests = append(manifests, own)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		before := len(manifests)
		for _, entry := range entries {
			inside := filepath.Join(path, entry.Name())
			switch own := manifestIn(inside); {
			case own != "":
				manifests = append(manifests, own)
			case filepath.Ext(inside) == ".json":
				manifests = append(manifests, inside)
			case exists(filepath.Join(inside, entry.Name()+"_tb.v")) || exists(filepath.Join(inside, entry.Name()+"_tb.vhd")):
				return nil, fmt.Errorf("%s holds a core but not its manifest, %s.json; generate it again", inside, entry.Name())
			}
		}
		if len(manifests) == before {
			return nil, fmt.Errorf("%s holds no manifest; give a folder that generate wrote", path)
		}
	}
	return manifests, nil
}
