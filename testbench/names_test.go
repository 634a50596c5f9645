package testbench_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

var (
	notCode    = regexp.MustCompile(`(//|--).*|".*?"|'[bh]\w+|\$\w+`)
	digits     = regexp.MustCompile(`\d+`)
	identifier = regexp.MustCompile(`\b[A-Za-z]\w*`)
)

// A core named after any identifier in its own HDL or testbenches is refused, or compiles silently.
func TestNamesThatTheHDLUses(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator", "ghdl")
	t.Parallel()
	dir, tried, inVerilog := tool.Scratch(t.TempDir()), map[string]bool{}, map[string]bool{}
	files := map[string][]string{}
	for _, shape := range slices.Concat(shapes[:7], shapes[8:20]) {
		core := build(t, shape.config)
		module, _ := sources(t, core, nlfsrgen.Verilog)
		for _, name := range identifier.FindAll(module, -1) {
			inVerilog[string(name)] = true
		}
		var text []byte
		for _, language := range core.Languages() {
			source, bench := sources(t, core, language)
			text = slices.Concat(text, source, bench)
		}
		for _, name := range identifier.FindAllString(notCode.ReplaceAllString(string(text), " "), -1) {
			kind := digits.ReplaceAllString(strings.ToLower(name), "0")
			if tried[kind] || strings.HasPrefix(name, core.Name()) {
				continue
			}
			tried[kind] = true
			hardware := core.Config()
			hardware.Name = name
			renamed, err := core.With(hardware)
			if err != nil {
				continue
			}
			for language, extension := range map[nlfsrgen.Language]string{nlfsrgen.Verilog: ".v", nlfsrgen.VHDL: ".vhd"} {
				source, bench := sources(t, renamed, language)
				for suffix, data := range map[string][]byte{extension: source, "_tb" + extension: bench} {
					files[suffix] = append(files[suffix], name+suffix)
					if err := dir.Write(name+suffix, data); err != nil {
						t.Fatal(err)
					}
				}
			}
		}
	}
	if len(files[".v"]) < 20 {
		t.Fatalf("only %v were accepted", files[".v"])
	}
	commands := [][]string{
		slices.Concat([]string{"iverilog", "-t", "null"}, files[".v"], files["_tb.v"]),
		slices.Concat([]string{"ghdl", "-s", "--std=93", "-Wno-hide"}, files[".vhd"], files["_tb.vhd"]),
		slices.Concat([]string{"ghdl", "-s", "--std=08", "-Wno-hide"}, files[".vhd"], files["_tb.vhd"]),
	}
	for _, file := range files[".v"] {
		if inVerilog[strings.TrimSuffix(file, ".v")] {
			commands = append(commands, []string{"verilator", "--lint-only", "-Wall", file})
		}
	}
	for _, command := range commands {
		if out, err := tool.Run(t.Context(), limit, string(dir), command[0], command[1:]...); err != nil || testenv.Complaints(out) != "" {
			t.Errorf("%s: %v\n%s", command[0], err, out)
		}
	}
}
