package bundle

import (
	"bytes"
	"errors"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// prose returns a file's text on one line, without comment marks.
func prose(text []byte) string {
	return strings.Join(strings.Fields(regexp.MustCompile(`(?m)^(//|--|#)`).ReplaceAllString(string(text), "")), " ")
}

func TestEveryFileStatesTheFacts(t *testing.T) {
	type config = nlfsrgen.Config
	for _, c := range []struct {
		cfg  config
		want []string // patterns; one that starts with ! must not match
	}{
		{config{Order: 16, BitsPerClock: 16}, []string{`Period in clocks.{1,3} only 4096 `, `!Lock-up`}},
		{config{Order: 16, BitsPerClock: 3}, []string{`Period in clocks.{1,3} 2\^16\.`}},
		{config{Order: 4, BitsPerClock: 6, Period: nlfsrgen.NonZero}, []string{`only 5\. .* factor 3 `, `never leave the zero state`, `!loads INIT`}},
		{config{Period: "1000", Tick: true, Load: true}, []string{`1000, proved`, `Cut.* at the one state 0x`, `tick_o is 1 while`, `loads INIT`}},
		{config{Order: 7, Feedback: "x0 + x1 + 1", Init: new(big.Int)}, []string{`XNOR.*all ones`}},
		{config{Standard: "PRBS-31", BitOrder: nlfsrgen.MSBFirst}, []string{`(?i)prbs31, .*x\^31 \+ x\^28 \+ 1`, `complement`, `msb-first`}},
		{
			config{Order: 64, Method: nlfsrgen.Cascade, Driver: "x0+x1+x4+x7+x1*x6+x6*x7", DriverOrder: 19},
			[]string{`order 19, with feedback u0 \+ u1 \+ u4 \+ u7`, `x\^45 .*expose the driver`, `one state in 2\^19`, `not a cipher`, `!Short cycle`},
		},
		{
			config{Order: 64, Method: nlfsrgen.Cascade, Driver: "x0+x1+x4+x7+x1*x6+x6*x7", DriverOrder: 19, Period: nlfsrgen.Unjoined, Load: true},
			[]string{`zero driver.*seed_i loads INIT`, `1 in 2\^45 to lie on a cycle of only 2\^19-1`},
		},
	} {
		c.cfg.Name = "a"
		c.cfg.Languages = []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.VHDL, nlfsrgen.Go, nlfsrgen.C, nlfsrgen.Python}
		files := filesOf(t, c.cfg)
		core, err := nlfsrgen.ParseManifest(files["a.json"])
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
	source := filesOf(t, nlfsrgen.Config{Name: "a", Period: nlfsrgen.Period(period), Tick: true})["a.v"]
	for line := range strings.Lines(string(source)) {
		if len(line) > layout.Columns+1 {
			t.Errorf("too long: %s", line)
		}
	}
	if !strings.Contains(strings.ReplaceAll(prose(source), `\ `, ""), "Period: "+period+", proved") {
		t.Errorf("the period is lost:\n%.1500s", source)
	}
}

func TestNothingIsWrittenForAFalseManifest(t *testing.T) {
	manifest := filesOf(t, nlfsrgen.Config{Name: "a", Order: 5, Method: nlfsrgen.LFSR, Period: nlfsrgen.NonZero})["a.json"]
	core, err := nlfsrgen.ParseManifest(regexp.MustCompile(`\[5, \d, 0\]`).ReplaceAll(manifest, []byte("[5, 1, 0]")))
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	_, filesErr := Files(core)
	for _, err := range []error{filesErr, WriteCore(&text, core, nlfsrgen.Verilog), WriteTestbench(&text, core, nlfsrgen.VHDL)} {
		if !errors.Is(err, nlfsrgen.ErrRefuted) || text.Len() > 0 {
			t.Errorf("got %v and %d bytes", err, text.Len())
		}
	}
	for _, core := range []*nlfsrgen.Core{nil, {}} {
		if WriteCore(&text, core, nlfsrgen.Verilog) == nil {
			t.Error("a core that was never made was written")
		}
	}
}

func TestConcurrentWritersShareABundle(t *testing.T) {
	cfg := nlfsrgen.Config{Name: "a", Order: 32, BitsPerClock: 4, Architecture: nlfsrgen.Fast}
	want := filesOf(t, cfg)
	core, err := nlfsrgen.ParseManifest(want["a.json"])
	if err != nil {
		t.Fatal(err)
	}
	b, err := New(core)
	if err != nil {
		t.Fatal(err)
	}
	var writers errgroup.Group
	for range 4 {
		writers.Go(func() error {
			files, err := b.Files()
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
