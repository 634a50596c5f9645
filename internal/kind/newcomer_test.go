package kind_test

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/block/job"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// The kind in this file is the least that docs/architecture.md asks for under "Where to add": a delay line, whose
// top module has another inside it.

type delayConfig struct {
	job.Settings
	Width int
}

var delayKind = job.Define(job.Definition[delayConfig, int]{
	Name: "delay", Noun: "delay line",
	Keys: []job.Key[delayConfig]{
		{Name: "width", Help: "`bits` of a word", Default: "4", Field: keys.Bind(keys.Integer(1, 64), func(c *delayConfig) *int { return &c.Width })},
	},
	Settings:    func(c *delayConfig) *job.Settings { return &c.Settings },
	DefaultName: func(*delayConfig) string { return "line" },
	Find:        func(context.Context, *delayConfig) (int, error) { return 2, nil },
	Prove:       func(context.Context, *delayConfig, int) (string, error) { return "nothing is claimed", nil },
	Report:      func(*delayConfig, int) block.Report { return block.Report{} },
	Block:       delayBlock,
})

func delayBlock(c *delayConfig, stages int, _ func() string) *block.Block {
	banner := block.NewBanner(c.Name, "A delay line.")
	newModule := func(suffix string) (*rtl.Module, *rtl.Expr) {
		m := c.NewModule(suffix)
		m.Header = banner.With()
		in := m.Input(rtl.Vector("data_i", c.Width), nil, "a word")
		m.Output(rtl.Vector("data_o", c.Width), "an earlier word")
		return m, in
	}
	stage, in := newModule("_stage")
	r := stage.Register("word", c.Width)
	r.Reset, r.Next = rtl.Zeros(c.Width), in
	stage.Drive("data_o", r.Ref())
	top, word := newModule("")
	for range stages {
		word = top.Instantiate("stage", "", stage, map[string]*rtl.Expr{"clk_i": top.Port("clk_i"), "rst_i": top.Port("rst_i"), "data_i": word})["data_o"]
	}
	top.Drive("data_o", word)

	run := vectors.Run{Name: "counting", Rows: vectors.Opening(top.Reset, nil)}
	for i := range 10 {
		run.Add(vectors.Row{In: vectors.Values{"data_i": vectors.Uint(uint64(i))}, Out: vectors.Values{"data_o": vectors.Uint(uint64(max(0, i-stages)))}})
	}
	return &block.Block{
		Text: func() *block.Text { return &block.Text{Banner: banner, Description: "A delay line"} },
		Modules: []block.Module{
			{Name: stage.Name, Circuit: func() *rtl.Module { return stage }},
			{Name: top.Name, Uses: []string{stage.Name}, Circuit: func() *rtl.Module { return top }, Vectors: func() vectors.Test { return vectors.Test{run} }},
		},
	}
}

func TestANewKindGetsItsFilesAndChecks(t *testing.T) {
	spec := kindtest.Build(t, delayKind, "width=5")
	b := spec.Block()
	files := kindtest.Files(t, b)
	kindtest.Interpret(t, b)
	for name, want := range map[string]string{"line.f": "line_stage.v", "line_vhdl.f": "line_stage.vhd", "line.core": "line_stage.v", "line.json": `"width": 5`} {
		if !bytes.Contains(files[name], []byte(want)) {
			t.Errorf("%s lacks %s:\n%s", name, want, files[name])
		}
	}
	if !slices.Contains(b.Names(), "line_stage") {
		t.Errorf("the inner module is not among %v", b.Names())
	}
	kindtest.Lint(t, b)
	kindtest.Simulate(t, b, simulate.Icarus, simulate.GHDL93)
	testenv.Need(t, "yosys")
	top, err := synthesis.TopOf(b, b.Tops()[0])
	if err != nil {
		t.Fatal(err)
	}
	if r, err := synthesis.ICE40(t.Context(), kindtest.Limit, top, 0); err != nil || r.FlipFlops != 10 {
		t.Errorf("%+v, %v", r, err)
	}
}
