package arch

import (
	"fmt"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

// These bound the pipeline.
const (
	maxStages         = 16
	maxPipelinedCubes = 1 << 10
)

// pipeline is the logic that finds a word's correction from the state some words before it, and
// the stage in which each of its nets is computed.
type pipeline struct {
	source *rtl.Signal
	nets   []*rtl.Net
	result *rtl.Expr
	stage  map[*rtl.Signal]int
}

// buildPipelined registers the search for flips at several bits a clock, or says why it cannot.
//
// The register runs d words ahead of the state that it shows. From its newest n bits, a pipeline of
// d stages finds the correction that will be due d words later. Every stage then holds a function
// of a state that lies ahead of the shown one, and so a function of the shown one.
func (c *circuit) buildPipelined() (obstacle string) {
	n, w, f := c.core.Order(), c.core.BitsPerClock(), c.feedback.Linear
	switch {
	case c.feedback.Driver != nil && len(c.feedback.Cubes) > 0:
		return fmt.Sprintf("each word of a cascade needs the last one's, so no register can shorten the path; "+
			"period = %q leaves the joins out of it", register.Unjoined)
	case c.feedback.Driver != nil:
		return "each word of a cascade needs the last one's, so no register can shorten the path"
	case len(c.feedback.Gates().Cubes) == 0:
		return "a linear register has no joins to look ahead for"
	}
	// The linear feedback and the correction's sum cannot be pipelined, so a stage may be as deep.
	loop, _ := linearLevels(f, w)
	for depth := 1; depth <= maxStages; depth++ {
		spans, ok := flipSpans(c.feedback, (depth+1)*w)
		cubes := 0
		for _, sp := range spans {
			cubes += len(sp.flips)
		}
		if !ok || cubes > maxPipelinedCubes {
			break
		}
		p := &pipeline{source: &rtl.Signal{Name: "source", Width: n}}
		logic := new(rtl.Module)
		s := logic.WireScope("")
		// The last step's test reads no further than the bit before that step's own.
		y := rtl.Concat(p.source.Ref(), continueLinearly(s, f, p.source.Ref(), rtl.Zeros((depth+1)*w-1)))
		p.result = recirculate(s, f, findFlips(s, y.Slice(depth*w, n+w-1), clip(spans, rtl.Range{Lo: depth * w, Width: w}), true))
		p.nets = logic.Wires
		if stages := p.schedule(loop + 1); stages > depth {
			depth = max(depth, stages-2)
			continue
		}
		c.Tests, c.Ahead = byStep(spans)[depth*w:], depth*w
		c.wire(p, depth, clip(spans, rtl.Range{Width: depth * w}))
		return ""
	}
	return "the feedback leaves its linear base too often for a pipeline to look ahead"
}

// schedule gives each net the earliest stage that has room for it, in levels of look-up tables, and
// returns the number of stages.
func (p *pipeline) schedule(stageLevels int) int {
	p.stage = map[*rtl.Signal]int{}
	level := map[*rtl.Signal]int{}
	for _, net := range p.nets {
		stage, before, own := 0, 0, levels(net.Value.Inputs())
		net.Value.EachRef(func(ref *rtl.Expr) {
			if s := p.stage[ref.Signal]; s > stage {
				stage, before = s, level[ref.Signal]
			} else if s == stage {
				before = max(before, level[ref.Signal])
			}
		})
		if before > 0 && own > 0 && before+own > stageLevels {
			stage, before = stage+1, 0
		}
		p.stage[net.Signal], level[net.Signal] = stage, before+own
	}
	last := p.nets[len(p.nets)-1]
	if last.Value.Inputs() < lutInputs && level[last.Signal] == 1 {
		return p.stage[last.Signal] // It shares a look-up table with the feedback, and needs no register.
	}
	return p.stage[last.Signal] + 1
}

// aged is a net of the pipeline as computed from the source of some cycles ago.
type aged struct {
	signal *rtl.Signal
	age    int
}

// heldNet is an aged net and the registers that hold it.
type heldNet struct {
	aged
	bank
}

// reads returns, for each net at each age past its own stage, the references that still need it.
func (p *pipeline) reads(depth int) map[aged][]*rtl.Expr {
	reads := map[aged][]*rtl.Expr{}
	keep := func(value *rtl.Expr, until int) {
		value.EachRef(func(ref *rtl.Expr) {
			for a := (aged{ref.Signal, until}); a.age > p.stage[ref.Signal]; a.age-- {
				reads[a] = append(reads[a], ref)
			}
		})
	}
	keep(p.result, depth)
	for _, net := range p.nets {
		keep(net.Value, p.stage[net.Signal])
	}
	return reads
}

// wire puts the pipeline into the circuit. early holds the spans of the words before its own.
func (c *circuit) wire(p *pipeline, depth int, early []span) {
	n, w, f := c.order, c.core.BitsPerClock(), c.feedback.Linear
	state := c.plainState()
	ahead := c.bank("ahead", fmt.Sprintf("The %d bits of the sequence that follow the state.", depth*w), rtl.Range{Width: depth * w})
	known := c.wires.Net("known", "", rtl.Concat(state.Ref(), ahead.ref()))
	front := known.Slice(depth*w, n)

	copies, reads := map[aged]*rtl.Expr{{p.source, 0}: front}, p.reads(depth)
	comment := "The pipeline that finds the flips. <net>_age<d>_q is <net>_w as computed from the newest state of d cycles ago."
	var held []heldNet
	var delayed func(a aged) *rtl.Expr
	delayed = func(a aged) *rtl.Expr {
		if copies[a] == nil {
			before := delayed(aged{a.signal, a.age - 1})
			b := c.bank(fmt.Sprintf("%s_age%d", strings.TrimSuffix(a.signal.Name, "_w"), a.age), comment, rtl.Cover(reads[a])...)
			b.take(before)
			copies[a], held, comment = b.ref(), append(held, heldNet{a, b}), ""
		}
		return copies[a]
	}
	for _, net := range p.nets {
		stage := p.stage[net.Signal]
		value := net.Value.Rewire(func(r *rtl.Expr) *rtl.Expr { return delayed(aged{r.Signal, stage}).Slice(r.Lo, r.Width) })
		copies[aged{net.Signal, stage}] = c.wires.Net(stemOf(net), net.Comment, value)
	}
	due := delayed(aged{p.result.Signal, depth})
	c.sequence = rtl.Concat(known, c.wires.Net("feedback", "", rtl.Xor(continueLinearly(c.wires, f, front, rtl.Zeros(w)), due)))
	state.Next = c.sequence.Slice(w, n)
	ahead.take(c.sequence.Slice(n+w, depth*w))

	c.Memory = (depth + 1) * w
	c.Summary = fmt.Sprintf("fast, %d bits a clock, with the flips found %s early", w, layout.Count(depth, "cycle"))
	c.define = func(s rtl.Scope, state []*rtl.Expr) []*rtl.Expr {
		sequence := s.Net("known", "", lookAhead(s, f, state[0], early, depth*w))
		clones := map[aged]*rtl.Expr{}
		for age := 1; age <= depth; age++ {
			clones[aged{p.source, age}] = sequence.Slice((depth-age)*w, n)
			for _, net := range p.nets {
				value := net.Value.Rewire(func(r *rtl.Expr) *rtl.Expr { return clones[aged{r.Signal, age}].Slice(r.Lo, r.Width) })
				clones[aged{net.Signal, age}] = s.Net(stemOf(net), "", value)
			}
		}
		values := ahead.split(sequence.Slice(n, depth*w))
		for _, h := range held {
			values = append(values, h.split(clones[h.aged])...)
		}
		return values
	}
}

func stemOf(net *rtl.Net) string { return rtl.Stem(net.Name, "_w") }
