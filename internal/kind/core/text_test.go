package core

import (
	"bytes"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// prose returns a file's text on one line, without comment marks.
func prose(text []byte) string {
	return strings.Join(strings.Fields(regexp.MustCompile(`(?m)^(//|--|#)`).ReplaceAllString(string(text), "")), " ")
}

func TestEveryFileStatesTheFacts(t *testing.T) {
	type config = register.Config
	for _, c := range []struct {
		cfg  config
		want []string // patterns; one that starts with ! must not match
	}{
		{config{Order: 16, BitsPerClock: 16}, []string{`Period in clocks.{1,3} only 4096 `, `!Lock-up`}},
		{config{Order: 16, BitsPerClock: 3}, []string{`Period in clocks.{1,3} 2\^16\.`}},
		{config{Order: 4, BitsPerClock: 6, Period: register.NonZero}, []string{`only 5\. .* factor 3 `, `never leave the zero state`, `!loads INIT`}},
		{config{Period: "1000", Tick: true, Load: true}, []string{`1000, proved`, `Cut.* at the one state 0x`, `tick_o is 1 while`, `loads INIT`}},
		{config{Order: 7, Feedback: "x0 + x1 + 1", Init: new(big.Int)}, []string{`XNOR.*all ones`}},
		{config{Standard: "PRBS-31", BitOrder: register.MSBFirst}, []string{`(?i)prbs31, .*x\^31 \+ x\^28 \+ 1`, `complement`, `msb-first`}},
		{
			config{Order: 64, Method: register.Cascade, Driver: "x0+x1+x4+x7+x1*x6+x6*x7", DriverOrder: 19},
			[]string{`order 19, with feedback u0 \+ u1 \+ u4 \+ u7`, `x\^45 .*expose the driver`, `one state in 2\^19`, `not a cipher`, `!Short cycle`},
		},
		{
			config{Order: 64, Method: register.Cascade, Driver: "x0+x1+x4+x7+x1*x6+x6*x7", DriverOrder: 19, Period: register.Unjoined, Load: true},
			[]string{`zero driver.*seed_i loads INIT`, `1 in 2\^45 to lie on a cycle of only 2\^19-1`},
		},
	} {
		c.cfg.Name = "a"
		c.cfg.Languages = []block.Language{block.Verilog, block.VHDL, block.Go, block.C, block.Python}
		files := filesOf(t, c.cfg)
		core, err := register.ParseManifest(files["a.json"])
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"a.v", "a_tb.vhd", "a.md", "a.h", "go/a_model.go", "a_model.py"} {
			text := prose(files[name])
			for _, want := range append(c.want, regexp.QuoteMeta(core.Proof())) {
				pattern, absent := strings.CutPrefix(want, "!")
				if regexp.MustCompile(pattern).MatchString(text) == absent {
					t.Errorf("%s of %+v does not meet %q:\n%.1500s", name, c.cfg, want, text)
				}
			}
		}
	}
}

func TestLongNumbersKeepToTheMargin(t *testing.T) {
	period := "1" + strings.Repeat("23456789", 19)
	source := filesOf(t, register.Config{Name: "a", Period: register.Period(period), Tick: true})["a.v"]
	for line := range strings.Lines(string(source)) {
		if len(line) > layout.Columns+1 {
			t.Errorf("too long: %s", line)
		}
	}
	if !strings.Contains(strings.ReplaceAll(prose(source), `\ `, ""), "Period: "+period+", proved") {
		t.Errorf("the period is lost:\n%.1500s", source)
	}
}

func TestConcurrentWritersShareABundle(t *testing.T) {
	cfg := register.Config{Name: "a", Order: 32, BitsPerClock: 4, Architecture: register.Fast}
	want := filesOf(t, cfg)
	core, err := register.ParseManifest(want["a.json"])
	if err != nil {
		t.Fatal(err)
	}
	b := Spec{Core: core}.Block()
	var writers errgroup.Group
	for range 4 {
		writers.Go(func() error {
			files, err := bundle.Files(b)
			for _, f := range files {
				if !bytes.Equal(f.Data, want[f.Name]) {
					t.Errorf("%s differs", f.Name)
				}
			}
			return err
		})
	}
	if err := writers.Wait(); err != nil {
		t.Error(err)
	}
}
