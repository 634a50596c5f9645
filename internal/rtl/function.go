package rtl

import "math/big"

// Function is logic with a name. A module can apply it to signals, or to parameters to get a constant.
//
// Its Variables take their first values, then its Steps are carried out in order, Repeat times, and then
// Result is its value. A function with a Table has none of those: it is a ROM, and its one input is the address.
type Function struct {
	Name, Comment string
	Width         int
	Inputs        []*Signal
	Variables     []*Net
	Repeat        int
	Steps         []*Net // each assigns to a variable
	Result        *Expr
	Table         []*big.Int // a value for every address
}

// Function adds a function that has no inputs and no result yet. Its name is the stem.
func (m *Module) Function(stem, comment string, width int) *Function {
	f := &Function{Name: m.Fresh(stem, ""), Comment: comment, Width: width}
	m.Functions = append(m.Functions, f)
	return f
}

// Input adds an input whose bits are numbered from lo up. Names within a function end in _v, and no
// other name of a module does.
func (f *Function) Input(stem string, lo, width int) *Expr {
	s := &Signal{Name: stem + "_v", Lo: lo, Width: width}
	f.Inputs = append(f.Inputs, s)
	return s.Ref()
}

// Variable adds a variable with its first value.
func (f *Function) Variable(stem string, first *Expr) *Expr {
	n := &Net{Signal: &Signal{Name: stem + "_v", Width: first.Width}, Value: first}
	f.Variables = append(f.Variables, n)
	return n.Ref()
}

// Step adds an assignment to a variable.
func (f *Function) Step(variable, value *Expr) {
	f.Steps = append(f.Steps, &Net{Signal: variable.Signal, Value: value})
}

// Call applies the function.
func (f *Function) Call(args ...*Expr) *Expr {
	for i, in := range f.Inputs {
		if args[i].Width != in.Width {
			panic("rtl: the input " + in.Name + " of " + f.Name + " needs a value of its width")
		}
	}
	return &Expr{Op: OpCall, Width: f.Width, Args: args, Function: f}
}

// Rotate returns e with its bit i+by, counted round its ends, at bit i.
func Rotate(e *Expr, by int) *Expr {
	by = (by%e.Width + e.Width) % e.Width
	return Concat(e.Slice(by, e.Width-by), e.Slice(0, by))
}
