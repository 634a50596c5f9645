package model_test

import (
	"bytes"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"testing"

	corekind "github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// locatable has a core of every construction, and orders whose fields have every kind of subgroup.
var locatable = []string{
	"order=2", "order=3 method=lfsr period=2^n-1", "order=6 t=7 tree=random", "order=12 method=cross-join cross_joins=3", "period=3600 init=1",
	"order=7 feedback=x0+x1+1 init=0", "feedback=0,1,6,(4,6) order=9 init=0x55", "order=15 feedback=x0^x6 period=93", "order=10 method=cascade",
	"polynomial=(x^3+x+1)*(x^4+x+1)", "polynomial=(x^3+x+1)*(x^3+x^2+1)", "order=61 period=1000", "order=61", "order=31 method=lfsr", "order=32 invert=true init=random", "order=33 method=lfsr period=2^n-1",
	"order=48", "order=63 period=2^n-1", "order=64 init=random", "period=1e19", "order=40 method=cascade period=~2^n", "order=64 method=cascade",
}

// queries returns a core's files, and lines of a position and its state. The position "-" marks a state off the cycle.
// A short cycle is run through step by step. A long one is tried around each flip, by the core's own locator.
func queries(t *testing.T, settings string) (files map[string][]byte) {
	t.Helper()
	spec, _ := kindtest.Build(t, corekind.Kind, "name=dut locate=true languages=c,python "+settings).(corekind.Spec)
	core, d := spec.Core, spec.Core.Design()
	var lines bytes.Buffer
	if d.Period.Cmp(big.NewInt(1<<12)) <= 0 {
		onCycle, x := map[uint64]bool{}, d.Init
		for position := range d.Period.Int64() {
			fmt.Fprintln(&lines, position, x[0])
			onCycle[x[0]] = true
			d.Step(&x)
		}
		for state := range uint64(1) << min(d.Order(), 10) {
			if !onCycle[state] {
				fmt.Fprintln(&lines, "-", state)
			}
		}
	} else {
		locator, err := core.Locator(t.Context())
		flipped, _ := d.Flipped()
		var positions []*big.Int
		if err == nil {
			positions, err = locator.Locate(t.Context(), append(flipped, d.Init)...)
		}
		if err != nil {
			t.Fatal(err)
		}
		for i := range int64(3) {
			positions = append(positions, new(big.Int).Mul(big.NewInt(0x5851f42d4c957f2d), big.NewInt(i+1)))
		}
		for _, position := range positions {
			for step := range int64(3) {
				at := new(big.Int).Add(position, big.NewInt(step-1))
				fmt.Fprintln(&lines, at.Mod(at, d.Period), locator.Seek(at)[0])
			}
		}
		if core.LocksAtZero() {
			fmt.Fprintln(&lines, "- 0")
		}
	}
	files = kindtest.Files(t, spec.Block())
	files["queries"] = lines.Bytes()
	return files
}

const cQueries = `#include <stdio.h>
#include <stdlib.h>
#include "dut.h"

int main(void) {
  char text[32];
  unsigned long long bits;
  long count = 0;
  for (; scanf("%31s %llu", text, &bits) == 2; count++) {
    uint32_t state[2] = {(uint32_t)bits, (uint32_t)(bits >> 32)}, sought[2] = {0, 0};
    uint64_t position = 0, want = strtoull(text, NULL, 10);
    int off = dut_locate(state, &position);
    dut_seek(sought, want);
    if (text[0] == '-' ? !off : off || position != want || sought[0] != state[0] || sought[1] != state[1]) {
      printf("%s %llu\n", text, bits);
      return 1;
    }
  }
  return count == 0;
}
`

func TestSeekAndLocateInC(t *testing.T) {
	testenv.Need(t, "gcc", "g++", "size")
	t.Parallel()
	const strict = " -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror "
	for _, settings := range locatable {
		files := queries(t, settings)
		files["main.c"], files["firmware.c"] = []byte(cQueries), []byte("#define DUT_DPI\n#include \"dut.h\"\n")
		sizes := kindtest.Run(t, files, "gcc -std=c99 -O1"+strict+"-o main main.c", "./main < queries", "g++ -x c++ -fsyntax-only"+strict+"main.c",
			"gcc -std=c99 -m32 -ffreestanding -fno-pic -Os"+strict+"-c firmware.c", "size -A firmware.o")
		tables := 0
		for _, section := range regexp.MustCompile(`(?m)^\.(\w+)\S* +(\d+)`).FindAllStringSubmatch(sizes, -1) {
			size, _ := strconv.Atoi(section[2])
			if section[1] == "rodata" {
				tables += size
			} else if size > 0 && (section[1] == "data" || section[1] == "bss") {
				t.Errorf("%s needs writable memory:\n%s", settings, sizes)
			}
		}
		if tables == 0 || tables > 64<<10 {
			t.Errorf("%s has %d bytes of tables", settings, tables)
		}
	}
}

const pythonQueries = `import dut_model as dut
for line in open("queries").read().splitlines()[::STEP]:
    position, state = line.split()
    try:
        assert str(dut.locate(int(state))) == position and dut.seek(int(position) - dut.PERIOD) == int(state), line
    except ValueError:
        assert position == "-", line
`

func TestSeekAndLocateInPython(t *testing.T) {
	testenv.Need(t, "python3")
	t.Parallel()
	for _, settings := range locatable {
		files := queries(t, settings)
		step := 1 + bytes.Count(files["queries"], []byte("\n"))/300
		if settings == "order=31 method=lfsr" { // A logarithm takes most of a second.
			step = 5
		}
		files["main.py"] = []byte(strings.Replace(pythonQueries, "STEP", strconv.Itoa(step), 1))
		kindtest.Run(t, files, "python3 -S main.py")
	}
}

func TestARefusalOfLocateNamesAnOrderThatWorks(t *testing.T) {
	for _, settings := range []string{"order=49", "order=59", "order=61", "order=65", "order=200"} {
		_, err := kindtest.Try(t, corekind.Kind, "locate=true languages=c method=lfsr "+settings)
		advice := regexp.MustCompile(`^locate: .*order = (\d+)$`).FindStringSubmatch(fmt.Sprint(err))
		if advice == nil {
			t.Fatalf("%s: %v", settings, err)
		}
		kindtest.Files(t, kindtest.Build(t, corekind.Kind, "locate=true languages=c method=lfsr order="+advice[1]).Block())
	}
}

// The Python model works in blocks, which these runs cross, with a flip at many places in a block.
func TestLongRunsOfThePythonModel(t *testing.T) {
	testenv.Need(t, "python3")
	for _, cfg := range cores {
		tr := newTrial(t, cfg)
		seed := tr.core.Design().Advance(tr.seeds[len(tr.seeds)-2], -9000)
		if tr.core.Design().LocksUp(seed) {
			seed = tr.core.Init()
		}
		simulator, want := tr.core.Simulator(), make([]byte, 4000)
		if err := simulator.SetState(seed); err != nil {
			t.Fatal(err)
		}
		_, _ = simulator.Read(want) // It never fails.
		tr.program(t, "main.py", fmt.Sprintf("import dut_model\nm = dut_model.Model()\nm.clock()\nm.state = %v\n"+
			"print((m.read(7) + m.read(3993)).hex(), hex(m.state))\n", seed), gf2.Vec.String)
		if got := tr.run(t, "python3 -S main.py"); got != fmt.Sprintf("%x %v\n", want, simulator.State()) {
			t.Errorf("order %d differs from the simulator", tr.core.Order())
		}
	}
}
