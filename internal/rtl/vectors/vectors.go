// Package vectors holds test vectors: for each clock cycle, the inputs of a module and the outputs
// that it must show. The interpreter runs them in Go, and a generated testbench in a simulator.
// Expected values come from a model of the module, never from the module itself.
package vectors

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// Test is a list of runs of one module.
type Test []Run

// Run is a test of one instance of the module, from power-up.
type Run struct {
	Name       string
	Parameters Values // those that do not keep their defaults
	Rows       []Row
}

// Row is one clock cycle, or several that are alike. The inputs are applied, the outputs are compared,
// and then the clock rises. So Out shows the effect of the rows before this one, and of this row's
// inputs only where they reach an output without passing a register.
type Row struct {
	Reset  bool   // the reset is asserted, whatever its polarity
	In     Values // an input that is absent is 0
	Out    Values // an output that is absent is not compared
	Repeat int    // the number of clock cycles, with the outputs compared in each; 0 means 1
	Label  string // a few words that the message of a failure prints
}

// Values gives ports or parameters their values, by name. Rows may share one map.
type Values map[string]*big.Int

// Uint returns a small value.
func Uint(value uint64) *big.Int { return new(big.Int).SetUint64(value) }

// Bool returns 1 for true and 0 for false.
func Bool(set bool) *big.Int {
	if set {
		return Uint(1)
	}
	return Uint(0)
}

// Clocks returns the number of clock cycles in the row.
func (r Row) Clocks() int { return max(r.Repeat, 1) }

// Clocks returns the number of clock cycles in all runs.
func (t Test) Clocks() int {
	total := 0
	for _, run := range t {
		for _, row := range run.Rows {
			total += row.Clocks()
		}
	}
	return total
}

// Add appends rows to the run.
func (r *Run) Add(rows ...Row) { r.Rows = append(r.Rows, rows...) }

// Opening returns the rows that take a module from power-up to its reset state, in which it shows the
// outputs after. A module without a reset port starts in that state, and needs no row.
func Opening(style rtl.Reset, after Values) []Row {
	if style.Port == "" {
		return nil
	}
	return []Row{ResetRow(style, nil, nil, after)}
}

// ResetRow returns a row that asserts the reset together with the inputs in. The module must have a
// reset port. A synchronous reset waits for the clock, so the outputs are still those before it. An
// asynchronous one acts at once, so they are already those after it.
func ResetRow(style rtl.Reset, in, before, after Values) Row {
	row := Row{Reset: true, In: in, Out: before, Label: "reset"}
	if style.Async {
		row.Out = after
	}
	return row
}
