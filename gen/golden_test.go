package gen

import (
	"bytes"
	"flag"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/gen/verilog"
	"github.com/nlfsrgen/nlfsrgen/gen/vhdl"
)

var update = flag.Bool("update", false, "write the HDL in testdata anew")

// golden has a core of each architecture. Their text may change between releases: run with -update,
// and review the difference as HDL.
var golden = []nlfsrgen.Config{
	{Name: "direct", Order: 16},
	{Name: "direct_load", Order: 8, Period: nlfsrgen.NonZero, Load: true, Reset: nlfsrgen.AsyncLow},
	{Name: "direct_wide", Order: 16, BitsPerClock: 4, Reset: nlfsrgen.NoReset},
	{Name: "direct_chained", Feedback: "9 0,1,6,(4,6)", BitsPerClock: 8, Reset: nlfsrgen.SyncLow},
	{Name: "fast", Order: 32, Architecture: nlfsrgen.Fast},
	{Name: "fast_async", Order: 20, Architecture: nlfsrgen.Fast, Reset: nlfsrgen.Async},
	{Name: "fast_wide", Order: 32, Architecture: nlfsrgen.Fast, BitsPerClock: 4},
	{Name: "small64", Order: 64, Architecture: nlfsrgen.Small},
	{Name: "xnor_inverted", Order: 4, Feedback: "x0 + x1 + 1", Init: new(big.Int), Load: true, BitsPerClock: 3,
		Invert: new(true), BitOrder: nlfsrgen.MSBFirst, Timescale: "1ns/1ps"},
	{Name: "timer_direct", Period: "1000", Tick: true},
	{Name: "timer_fast", Period: "1000000007", Tick: true, Architecture: nlfsrgen.Fast},
	{Name: "timer_wide", Period: "1000", BitsPerClock: 4},
	{Name: "cascade_direct", Order: 64, Method: nlfsrgen.Cascade, Tick: true},
	{Name: "cascade_fast", Order: 64, Method: nlfsrgen.Cascade, Architecture: nlfsrgen.Fast},
	{Name: "cascade_wide", Order: 16, Method: nlfsrgen.Cascade, BitsPerClock: 4},
	{Name: "cascade_unjoined", Order: 64, Method: nlfsrgen.Cascade, Period: nlfsrgen.Unjoined, BitsPerClock: 32, Load: true},
}

func TestGoldenHDL(t *testing.T) {
	for _, cfg := range golden {
		core, err := nlfsrgen.New(t.Context(), cfg)
		if err != nil {
			t.Fatal(err)
		}
		for extension, write := range map[string]func(io.Writer, *nlfsrgen.Core) error{".v": verilog.Write, ".vhd": vhdl.Write} {
			var got bytes.Buffer
			if err := write(&got, core); err != nil {
				t.Fatal(err)
			}
			// The header is tested where it is worded. Its last line names the manifest.
			_, module, _ := strings.Cut(got.String(), cfg.Name+".json")
			_, module, _ = strings.Cut(module, "\n\n")
			if !strings.Contains(module, cfg.Name) {
				t.Fatalf("no module follows the header:\n%s", &got)
			}
			path := filepath.Join("testdata", cfg.Name+extension)
			if *update {
				if err := os.WriteFile(path, []byte(module), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(string(want), module); diff != "" {
				t.Errorf("%s (-stored +printed):\n%s", path, diff)
			}
		}
	}
}
