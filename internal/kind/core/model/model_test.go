package model_test

import (
	"bytes"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	corekind "github.com/nlfsrgen/nlfsrgen/internal/kind/core"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/model"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const clocks = 12

var cores = []register.Config{
	{Order: 2, Method: register.LFSR, Period: register.NonZero, Tick: true},
	{Order: 32, T: 15, BitsPerClock: 33, Init: big.NewInt(0xfedcba98), BitOrder: register.MSBFirst},
	{Order: 64, Period: register.NonZero, BitsPerClock: 64, Init: big.NewInt(5), Invert: new(true)},
	{Order: 129, Tree: register.Random, BitsPerClock: 70},
	{Order: 7, Feedback: "x0 + x1 + 1", Init: big.NewInt(0), Tick: true},
	{Period: "1000000000000000000000000", Tick: true},
	{Order: 100, Method: register.Cascade, BitsPerClock: 5},
	{Order: 40, Method: register.Cascade, Period: register.Unjoined, BitsPerClock: 8, Invert: new(true), BitOrder: register.MSBFirst},
}

// trial is a core's folder, seeds that lead through each of its flips and guards, and the simulator's
// output from reset and from each seed. A line of that has, for each clock cycle, tick_o as "t" if it is 1,
// then data_o from bit 0 up.
type trial struct {
	core  *register.Core
	seeds []gf2.Vec
	want  string
	dir   tool.Scratch
}

func newTrial(t *testing.T, cfg register.Config) trial {
	t.Helper()
	cfg.Name, cfg.Load = "dut", true
	cfg.Languages = []block.Language{block.Verilog, block.Go, block.C, block.Python}
	core, err := register.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	tr := trial{core: core, seeds: seeds(core), dir: tool.Scratch(t.TempDir())}
	files, err := bundle.Files(corekind.Spec{Core: core}.Block())
	if err == nil {
		err = output.Folder{Path: string(tr.dir)}.Write(files)
	}
	if err != nil {
		t.Fatal(err)
	}
	sim, d := core.Simulator(), core.Design()
	for _, x := range append([]gf2.Vec{core.Init()}, tr.seeds...) {
		if d.LocksUp(x) {
			x = core.Init()
		}
		if err := sim.SetState(x); err != nil {
			t.Fatal(err)
		}
		for range clocks {
			if cfg.Tick && sim.State() == core.Last() {
				tr.want += "t"
			}
			data := make([]byte, core.BitsPerClock())
			for i := range data {
				data[i] = '0' + byte(sim.Step())
			}
			if cfg.BitOrder == register.MSBFirst {
				slices.Reverse(data)
			}
			tr.want += string(data)
		}
		tr.want += "\n"
	}
	if cfg.Tick && !strings.Contains(tr.want, "t") {
		t.Fatal("no seed leads to the tick")
	}
	return tr
}

func seeds(core *register.Core) []gf2.Vec {
	d := core.Design()
	seeds := []gf2.Vec{{}, gf2.Ones(d.Order())}
	if d.Driver != nil { // A window of the LFSR's own sequence has a zero driver.
		lfsr, x := &design.Feedback{Linear: d.Linear}, gf2.Vec{1}
		var window gf2.Vec
		for i := range d.Order() {
			if x.Bit(0) == 1 {
				window = window.Flip(i)
			}
			lfsr.Step(&x)
		}
		seeds = append(seeds, window)
	}
	flipped, _ := d.Flipped()
	for _, x := range append(flipped, core.Last()) {
		seeds = append(seeds, d.Advance(x, -3))
	}
	return seeds
}

// program writes a file in which SEEDS stands for the seeds, as format gives each, and CLOCKS for the cycles
// to run from each. The lines that mention a tick are kept only for a core that has one.
func (tr trial) program(t *testing.T, name, text string, format func(gf2.Vec) string) {
	t.Helper()
	var seeds []string
	for _, seed := range tr.seeds {
		seeds = append(seeds, format(seed))
	}
	if !tr.core.Tick() {
		text = regexp.MustCompile(`.*[._][tT]ick.*\n`).ReplaceAllString(text, "")
	}
	text = strings.NewReplacer("SEEDS", strings.Join(seeds, ", "), "CLOCKS", fmt.Sprint(clocks)).Replace(text)
	if err := tr.dir.Write(name, []byte(text)); err != nil {
		t.Fatal(err)
	}
}

func (tr trial) inWords(size int) func(gf2.Vec) string {
	return func(v gf2.Vec) string { return "{" + strings.Join(model.Words(tr.core.Order(), v, size), ", ") + "}" }
}

// bytes returns the first bytes of output, as a line of hexadecimal.
func (tr trial) bytes() string {
	first := make([]byte, 24)
	_, _ = tr.core.Simulator().Read(first) // It never fails.
	return fmt.Sprintf("%x\n", first)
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
	twin, first := s, make([]byte, 24)
	twin.Read(first)
	fmt.Printf("%x\n", first)
	show(&s)
	for _, seed := range []dut.State{SEEDS} {
		s.Load(seed)
		show(&s)
	}
}

func show(s *dut.State) {
	for c := 0; c < CLOCKS; c++ {
		if s.Tick() { fmt.Print("t") }
		data := s.Clock()
		for i := 0; i < dut.BitsPerClock; i++ {
			fmt.Print(data[i/64] >> (i % 64) & 1)
		}
	}
	fmt.Println()
}
`

// The package is imported where it is written, beside the file lists.
func TestGoModelThroughJoins(t *testing.T) {
	for _, cfg := range cores {
		tr := newTrial(t, cfg)
		tr.program(t, "go.mod", "module trial\n\ngo 1.18\n", tr.inWords(64))
		tr.program(t, "main.go", goProgram, tr.inWords(64))
		if got, want := tr.run(t, "go run main.go"), tr.bytes()+tr.want; got != want {
			t.Errorf("order %d:\n%s\nwant\n%s", tr.core.Order(), got, want)
		}
	}
}

const pythonProgram = `import dut_model as dut

def show():
    line = ""
    for _ in range(CLOCKS):
        line += "t" * model.tick
        shown, data = model.data, model.clock()
        assert shown == data
        line += format(data, "0%db" % dut.BITS_PER_CLOCK)[::-1]
    print(line)

model = dut.Model()
print(model.read(24).hex())
model.reset()
show()
for seed in [SEEDS]:
    model.load(seed | 1 << dut.ORDER)
    try:
        assert dut.Model(init=seed).state == model.state
    except ValueError:
        assert model.state == dut.INIT != seed
    show()
`

func TestPythonModelThroughJoins(t *testing.T) {
	testenv.Need(t, "python3")
	for _, cfg := range cores {
		tr := newTrial(t, cfg)
		tr.program(t, "main.py", pythonProgram, gf2.Vec.String)
		if got, want := tr.run(t, "python3 -S -W error main.py"), tr.bytes()+tr.want; got != want {
			t.Errorf("order %d:\n%s\nwant\n%s", tr.core.Order(), got, want)
		}
	}
}

const cProgram = `#include <stdio.h>
#include "dut.h"
#include "dut.h"

static void show(uint32_t *state) {
  uint32_t data[DUT_DATA_WORDS];
  for (int c = 0; c < CLOCKS; c++) {
    if (dut_tick(state)) putchar('t');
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

		tr.program(t, "main.c", cProgram, tr.inWords(32))
		for _, compiler := range []string{"gcc -std=c99", "g++ -std=c++11 -x c++"} {
			tr.run(t, compiler+" -Wall -Wextra -Wconversion -pedantic -Werror -o main main.c")
			if got := tr.run(t, "./main"); got != tr.want {
				t.Errorf("order %d, %s:\n%s\nwant\n%s", tr.core.Order(), compiler, got, tr.want)
			}
		}
	}
}

const dpiBench = `module bench;
  IMPORTS
  bit clk = 0, rst = 0, load = 0;
  bit [63:0] seeds [] = '{SEEDS};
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

	header, err := tr.dir.Read("dut.h")
	if err != nil {
		t.Fatal(err)
	}
	imports := bytes.ReplaceAll(regexp.MustCompile(`(?s)import "DPI-C".*?\n\n`).Find(header), []byte("//"), nil)
	tr.program(t, "model.cpp", "#define DUT_DPI\n#include \"dut.h\"\n", tr.inWords(64))
	tr.seeds = append(tr.seeds, gf2.Vec{1})
	tr.program(t, "bench.sv", strings.Replace(dpiBench, "IMPORTS", string(imports), 1),
		func(seed gf2.Vec) string { return fmt.Sprintf("64'h%x", seed[0]) })
	tr.run(t, "verilator --binary -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 --top-module bench bench.sv dut.v model.cpp")
	if out := tr.run(t, "./obj_dir/Vbench"); !strings.HasPrefix(out, "PASS") {
		t.Error(out)
	}
}
