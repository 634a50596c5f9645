package arch

import (
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// retiming is a circuit whose feedback is being spread over helper registers. It has a retimer for each
// shift register that holds the state: one, or two in a cascade.
type retiming struct {
	*circuit
	all []*retimer
	// helpers give the values of the helper registers, in the order in which those were added.
	helpers         []func(s rtl.Scope, held []*rtl.Expr) []*rtl.Expr
	vectors         []*helperVector
	depth           map[helperBit]int // the most registers between a helper and the state, itself included
	levels          int               // of look-up tables in the feedback
	counts, counted bool              // whether long runs go to counters, and whether one has
}

type helperBit struct {
	signal *rtl.Signal
	index  int
}

// add returns the retimer of the next register that holds the state. Comments call its bits by the letter.
func (t *retiming) add(letter string, bits *rtl.Expr) *retimer {
	r := &retimer{
		retiming: t, index: len(t.all), letter: letter, bits: bits, newest: bits.Width - 1,
		known: map[string]*rtl.Expr{}, open: map[string]*helperVector{},
	}
	t.all = append(t.all, r)
	return r
}

// note records that a helper takes next, for the circuit's Memory.
func (t *retiming) note(helper, next *rtl.Expr) {
	if t.depth == nil {
		t.depth = map[helperBit]int{}
	}
	depth := 0
	next.EachRef(func(ref *rtl.Expr) { depth = max(depth, t.depth[helperBit{ref.Signal, ref.Lo}]) })
	t.depth[helperBit{helper.Signal, helper.Lo}] = depth + 1
	t.Memory = max(t.Memory, depth+1)
}

// finish completes the helper registers, once all logic is built.
func (t *retiming) finish() {
	for _, v := range t.vectors {
		v.Next, v.Comments = rtl.Concat(v.next...), v.invariant()
	}
	t.define = func(s rtl.Scope, held []*rtl.Expr) (values []*rtl.Expr) {
		for _, helper := range t.helpers {
			values = append(values, helper(s, held)...)
		}
		return values
	}
}

// helperVector is a register whose bits hold functions of one kind, all of one shift register.
type helperVector struct {
	*rtl.Register
	kind, letter string
	held         []function
	next         []*rtl.Expr
}

// The kinds of function, which name the vectors.
const (
	kindTaps  = "taps"  // a sum of bits
	kindZeros = "zeros" // a product that says that bits are zero
	kindMatch = "match" // any other product
	kindTerms = "terms"
)

func kindOf(f function) string {
	if len(f) == 1 && len(f[0].Sum) == 0 {
		if f[0].Cube.Value.IsZero() {
			return kindZeros
		}
		return kindMatch
	}
	for _, t := range f {
		if len(t.Sum) > 0 || t.Cube.Care.Weight() > 1 {
			return kindTerms
		}
	}
	return kindTaps
}

// vectorFor returns the vector that takes the next helper of f's kind.
func (r *retimer) vectorFor(f function) *helperVector {
	kind := kindOf(f)
	if v := r.open[kind]; v != nil && v.Width < widestRegister {
		return v
	}
	stem := kind
	if r.index > 0 {
		stem = "driver_" + kind
	}
	v := &helperVector{Register: r.Module.Register(stem, 0), kind: kind, letter: r.letter}
	v.ByPart, r.open[kind], r.vectors = true, v, append(r.vectors, v)
	r.helpers = append(r.helpers, func(s rtl.Scope, held []*rtl.Expr) []*rtl.Expr {
		l, values := logicOn(s, held[r.index]), make([]*rtl.Expr, len(v.held))
		for i, f := range v.held {
			values[i] = l.sum(f)
		}
		return []*rtl.Expr{rtl.Concat(values...)}
	})
	return v
}

// maxStatements bounds the sentences in the comment of one vector.
const maxStatements = 12

// invariant says what each bit holds. Bits that form a chain share a sentence.
func (v *helperVector) invariant() []string {
	var lines []string
	for i := 0; i < len(v.held); {
		if len(lines) == maxStatements {
			return append(lines, fmt.Sprintf("The bits from %d up hold further such parts of the feedback.", i))
		}
		if count := v.scatteredLength(i); count > 1 {
			lines = append(lines, fmt.Sprintf("Bits %d to %d are a chain that tests scattered bits. Bit %[1]d %[3]s.", i, i+count-1,
				v.predicate(v.held[i], count, v.variable(extent(v.held[i]).Lo, 0, 0), v.variable(extent(v.held[i]).End()-1, 0, 0))))
			i += count
			continue
		}
		subject, count, lo, hi := v.Name, v.chainLength(i), "", ""
		first := extent(v.held[i])
		switch {
		case count > 1:
			second := extent(v.held[i+1])
			subject = fmt.Sprintf("For i = %d to %d, bit i", i, i+count-1)
			lo, hi = v.variable(first.Lo, second.Lo-first.Lo, i), v.variable(first.End()-1, second.End()-first.End(), i)
		case v.Width > 1:
			subject = fmt.Sprintf("Bit %d", i)
			fallthrough
		default:
			lo, hi = v.variable(first.Lo, 0, 0), v.variable(first.End()-1, 0, 0)
		}
		lines, i = append(lines, subject+" "+v.predicate(v.held[i], count, lo, hi)+"."), i+count
	}
	return lines
}

func (v *helperVector) predicate(f function, count int, lo, hi string) string {
	const maxSpeltOut = 2 * lutInputs
	switch vars := support(f); {
	case v.kind == kindZeros && isRun(vars):
		return "says that " + lo + " to " + hi + " are all zero"
	case count == 1 && vars.Weight() <= maxSpeltOut && len(f) <= maxSpeltOut:
		terms := make([]string, len(f))
		for i, t := range f {
			terms[i] = strings.ReplaceAll(t.String(), "x", v.letter)
		}
		return "is " + strings.Join(terms, " + ")
	case v.kind == kindZeros || v.kind == kindMatch:
		return "says that the bits tested from " + lo + " to " + hi + " match"
	}
	return "is a part of the feedback that reads from " + lo + " to " + hi
}

// chainLength returns how many bits from i up test stretches whose ends move evenly.
func (v *helperVector) chainLength(i int) int {
	move := func(j int) [2]int {
		a, b := extent(v.held[j-1]), extent(v.held[j])
		return [2]int{b.Lo - a.Lo, b.Width - a.Width}
	}
	end := i
	for (v.kind == kindZeros || v.kind == kindMatch) && end < len(v.held) && isRun(support(v.held[end])) &&
		(end < i+2 || move(end) == move(i+1)) {
		end++
	}
	if end-i < 3 {
		return 1
	}
	return end - i
}

// scatteredLength returns how many bits from i up each take the next one, if bit i tests no plain stretch.
func (v *helperVector) scatteredLength(i int) int {
	if v.kind != kindZeros && v.kind != kindMatch || isRun(support(v.held[i])) {
		return 1
	}
	for end := i + 1; ; end++ {
		linked := false
		v.next[end-1].EachRef(func(ref *rtl.Expr) { linked = linked || ref.Signal == v.Signal && ref.Lo == end })
		if !linked {
			return end - i
		}
	}
}

// variable names the state bit whose index is at for the helper first, and grows by slope with each.
func (v *helperVector) variable(at, slope, first int) string {
	if slope == 0 {
		return fmt.Sprint(v.letter, at)
	}
	return strings.NewReplacer("(0+1i", "(i", "+1i", "+i", "-1i", "-i").Replace(fmt.Sprintf("%s(%d%+di)", v.letter, at-slope*first, slope))
}

// extent returns the stretch from the lowest variable of f to its highest.
func extent(f function) rtl.Range {
	all := runs(support(f))
	return rtl.Range{Lo: all[0].Lo, Width: all[len(all)-1].End() - all[0].Lo}
}

func isRun(v gf2.Vec) bool { return len(runs(v)) == 1 }
