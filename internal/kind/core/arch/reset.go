package arch

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// guard keeps a core out of the states in which it would stall.
type guard struct {
	stalls func(held []*rtl.Expr) *rtl.Expr // given the registers that hold the state
	rule   string                           // for INIT
	reason string
	seed   string // a seed that is refused
}

var guards = map[design.Guard]*guard{
	design.GuardZero: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsZero(rtl.Concat(held...)) },
		"must not be zero", "The zero state would never be left", "a zero seed",
	},
	design.GuardOnes: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsOnes(held[0]) },
		"must not be all ones", "The state of all ones would never be left", "such a seed",
	},
	design.GuardDriver: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsZero(held[1]) },
		"must not stop the driver", "A driver of zero would never leave it", "a seed that gives one",
	},
}

// resetAndLoad adds the parameter INIT, and says when each register takes which value.
func (c *circuit) resetAndLoad() {
	m, g := c.Module, guards[c.feedback.Guard()]
	comment := "The state after reset."
	if m.Reset.Port == "" {
		comment = "The state at power-up."
	}
	if g != nil {
		comment += " It " + g.rule + "."
	}
	constants := m.ConstantScope("init_")
	initial := c.layout(constants, m.Parameter("INIT", comment, rtl.Const(c.order, c.core.Init().Int())))
	if g != nil {
		m.Assertions = []rtl.Assertion{{Rule: "INIT " + g.rule, Broken: g.stalls(initial), Comment: g.reason + "."}}
	}
	enable := m.Port("en_i")
	for i, value := range c.values(constants, initial) {
		m.Registers[i].Reset, m.Registers[i].Enable = value, enable
	}
	if !c.core.Load() {
		return
	}
	wires, load := m.WireScope("seed_"), m.Port("load_i")
	seed := c.layout(wires, m.Port("seed_i"))
	if g != nil {
		stalls, comment := g.stalls(seed), g.reason+", so "+g.seed+" loads INIT."
		if len(seed) > 1 {
			stalls, comment = c.wires.Net("seed_stalls", comment, stalls), ""
		}
		for i := range seed {
			stem := "seed"
			if len(seed) > 1 {
				stem = "load_" + rtl.Stem(m.Registers[i].Name, "_q")
			}
			seed[i] = c.wires.Net(stem, comment, rtl.Mux(stalls, initial[i], seed[i]))
		}
	}
	for i, value := range c.values(wires, seed) {
		m.Registers[i].Overrides = []rtl.Update{{When: load, Value: value}}
	}
}

// values returns what every register holds, each under a name, given those that hold the state.
func (c *circuit) values(s rtl.Scope, held []*rtl.Expr) []*rtl.Expr {
	values := slices.Concat(held, c.define(s, held))
	for i, value := range values {
		values[i] = s.Named(rtl.Stem(c.Module.Registers[i].Name, "_q"), "", value)
	}
	return values
}
