package configs

import (
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/config"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/verify"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const limit = 5 * time.Minute

// Every block must pass all of verify's checks, lint silently, and synthesise with no latch.
func TestEveryExample(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator", "ghdl", "yosys")
	files, _ := filepath.Glob("*.toml")
	designs, err := config.Load(t.Context(), files, config.Flags{})
	if err != nil || len(designs) < len(files) {
		t.Fatalf("%d blocks from %v: %v", len(designs), files, err)
	}
	for _, d := range designs {
		name := d.Name()
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			files, err := bundle.Files(d.Block())
			if err == nil {
				err = output.Folder{Path: dir}.Write(files)
			}
			if err != nil {
				t.Fatal(err)
			}
			// The later lanes of a count differ from the first two only in their taps.
			options := verify.Options{Limit: limit, ProofOnly: regexp.MustCompile(`_[2-9]$`).MatchString(name)}
			for _, check := range verify.Checks(d, dir, options) {
				if r := check(t.Context()); r.Status != verify.Passed {
					t.Errorf("%s %s: %s", r.Check, r.Status, r.Detail)
				}
			}
			for _, m := range d.Block().Tops() {
				for _, command := range [][]string{
					{"verilator", "--lint-only", "-Wall", "-f", m.Name + ".f"},
					{"iverilog", "-Wall", "-t", "null", "-f", m.Name + ".f"},
					{"yosys", "-q", "-p", "synth -noabc -top " + m.Name + "; check -assert; select -assert-none t:*LATCH* t:$_SR_*", m.Name + ".v"},
				} {
					out, err := tool.Run(t.Context(), limit, dir, command[0], command[1:]...)
					if err != nil || testenv.Complaints(out) != "" {
						t.Errorf("%s: %v\n%s", command[0], err, out)
					}
				}
			}
		})
	}
}
