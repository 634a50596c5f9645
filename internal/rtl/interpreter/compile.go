package interpreter

import (
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// program is a list of steps, each of which computes one word from earlier ones.
type program []func()

func (p program) run() {
	for _, step := range p {
		step()
	}
}

// compile appends the steps of an expression, and returns the word that then holds its value. lookUp
// returns the word of a signal.
func (p *program) compile(e *rtl.Expr, lookUp func(name string) word) word {
	args := make([]word, len(e.Args))
	for i, a := range e.Args {
		args[i] = p.compile(a, lookUp)
	}
	switch e.Op {
	case rtl.OpConst:
		return wordOf(e.Width, e.Value)
	case rtl.OpCall:
		return p.call(e.Function, args)
	case rtl.OpRef:
		whole := lookUp(e.Signal.Name)
		if e.Width == e.Signal.Width {
			return whole
		}
		args = []word{whole}
	}
	out := newWord(e.Width)
	*p = append(*p, operation(e, out, args))
	return out
}

// operation returns the step that sets out to the result of e's operation on args.
func operation(e *rtl.Expr, out word, args []word) func() {
	width := e.Width
	switch e.Op {
	case rtl.OpRef:
		return func() { out.extract(args[0], e.Lo-e.Signal.Lo, width) }
	case rtl.OpNot:
		return func() {
			for i := range out {
				out[i] = ^args[0][i]
			}
			out.trim(width)
		}
	case rtl.OpRepeat:
		return func() {
			for i := range out {
				out[i] = -args[0][0]
			}
			out.trim(width)
		}
	case rtl.OpConcat:
		return func() {
			clear(out)
			lo := 0
			for i, part := range args {
				out.insert(part, lo)
				lo += e.Args[i].Width
			}
		}
	case rtl.OpEqual:
		return func() {
			out[0] = 0
			if slices.Equal(args[0], args[1]) {
				out[0] = 1
			}
		}
	case rtl.OpMux:
		return func() { copy(out, args[2-args[0][0]]) }
	case rtl.OpAdd:
		return func() {
			var carry uint64
			for i := range out {
				out[i], carry = bits.Add64(args[0][i], args[1][i], carry)
			}
			out.trim(width)
		}
	}
	gate := gates[e.Op]
	return func() {
		for i := range out {
			sum := args[0][i]
			for _, a := range args[1:] {
				sum = gate(sum, a[i])
			}
			out[i] = sum
		}
	}
}

var gates = map[rtl.Op]func(a, b uint64) uint64{
	rtl.OpAnd: func(a, b uint64) uint64 { return a & b },
	rtl.OpOr:  func(a, b uint64) uint64 { return a | b },
	rtl.OpXor: func(a, b uint64) uint64 { return a ^ b },
}

// call appends a copy of a function's steps.
func (p *program) call(f *rtl.Function, args []word) word {
	if f.Table != nil {
		out := newWord(f.Width)
		*p = append(*p, func() { out.set(f.Table[args[0][0]]) })
		return out
	}
	locals := map[string]word{}
	for i, in := range f.Inputs {
		locals[in.Name] = args[i]
	}
	lookUp := func(name string) word { return locals[name] }
	for _, v := range f.Variables {
		locals[v.Name] = newWord(v.Width)
		p.assign(locals[v.Name], v.Value, lookUp)
	}
	var body program
	for _, step := range f.Steps {
		body.assign(locals[step.Name], step.Value, lookUp)
	}
	*p = append(*p, func() {
		for range f.Repeat {
			body.run()
		}
	})
	return p.compile(f.Result, lookUp)
}

func (p *program) assign(target word, e *rtl.Expr, lookUp func(string) word) {
	value := p.compile(e, lookUp)
	*p = append(*p, func() { copy(target, value) })
}
