package core

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func filesOf(t *testing.T, cfg register.Config) map[string][]byte {
	t.Helper()
	core, err := register.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	files, err := bundle.Files(Spec{Core: core}.Block())
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string][]byte{}
	for _, f := range files {
		byName[f.Name] = f.Data
	}
	return byName
}

// YAML 1.1 reads a bare "no" as false.
func TestFuseSoCTargetsLeadToTheirTopLevels(t *testing.T) {
	for _, languages := range [][]block.Language{nil, {block.Verilog}, {block.VHDL}} {
		files := filesOf(t, register.Config{Name: "no", Order: 8, Checker: true, Languages: languages})
		var core struct {
			Filesets map[string]struct{ Files []string }
			Targets  map[string]struct {
				Filesets []string
				Toplevel yaml.Node
				Flow     string
				Options  struct{ Tool string } `yaml:"flow_options"`
			}
		}
		text, found := strings.CutPrefix(string(files["no.core"]), "CAPI=2:\n")
		if err := yaml.Unmarshal([]byte(text), &core); err != nil || !found || len(core.Targets) < 5 {
			t.Fatalf("%v: %v\n%s", languages, err, files["no.core"])
		}
		for name, target := range core.Targets {
			if flow := target.Flow + " " + target.Options.Tool; name != "default" &&
				!slices.Contains([]string{"lint verilator", "sim icarus", "sim ghdl"}, flow) {
				t.Errorf("%v: target %s has the flow %q", languages, name, flow)
			}
			var source []byte
			for _, set := range target.Filesets {
				set = regexp.MustCompile(`.*\(|\)`).ReplaceAllString(set, "")
				for _, file := range core.Filesets[set].Files {
					source = slices.Concat(source, files[file])
				}
			}
			declared := regexp.MustCompile(`(?m)^(module|entity) ` + target.Toplevel.Value + `\b`)
			if !declared.Match(source) || target.Toplevel.Style != yaml.DoubleQuotedStyle {
				t.Errorf("%v: target %s has the top level %+v", languages, name, target.Toplevel)
			}
		}
	}
}

func TestDatasheetInstantiationsCompile(t *testing.T) {
	testenv.Need(t, "verilator", "ghdl")
	files := filesOf(t, register.Config{Name: "part", Order: 9, BitsPerClock: 3, Load: true, Reset: block.AsyncLow})
	snippet := func(language string) string {
		_, rest, _ := strings.Cut(string(files["part.md"]), "```"+language+"\n")
		code, _, _ := strings.Cut(rest, "```")
		return code
	}
	files["top.v"] = []byte("module top (input clk, rst_n, en, load, input [8:0] seed, output [8:0] state, output [2:0] data);\n" +
		snippet("verilog") + "endmodule\n")
	files["top.vhd"] = []byte(`library ieee; use ieee.std_logic_1164.all;
entity top is port (clk, rst_n, en, load : in std_logic; seed : in std_logic_vector(8 downto 0);
  state : out std_logic_vector(8 downto 0); data : out std_logic_vector(2 downto 0)); end;
architecture a of top is begin
` + snippet("vhdl") + "end;\n")
	dir, err := tool.NewScratch(files)
	if err != nil {
		t.Fatal(err)
	}
	defer dir.Remove()
	for _, command := range [][]string{
		{"verilator", "--lint-only", "-Wall", "-f", "part.f", "top.v"},
		{"ghdl", "-s", "@part_vhdl.f", "top.vhd"},
	} {
		if out, err := tool.Run(t.Context(), time.Minute, string(dir), command[0], command[1:]...); err != nil || testenv.Complaints(out) != "" {
			t.Errorf("%s: %v\n%s", command[0], err, out)
		}
	}
}
