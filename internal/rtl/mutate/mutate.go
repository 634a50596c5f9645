// Package mutate puts one fault at a time into a module, to show that a test can fail.
package mutate

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// Each changes m in place, yields a description of the fault, and undoes the change, for each fault of these
// kinds: a signal that is read as all zeros or all ones, a constant with a wrong bit, a missing inversion, an
// enable that is ignored, and a wrong reset value.
func Each(m *rtl.Module) iter.Seq[string] {
	return func(yield func(string) bool) {
		w := walker{yield: yield, going: true}
		for _, n := range slices.Concat(m.Constants, m.Wires, m.Outputs) {
			w.expression(n.Name, &n.Value)
		}
		for _, r := range m.Registers {
			w.register(r)
		}
		for _, f := range m.Functions {
			for _, n := range slices.Concat(f.Variables, f.Steps) {
				w.expression(f.Name+": "+n.Name, &n.Value)
			}
			w.expression(f.Name, &f.Result)
		}
	}
}

type walker struct {
	yield func(string) bool
	going bool
}

// try puts another expression in a place for the length of one yield.
func (w *walker) try(description string, place **rtl.Expr, faulty *rtl.Expr) {
	if !w.going {
		return
	}
	good := *place
	defer func() { *place = good }()
	*place = faulty
	w.going = w.yield(description)
}

func (w *walker) register(r *rtl.Register) {
	if r.Reset != nil {
		w.try(r.Name+": reset to the complement", &r.Reset, rtl.Not(r.Reset))
	}
	if r.Enable != nil {
		w.try(r.Name+": no enable", &r.Enable, rtl.Ones(1))
	}
	w.expression(r.Name+": enable", &r.Enable)
	w.expression(r.Name, &r.Next)
	for i := range r.Overrides {
		w.expression(r.Name+": condition", &r.Overrides[i].When)
		w.expression(r.Name+": override", &r.Overrides[i].Value)
	}
}

// expression tries the faults of an expression and of all within it. Expressions may be shared, so it
// works on a copy of each.
func (w *walker) expression(name string, place **rtl.Expr) {
	good := *place
	if good == nil {
		return
	}
	switch good.Op {
	case rtl.OpRef:
		read := fmt.Sprintf("%s: %s[%d+:%d] read as ", name, good.Signal.Name, good.Lo, good.Width)
		w.try(read+"zeros", place, rtl.Zeros(good.Width))
		w.try(read+"ones", place, rtl.Ones(good.Width))
	case rtl.OpConst:
		w.try(fmt.Sprintf("%s: bit 0 of the constant %#x wrong", name, good.Value), place,
			rtl.Const(good.Width, new(big.Int).Xor(good.Value, big.NewInt(1))))
	case rtl.OpNot:
		w.try(name+": an inversion missing", place, good.Args[0])
	}
	own := *good
	own.Args = slices.Clone(good.Args)
	*place = &own
	defer func() { *place = good }()
	for i := range own.Args {
		w.expression(name, &own.Args[i])
	}
}
