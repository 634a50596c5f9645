package testbench_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/printer"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var perKind = flag.Int("mutants", 6, "mutants of each kind to try on each core; 0 for all")

// verdict tells a testbench's finding from a mutant that does not compile.
var verdict = regexp.MustCompile("FAIL|INIT.must.not")

// mutant is a faulty module, and then pairs of old and new text to replace in its HDL.
type mutant struct {
	module func() *rtl.Module
	edits  []string
}

func (m mutant) source(t *testing.T, language nlfsrgen.Language) []byte {
	t.Helper()
	p := printer.Verilog2005
	if language == nlfsrgen.VHDL {
		p = printer.VHDL93
	}
	var text bytes.Buffer
	if err := p.Print(&text, m.module()); err != nil {
		t.Fatal(err)
	}
	return []byte(strings.NewReplacer(m.edits...).Replace(text.String()))
}

// changed returns the mutant that a change makes of a copy of m.
func changed(m *rtl.Module, change func(*rtl.Module), edits ...string) mutant {
	return mutant{func() *rtl.Module {
		c := *m
		c.Wires, c.Outputs, c.Registers = copies(m.Wires), copies(m.Outputs), copies(m.Registers)
		change(&c)
		return &c
	}, edits}
}

func copies[T rtl.Net | rtl.Register](all []*T) []*T {
	copied := make([]*T, len(all))
	for i, item := range all {
		c := *item
		copied[i] = &c
	}
	return copied
}

// sample returns up to count mutants, evenly spread, or all of them for the count 0.
func sample(all []mutant, count int) []mutant {
	if count == 0 || count >= len(all) {
		return all
	}
	some := make([]mutant, count)
	for k := range some {
		some[k] = all[(2*k+1)*len(all)/(2*count)]
	}
	return some
}

// droppedJoins flips each of the core's pairs back.
func droppedJoins(t *testing.T, core *nlfsrgen.Core) (mutants []mutant) {
	t.Helper()
	for _, pair := range core.Pairs() {
		var manifest map[string]json.RawMessage
		if err := json.Unmarshal(core.Manifest(), &manifest); err != nil {
			t.Fatal(err)
		}
		cube := search.Flips(core.Order(), pair)[0].Format(core.Order())
		manifest["cubes"] = fmt.Appendf(nil, "[%q,%s", cube, manifest["cubes"][1:])
		if pair.IsZero() { // Even a false period must count a fixed point out.
			manifest["period"] = fmt.Appendf(nil, `"%v"`, gf2.Ones(core.Order()).Int())
		}
		text, _ := json.Marshal(manifest)
		faulty, err := nlfsrgen.ParseManifest(text)
		if err != nil {
			t.Fatal(err)
		}
		mutants = append(mutants, mutant{module: func() *rtl.Module { return arch.New((*register.Core)(faulty)).Module }})
	}
	return mutants
}

// faultsIn visits each copy of e that has one fault.
func faultsIn(e *rtl.Expr, visit func(kind string, faulty *rtl.Expr)) {
	with := func(args ...*rtl.Expr) *rtl.Expr {
		c := *e
		c.Args = args
		return &c
	}
	switch e.Op {
	case rtl.OpRef:
		if moved := *e; e.Lo+e.Width < e.Signal.Lo+e.Signal.Width {
			moved.Lo++
			visit("move a tap", &moved)
		}
	case rtl.OpEqual:
		for i := range e.Args[0].Width {
			changed := *e.Args[1]
			changed.Value = new(big.Int).SetBit(changed.Value, i, changed.Value.Bit(i)^1)
			other := with(e.Args[0], &changed)
			visit("change a literal", other)
			visit("drop a literal", &rtl.Expr{Op: rtl.OpXor, Width: 1, Args: []*rtl.Expr{e, other}})
		}
	case rtl.OpAnd, rtl.OpOr, rtl.OpXor:
		for i, a := range e.Args {
			inverse := &rtl.Expr{Op: rtl.OpNot, Width: a.Width, Args: []*rtl.Expr{a}}
			if a.Op == rtl.OpNot {
				inverse = a.Args[0]
			}
			visit("change a literal", with(slices.Replace(slices.Clone(e.Args), i, i+1, inverse)...))
			visit("drop a literal", with(slices.Delete(slices.Clone(e.Args), i, i+1)...))
		}
	}
	for i, a := range e.Args {
		faultsIn(a, func(kind string, faulty *rtl.Expr) {
			visit(kind, with(slices.Replace(slices.Clone(e.Args), i, i+1, faulty)...))
		})
	}
}

// logicFaults adds each fault in the logic of the chosen wires, registers and outputs.
func logicFaults(good *rtl.Module, chosen func(name string) bool, add func(string, func(*rtl.Module), ...string)) {
	in := func(name string, value *rtl.Expr, set func(*rtl.Module, *rtl.Expr)) {
		if chosen(name) && value != nil {
			faultsIn(value, func(kind string, e *rtl.Expr) {
				if strings.Contains(name, "tick") {
					kind += " of the tick"
				}
				add(kind, func(m *rtl.Module) { set(m, e) })
			})
		}
	}
	for i, wire := range good.Wires {
		in(wire.Name, wire.Value, func(m *rtl.Module, e *rtl.Expr) { m.Wires[i].Value = e })
	}
	for i, r := range good.Registers {
		in(r.Name, r.Next, func(m *rtl.Module, e *rtl.Expr) { m.Registers[i].Next = e })
	}
	for i, out := range good.Outputs {
		in(out.Name, out.Value, func(m *rtl.Module, e *rtl.Expr) { m.Outputs[i].Value = e })
	}
}

func isCounter(name string) bool { return strings.HasPrefix(name, "run_") }

// mutantsOf returns a core's mutants by kind.
func mutantsOf(t *testing.T, core *nlfsrgen.Core) map[string][]mutant {
	t.Helper()
	mutants := map[string][]mutant{"drop a join": droppedJoins(t, core)}
	good, asItIs := arch.New((*register.Core)(core)).Module, func(*rtl.Module) {}
	add := func(kind string, change func(*rtl.Module), edits ...string) {
		mutants[kind] = append(mutants[kind], changed(good, change, edits...))
	}
	logicFaults(good, func(name string) bool { return !strings.HasPrefix(name, "seed_") && !isCounter(name) }, add)
	// Some literals of a run-length counter only keep it at the values that its invariant states. No port
	// shows their loss, and the formal proof, which rests on that invariant, cannot call it harmless.
	logicFaults(good, isCounter, func(kind string, change func(*rtl.Module), _ ...string) {
		if kind != "drop a literal" {
			add(kind+" of the counter", change)
		}
	})
	keep := func(registers []*rtl.Register) {
		for _, r := range registers {
			r.Reset = r.Ref()
		}
	}
	add("miss the state in reset", func(m *rtl.Module) { keep(m.Registers[:1]) })
	if len(good.Registers) > 1 {
		add("miss the helpers in reset", func(m *rtl.Module) { keep(m.Registers[1:]) })
	}
	add("reset to one value", func(m *rtl.Module) {
		m.Registers[0].Reset = rtl.Uint(m.Registers[0].Width, 2)
	})
	add("change the reset's timing", func(m *rtl.Module) { m.Reset.Async = !m.Reset.Async })
	add("change the reset's level", func(m *rtl.Module) { m.Reset.Low = !m.Reset.Low })
	add("ignore enable", asItIs, "(en_i)", "(1'b1)", "en_i = '1'", "true")
	add("use the other edge", asItIs, "posedge clk_i", "negedge clk_i", "rising_edge", "falling_edge")
	condition := func(kind, port, verilog, vhdl string) {
		add(kind, asItIs, "if ("+port+")", "if ("+port+" && "+verilog+")", port+" = '1' then", port+" = '1' and "+vhdl+" then")
	}
	if core.Reset() == nlfsrgen.Sync {
		condition("reset only when enabled", "rst_i", "en_i", "en_i = '1'")
		condition("put enable over reset", "rst_i", "!en_i", "en_i = '0'")
	}
	if core.Load() {
		condition("put enable over load", "load_i", "!en_i", "en_i = '0'")
		condition("load only when enabled", "load_i", "en_i", "en_i = '1'")
	}
	if core.Load() && core.Reset() == nlfsrgen.Sync {
		condition("put load over reset", "rst_i", "!load_i", "load_i = '0'")
	}
	if core.Load() && core.LocksAtZero() {
		add("load a zero seed", asItIs, "state_q <= seed_w", "state_q <= seed_i")
	}
	return mutants
}

func newLines(text, old []byte) (lines []byte) {
	for line := range bytes.Lines(text) {
		if !bytes.Contains(old, line) {
			lines = append(lines, line...)
		}
	}
	return lines
}

// A mutant must fail its testbench, unless Yosys proves that it behaves as the core does.
func TestMutantsAreCaught(t *testing.T) {
	testenv.Need(t, "iverilog", "ghdl", "yosys")
	for _, cfg := range []config{
		{Order: 8, Load: true, Period: nonZero},
		{Order: 8, T: 15, Architecture: fast, Reset: nlfsrgen.Async},
		{Order: 64},
		{Order: 64, T: 5, Tree: nlfsrgen.Random, Load: true},
		{Order: 64, T: 15, Architecture: fast, Load: true},
		{Order: 64, BitsPerClock: 8, Load: true, Reset: nlfsrgen.AsyncLow},
		{Order: 24, BitsPerClock: 4, Architecture: fast},
		{Order: 128, T: 15, Load: true, Period: nonZero},
		{Order: 128, Architecture: small},
		{Period: "1000", Tick: true, Load: true},
		{Period: "1000000007", Tick: true, Architecture: fast},
		{Period: "3600", BitsPerClock: 4},
		{Order: 20, Method: cascade, Architecture: fast, Tick: true},
		{Order: 64, Method: cascade},
		{Order: 40, Method: cascade, Period: unjoined, BitsPerClock: 8, Load: true},
	} {
		core := build(t, cfg)
		for _, s := range []simulate.Simulator{simulate.Icarus, simulate.GHDL93} {
			t.Run(label(core)+"/"+s.Name, func(t *testing.T) {
				t.Parallel()
				passes(t, s, core)
				good, bench := sources(t, core, s.Language)
				byKind, caught, harmless := mutantsOf(t, core), 0, 0
				for _, kind := range slices.Sorted(maps.Keys(byKind)) {
					for i, m := range sample(byKind[kind], *perKind) {
						source := m.source(t, s.Language)
						if _, err := s.Run(t.Context(), limit, core.Name(), source, bench); err == nil {
							if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], s.Language, source); err != nil {
								t.Errorf("mutant %d to %s passes the testbench: %v\n%s", i, kind, err, newLines(source, good))
							} else {
								harmless++
							}
						} else if caught++; !verdict.MatchString(err.Error()) {
							t.Errorf("mutant %d to %s did not reach a comparison: %v", i, kind, err)
						}
					}
				}
				t.Logf("%d mutants caught, %d proved harmless", caught, harmless)
			})
		}
	}
}

func TestRunsThatWriteTheRegistersCatchDroppedJoins(t *testing.T) {
	testenv.Need(t, "iverilog")
	core := build(t, config{Order: 40, T: 75, Tree: nlfsrgen.Star})
	passes(t, simulate.Icarus, core)
	_, bench := sources(t, core, nlfsrgen.Verilog)
	if !bytes.Contains(bench, []byte("force u_dut.state_q")) {
		t.Fatal("the testbench has a probe for every run")
	}
	mutants := droppedJoins(t, core)
	for _, m := range []mutant{mutants[len(mutants)/2], mutants[len(mutants)-1]} {
		_, err := simulate.Icarus.Run(t.Context(), limit, core.Name(), m.source(t, nlfsrgen.Verilog), bench)
		if err == nil || !strings.Contains(err.Error(), "FAIL: scenario") {
			t.Errorf("a dropped join gives %v", err)
		}
	}
}

func TestFormalProofRefutesMutants(t *testing.T) {
	testenv.Need(t, "ghdl", "yosys")
	core := build(t, config{Order: 20, Architecture: fast, Load: true, Period: nonZero})
	for kind, all := range mutantsOf(t, core) {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			for _, language := range []nlfsrgen.Language{nlfsrgen.Verilog, nlfsrgen.VHDL} {
				source := all[len(all)-1].source(t, language)
				if err := formal.Prove(t.Context(), limit, blockOf(core).Modules[0], language, source); !errors.Is(err, formal.ErrDiffers) {
					t.Errorf("%s: %v", language, err)
				}
			}
		})
	}
}
