package arch_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/interpreter"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type config = register.Config

const (
	direct, fast, small = register.Direct, register.Fast, register.Small
	cascade             = register.Cascade
)

func build(t *testing.T, cfg config) *register.Core {
	t.Helper()
	core, err := register.New(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return core
}

// start returns a core's module just after reset, with the given INIT and with en_i set.
func start(m *rtl.Module, init *big.Int) *interpreter.Machine {
	s := interpreter.New(m, vectors.Values{"INIT": init})
	s.SetReset(true)
	s.Clock()
	s.SetReset(false)
	s.Set("en_i", big.NewInt(1))
	return s
}

// load takes a seed in one clock cycle.
func load(s *interpreter.Machine, seed *big.Int) {
	s.Set("load_i", big.NewInt(1))
	s.Set("seed_i", seed)
	s.Clock()
	s.Set("load_i", new(big.Int))
}

func timer(period int) register.Period { return register.Period(fmt.Sprint(period)) }

var feedbacks = []config{
	{Order: 4},
	{Order: 12, T: 13, Period: register.NonZero},
	{Order: 47},
	{Order: 91},
	{Order: 24, Method: register.CrossJoin, CrossJoins: 3},
	{Order: 4, Feedback: "x0 + x1 + 1"},
	{Feedback: "9 0,1,6,(4,6)"},
	{Period: timer(2)},
	{Period: timer(5)},
	{Period: timer(7), Order: 10},
	{Period: timer(1000)},
	{Period: timer(1_000_000_007)},
	{Order: 8, Method: cascade},
	{Order: 9, Method: cascade, Period: register.NonZero},
	{Order: 12, Method: cascade, Period: register.Unjoined},
	{Order: 11, Method: cascade, Driver: "x0 + x1 + x2 + x1*x3", DriverOrder: 4},
	{Order: 9, Method: cascade, Driver: "x0 + x1", DriverOrder: 2},
	{Order: 64, Method: cascade},
	{Order: 64, Method: cascade, Period: register.NonZero},
	{Order: 64, Method: cascade, Period: register.Unjoined},
}

// follows checks some cycles of a machine that is in the state x: its outputs against the feedback's own
// stepping, and its registers against the invariant.
func follows(t *testing.T, core *register.Core, s *interpreter.Machine, invariant *rtl.Module, x gf2.Vec, cycles int) {
	t.Helper()
	f, w, from := core.Design(), core.BitsPerClock(), x
	for cycle := range cycles {
		want := map[string]*big.Int{"state_o": x.Int(), "data_o": new(big.Int)}
		if core.Tick() {
			if want["tick_o"] = new(big.Int); x == core.Last() {
				want["tick_o"].SetInt64(1)
			}
		}
		if cycle%4 == 0 {
			derived := interpreter.New(invariant, nil)
			derived.Set("state_i", x.Int())
			derived.Settle()
			for _, out := range invariant.Outputs {
				want[out.Name] = derived.Get(out.Name)
			}
		}
		for i := range w {
			want["data_o"].SetBit(want["data_o"], i, uint(x.Bit(0)))
			f.Step(&x)
		}
		for name, value := range want {
			if s.Get(name).Cmp(value) != 0 {
				t.Fatalf("%d cycles after %v, %s is %#x, not %#x", cycle, from, name, s.Get(name), value)
			}
		}
		s.Clock()
	}
}

func TestEveryShapeFollowsItsFeedback(t *testing.T) {
	for _, cfg := range feedbacks {
		for i, shape := range []config{
			{Architecture: direct, Tick: true, Load: true}, {Architecture: fast, Tick: true},
			{Architecture: small, Tick: true}, {BitsPerClock: 3}, {BitsPerClock: 70, Load: true}, {Architecture: fast, BitsPerClock: 4},
			{Architecture: fast, BitsPerClock: 32},
		} {
			cfg.Architecture, cfg.Tick, cfg.Load, cfg.BitsPerClock = shape.Architecture, shape.Tick, shape.Load, shape.BitsPerClock
			core := build(t, cfg)
			t.Run(fmt.Sprintf("%s-%d-%s/%d", core.Method(), core.Order(), core.PeriodText(), i), func(t *testing.T) {
				t.Parallel()
				h, f, w := arch.New(core), core.Design(), core.BitsPerClock()
				invariant := h.Invariant("invariant")
				flipped, _ := f.Flipped()
				for j, x := range append(flipped[:min(len(flipped), 6)], core.Last()) {
					lead := h.Memory + w + j
					x = f.Advance(x, -lead)
					s := start(h.Module, x.Int())
					if core.Load() && !f.LocksUp(x) {
						s = start(h.Module, core.Init().Int())
						load(s, x.Int())
					}
					follows(t, core, s, invariant, x, (lead+core.Order())/w+2)
				}
			})
		}
	}
}

func TestSequenceContinuesAnyState(t *testing.T) {
	for _, cfg := range feedbacks {
		core := build(t, cfg)
		f, n := core.Design(), core.Order()
		flipped, _ := f.Flipped()
		for _, count := range []int{1, 5, n + 3} {
			m := &rtl.Module{Ports: []rtl.Port{{Signal: rtl.Signal{Name: "x", Width: n}}, {Signal: rtl.Signal{Name: "y", Width: n + count}, Output: true}}}
			m.Drive("y", arch.Sequence(m.WireScope(""), core, m.Port("x"), count))
			m.Trim()
			for i, x := range append(flipped, core.Init()) {
				x = f.Advance(x, -(i % count))
				s := interpreter.New(m, nil)
				s.Set("x", x.Int())
				s.Settle()
				for step := range n + count {
					if s.Get("y").Bit(step) != uint(f.Advance(x, step).Bit(0)) {
						t.Fatalf("%+v: bit %d of %d after %v is wrong", cfg, step, n+count, x)
					}
				}
			}
		}
	}
}

func TestASeedThatWouldStallLoadsInit(t *testing.T) {
	for _, c := range []struct {
		config
		seed int64
		rule string
	}{
		{config{Order: 8, Period: register.NonZero}, 0, "INIT must not be zero"},
		{config{Order: 4, Feedback: "x0 + x1 + 1"}, 15, "INIT must not be all ones"},
		// 1001011 obeys x^3 + x + 1 throughout, so its driver is zero; and so does it with two bits more.
		{config{Order: 8, Method: cascade, Period: register.Unjoined, Polynomial: gf2.NewPoly(3, 1, 0),
			Driver: "x0 + x2", DriverOrder: 5}, 0b11101001, "INIT must not stop the driver"},
	} {
		c.Load = true
		core := build(t, c.config)
		m := arch.New(core).Module
		s := start(m, core.Init().Int())
		s.Clock()
		load(s, big.NewInt(c.seed))
		if s.Get("state_o").Cmp(core.Init().Int()) != 0 {
			t.Errorf("%s: the seed gives the state %#x", c.rule, s.Get("state_o"))
		}
		a := m.Assertions[0]
		if a.Rule != c.rule || s.Broken() != nil || start(m, big.NewInt(c.seed)).Broken() == nil {
			t.Errorf("%q does not tell a good INIT from a bad one as %q should", a.Rule, c.rule)
		}
	}
}

// Whatever its registers hold, a fast timer comes to tick with its period, unless its state is or becomes zero.
func TestATimerRecoversFromAnyUpset(t *testing.T) {
	t.Parallel()
	const order = 5
	for period := 2; period < 1<<order-1; period++ {
		core := build(t, config{Order: order, Period: timer(period), Architecture: fast, Tick: true})
		m, bits := arch.New(core).Module, 0
		for _, r := range m.Registers {
			bits += r.Width
		}
		for upset := range int64(1) << bits {
			s := start(m, core.Init().Int())
			for _, r := range m.Registers {
				s.Set(r.Name, big.NewInt(upset&(1<<r.Width-1)))
				upset >>= r.Width
			}
			s.Settle()
			zero, ticks := false, 0
			for cycle := range 1<<order + bits + 2*period {
				if zero = zero || cycle < bits && s.Get("state_o").Sign() == 0; cycle >= 1<<order+bits {
					ticks += int(s.Get("tick_o").Int64())
				}
				s.Clock()
			}
			if ticks != 2 && !zero {
				t.Fatalf("period %d: %d ticks in two periods, in the state %#x", period, ticks, s.Get("state_o"))
			}
		}
	}
}

func TestAFastTickComesFromARegister(t *testing.T) {
	for _, cfg := range feedbacks {
		cfg.Architecture, cfg.Tick = fast, true
		m := arch.New(build(t, cfg)).Module
		if tick := m.Outputs[len(m.Outputs)-1].Value; !tick.IsRef() || !strings.HasSuffix(tick.Signal.Name, "_q") {
			t.Errorf("%+v: tick_o is %+v", cfg, tick)
		}
	}
}

func TestTheTickSharesTheCutsComparator(t *testing.T) {
	for _, architecture := range []register.Architecture{direct, fast} {
		cfg := config{Period: timer(1000), Architecture: architecture}
		without := arch.New(build(t, cfg)).Module.Size()
		cfg.Tick = true
		if with := arch.New(build(t, cfg)).Module.Size(); with != without+1 {
			t.Errorf("%s: the tick takes the size from %d to %d", architecture, without, with)
		}
	}
}

func TestSmallCountsFromOrder44(t *testing.T) {
	for order := 44; order <= 100; order++ {
		if notes := arch.New(build(t, config{Order: order, Architecture: small})).Notes; notes != nil {
			t.Errorf("order %d: %s", order, notes)
		}
	}
}

func TestNotesNameWhatCostsClockRate(t *testing.T) {
	const fallback, joins = "leave out load or architecture", `period = "~2^n"`
	for _, c := range []struct {
		config
		note string
	}{
		{config{Order: 32, Architecture: fast, BitsPerClock: 8, Load: true}, fallback},
		{config{Order: 16, Architecture: fast, BitsPerClock: 32, Load: true}, fallback},
		{config{Order: 32, Architecture: fast, BitsPerClock: 8}, ""},
		{config{Order: 16, Architecture: fast, BitsPerClock: 32}, ""},
		{config{Order: 32, Architecture: fast, Load: true}, fallback},
		{config{Order: 64, Method: cascade, BitsPerClock: 32}, joins},
		{config{Order: 64, Method: cascade, BitsPerClock: 32, Period: register.Unjoined}, ""},
		{config{Order: 64, Method: cascade}, ""},
	} {
		h := arch.New(build(t, c.config))
		if notes := strings.Join(h.Notes, "\n"); !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("%+v has the notes %q, and should say %q", c.config, notes, c.note)
		}
		if pipelined := strings.HasPrefix(h.Summary, "fast"); pipelined != (c.Architecture == fast && c.note == "") {
			t.Errorf("%+v is %s", c.config, h.Summary)
		}
	}
}
