package kind_test

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
)

// shared has a case for each key that every kind has: the keys beside which it is tried, and its value in TOML.
var shared = map[string][2]string{
	"name": {"", `"other"`}, "reset": {"", `"async-low"`}, "languages": {"", `["vhdl", "c"]`}, "timescale": {"", `"1ns/1ps"`},
}

// cases has the other keys of each kind. The entry "" holds the keys that the kind always needs.
var cases = map[string]map[string][2]string{
	"core": {
		"": {"order = 8"}, "order": {"period = 100", "9"}, "method": {"", `"cascade"`}, "period": {"", "200"}, "standard": {"order = 7", `"prbs7"`},
		"polynomial": {"", `"x^8+x^6+x^5+x^4+1"`}, "t": {"", "15"}, "tree": {"t = 15", `"random"`}, "center": {"t = 5\ntree = 'star'", "2"},
		"pairs": {"order = 5\nmethod = 'cross-join'\npolynomial = '5,2,0'", "[[7, 21]]"}, "cross_joins": {"", "2"},
		"feedback": {"order = 4", `"x0+x1+x2+x1*x2"`}, "unproved": {"order = 40\nfeedback = 'x0+x1*x2'", "true"},
		"driver": {"order = 9\nmethod = 'cascade'\ndriver_order = 4", `"x0+x1+x2+x1*x2"`}, "driver_order": {"order = 16\nmethod = 'cascade'", "5"},
		"count": {"", "2"}, "variant": {"", "1"}, "init": {"", "5"}, "bits_per_clock": {"", "3"}, "architecture": {"", `"fast"`}, "load": {"", "true"},
		"tick": {"", "true"}, "invert": {"", "true"}, "bit_order": {"bits_per_clock = 3", `"msb-first"`}, "checker": {"", "true"},
		"locate": {"languages = ['c']", "true"},
	},
	"noise": {"": {"name = 'n'"}, "bits_per_clock": {"", "5"}, "seed": {"", "3"}, "load": {"", "true"}, "variant": {"", "1"}},
	"track": {
		"": {"positions = 100"}, "positions": {"distance = 2", "90"}, "distance": {"", "3"}, "sensors": {"", "14"}, "latency": {"", "20"}, "variant": {"", "1"},
		"diameter_mm": {"", "50.5"}, "pitch_mm": {"", "0.25"}, "width_mm": {"pitch_mm = 1", "4"},
	},
	"link": {"": {"name = 'l'"}, "patterns": {"", `["prbs9"]`}, "bits_per_clock": {"", "8"}, "bit_order": {"", `"msb-first"`}},
}

// load returns the files that a configuration gives, or none if it is refused.
func load(t *testing.T, name, text string, flags map[string]string) (map[string][]byte, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	found, err := config.Load(t.Context(), []string{path}, config.Flags{Values: flags})
	if err != nil {
		return nil, err
	}
	return kindtest.Files(t, found[len(found)-1].Block()), nil
}

var comment = regexp.MustCompile(`(?m)^\s*(//|--|#).*\n`)

// substance returns the files without the manifest, the datasheet and comments, which may mention a key that does nothing.
func substance(files map[string][]byte) map[string]string {
	texts := map[string]string{}
	for name, text := range files {
		if extension := filepath.Ext(name); extension != ".json" && extension != ".md" {
			texts[name] = string(comment.ReplaceAll(text, nil))
		}
	}
	return texts
}

func manifestOf(files map[string][]byte) string {
	for name, text := range files {
		if filepath.Ext(name) == ".json" {
			return string(text)
		}
	}
	return ""
}

// tableOf returns a table with the lines, and those of the base that they or the key do not override.
func tableOf(k block.Kind, base, lines, key string) string {
	if baseKey, _, _ := strings.Cut(base, " "); baseKey == key || strings.HasPrefix(lines, baseKey+" ") {
		base = ""
	}
	return fmt.Sprintf("[[%s]]\n%s\n%s\n", k.Name(), base, lines)
}

func TestEveryKeyActsAndSurvivesEachWayIn(t *testing.T) {
	manual, err := os.ReadFile("../../docs/configuration.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range kind.All {
		for _, key := range k.Keys() {
			t.Run(k.Name()+"/"+key.Name, func(t *testing.T) {
				t.Parallel()
				c := cmp.Or(cases[k.Name()][key.Name], shared[key.Name])
				if c[1] == "" || !bytes.Contains(manual, []byte("| `"+key.Name+"` |")) {
					t.Fatal("the key needs a case in this test, and a row in docs/configuration.md")
				}
				table, flag := tableOf(k, cases[k.Name()][""][0], c[0], key.Name), map[string]string{key.Name: strings.ReplaceAll(c[1], `"`, "")}
				with, err := load(t, "a.toml", table+key.Name+" = "+c[1], nil)
				if err != nil {
					t.Fatal(err)
				}
				without, _ := load(t, "a.toml", table, nil)
				if maps.Equal(substance(with), substance(without)) || manifestOf(with) == manifestOf(without) {
					t.Error("it changes nothing, or is not in the manifest")
				}
				same := func(way, name, text string, flags map[string]string) {
					if got, err := load(t, name, text, flags); err != nil || !maps.EqualFunc(got, with, bytes.Equal) {
						t.Errorf("%s gives other files: %v", way, err)
					}
				}
				same("the flag", "a.toml", table, flag)
				same("[defaults]", "a.toml", "[defaults]\n"+key.Name+" = "+c[1]+"\n"+table, nil)
				same("the manifest", "a.json", manifestOf(with), nil)
				if key.Adjustable {
					same("the flag on a manifest", "a.json", manifestOf(without), flag)
				} else if _, err := load(t, "a.json", manifestOf(with), flag); err == nil {
					t.Error("a manifest takes the flag, though it fixes the key")
				}
			})
		}
	}
}
