package arch

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// lockUpRule keeps a core out of the states in which it would lock up.
type lockUpRule struct {
	locksUp func(held []*rtl.Expr) *rtl.Expr // given the registers that hold the state
	rule    string                           // for INIT
	reason  string
	seed    string // a seed that is refused
}

var lockUps = map[design.LockUp]*lockUpRule{
	design.LockUpAtZero: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsZero(rtl.Concat(held...)) },
		"must not be zero", "The zero state would never be left", "a zero seed",
	},
	design.LockUpAtOnes: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsOnes(held[0]) },
		"must not be all ones", "The state of all ones would never be left", "such a seed",
	},
	design.LockUpOfDriver: {
		func(held []*rtl.Expr) *rtl.Expr { return rtl.IsZero(held[1]) },
		"must not stop the driver", "A driver of zero would never leave it", "a seed that gives one",
	},
}

// resetAndLoad adds the parameter INIT, and says when each register takes which value.
func (c *circuit) resetAndLoad() {
	m, g := c.Module, lockUps[c.feedback.LockUp()]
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
		m.Assertions = []rtl.Assertion{{Rule: "INIT " + g.rule, Broken: g.locksUp(initial), Comment: g.reason + "."}}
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
		locksUp, comment := g.locksUp(seed), g.reason+", so "+g.seed+" loads INIT."
		if len(seed) > 1 {
			locksUp, comment = c.wires.Net("seed_stalls", comment, locksUp), ""
		}
		for i := range seed {
			stem := "seed"
			if len(seed) > 1 {
				stem = "load_" + rtl.Stem(m.Registers[i].Name, "_q")
			}
			seed[i] = c.wires.Net(stem, comment, rtl.Mux(locksUp, initial[i], seed[i]))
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
