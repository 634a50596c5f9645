package link

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design/standard"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/interpreter"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

func build(t *testing.T, settings string) *Spec {
	t.Helper()
	s, _ := kindtest.Build(t, Kind, settings).(*Spec)
	return s
}

var patternLists = []string{
	"prbs7,prbs15,prbs23,prbs31", "prbs31", "prbs7", "prbs9,prbs13,prbs20", "pcie,sata,ble,802.11,dvb,ccsds,pn9,pcie3", "ccsds-long,sonet,prbs29,prbs11,displayport",
}

func TestShapesPassTheirVectors(t *testing.T) {
	resets := []string{"sync", "sync-low", "async", "async-low", "none"}
	widths := testenv.Size([]int{3, 16, 64}, []int{1, 2, 3, 7, 8, 10, 15, 16, 17, 20, 30, 31, 32, 33, 40, 64, 66, 128, 255, 1024})
	for i, width := range widths {
		for j, patterns := range patternLists {
			if width > 64 && j != i%len(patternLists) && j > 0 {
				continue
			}
			settings := fmt.Sprintf("bits_per_clock=%d patterns=%s reset=%s bit_order=%s", width, patterns, resets[(i+j)%5], []string{"lsb-first", "msb-first"}[j%2])
			t.Run(settings, func(t *testing.T) {
				t.Parallel()
				kindtest.Interpret(t, build(t, settings).Block())
			})
		}
	}
}

// start returns a module just after reset, with en_i set.
func start(m block.Module, index int) *interpreter.Machine {
	machine := interpreter.New(m.Circuit(), nil)
	machine.Set("pattern_i", vectors.Uint(uint64(index)))
	machine.SetReset(true)
	machine.Clock()
	machine.SetReset(false)
	machine.Set("en_i", vectors.Bool(true))
	return machine
}

func TestEachPatternIsBitForBitThatOfItsStandard(t *testing.T) {
	t.Parallel()
	for _, s := range standard.All {
		reference, _ := kindtest.Build(t, core.Kind, "standard="+s.Name).(core.Spec)
		simulator := reference.Core.Simulator()
		other := map[bool]string{true: "prbs9", false: "prbs7"}[s.Name == "prbs7"]
		tx := start(build(t, "bits_per_clock=10 patterns="+other+","+s.Name).Block().Modules[0], 1)
		for word := range 100 {
			for i := range 10 {
				if uint64(tx.Get("data_o").Bit(i)) != simulator.Step() {
					t.Fatalf("%s: bit %d of word %d differs", s.Name, i, word)
				}
			}
			tx.Clock()
		}
	}
}

// The wrong bits after a slip are the pattern itself, which is sparsest near its longest run of zeros.
func TestASlipAtTheSparsestPlaceDropsTheLockInTime(t *testing.T) {
	t.Parallel()
	for _, width := range testenv.Size([]int{16}, []int{1, 5, 15, 16, 17, 25, 32, 64, 128}) {
		s := build(t, fmt.Sprintf("patterns=prbs31 bits_per_clock=%d", width))
		c, p := &s.Config, s.Design[0]
		_, figures := newReceiver(c, s.Design)
		module := s.Block().Modules[1]
		for offset := range 64 {
			rx, sent := start(module, 0), newStream(p)
			wrong := &stream{Pattern{Polynomial: p.Polynomial}, 1 << (offset % 31)}
			for range offset / 31 * 40 {
				wrong.bit()
			}
			for range figures.LockWords {
				rx.Set("data_i", c.word(sent.bit))
				rx.Clock()
			}
			words := 0
			for ; rx.Get("locked_o").Sign() > 0; words++ {
				rx.Set("data_i", c.word(func() uint { return sent.bit() ^ wrong.bit() }))
				rx.Clock()
			}
			rx.Set("en_i", vectors.Bool(false))
			for range figures.CountDelay {
				rx.Clock()
			}
			if errors := rx.Get("errors_o").Int64(); words == 0 || words > max(32, 512/width) || errors > int64(slipErrors(c, figures)) {
				t.Fatalf("%d bits a clock: the lock drops after %d words and %d errors", width, words, errors)
			}
		}
	}
}

// This is the bound on which the receiver's limit rests, over the whole period of each standard. A window of
// a power of two sets the limit of all up to the next, and the shortest that a receiver judges has 384 bits.
func TestEveryWindowOfAPatternHasEnoughOnes(t *testing.T) {
	testenv.Slow(t)
	for _, s := range standard.All {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			f, state := s.Start()
			reader, chunk := f.Reader(), make([]byte, 1<<16)
			// A window of a length holds length/32-1 whole words. Only where those have few ones are the ends counted too.
			const recent = 128
			var (
				words [recent]uint32
				sums  [recent]int
				total int
			)
			for done := 0; done < 1<<f.Order()/32+2*recent; {
				reader.Fill(&state, chunk)
				for at := 0; at < len(chunk); at, done = at+4, done+1 {
					word := binary.LittleEndian.Uint32(chunk[at:])
					for _, length := range [...]int{384, 512, 1024, 2048} {
						before := (done + recent - length/32) % recent
						lacking := 1<<(bits.Len(uint(length/8))-1) + length/receiver.LeakBits - (total - sums[before])
						for shift := 0; shift < 32 && lacking > 0 && done > recent; shift++ {
							if bits.OnesCount32(words[before]>>shift)+bits.OnesCount32(word&(1<<shift-1)) < lacking {
								t.Fatalf("some %d bits have too few ones for the receiver's limit", length)
							}
						}
					}
					total += bits.OnesCount32(word)
					words[done%recent], sums[done%recent] = word, total
				}
			}
		})
	}
}

func TestTheLockHoldsAtOneErrorInAHundred(t *testing.T) {
	t.Parallel()
	for _, width := range []int{1, 8, 64} {
		s, random := build(t, fmt.Sprintf("bits_per_clock=%d", width)), rand.New(rand.NewPCG(1, 2))
		rx, sent, made := start(s.Block().Modules[1], 3), newStream(s.Design[3]), 0
		for word := range testenv.Size(5000, 200_000) {
			isLocked := rx.Get("locked_o").Sign() > 0
			if word > 3000 && !isLocked || rx.Get("lost_o").Sign() > 0 {
				t.Fatalf("%d bits a clock: no lock at word %d", width, word)
			}
			rx.Set("data_i", s.Config.word(func() uint {
				wrong := vectors.Bool(random.IntN(100) == 0).Bit(0)
				if isLocked {
					made += int(wrong)
				}
				return sent.bit() ^ wrong
			}))
			rx.Clock()
		}
		rx.Set("en_i", vectors.Bool(false))
		for range 32 {
			rx.Clock()
		}
		if counted := rx.Get("errors_o").Int64(); counted != int64(made) {
			t.Errorf("%d bits a clock: %d errors were counted, and %d made", width, counted, made)
		}
	}
}

func TestVectorsKillMutants(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for _, m := range build(t, "bits_per_clock=8 patterns=prbs7,prbs15,pn9").Block().Modules {
		survivors, tried := kindtest.Survivors(m)
		// Many faults are harmless: a reset value that is never read, or a carry that cannot arise at this width.
		if len(survivors) > tried*6/100 || tried < 100 {
			t.Errorf("%s: of %d mutants, these %d survive:\n%s", m.Name, tried, len(survivors), strings.Join(survivors, "\n"))
		}
	}
}

func TestSimulatorsAgreeWithTheModel(t *testing.T) {
	for settings, simulators := range map[string][]simulate.Simulator{
		"bits_per_clock=64":                          simulate.All,
		"bits_per_clock=1 patterns=prbs7 reset=none": {simulate.Icarus, simulate.GHDL93},
		"bits_per_clock=10 patterns=802.11,ccsds-long,sata reset=async-low bit_order=msb-first": {simulate.Icarus, simulate.Verilator, simulate.GHDL08},
		"bits_per_clock=1024 patterns=prbs31,prbs7 reset=sync-low":                              {simulate.Icarus},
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

func TestSynthesisedNetlistsPass(t *testing.T) {
	t.Parallel()
	kindtest.Synthesise(t, build(t, "bits_per_clock=8 patterns=prbs7,prbs15").Block())
}

func TestModelsGiveThePatterns(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "gcc", "python3", "go")
	s := build(t, "name=dut bits_per_clock=20 bit_order=msb-first patterns=prbs7,pcie3,prbs31 languages=c,go,python")
	var want strings.Builder
	for index := range 4 {
		sent := newStream(chosen(s.Design, index))
		for range 9 {
			fmt.Fprintln(&want, s.Config.word(sent.bit))
		}
	}
	files := kindtest.Files(t, s.Block())
	files["main.c"] = []byte(`#include <stdio.h>
#include "dut.h"
int main(void) {
  dut_state s;
  uint32_t data[DUT_DATA_WORDS];
  for (unsigned i = 0; i < 36; i++) { if (i % 9 == 0) dut_reset(&s, i / 9); dut_clock(&s, data); printf("%u\n", (unsigned)data[0]); }
  return 0;
}
`)
	files["go.mod"] = []byte("module example\n\ngo 1.18\n")
	files["cmd/main.go"] = []byte(`package main
import ("fmt"; dut "example/go")
func main() { for p := uint(0); p < 4; p++ { s := dut.Init(p); for i := 0; i < 9; i++ { fmt.Println(s.Clock()[0]) } } }
`)
	for _, command := range []string{
		"gcc -std=c99 -Wall -Wextra -pedantic -Werror main.c && ./a.out", "gofmt -l go && go run ./cmd",
		`python3 -c "from dut_model import *; [print(m.clock()) for m in map(Model, range(4)) for _ in range(9)]"`,
	} {
		if got := kindtest.Run(t, files, command); got != want.String() {
			t.Errorf("%s printed %.80q, not %.80q", command, got, want.String())
		}
	}
}

// Writing the vectors panics if the model breaks a promise of the datasheet.
func TestTheModelKeepsItsPromisesAtEveryWidth(t *testing.T) {
	t.Parallel()
	for width := 1; width <= testenv.Size(64, 1024); width += 1 + width/testenv.Size(1, 3) {
		for _, patterns := range patternLists {
			rx := build(t, fmt.Sprintf("bits_per_clock=%d patterns=%s", width, patterns)).Block().Modules[1]
			if err := rx.Vectors().Check(rx.Circuit()); err != nil {
				t.Errorf("%d bits a clock, %s: %v", width, patterns, err)
			}
		}
	}
}
