package arch_test

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// machine runs a module by the meaning of its expressions, with no outside tool.
type machine struct {
	*rtl.Module
	values map[string]*big.Int // bit 0 is a signal's lowest
}

// start returns a module just after reset, with the given INIT.
func start(m *rtl.Module, init *big.Int) *machine {
	s := &machine{m, map[string]*big.Int{"INIT": init, "en_i": big.NewInt(1), "load_i": new(big.Int), "seed_i": new(big.Int)}}
	s.assign(m.Constants)
	for _, r := range m.Registers {
		s.values[r.Name] = s.eval(r.Reset)
	}
	s.settle()
	return s
}

func (s *machine) assign(nets []*rtl.Net) {
	for _, n := range nets {
		s.values[n.Name] = s.eval(n.Value)
	}
}

func (s *machine) settle() {
	s.assign(s.Wires)
	s.assign(s.Outputs)
}

func (s *machine) clock() {
	next := make([]*big.Int, len(s.Registers))
	for i, r := range s.Registers {
		next[i] = s.values[r.Name]
		for _, u := range r.Updates() {
			if u.When == nil || s.eval(u.When).Sign() != 0 {
				next[i] = s.eval(u.Value)
				break
			}
		}
	}
	for i, r := range s.Registers {
		s.values[r.Name] = next[i]
	}
	s.settle()
}

func ones(width int) *big.Int {
	z := new(big.Int).Lsh(big.NewInt(1), uint(width))
	return z.Sub(z, big.NewInt(1))
}

func (s *machine) eval(e *rtl.Expr) *big.Int {
	z := new(big.Int)
	switch e.Op {
	case rtl.OpRef:
		if e.Width == 1 {
			return z.SetUint64(uint64(s.values[e.Signal.Name].Bit(e.Lo - e.Signal.Lo)))
		}
		return z.And(z.Rsh(s.values[e.Signal.Name], uint(e.Lo-e.Signal.Lo)), ones(e.Width))
	case rtl.OpConst:
		return e.Value
	case rtl.OpNot:
		return z.Xor(s.eval(e.Args[0]), ones(e.Width))
	case rtl.OpRepeat:
		return z.Mul(s.eval(e.Args[0]), ones(e.Width))
	case rtl.OpEqual:
		if s.eval(e.Args[0]).Cmp(e.Args[1].Value) == 0 {
			z.SetUint64(1)
		}
		return z
	case rtl.OpMux:
		return s.eval(e.Args[2-s.eval(e.Args[0]).Bit(0)])
	case rtl.OpConcat:
		lo := 0
		for _, a := range e.Args {
			z.Or(z, new(big.Int).Lsh(s.eval(a), uint(lo)))
			lo += a.Width
		}
		return z
	}
	combine := map[rtl.Op]func(x, y *big.Int) *big.Int{rtl.OpAnd: z.And, rtl.OpOr: z.Or, rtl.OpXor: z.Xor, rtl.OpAdd: z.Add}[e.Op]
	z.Set(s.eval(e.Args[0]))
	for _, a := range e.Args[1:] {
		combine(z, s.eval(a))
	}
	return z.And(z, ones(e.Width))
}
