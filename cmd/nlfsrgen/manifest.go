package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	if own := manifestsIn(path); len(own) == 1 || own != nil && isNamedAfterFolder(own[0]) {
		path = own[0]
	} else if own != nil {
		return nil, fmt.Errorf("%s holds several manifests; give one of %s", path, strings.Join(own, ", "))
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
		warnUnproved(cmd, core.Name())
	}
	return core, err
}

func warnUnproved(cmd *cobra.Command, name string) {
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: warning: the period is not proved\n", name)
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

// manifestsIn returns the manifests in a block's folder: the JSON file that is named after the folder,
// which comes first, and each that lies beside a module or a datasheet of its name.
func manifestsIn(dir string) (found []string) {
	entries, _ := os.ReadDir(dir) // What cannot be listed is no block's folder.
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		switch stem, isJSON := strings.CutSuffix(path, ".json"); {
		case !isJSON:
		case isNamedAfterFolder(path):
			found = slices.Insert(found, 0, path)
		case exists(stem+".v") || exists(stem+".vhd") || exists(stem+".md"):
			found = append(found, path)
		}
	}
	return found
}

func isNamedAfterFolder(manifest string) bool {
	folder, _ := filepath.Abs(filepath.Dir(manifest))
	return filepath.Base(manifest) == filepath.Base(folder)+".json"
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// findManifests expands each path: a manifest, a block's folder, or a folder of either.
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
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		before, here := len(manifests), manifestsIn(path)
		manifests = append(manifests, here...)
		for _, entry := range entries {
			inside := filepath.Join(path, entry.Name())
			switch own := manifestsIn(inside); {
			case own != nil:
				manifests = append(manifests, own...)
			case here != nil: // A block's folder may hold other JSON files.
			case filepath.Ext(inside) == ".json":
				manifests = append(manifests, inside)
			case exists(filepath.Join(inside, entry.Name()+"_tb.v")) || exists(filepath.Join(inside, entry.Name()+"_tb.vhd")):
				return nil, fmt.Errorf("%s holds a block but not its manifest, %s.json; generate it again", inside, entry.Name())
			}
		}
		if len(manifests) == before {
			return nil, fmt.Errorf("%s holds no manifest; give a folder that generate wrote", path)
		}
	}
	return manifests, nil
}
