package arch

import (
	"math/big"
	"slices"
)

// Op is the operation of an Expr.
type Op int

// The operations. Not, And and Xor work bit by bit on operands of one width.
const (
	OpRef    Op = iota // Width bits of Signal from Lo up
	OpConst            // Value
	OpNot              // the complement of Args[0]
	OpAnd              // the product of Args
	OpXor              // the sum of Args
	OpConcat           // Args, least significant first
	OpRepeat           // the bit Args[0], Width times
	OpEqual            // whether Args[0], a reference or one under a mask, equals the constant Args[1]
	OpMux              // the vector Args[1] if the bit Args[0] is set, else Args[2]
	OpAdd              // a reference plus a concatenation, modulo 2^Width
)

// Expr is an immutable expression on bit vectors. One of width 1 is a single bit.
type Expr struct {
	Op     Op
	Width  int
	Args   []*Expr
	Signal *Signal
	Lo     int
	Value  *big.Int
}

func (s *Signal) ref() *Expr { return &Expr{Op: OpRef, Width: s.Width, Signal: s} }

func constant(width int, value *big.Int) *Expr { return &Expr{Op: OpConst, Width: width, Value: value} }

func zeros(width int) *Expr { return constant(width, new(big.Int)) }

func ones(width int) *Expr { return repeat(constant(1, big.NewInt(1)), width) }

func (e *Expr) isZero() bool { return e.Op == OpConst && e.Value.Sign() == 0 }

func not(e *Expr) *Expr {
	if e.Op == OpNot {
		return e.Args[0]
	}
	return &Expr{Op: OpNot, Width: e.Width, Args: []*Expr{e}}
}

// gate returns the And or the Xor of any number of operands.
func gate(op Op, width int, args ...*Expr) *Expr {
	var flat []*Expr
	for _, a := range args {
		switch {
		case a.isZero() && op == OpAnd:
			return a
		case a.isZero():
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
		return ones(width)
	}
	return zeros(width)
}

func and(args ...*Expr) *Expr { return gate(OpAnd, args[0].Width, args...) }
func xor(args ...*Expr) *Expr { return gate(OpXor, args[0].Width, args...) }

// concat joins the parts, least significant first. It skips empty ones and mends adjacent slices.
func concat(parts ...*Expr) *Expr {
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
			case last >= 0 && p.Op == OpRef && e.Args[last].Signal == p.Signal && e.Args[last].Lo+e.Args[last].Width == p.Lo:
				e.Args[last] = p.Signal.ref().slice(e.Args[last].Lo, e.Args[last].Width+p.Width)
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

func repeat(bit *Expr, width int) *Expr {
	if width == 1 {
		return bit
	}
	return &Expr{Op: OpRepeat, Width: width, Args: []*Expr{bit}}
}

// equal compares a vector with a value, and a concatenation part by part.
func equal(e *Expr, value *big.Int) *Expr {
	switch {
	case e.Op == OpConcat:
		var parts []*Expr
		lo := 0
		for _, a := range e.Args {
			parts = append(parts, equal(a, constant(e.Width, value).slice(lo, a.Width).Value))
			lo += a.Width
		}
		return and(parts...)
	case e.Width > 1:
		return &Expr{Op: OpEqual, Width: 1, Args: []*Expr{e, constant(e.Width, value)}}
	case value.Sign() == 0:
		return not(e)
	}
	return e
}

func isZero(e *Expr) *Expr { return equal(e, new(big.Int)) }

func mux(bit, then, otherwise *Expr) *Expr {
	if then.Width == 1 {
		return xor(and(bit, then), and(not(bit), otherwise))
	}
	return &Expr{Op: OpMux, Width: then.Width, Args: []*Expr{bit, then, otherwise}}
}

// slice returns width bits from lo up of a reference, a constant, or a concatenation of those.
func (e *Expr) slice(lo, width int) *Expr {
	switch e.Op {
	case OpRef:
		return &Expr{Op: OpRef, Width: width, Signal: e.Signal, Lo: e.Lo + lo}
	case OpConst:
		value := new(big.Int).Rsh(e.Value, uint(lo))
		return constant(width, value.Mod(value, new(big.Int).Lsh(big.NewInt(1), uint(width))))
	case OpConcat:
		var parts []*Expr
		for _, a := range e.Args {
			if from, to := max(lo, 0), min(lo+width, a.Width); from < to {
				parts = append(parts, a.slice(from, to-from))
			}
			lo -= a.Width
		}
		return concat(parts...)
	}
	panic("netlist: a slice of an expression that has no name")
}

func (e *Expr) bit(i int) *Expr { return e.slice(i, 1) }

// window is slice with zeros for the bits that e does not have.
func (e *Expr) window(lo, width int) *Expr {
	from, to := max(lo, 0), min(lo+width, e.Width)
	if from >= to {
		return zeros(width)
	}
	return concat(zeros(from-lo), e.slice(from, to-from), zeros(lo+width-to))
}

// eachRef calls visit for every reference in e.
func (e *Expr) eachRef(visit func(*Expr)) {
	if e.Op == OpRef {
		visit(e)
	}
	for _, a := range e.Args {
		a.eachRef(visit)
	}
}

// rewire returns e with each signal replaced by what source gives for it.
func (e *Expr) rewire(source func(*Signal) *Expr) *Expr {
	if e.Op == OpRef {
		return source(e.Signal).slice(e.Lo, e.Width)
	}
	c := *e
	c.Args = slices.Clone(e.Args)
	for i, a := range c.Args {
		c.Args[i] = a.rewire(source)
	}
	switch c.Op {
	case OpEqual:
		return equal(c.Args[0], c.Args[1].Value)
	case OpConcat:
		return concat(c.Args...)
	}
	return &c
}

// inputs returns how many bits one bit of e depends on, counting repeats.
func (e *Expr) inputs() int {
	switch e.Op {
	case OpRef:
		return 1
	case OpEqual:
		return e.Args[0].Width
	}
	sum, most := 0, 0
	for _, a := range e.Args {
		n := a.inputs()
		sum, most = sum+n, max(most, n)
	}
	if e.Op == OpConcat {
		return most
	}
	return sum
}
