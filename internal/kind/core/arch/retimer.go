package arch

import (
	"encoding/binary"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// function is an exclusive-or of factored terms over the state bits.
type function = []anf.Term

// retimer spreads a function of the state over registers, one look-up table between any two.
//
// What x_i will be after the next step is in x_(i+1) now. So a function that does not involve the
// newest bit can be computed a cycle early, from the bits one place up, and held in a register; and
// the same goes for that computation in turn.
type retimer struct {
	*retiming
	index   int // among the retimers
	letter  string
	bits    *rtl.Expr
	newest  int
	known   map[string]*rtl.Expr     // the helper that holds each function
	open    map[string]*helperVector // by kind
	watched []anf.Cube               // by counters
}

// table returns f as an expression of at most the given number of state bits and registers, which
// is at least r.need(f).
func (r *retimer) table(f function, inputs int) *rtl.Expr {
	if support(f).Weight() <= inputs {
		return logicOn(r.wires, r.bits).sum(f)
	}
	if inputs == 1 || r.isCounted(f) {
		return r.register(f)
	}
	op, parts := r.split(f, inputs)
	shares := make([]int, len(parts))
	spare := inputs
	for i, part := range parts {
		shares[i] = r.need(part)
		spare -= shares[i]
	}
	if spare < 0 {
		return r.choose(f)
	}
	// Spare inputs go first to parts that then need no register, and then to the widest part.
	widest := 0
	for i, part := range parts {
		size := support(part).Weight()
		if more := size - shares[i]; more > 0 && more <= spare {
			shares[i], spare = size, spare-more
		}
		if size > support(parts[widest]).Weight() {
			widest = i
		}
	}
	if support(parts[widest]).Weight() > lutInputs { // One register holds a narrower part.
		shares[widest] += spare
	}
	operands := make([]*rtl.Expr, len(parts))
	for i, part := range parts {
		operands[i] = r.table(part, shares[i])
	}
	return rtl.Gate(op, 1, operands...)
}

// need returns the fewest inputs with which a table can give f.
func (r *retimer) need(f function) int {
	vars := support(f)
	if vars.Bit(r.newest) == 0 || vars.Weight() == 1 {
		return min(1, vars.Weight())
	}
	_, parts := r.split(f, 1)
	total := 0
	for _, part := range parts {
		total += r.need(part)
	}
	_, early := r.byAge(f)
	return min(total, vars.Weight(), 3+min(1, len(early)))
}

// byAge separates the terms that involve the newest bit from the others.
func (r *retimer) byAge(f function) (late, early function) {
	for _, t := range f {
		if support(function{t}).Bit(r.newest) == 1 {
			late = append(late, t)
		} else {
			early = append(early, t)
		}
	}
	return late, early
}

// split returns f as the sum or product of smaller functions, with those that involve the newest bit
// on their own. Where nothing sets its parts apart, it makes the given number of groups.
func (r *retimer) split(f function, groups int) (rtl.Op, []function) {
	var parts []function
	if len(f) > 1 {
		late, early := r.byAge(f)
		if len(late) == 0 {
			return rtl.OpXor, divideSum(early, groups)
		}
		if parts = slices.Collect(slices.Chunk(late, 1)); len(early) > 0 {
			parts = append(parts, early)
		}
		return rtl.OpXor, parts
	}
	t := f[0]
	older := t.Cube.Care.And(gf2.Ones(r.newest))
	masks := []gf2.Vec{t.Cube.Care.AndNot(older), older}
	switch run, counted := r.longRun(t.Cube); {
	case len(t.Sum) > 0:
		parts = append(parts, t.Sum)
	case !masks[0].IsZero():
	case counted:
		masks = []gf2.Vec{run.Care, older.AndNot(run.Care)}
	default:
		masks = nil
		for _, group := range r.divideProduct(slices.Collect(older.Indices()), groups) {
			masks = append(masks, older.And(mask(rtl.Range{Lo: group[0], Width: group[len(group)-1] + 1 - group[0]})))
		}
	}
	for _, vars := range masks {
		if !vars.IsZero() {
			parts = append(parts, function{{Cube: only(t.Cube, vars)}})
		}
	}
	return rtl.OpAnd, parts
}

// divideSum cuts a sum into groups: into just two, where one register and the remaining inputs do.
func divideSum(f function, groups int) []function {
	if support(f).Weight() < lutInputs+groups {
		for i := len(f) - 1; i > 0; i-- {
			if support(f[:i]).Weight() <= lutInputs && support(f[i:]).Weight() < groups {
				return []function{f[:i:i], f[i:]}
			}
		}
	}
	return divide(f, groups)
}

// divideProduct cuts the variables of a long product into groups. A chain, in which each table adds
// the newest few, has the shortest wires.
func (r *retimer) divideProduct(vars []int, groups int) [][]int {
	if len(vars) <= groups {
		return divide(vars, groups)
	}
	older := len(vars) - groups + 1
	return slices.AppendSeq([][]int{vars[:older]}, slices.Chunk(vars[older:], 1))
}

// divide cuts items into at most the given number of groups of about equal size. All but the last
// have 3k+1 items, which fill k look-up tables.
func divide[Item any](items []Item, groups int) [][]Item {
	var all [][]Item
	for ; len(items) > 0; groups-- {
		size := (len(items) + groups - 1) / groups
		size = min(len(items), (size+1)/3*3+1)
		if all == nil && groups > 1 && size == len(items) {
			size = max(1, size-1) // One group would be no progress.
		}
		all, items = append(all, items[:size:size]), items[size:]
	}
	return all
}

// choose returns f with the newest bit choosing between two registers.
func (r *retimer) choose(f function) *rtl.Expr {
	late, early := r.byAge(f)
	bit := r.bits.Bit(r.newest)
	return rtl.Xor(r.table(early, 1), rtl.And(bit, r.table(cofactor(late, r.newest, 1), 1)),
		rtl.And(rtl.Not(bit), r.table(cofactor(late, r.newest, 0), 1)))
}

// register returns a helper that holds f, which does not involve the newest bit.
func (r *retimer) register(f function) *rtl.Expr {
	key := string(appendKey(nil, f))
	switch {
	case r.known[key] != nil:
	case r.isCounted(f):
		r.known[key] = r.count(f[0].Cube)
	default:
		v := r.vectorFor(f)
		i := v.Width
		v.Width, v.held, v.next = i+1, append(v.held, f), append(v.next, nil)
		r.known[key] = v.Ref().Bit(i)
		next := r.table(shifted(f), lutInputs)
		v.next[i] = next
		r.note(r.known[key], next)
	}
	return r.known[key]
}

// isCounted reports whether f is just a run for a counter to watch.
func (r *retimer) isCounted(f function) bool {
	if len(f) != 1 || len(f[0].Sum) > 0 {
		return false
	}
	run, found := r.longRun(f[0].Cube)
	return found && run == f[0].Cube
}

func support(f function) gf2.Vec {
	var vars gf2.Vec
	for _, t := range f {
		vars = vars.Or(t.Cube.Care).Or(support(t.Sum))
	}
	return vars
}

// shifted returns f with x_(i+1) for each x_i.
func shifted(f function) function {
	g := make(function, len(f))
	for i, t := range f {
		g[i] = anf.Term{Cube: anf.Cube{Care: t.Cube.Care.Lsh(1), Value: t.Cube.Value.Lsh(1)}, Sum: shifted(t.Sum)}
	}
	return g
}

// cofactor returns f with x_i set to value.
func cofactor(f function, i int, value uint64) function {
	var g function
	for _, t := range f {
		sum := cofactor(t.Sum, i, value)
		if t.Cube.Care.Bit(i) == 1 && t.Cube.Value.Bit(i) != value || len(sum) == 0 && len(t.Sum) > 0 {
			continue
		}
		cube := without(t.Cube, gf2.Vec{}.Flip(i))
		if cube.Care.IsZero() && len(sum) > 0 {
			g = append(g, sum...)
		} else {
			g = append(g, anf.Term{Cube: cube, Sum: sum})
		}
	}
	return g
}

func appendKey(key []byte, f function) []byte {
	key = binary.AppendUvarint(key, uint64(len(f)))
	for _, t := range f {
		for i, care := range t.Cube.Care {
			key = binary.AppendUvarint(binary.AppendUvarint(key, care), t.Cube.Value[i])
		}
		key = appendKey(key, t.Sum)
	}
	return key
}
