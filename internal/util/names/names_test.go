package names

import (
	"go/token"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	models := []string{"go", "c"}
	for name, want := range map[string]string{
		"edge": "Verilog", "do": "SystemVerilog", "config": "Verilog", "BUFFER": "VHDL", "a__b": "two underscores",
		"x_": "ends in", "2x": "start with a letter", "_x": "start with a letter", "../x": "holds '.'", "": "empty",
		"a b": "holds ' '", "a\n": `holds '\n'`, "\u212a": "ASCII", "clk_i": "ports", "Init": "ports", "ieee": "VHDL needs",
		"Nul": "Windows", strings.Repeat("a", 65): "limit of 64",
	} {
		if err := Check(name, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Check(%q) = %v, want an error with %q", name, err, want)
		}
	}
	for _, name := range []string{"x", "nlfsr32", "Link_Test_0", "edge_gen", strings.Repeat("a", 64)} {
		if err := Check(name, models); err != nil {
			t.Error(err)
		}
	}
	for name, language := range map[string]string{"func": "go", "Main": "go", "char": "c", "delete": "c", "stdint": "c"} {
		if Check(name, []string{"verilog", "vhdl"}) != nil || Check(name, []string{language}) == nil {
			t.Errorf("%q must be refused with %s, and only then", name, language)
		}
	}
}

func TestEveryGoKeywordIsRefused(t *testing.T) {
	for keyword := token.BREAK; keyword <= token.VAR; keyword++ {
		if Check(keyword.String(), []string{"go"}) == nil {
			t.Errorf("%v is accepted", keyword)
		}
	}
}

func TestSet(t *testing.T) {
	set := Set{}
	for _, step := range []struct{ name, other, reason string }{
		{"a", "", ""}, {"B_tb", "", ""}, {"a_tb_x", "", ""},
		{"a", "a", "two cores"}, {"A", "a", "only in case"}, {"a_TB", "a", "testbench"}, {"b", "B_tb", "testbench"},
	} {
		other, err := set.Add("core", step.name, []string{step.name, step.name + "_tb"})
		if other != step.other || (err == nil) != (other == "") || err != nil && !strings.Contains(err.Error(), step.reason) {
			t.Errorf("Add(%q) = %q, %v; want %q and %q", step.name, other, err, step.other, step.reason)
		}
	}
}
