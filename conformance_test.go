package nlfsrgen_test

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	corekind "github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// constructions has a core of every construction that is small enough to walk. A new one adds a line.
var constructions = []struct {
	name, keys string
	period     int
}{
	{"cycle-join", "order=10", 1024},
	{"star", "order=8 tree=star period=2^n-1", 255},
	{"product", "polynomial=(x+1)*(x^2+x+1)*(x^6+x+1) tree=random", 512},
	{"cross-join", "order=9 method=cross-join cross_joins=2", 512},
	{"lfsr", "order=11 method=lfsr period=2^n-1", 2047},
	{"standard", "standard=prbs9", 511},
	{"feedback", "order=9 feedback=0,1,6,(4,6) cross_joins=1", 511},
	{"xnor", "order=10 feedback=x0+x3+1", 1023},
	{"other cycles", "order=15 feedback=x0^x6 period=93", 93},
	{"cut", "period=1000", 1000},
	{"short cut", "period=5 order=9", 5},
	{"cascade", "order=11 method=cascade", 2048},
	{"cascade less zero", "order=10 method=cascade period=2^n-1", 1023},
	{"unjoined cascade", "order=9 method=cascade period=~2^n driver=0,1,2,(1,2) driver_order=4", 15 * 31},
}

// shapes are the ways in which each construction is emitted.
var shapes = map[string]string{
	"serial": "architecture=fast tick=true reset=async-low",
	"wide":   "bits_per_clock=13 load=true invert=true bit_order=msb-first init=random",
}

// subject is a core, read back from its manifest, and what the reference makes of that manifest.
type subject struct {
	*nlfsrgen.Core
	states []uint32 // one period
	files  map[string][]byte
}

func TestConformance(t *testing.T) {
	for _, c := range constructions {
		for shape, keys := range shapes {
			if c.name == "other cycles" { // A random state may lie on any of them.
				keys = strings.Replace(keys, "init=random", "init=2", 1)
			}
			t.Run(c.name+"/"+shape, func(t *testing.T) {
				t.Parallel()
				s := newSubject(t, c.keys+" "+keys+" name=dut languages=verilog,vhdl,go,c,python")
				if len(s.states) != c.period || s.Period().Int64() != int64(c.period) {
					t.Fatalf("period %d, proved %v, want %d", len(s.states), s.Period(), c.period)
				}
				t.Run("stream", s.stream)
				t.Run("positions", s.positions)
				t.Run("HDL", s.hdl)
				t.Run("models", s.models)
			})
		}
	}
}

func newSubject(t *testing.T, keys string) subject {
	t.Helper()
	manifest := build(t, typed(t, keys)).Manifest()
	core, err := nlfsrgen.ParseManifest(manifest)
	if err != nil || !bytes.Equal(core.Manifest(), manifest) {
		t.Fatalf("the manifest does not come back: %v\n%s", err, manifest)
	}
	files, err := bundle.Files(corekind.Spec{Core: (*register.Core)(core)}.Block())
	if err != nil {
		t.Fatal(err)
	}
	s := subject{core, referenceOf(t, core).cycle(), map[string][]byte{}}
	for _, f := range files {
		s.files[f.Name] = f.Data
	}
	return s
}

func (s subject) state(position int) gf2.Vec {
	return gf2.Vec{uint64(s.states[(position%len(s.states)+len(s.states))%len(s.states)])}
}

// words returns the output from reset in words of some width, each with its bit 0 first.
func (s subject) words(width, count int) string {
	var text []byte
	for i := range width * count {
		position := i
		if s.BitOrder() == nlfsrgen.MSBFirst {
			position = i/width*width + width - 1 - i%width
		}
		if text = append(text, '0'+byte(s.state(position).Bit(0))); s.Invert() {
			text[i] ^= 1
		}
	}
	return string(text)
}

func (s subject) stream(t *testing.T) {
	raw := make([]byte, len(s.states))
	reader, stepper, h := s.Simulator(), s.Simulator(), s.Feedback()
	_, _ = reader.Read(raw)
	for i, want := range s.words(8, len(raw)) {
		if raw[i/8]>>(i%8)&1 != byte(want-'0') {
			t.Fatalf("Read differs in byte %d", i/8)
		}
	}
	for i, want := range s.words(1, len(s.states)+1) {
		if x := stepper.State(); x != s.state(i) || stepper.Step() != uint64(want-'0') || h.Eval(x) != s.state(i+1).Bit(s.Order()-1) {
			t.Fatalf("step %d differs, at %v", i, x)
		}
	}
	if monomials, _ := h.Expand(1 << s.Order()); monomials[len(monomials)-1].Care.Weight() != s.Degree() || reader.State() != s.Init() {
		t.Errorf("degree %d, and Read ends in %v", s.Degree(), reader.State())
	}
}

func (s subject) positions(t *testing.T) {
	l := locatorOf(t, s.Core)
	var (
		positions []*big.Int
		states    []gf2.Vec
	)
	for i := -len(s.states); i <= len(s.states); i++ {
		positions, states = append(positions, big.NewInt(int64(i))), append(states, s.state(i))
	}
	found, err := l.Locate(t.Context(), states...)
	if err != nil {
		t.Fatal(err)
	}
	for i, position := range positions {
		if l.Seek(position) != states[i] || found[i].Int64() != int64(i%len(s.states)) {
			t.Fatalf("position %v is %v; seek gives %v, and locate %v", position, states[i], l.Seek(position), found[i])
		}
	}
	if run, err := s.Seek(t.Context(), positions...); err != nil || !slices.Equal(run, states) || s.Last() != s.state(-1) {
		t.Errorf("running to each position gives other states, or %v", err)
	}
}

// At these orders a testbench runs the whole period.
func (s subject) hdl(t *testing.T) {
	for simulator, extension := range map[*simulate.Simulator]string{&simulate.Icarus: ".v", &simulate.GHDL93: ".vhd"} {
		testenv.Need(t, simulator.Programs...)
		if _, err := simulator.Run(t.Context(), time.Minute, "dut", s.files["dut"+extension], s.files["dut_tb"+extension]); err != nil {
			t.Errorf("%s: %v", simulator.Name, err)
		}
	}
}

// modelUsers print the words of %d clock cycles, each with its bit 0 first.
var modelUsers = []struct{ file, text, command string }{
	{"user.c", `#include <stdio.h>
#include "dut.h"
int main(void) {
  uint32_t state[DUT_STATE_WORDS], data[DUT_DATA_WORDS];
  dut_reset(state);
  for (int c = 0; c < %d; c++) {
    dut_clock(state, data);
    for (int i = 0; i < DUT_BITS_PER_CLOCK; i++) putchar('0' + (data[0] >> i & 1));
  }
}`, "gcc -o user user.c && ./user"},
	{"user.py", `import dut_model
model = dut_model.Model()
for _ in range(%d):
    print(format(model.clock(), "b").zfill(dut_model.BITS_PER_CLOCK)[::-1], end="")
`, "python3 user.py"},
	{"user.go", `package main
func main() {
	s := Init()
	for c := 0; c < %d; c++ {
		for i, data := 0, s.Clock(); i < BitsPerClock; i++ {
			print(data[0] >> i & 1)
		}
	}
}`, "go run user.go model.go"},
}

func (s subject) models(t *testing.T) {
	testenv.Need(t, "sh", "gcc", "python3")
	clocks := len(s.states)/s.BitsPerClock() + 3
	for _, user := range modelUsers {
		dir, err := tool.NewScratch(map[string][]byte{
			user.file: fmt.Appendf(nil, user.text, clocks), "dut.h": s.files["dut.h"], "dut_model.py": s.files["dut_model.py"],
			"model.go": bytes.Replace(s.files["go/dut_model.go"], []byte("\npackage dut"), []byte("\npackage main"), 1),
		})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(dir.Remove)
		out, err := tool.Run(t.Context(), 5*time.Minute, string(dir), "sh", "-c", user.command)
		if err != nil || strings.TrimSpace(out) != s.words(s.BitsPerClock(), clocks) {
			t.Errorf("%s: %v\n%.200s", user.file, err, out)
		}
	}
}
