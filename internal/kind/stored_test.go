package kind_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// stored names the samples of format 3 in testdata/manifests by the keys that gave them. Both are
// promises, so a row and its file never change.
var stored = map[string]string{
	"core_gold":     "order=20 period=1023 feedback=x0+x1+x2+x4+x9+x12+x15+x18 init=0x29c13",
	"core_locate":   "order=48 locate=true languages=c,python",
	"core_pcie3":    "standard=pcie3 bits_per_clock=8",
	"noise_32":      "",
	"noise_256":     "bits_per_clock=256 seed=0xffffffffffffffff load=true variant=3 reset=async-low",
	"track_3600":    "positions=3600 diameter_mm=100.5 languages=verilog,c",
	"track_1024":    "positions=1024 distance=3 variant=2 latency=40 pitch_mm=0.5 width_mm=4",
	"link_default":  "",
	"link_standard": "patterns=sonet,prbs23,pcie bits_per_clock=10 bit_order=msb-first timescale=1ns/1ps",
}

func build(t *testing.T, kindName, settings string) block.Spec {
	t.Helper()
	k, err := kind.Named(kindName)
	if err != nil {
		t.Fatal(err)
	}
	return kindtest.Build(t, k, settings)
}

func TestStoredManifestsOpenWholeAndAreFoundAgain(t *testing.T) {
	for name, settings := range stored {
		want, err := os.ReadFile("testdata/manifests/" + name + ".json")
		if err != nil {
			t.Fatal(err)
		}
		spec, err := kind.Open(want)
		if err == nil {
			_, err = spec.Prove(t.Context())
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, s := range []block.Spec{spec, build(t, spec.Kind().Name(), settings)} {
			if diff := cmp.Diff(string(want), string(s.Block().Manifest())); diff != "" {
				t.Errorf("%s (-stored +now):\n%s", name, diff)
			}
		}
	}
}

// testdata/outputs.txt pins the searches. Each line has the digest of the first 4 KiB of a noise block's stream or
// of a track's marks, then the kind and its keys. Lines are added, and never changed.
func TestAConfigurationKeepsItsOutput(t *testing.T) {
	text, err := os.ReadFile("testdata/outputs.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(string(text)))
	for i := 0; i < len(lines); i += testenv.Size(12, 1) {
		fields := strings.SplitN(strings.TrimSpace(lines[i]), " ", 3)
		spec, output := build(t, fields[1], "name=x languages=c "+fields[2]), make([]byte, 4096)
		if streamer, _ := spec.(block.Streamer); streamer.HasStream() {
			stream, _ := streamer.Stream(t.Context(), new(big.Int))
			_, _ = stream.Read(output) // Neither can fail for a noise block.
		} else {
			output = kindtest.Files(t, spec.Block())["x.txt"]
		}
		if got := fmt.Sprintf("%.8x", sha256.Sum256(output)); got != fields[0] {
			t.Errorf("%s %s gives %s", fields[1], fields[2], got)
		}
	}
}

// Whatever a manifest says, it is refused or gives files, and nothing panics.
func FuzzOpen(f *testing.F) {
	for name := range stored {
		manifest, err := os.ReadFile("testdata/manifests/" + name + ".json")
		if err != nil {
			f.Fatal(err)
		}
		var compact bytes.Buffer
		if err := json.Compact(&compact, manifest); err != nil {
			f.Fatal(err)
		}
		f.Add(compact.Bytes())
	}
	f.Fuzz(func(t *testing.T, manifest []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
		defer cancel()
		spec, err := kind.Open(manifest)
		if err == nil {
			_, err = spec.Prove(ctx)
		}
		if err == nil {
			kindtest.Files(t, spec.Block())
		}
	})
}
