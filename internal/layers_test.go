package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/nlfsrgen/nlfsrgen"

// layers lists the folders of each layer. A package imports only from its own layer and earlier ones.
var layers = [][]string{
	{"internal/util"},
	{"internal/arith", "math", "synth"},
	{"internal/proof"},
	{"internal/design"},
	{"internal/rtl"},
	{"internal/block"},
	{"internal/emit"},
	{"internal/eda"},
	{"internal/kind"},
	{"internal/cli"},
	{"cmd"},
	{"."},
	{"gen", "testbench", "tools"},
}

// knowsNoKind reports whether a package is in the layers from rtl to eda, which work on any block. They
// may use the utilities and the checker's errors, but no mathematics and no construction.
func knowsNoKind(folder string) bool {
	return layerOf(folder) >= layerOf("internal/rtl") && layerOf(folder) <= layerOf("internal/eda")
}

func layerOf(folder string) int {
	return slices.IndexFunc(layers, func(roots []string) bool {
		return slices.ContainsFunc(roots, func(root string) bool { return folder == root || strings.HasPrefix(folder, root+"/") })
	})
}

func TestEachLayerUsesOnlyThoseBeforeIt(t *testing.T) {
	imports := 0
	err := filepath.WalkDir("..", func(name string, entry fs.DirEntry, err error) error {
		folder := path.Dir(strings.TrimPrefix(filepath.ToSlash(name), "../"))
		if err != nil || entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		if layerOf(folder) < 0 {
			if strings.HasPrefix(folder, "internal") {
				t.Errorf("%s is in no layer", name)
			}
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			if !ours {
				continue
			}
			imports++
			used := path.Clean("./" + rest)
			if layerOf(used) > layerOf(folder) || knowsNoKind(folder) && layerOf(used) > 0 && used != "internal/proof" && !knowsNoKind(used) {
				t.Errorf("%s imports %s", name, used)
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Fatalf("%d imports: %v", imports, err)
	}
}
