package noise

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func build(t *testing.T, settings string) *Spec {
	t.Helper()
	s, _ := kindtest.Build(t, Kind, settings).(*Spec)
	return s
}

var resets = []block.Reset{block.Sync, block.SyncLow, block.Async, block.AsyncLow, block.NoReset}

func TestWidthsPassTheirVectors(t *testing.T) {
	t.Parallel()
	for width, i := 1, 0; width <= 1024; width, i = width+1+width/testenv.Size(2, 24), i+1 {
		kindtest.Interpret(t, build(t, fmt.Sprintf("bits_per_clock=%d reset=%s load=%t seed=%d variant=%d", width, resets[i%5], i%2 == 0, i, i%3)).Block())
	}
}

func TestVectorsKillEveryMutant(t *testing.T) {
	t.Parallel()
	survivors, tried := kindtest.Survivors(build(t, "bits_per_clock=8 load=true").Block().Modules[0])
	// Seeding forgets the first values of these variables, and shifts out what enters the top of u.
	// The timer and its flags do nothing between a reset and a load, and its enable only saves power.
	harmless := regexp.MustCompile(`_seeded: [uz]_v: bit 0 of the constant 0x0|^(timer|due|mixing)_q: reset|^timer_q: (no enable|enable.*ones)`)
	survivors = slices.DeleteFunc(survivors, harmless.MatchString)
	if len(survivors) > 0 || tried < 100 {
		t.Errorf("of %d mutants, these survive:\n%s", tried, strings.Join(survivors, "\n"))
	}
}

func TestSimulatorsAgreeWithTheModel(t *testing.T) {
	for settings, simulators := range map[string][]simulate.Simulator{
		"bits_per_clock=32 load=true":                                       simulate.All,
		"bits_per_clock=1 reset=async-low seed=7":                           {simulate.Icarus, simulate.GHDL93},
		"bits_per_clock=2 reset=none load=true":                             {simulate.Icarus, simulate.GHDL08},
		"bits_per_clock=67 reset=sync-low timescale=1ns/1ps":                {simulate.Icarus, simulate.GHDL93},
		"bits_per_clock=1024 reset=async load=true seed=0xffffffffffffffff": {simulate.Icarus, simulate.GHDL08},
		"bits_per_clock=130 reset=async":                                    {simulate.Verilator},
	} {
		t.Run(settings, func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, "iverilog")
			b := build(t, settings).Block()
			kindtest.Lint(t, b)
			kindtest.Simulate(t, b, simulators...)
		})
	}
}

func TestSynthesisWorksOutTheSeed(t *testing.T) {
	t.Parallel()
	kindtest.Synthesise(t, build(t, "bits_per_clock=8 load=true seed=0x8000000000000123").Block())
}

// stream returns the first bytes of a seed's stream from the reference model, in hexadecimal.
func stream(t *testing.T, s *Spec, seed uint64, count int) string {
	t.Helper()
	data := make([]byte, count)
	if _, err := GeneratorOf(s.Design).NewReader(seed, new(big.Int)).Read(data); err != nil {
		t.Fatal(err)
	}
	return hex.EncodeToString(data)
}

func TestALoopIndexSeedsEachLane(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "iverilog", "verilator", "ghdl")
	s := build(t, "name=dut bits_per_clock=8 reset=none")
	files := kindtest.Files(t, s.Block())
	files["top.v"] = []byte(`module top (input wire clk, output wire [23:0] data);
  genvar i;
  generate for (i = 0; i < 3; i = i + 1) begin : lanes
    dut #(.SEED(i)) u (.clk_i(clk), .en_i(1'b1), .data_o(data[8*(2-i) +: 8]));
  end endgenerate
endmodule
`)
	files["show.v"] = []byte(`module show; wire [23:0] data; top u (1'b0, data); initial #1 $display("%h", data); endmodule`)
	files["top.vhd"] = []byte(`library ieee; use ieee.std_logic_1164.all; use std.textio.all;
entity top is end;
architecture a of top is signal data : std_logic_vector(0 to 23); begin
  lanes : for i in 0 to 2 generate
    u : entity work.dut generic map (SEED_OFFSET => i) port map (clk_i => '0', data_o => data(8*i to 8*i + 7));
  end generate;
  process variable text : line; begin wait for 1 ns; hwrite(text, data); writeline(output, text); wait; end process;
end;
`)
	want := stream(t, s, 0, 1) + stream(t, s, 1, 1) + stream(t, s, 2, 1)
	for _, command := range []string{
		"verilator --lint-only -Wall top.v dut.v >/dev/null && iverilog show.v top.v dut.v && vvp a.out",
		"ghdl -a --std=08 dut.vhd top.vhd && ghdl --elab-run --std=08 top",
	} {
		if got := kindtest.Run(t, files, command); !strings.EqualFold(strings.TrimSpace(got), want) {
			t.Errorf("%s printed %q, not %s", command, got, want)
		}
	}
}

func TestModelsGiveTheStream(t *testing.T) {
	for _, width := range []int{1, 32, 61, 64, 65, 1024} {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			t.Parallel()
			testenv.Need(t, "gcc", "g++", "python3", "go")
			s := build(t, fmt.Sprintf("name=dut bits_per_clock=%d seed=5 languages=c,go,python", width))
			files := kindtest.Files(t, s.Block())
			files["main.c"] = []byte(`#include <stdio.h>
#include "dut.h"
static void show(uint32_t *state) {
  uint32_t data[DUT_DATA_WORDS];
  unsigned byte = 0;
  for (int i = 0; i < 8 * 400; i++) {
    const int at = i % DUT_BITS_PER_CLOCK;
    if (at == 0) dut_clock(state, data);
    byte = byte >> 1 | (data[at / 32] >> at % 32 & 1u) << 7;
    if (i % 8 == 7) printf("%02x", byte);
  }
}
int main(void) {
  uint32_t state[DUT_STATE_WORDS];
  dut_reset(state), show(state), dut_load(state, UINT64_MAX), show(state);
  return 0;
}
`)
			files["go.mod"] = []byte("module example\n\ngo 1.18\n")
			files["cmd/main.go"] = []byte(`package main
import ("fmt"; dut "example/go")
func main() {
	s, p := dut.Init(), make([]byte, 800)
	s.Read(p[:3]); s.Read(p[3:400]); s.Load(1<<64 - 1); s.Read(p[400:])
	fmt.Printf("%x", p)
}
`)
			want := stream(t, s, 5, 400) + stream(t, s, math.MaxUint64, 400)
			const strict = " -Wall -Wextra -pedantic -Werror -fsanitize=undefined -fno-sanitize-recover=all main.c && ./a.out"
			for _, command := range []string{
				"gcc -std=c99" + strict, "g++ -x c++ -DDUT_DPI" + strict, "gofmt -l go && go run ./cmd",
				`python3 -c "import dut_model; m = dut_model.Model(); p = m.read(3) + m.read(397); m.load(2**64-1); print((p + m.read(400)).hex())"`,
			} {
				if got := strings.TrimSpace(kindtest.Run(t, files, command)); got != want {
					t.Errorf("%s printed %.80s, not %.80s", command, got, want)
				}
			}
		})
	}
}

func TestForgedManifestsAreRefuted(t *testing.T) {
	good := string(build(t, "bits_per_clock=32").Block().Manifest())
	for _, change := range [][2]string{
		{`"taps": [-11, 8, 17]`, `"taps": [-11, 8, 18]`}, {`"taps": [-11, 8, 17]`, `"taps": [-11, 8, 17, 3, 3]`},
		{`"taps": [-11, 8, 17]`, `"taps": [32, 8, 17]`}, {`"stride": 3`, `"stride": 2`}, {`"width": 32`, `"width": 31`},
		{`"period": "7`, `"period": "8`}, {`[3, 5]`, `[2, 5]`}, {`"mixing_clocks": 127`, `"mixing_clocks": 126`},
		{`"size": 43`, `"size": 4300`}, {`"start": "0x`, `"start": "`}, {`"order": 23`, `"order": -1`},
	} {
		if !strings.Contains(good, change[0]) {
			t.Fatalf("no %s in %s", change[0], good)
		}
		s, err := Kind.Open([]byte(strings.Replace(good, change[0], change[1], 1)))
		if err == nil {
			_, err = s.Prove(t.Context())
		}
		if !errors.Is(err, proof.ErrRefuted) {
			t.Errorf("with %s: %v", change[1], err)
		}
	}
}
