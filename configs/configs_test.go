package configs

import (
	"path/filepath"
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

// Every core must pass all of verify's checks, lint silently, and synthesise with no latch.
func TestEveryExample(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator", "ghdl", "yosys")
	files, _ := filepath.Glob("*.toml")
	designs, err := config.Load(t.Context(), files, nil)
	if err != nil || len(designs) < len(files) {
		t.Fatalf("%d cores from %v: %v", len(designs), files, err)
	}
	for _, d := range designs {
		name := d.Core.Name()
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			files, err := bundle.Files(d.Core)
			if err == nil {
				err = output.Folder{Path: dir}.Write(files)
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, check := range verify.Checks(d.Core, dir, verify.Options{Limit: limit}) {
				if r := check(t.Context()); r.Status != verify.Passed {
					t.Errorf("%s %s: %s", r.Check, r.Status, r.Detail)
				}
			}
			for _, command := range [][]string{
				{"verilator", "--lint-only", "-Wall", "-f", name + ".f"},
				{"iverilog", "-Wall", "-t", "null", "-f", name + ".f"},
				{"yosys", "-q", "-p", "synth -noabc -top " + name + "; check -assert; select -assert-none t:*LATCH* t:$_SR_*", name + ".v"},
			} {
				if out, err := tool.Run(t.Context(), limit, dir, command[0], command[1:]...); err != nil || testenv.Complaints(out) != "" {
					t.Errorf("%s: %v\n%s", command[0], err, out)
				}
			}
		})
	}
}
