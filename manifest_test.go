package nlfsrgen_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/nlfsrgen/nlfsrgen"
)

// storedManifests returns the samples of every format. They are never changed or removed.
func storedManifests(tb testing.TB) map[string][]byte {
	tb.Helper()
	paths, _ := filepath.Glob("testdata/manifests/*.json")
	stored := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		stored[filepath.Base(path)] = data
	}
	if len(stored) == 0 {
		tb.Fatal("no stored manifests")
	}
	return stored
}

func fieldsOf(t *testing.T, manifest []byte) (fields map[string]json.RawMessage) {
	t.Helper()
	if err := json.Unmarshal(manifest, &fields); err != nil {
		t.Fatal(err)
	}
	return fields
}

func TestStoredManifestsOpenWhole(t *testing.T) {
	for name, data := range storedManifests(t) {
		core, err := nlfsrgen.ParseManifest(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if err := core.Verify(t.Context()); (err == nil) != core.Proved() || errors.Is(err, nlfsrgen.ErrRefuted) {
			t.Errorf("%s: %v", name, err)
		}
		again := fieldsOf(t, core.Manifest())
		for key, want := range fieldsOf(t, data) {
			if key != "format" && !bytes.Equal(again[key], want) {
				t.Errorf("%s: %s is %s, not %s", name, key, again[key], want)
			}
		}
	}
}

func TestResavedManifestsReadTheSame(t *testing.T) {
	clean := storedManifests(t)["format1_positions.json"]
	sorted, _ := json.Marshal(fieldsOf(t, clean))
	wide := []byte{0xff, 0xfe}
	for _, b := range clean {
		wide = append(wide, b, 0)
	}
	for name, data := range map[string][]byte{
		"sorted and packed": sorted, "UTF-16": wide, "byte-order mark": append([]byte("\ufeff"), clean...),
		"CRLF":       bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\n")),
		"upper case": []byte(strings.NewReplacer("async-low", "Async-Low", "0xabc", "0XABC", "vhdl", "VHDL").Replace(string(clean))),
	} {
		core, err := nlfsrgen.ParseManifest(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if diff := cmp.Diff(string(clean), string(core.Manifest())); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestManifestFaults(t *testing.T) {
	clean := string(storedManifests(t)["format1_positions.json"])
	for _, c := range [][3]string{
		{`"format": 1`, `"format": 4`, "install a newer"},
		{`"format": 1,`, ``, "not a manifest"},
		{`"load"`, `"lode"`, `unknown key "lode"`},
		{`"load": true`, `"load": true, "Load": false`, `"Load" is given twice`},
		{`"order": 40`, `"order": "40"`, "line 5: order cannot be a JSON string"},
		{`"order": 40`, `"order": 4000`, "order: 4000"},
		{`"name": "crossed"`, `"name": "../x"`, "name:"},
		{`"init": "0xabc"`, `"init": "0x10000000000"`, "wider"},
		{`"bits_per_clock": 4`, `"bits_per_clock": 4000`, "bits_per_clock"},
		{`"cubes": [`, `"cubes": ["01",`, "cube 1 has 2 characters"},
		{`"positions",`, `"none",`, "does not go with"},
		{`"load": true`, `"load": true, "cubeſ": []`, `"cubeſ" is not ASCII`},
		{`"load": true`, `"load": true, "\u0043ubes": []`, `"Cubes" is given twice`},
		{`"kind"`, `"kind": "tree", "Kind"`, `"Kind" is given twice`},
		{`"kind"`, `"sort": "", "kind"`, `unknown key "sort" in certificate`},
		{`"degree": `, `"degree": -`, "degree: -"},
		{`"load": true`, `"load": true, "invert": true`, "takes format 2"},
		{`"format": 1`, `"format": 2, "standard": "prbs7"`, "not the feedback of"},
		{`"init": "0xabc"`, `"init": "random"`, "must be a state"},
	} {
		_, err := nlfsrgen.ParseManifest([]byte(strings.Replace(clean, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: %v, want %q", c[1], err, c[2])
		}
	}
}

// A core that an earlier release could read stays readable by it.
func TestFormatIsTheEarliestThatWillDo(t *testing.T) {
	for keys, want := range map[string]string{
		"order=8 init=random tick=false invert=false bit_order=lsb-first timescale=none": "1",
		"period=255": "1", "polynomial=galois:0xB400 init=galois:1": "1", "order=99 feedback=x0+x1*x2+1 unproved=true": "1",
		"period=254": "2", "order=8 method=cascade": "2", "order=4 feedback=x0+x1+1": "2", "standard=prbs7": "2",
		"order=8 tick=true": "2", "order=8 invert=true": "2", "order=8 bit_order=msb-first": "2", "order=8 checker=true": "2",
		"order=8 timescale=1ns/1ps": "2", "order=8 languages=python": "2",
	} {
		if got := string(fieldsOf(t, build(t, typed(t, keys)).Manifest())["format"]); got != want {
			t.Errorf("%s is format %s, want %s", keys, got, want)
		}
	}
}

// What is accepted must survive being written, and what is proved must be true.
func FuzzParseManifest(f *testing.F) {
	for _, data := range storedManifests(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		core, err := nlfsrgen.ParseManifest(data)
		if err != nil {
			return
		}
		again, err := nlfsrgen.ParseManifest(core.Manifest())
		if err != nil || !bytes.Equal(again.Manifest(), core.Manifest()) {
			t.Fatalf("the manifest does not survive: %v", err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if core.Verify(ctx) == nil && core.Order() <= 12 {
			if got := len(referenceOf(t, core).cycle()); got != int(core.Period().Int64()) {
				t.Fatalf("a period of %d is proved to be %v", got, core.Period())
			}
		}
	})
}
