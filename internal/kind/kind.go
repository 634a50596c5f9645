// Package kind lists the kinds of block. Each has a package below this one.
package kind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/link"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// All lists the kinds. The first is meant wherever none is named.
var All = []block.Kind{core.Kind, noise.Kind, track.Kind, link.Kind}

// Names returns the name of each kind.
func Names() (names []string) {
	for _, k := range All {
		names = append(names, k.Name())
	}
	return names
}

// Named returns the kind with a name, or the first for "".
func Named(name string) (block.Kind, error) {
	if name == "" {
		return All[0], nil
	}
	if i := slices.Index(Names(), strings.ToLower(name)); i >= 0 {
		return All[i], nil
	}
	return nil, fmt.Errorf("%.40q is not %s", name, keys.Alternatives(Names()))
}

// Open reads a manifest of any kind, without running its proof.
func Open(manifest []byte) (block.Spec, error) {
	_, _, name, err := block.OpenManifest(manifest)
	if err != nil {
		return nil, err
	}
	k, err := Named(name)
	if err != nil {
		return nil, keys.Errorf("block", "%w; a newer nlfsrgen may know it", err)
	}
	return k.Open(manifest)
}
