package model_test

import (
	"bytes"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design/stream"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/model"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const clocks = 12

var cores = []nlfsrgen.Config{
	{Order: 2, Method: nlfsrgen.LFSR, Period: nlfsrgen.NonZero},
	{Order: 32, T: 15, BitsPerClock: 33, Init: big.NewInt(0xfedcba98)},
	{Order: 64, Period: nlfsrgen.NonZero, BitsPerClock: 64, Init: big.NewInt(5)},
	{Order: 129, Tree: nlfsrgen.Random, BitsPerClock: 70},
}

// trial is a core, seeds that lead through each of its joins, and the simulator's output from reset
// and from each seed, a line each.
type trial struct {
	core  *nlfsrgen.Core
	seeds []gf2.Vec
	want  string
	dir   tool.Scratch
}

func newTrial(t *testing.T, cfg nlfsrgen.Config) trial {
	t.Helper()
	cfg.Name, cfg.Load = "dut", true
	cfg.Languages = []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.Go, nlfsrgen.C}
	core, err := nlfsrgen.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	tr := trial{core: core, seeds: []gf2.Vec{{}}, dir: tool.Scratch(t.TempDir())}
	register := stream.New(core.Linear(), core.Cubes(), nil, false)
	for _, pair := range core.Pairs() {
		for _, x := range []gf2.Vec{pair, pair.Flip(0)} {
			for range 3 {
				register.Back(&x)
			}
			tr.seeds = append(tr.seeds, x)
		}
	}
	sim := core.Simulator()
	for _, x := range append([]gf2.Vec{core.Init()}, tr.seeds...) {
		if x.IsZero() && core.LocksAtZero() {
			x = core.Init()
		}
		if err := sim.SetState(x); err != nil {
			t.Fatal(err)
		}
		for range clocks * core.BitsPerClock() {
			tr.want += fmt.Sprint(sim.Step())
		}
		tr.want += "\n"
	}
	return tr
}

func (tr trial) write(t *testing.T) {
	t.Helper()
	files, err := bundle.Files(tr.core)
	if err == nil {
		err = output.Folder{Path: string(tr.dir)}.Write(files)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// program writes a file in which SEEDS stands for the seeds, in words of the given size.
func (tr trial) program(t *testing.T, name, text string, size int) {
	t.Helper()
	var seeds []string
	for _, seed := range tr.seeds {
		seeds = append(seeds, "{"+strings.Join(model.Words(tr.core, seed, size), ", ")+"}")
	}
	text = strings.NewReplacer("SEEDS", strings.Join(seeds, ", "), "CLOCKS", fmt.Sprint(clocks)).Replace(text)
	if err := tr.dir.Write(name, []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func (tr trial) run(t *testing.T, command string) string {
	t.Helper()
	args := strings.Fields(command)
	out, err := tool.Run(t.Context(), 5*time.Minute, string(tr.dir), args[0], args[1:]...)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

const goProgram = `package main

import (
	"fmt"

	"trial/go"
)

func main() {
	s := dut.Init()
	show(&s)
	for _, seed := range []dut.State{SEEDS} {
		s.Load(seed)
		show(&s)
	}
}

func show(s *dut.State) {
	twin, first := *s, make([]byte, 1)
	twin.Read(first)
	for c := 0; c < CLOCKS; c++ {
		data := s.Clock()
		for i := 0; i < dut.BitsPerClock; i++ {
			bit := data[i/64] >> (i % 64) & 1
			if k := c*dut.BitsPerClock + i; k < 8 && bit != uint64(first[0]>>k&1) {
				panic("Read differs")
			}
			fmt.Print(bit)
		}
	}
	fmt.Println()
}
`

func TestGoModelThroughJoins(t *testing.T) {
	for _, cfg := range cores {
		tr := newTrial(t, cfg)
		tr.write(t)
		tr.program(t, "go.mod", "module trial\n\ngo 1.18\n", 64)
		tr.program(t, "main.go", goProgram, 64)
		if got := tr.run(t, "go run main.go"); got != tr.want {
			t.Errorf("order %d:\n%s\nwant\n%s", cfg.Order, got, tr.want)
		}
	}
}

const cProgram = `#include <stdio.h>
#include "dut.h"
#include "dut.h"

static void show(uint32_t *state) {
  uint32_t data[DUT_DATA_WORDS];
  for (int c = 0; c < CLOCKS; c++) {
    dut_clock(state, data);
    for (int i = 0; i < DUT_BITS_PER_CLOCK; i++) putchar('0' + (int)(data[i / 32] >> i % 32 & 1));
  }
  putchar('\n');
}

int main(void) {
  static const uint32_t seeds[][DUT_STATE_WORDS] = {SEEDS};
  uint32_t state[DUT_STATE_WORDS];
  dut_reset(state);
  show(state);
  for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++) {
    dut_load(state, seeds[i]);
    show(state);
  }
  return 0;
}
`

func TestCModelThroughJoins(t *testing.T) {
	testenv.Need(t, "gcc", "g++")
	for _, cfg := range cores {
		tr := newTrial(t, cfg)
		tr.write(t)
		tr.program(t, "main.c", cProgram, 32)
		for _, compiler := range []string{"gcc -std=c99", "g++ -std=c++11 -x c++"} {
			tr.run(t, compiler+" -Wall -Wextra -Wconversion -pedantic -Werror -o main main.c")
			if got := tr.run(t, "./main"); got != tr.want {
				t.Errorf("order %d, %s:\n%s\nwant\n%s", cfg.Order, compiler, got, tr.want)
			}
		}
	}
}

const dpiBench = `module bench;
  IMPORTS
  bit clk = 0, rst = 0, load = 0;
  bit [63:0] seeds [] = 'SEEDS;
  bit [63:0] seed, model, state, data, expected;
  dut u (.clk_i(clk), .rst_i(rst), .en_i(1'b1), .load_i(load), .seed_i(seed), .state_o(state), .data_o(data));
  task tick; #1 clk = 1; #1 clk = 0; endtask
  initial begin
    rst = 1; tick; rst = 0; dut_reset(model);
    foreach (seeds[i]) begin
      repeat (CLOCKS) begin
        if (state != model) $fatal(1, "state");
        dut_clock(model, expected);
        if (data != expected) $fatal(1, "data");
        tick;
      end
      seed = seeds[i]; load = 1; tick; load = 0; dut_load(model, seed);
    end
    $display("PASS");
    $finish;
  end
endmodule
`

// The imports are those that the header's comment gives.
func TestCModelBesideTheCoreThroughDPI(t *testing.T) {
	testenv.Need(t, "verilator", "make")
	tr := newTrial(t, cores[2])
	tr.write(t)
	header, err := tr.dir.Read("dut.h")
	if err != nil {
		t.Fatal(err)
	}
	imports := bytes.ReplaceAll(regexp.MustCompile(`(?s)import "DPI-C".*?\n\n`).Find(header), []byte("//"), nil)
	tr.program(t, "model.cpp", "#define DUT_DPI\n#include \"dut.h\"\n", 64)
	var seeds []string
	for _, seed := range append(tr.seeds, gf2.Vec{1}) {
		seeds = append(seeds, fmt.Sprintf("64'h%x", seed[0]))
	}
	tr.program(t, "bench.sv", strings.NewReplacer("IMPORTS", string(imports), "SEEDS", "{"+strings.Join(seeds, ", ")+"}").Replace(dpiBench), 64)
	tr.run(t, "verilator --binary -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 --top-module bench bench.sv dut.v model.cpp")
	if out := tr.run(t, "./obj_dir/Vbench"); !strings.HasPrefix(out, "PASS") {
		t.Error(out)
	}
}
