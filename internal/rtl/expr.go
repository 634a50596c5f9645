package rtl

import (
	"math/big"
	"slices"
)

// Op is the operation of an Expr.
type Op int

// The operations. Not, And, Or and Xor work bit by bit on operands of one width.
const (
	OpRef    Op = iota // Width bits of Signal from its bit Lo up
	OpConst            // Value
	OpNot              // the complement of Args[0]
	OpAnd              // the product of Args
	OpOr               // the union of Args
	OpXor              // the sum of Args
	OpConcat           // Args, least significant first
	OpRepeat           // the bit Args[0], Width times
	OpEqual            // whether the vector Args[0] equals the constant Args[1]
	OpMux              // Args[1] if the bit Args[0] is set, else Args[2]
	OpAdd              // Args[0] plus Args[1], modulo 2^Width
	OpCall             // Function applied to Args
)

// Expr is an expression on bit vectors. One of width 1 is a single bit. Only [Module.Trim] changes
// an expression once it is made.
type Expr struct {
	Op     Op
	Width  int
	Args   []*Expr
	Signal *Signal
	Lo     int
	Value  *big.Int
	// Function is that of an OpCall. Name a call before taking a slice of it.
	Function *Function
}

// Const returns a constant. The value must fit the width.
func Const(width int, value *big.Int) *Expr { return &Expr{Op: OpConst, Width: width, Value: value} }

// Uint returns a small constant.
func Uint(width int, value uint64) *Expr { return Const(width, new(big.Int).SetUint64(value)) }

// Zeros returns the constant with no bit set.
func Zeros(width int) *Expr { return Const(width, new(big.Int)) }

// Ones returns the constant with every bit set.
func Ones(width int) *Expr { return Repeat(Uint(1, 1), width) }

// IsRef reports whether e is a signal or a slice of one.
func (e *Expr) IsRef() bool { return e.Op == OpRef }

// IsZeros reports whether e is the constant zero.
func (e *Expr) IsZeros() bool { return e.Op == OpConst && e.Value.Sign() == 0 }

// isOnes reports whether e is what [Ones] returns.
func (e *Expr) isOnes() bool {
	if e.Op == OpRepeat {
		e = e.Args[0]
	}
	return e.Op == OpConst && e.Width == 1 && !e.IsZeros()
}

// Not returns the complement of e.
func Not(e *Expr) *Expr {
	if e.Op == OpNot {
		return e.Args[0]
	}
	return &Expr{Op: OpNot, Width: e.Width, Args: []*Expr{e}}
}

// Gate returns the And, the Or or the Xor of any number of operands.
func Gate(op Op, width int, args ...*Expr) *Expr {
	flat := make([]*Expr, 0, len(args))
	for _, a := range args {
		switch {
		case a.Width != width:
			panic("rtl: the operands of a gate differ in width")
		case a.IsZeros() && op == OpAnd:
			return a
		case a.isOnes() && op == OpOr:
			return a
		case a.IsZeros(), a.isOnes() && op == OpAnd:
		case a.Op == op:
			flat = append(flat, a.Args...)
		default:
			flat = append(flat, a)
		}
	}
	if op == OpXor && width == 1 {
		flat = oneInversion(flat)
	}
	switch {
	case len(flat) == 1:
		return flat[0]
	case len(flat) > 1:
		return &Expr{Op: op, Width: width, Args: flat}
	case op == OpAnd:
		return Ones(width)
	}
	return Zeros(width)
}

// And returns the bitwise product of one or more operands.
func And(args ...*Expr) *Expr { return Gate(OpAnd, args[0].Width, args...) }

// Or returns the bitwise union of one or more operands.
func Or(args ...*Expr) *Expr { return Gate(OpOr, args[0].Width, args...) }

// Xor returns the bitwise sum of one or more operands.
func Xor(args ...*Expr) *Expr { return Gate(OpXor, args[0].Width, args...) }

// Concat joins the parts, least significant first. It skips empty ones and mends adjacent slices.
func Concat(parts ...*Expr) *Expr {
	e := &Expr{Op: OpConcat}
	for _, part := range parts {
		pieces := []*Expr{part}
		if part.Op == OpConcat {
			pieces = part.Args
		}
		for _, p := range pieces {
			e.Width += p.Width
			last := len(e.Args) - 1
			switch {
			case p.Width == 0:
			case last >= 0 && p.IsRef() && e.Args[last].Signal == p.Signal && e.Args[last].Lo+e.Args[last].Width == p.Lo:
				e.Args[last] = &Expr{Op: OpRef, Width: e.Args[last].Width + p.Width, Signal: p.Signal, Lo: e.Args[last].Lo}
			default:
				e.Args = append(e.Args, p)
			}
		}
	}
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

// Repeat returns a vector of copies of one bit.
func Repeat(bit *Expr, width int) *Expr {
	if width == 1 {
		return bit
	}
	return &Expr{Op: OpRepeat, Width: width, Args: []*Expr{bit}}
}

// Equal compares a vector with a value, and a concatenation part by part.
func Equal(e *Expr, value *big.Int) *Expr {
	switch {
	case e.Op == OpConcat:
		var parts []*Expr
		lo := 0
		for _, a := range e.Args {
			parts = append(parts, Equal(a, Const(e.Width, value).Slice(lo, a.Width).Value))
			lo += a.Width
		}
		return And(parts...)
	case e.Op == OpConst && e.Value.Cmp(value) == 0:
		return Ones(1)
	case e.Op == OpConst:
		return Zeros(1)
	case e.Width > 1:
		return &Expr{Op: OpEqual, Width: 1, Args: []*Expr{e, Const(e.Width, value)}}
	case value.Sign() == 0:
		return Not(e)
	}
	return e
}

// IsZero returns the bit that says that no bit of e is set.
func IsZero(e *Expr) *Expr { return Equal(e, new(big.Int)) }

// IsOnes returns the bit that says that every bit of e is set.
func IsOnes(e *Expr) *Expr { return Equal(e, allOnes(e.Width)) }

func allOnes(width int) *big.Int {
	one := big.NewInt(1)
	return new(big.Int).Sub(new(big.Int).Lsh(one, uint(width)), one)
}

// Mux returns then where the bit is set, and otherwise where it is not.
func Mux(bit, then, otherwise *Expr) *Expr {
	return &Expr{Op: OpMux, Width: then.Width, Args: []*Expr{bit, then, otherwise}}
}

// GatedMux is [Mux] written as gates. Synthesis merges a multiplexer with a constant into a flip-flop's
// reset, which is slow to reach from logic on some FPGAs. It leaves gates in the look-up table.
func GatedMux(bit, then, otherwise *Expr) *Expr {
	bits := Repeat(bit, then.Width)
	return Or(And(otherwise, Not(bits)), And(then, bits))
}

// Add returns the unsigned sum, as wide as the wider operand. To keep the carry, widen one with
// [Expr.Window]. Name a sum before taking a slice of it.
func Add(a, b *Expr) *Expr {
	width := max(a.Width, b.Width)
	if width == 1 {
		return Xor(a, b)
	}
	return &Expr{Op: OpAdd, Width: width, Args: []*Expr{a.Window(0, width), b.Window(0, width)}}
}

// Slice returns width bits of e from lo up.
func (e *Expr) Slice(lo, width int) *Expr {
	switch {
	case lo < 0 || lo+width > e.Width:
		panic("rtl: a slice out of range")
	case width == e.Width:
		return e
	case width == 0:
		return Zeros(0)
	}
	switch e.Op {
	case OpRef:
		return &Expr{Op: OpRef, Width: width, Signal: e.Signal, Lo: e.Lo + lo}
	case OpConst:
		value := new(big.Int).Rsh(e.Value, uint(lo))
		return Const(width, value.And(value, allOnes(width)))
	case OpNot:
		return Not(e.Args[0].Slice(lo, width))
	case OpRepeat:
		return Repeat(e.Args[0], width)
	case OpMux:
		return Mux(e.Args[0], e.Args[1].Slice(lo, width), e.Args[2].Slice(lo, width))
	case OpAnd, OpOr, OpXor:
		parts := make([]*Expr, len(e.Args))
		for i, a := range e.Args {
			parts[i] = a.Slice(lo, width)
		}
		return Gate(e.Op, width, parts...)
	case OpConcat:
		var parts []*Expr
		for _, a := range e.Args {
			if from, to := max(lo, 0), min(lo+width, a.Width); from < to {
				parts = append(parts, a.Slice(from, to-from))
			}
			lo -= a.Width
		}
		return Concat(parts...)
	}
	panic("rtl: a slice of a sum or a call that has no name")
}

// Bit returns bit i of e.
func (e *Expr) Bit(i int) *Expr { return e.Slice(i, 1) }

// Window is Slice with zeros for the bits that e does not have.
func (e *Expr) Window(lo, width int) *Expr {
	from, to := max(lo, 0), min(lo+width, e.Width)
	switch {
	case from >= to:
		return Zeros(width)
	case to-from == width:
		return e.Slice(lo, width)
	case e.Op == OpConst && lo == 0:
		return Const(width, e.Value)
	}
	return Concat(Zeros(from-lo), e.Slice(from, to-from), Zeros(lo+width-to))
}

// Reverse returns the bits of e in the opposite order.
func Reverse(e *Expr) *Expr {
	bits := make([]*Expr, e.Width)
	for i := range bits {
		bits[i] = e.Bit(e.Width - 1 - i)
	}
	return Concat(bits...)
}

// EachRef calls visit for every reference in e.
func (e *Expr) EachRef(visit func(*Expr)) {
	if e.IsRef() {
		visit(e)
	}
	for _, a := range e.Args {
		a.EachRef(visit)
	}
}

// Uses reports whether e has the operation anywhere.
func (e *Expr) Uses(op Op) bool {
	return e.Op == op || slices.ContainsFunc(e.Args, func(a *Expr) bool { return a.Uses(op) })
}

// Rewire returns e with each reference replaced by what source gives for it.
func (e *Expr) Rewire(source func(ref *Expr) *Expr) *Expr {
	if e.IsRef() {
		return source(e)
	}
	c := *e
	c.Args = slices.Clone(e.Args)
	for i, a := range c.Args {
		c.Args[i] = a.Rewire(source)
	}
	switch c.Op {
	case OpEqual:
		return Equal(c.Args[0], c.Args[1].Value)
	case OpConcat:
		return Concat(c.Args...)
	}
	return &c
}

// Inputs returns how many bits one bit of e depends on, counting repeats.
func (e *Expr) Inputs() int {
	switch e.Op {
	case OpRef:
		return 1
	case OpEqual:
		return e.Args[0].Width
	}
	sum, most := 0, 0
	for _, a := range e.Args {
		n := a.Inputs()
		sum, most = sum+n, max(most, n)
	}
	if e.Op == OpConcat {
		return most
	}
	return sum
}
