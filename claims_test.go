package nlfsrgen_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/gen/vhdl"
	"github.com/nlfsrgen/nlfsrgen/testbench"
)

var writers = []func(io.Writer, *nlfsrgen.Core) error{verilog.Write, vhdl.Write, testbench.WriteVerilog, testbench.WriteVHDL}

func parsed(t *testing.T, name string) *nlfsrgen.Core {
	t.Helper()
	data, err := os.ReadFile("testdata/faults/" + name)
	if err != nil {
		t.Fatal(err)
	}
	core, err := nlfsrgen.ParseManifest(data)
	if err != nil {
		t.Fatal(err)
	}
	return core
}

// Each question goes to a core that nobody has verified.
func TestNothingStatesAFalsePeriod(t *testing.T) {
	forged := func() *nlfsrgen.Core { return parsed(t, "false-period-custom.json") }
	if forged().Proved() || forged().Period() != nil || forged().PeriodInClocks() != nil || forged().PeriodText() != "not proved" ||
		!strings.HasPrefix(forged().Proof(), "The period is not proved") {
		t.Errorf("period %s. %s", forged().PeriodText(), forged().Proof())
	}
	if _, err := forged().Locator(t.Context()); !errors.Is(err, nlfsrgen.ErrRefuted) {
		t.Errorf("Locator gives %v", err)
	}
	for _, write := range writers {
		var text bytes.Buffer
		if err := write(&text, forged()); !errors.Is(err, nlfsrgen.ErrRefuted) || text.Len() > 0 {
			t.Errorf("%v after writing %.200s", err, text.String())
		}
	}
}

func TestTheProofIsTheCheckersOwn(t *testing.T) {
	if proof := parsed(t, "no-certificate.json").Proof(); !strings.Contains(proof, "run through its whole period") {
		t.Errorf("a manifest with no certificate is walked, but: %s", proof)
	}
}

func TestTheMethodOfAManifestChangesNothing(t *testing.T) {
	for _, keys := range []string{"order=40", "order=9 feedback=0,1,6,(4,6)", "period=1000", "order=20 method=cascade"} {
		core := build(t, typed(t, keys))
		for _, method := range []string{"custom", "cross-join"} {
			relabelled, err := nlfsrgen.ParseManifest(bytes.Replace(core.Manifest(), []byte(`"method": "`+core.Method()), []byte(`"method": "`+method), 1))
			if err != nil {
				t.Fatal(err)
			}
			found, err := locatorOf(t, relabelled).Locate(t.Context(), core.Last())
			if err != nil || found[0].Int64() != core.Period().Int64()-1 || relabelled.Joins() != core.Joins() || relabelled.Proof() != core.Proof() {
				t.Errorf("%s as %s: %v, %v, %d joins. %s", keys, method, found, err, relabelled.Joins(), relabelled.Proof())
			}
		}
	}
}

func TestACancelledCheckIsNoVerdict(t *testing.T) {
	core := parsed(t, "no-certificate.json")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := core.Verify(ctx); !errors.Is(err, context.Canceled) || !core.Proved() {
		t.Errorf("%v, and then: %s", err, core.Proof())
	}
}
