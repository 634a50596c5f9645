package anf

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// maxDiagramWork bounds the cubes visited to build a diagram: a few seconds and a few hundred megabytes.
const maxDiagramWork = 1 << 24

// node is a set of monomials in a zero-suppressed decision diagram, as in Minato, "Zero-suppressed BDDs
// for set manipulation in combinatorial problems" (1993). It is those of with, times x_v, and those
// of without; or, if with is nil, those of one cube. A nil node is the empty set.
type node struct {
	with, without *node
	v             int16
	cube          int32 // of the expansion, less its variables from x_v up
	count         *big.Int
}

// diagram builds the nodes of an expansion's parts, each different part once.
type diagram struct {
	*expansion
	known map[string]*node
	work  int
}

// newDiagram returns the monomials of f without the literals that all its cubes hold. It reports false
// past the limit.
func newDiagram(f Function) (*diagram, *node, bool) {
	f.mustBeWellFormed()
	e, all := newExpansion(f)
	d := &diagram{expansion: e, known: map[string]*node{}}
	root := d.build(all, len(e.vars)-1)
	return d, root, d.work <= maxDiagramWork
}

func (d *diagram) build(sum []member, level int) *node {
	if len(sum) == 0 || d.work > maxDiagramWork {
		return nil
	}
	if len(sum) == 1 {
		leaf := &node{cube: sum[0].cube}
		if level >= 0 {
			leaf.v = int16(d.vars[level] + 1)
		}
		leaf.count = d.cubeOf(leaf).times(big.NewInt(1))
		return leaf
	}
	key := binary.AppendUvarint(nil, uint64(level))
	for _, m := range sum {
		key = binary.AppendUvarint(key, uint64(m.cube))
	}
	if n, found := d.known[string(key)]; found {
		return n
	}
	d.work += len(sum) + 16
	v := d.vars[level]
	with, n := d.build(d.split(nil, sum, v, absent), level-1), d.build(d.split(nil, sum, v, positive), level-1)
	if with != nil {
		n = &node{with: with, without: n, v: int16(v), count: new(big.Int).Add(with.size(), n.size())}
	}
	d.known[string(key)] = n
	return n
}

func (n *node) size() *big.Int {
	if n == nil {
		return new(big.Int)
	}
	return n.count
}

func (d *diagram) cubeOf(leaf *node) Cube {
	left := gf2.Ones(int(leaf.v)).AndNot(d.common.Care)
	return Cube{d.cubes[leaf.cube].Care.And(left), d.cubes[leaf.cube].Value.And(left)}
}

// times returns how many monomials c times a sum of count monomials in other variables has.
func (c Cube) times(count *big.Int) *big.Int {
	return new(big.Int).Lsh(count, uint(c.Care.AndNot(c.Value).Weight()))
}

// appendMonomials appends those of the node times a cube in other variables.
func (d *diagram) appendMonomials(monomials Function, n *node, c Cube) Function {
	for ; n != nil && n.with != nil; n = n.without {
		monomials = d.appendMonomials(monomials, n.with, Cube{c.Care.Flip(int(n.v)), c.Value.Flip(int(n.v))})
	}
	if n == nil {
		return monomials
	}
	leaf, start := d.cubeOf(n), len(monomials)
	least := c.Value.Or(leaf.Value)
	monomials = append(monomials, Cube{least, least})
	for v := range c.Care.Or(leaf.Care).AndNot(least).Indices() {
		for _, m := range monomials[start:] {
			monomials = append(monomials, Cube{m.Care.Flip(v), m.Value.Flip(v)})
		}
	}
	return monomials
}

// Terms returns the number of monomials in the algebraic normal form of f, without expanding it. It
// reports false if the cubes overlap in too many ways, as dozens of unrelated long ones do: after it
// has visited 2^24 cubes, which takes a few seconds.
func (f Function) Terms() (*big.Int, bool) {
	d, root, ok := newDiagram(f)
	if !ok {
		return nil, false
	}
	return d.common.times(root.size()), true
}

// Expand returns the algebraic normal form of f: cubes with no complemented variable, by rising
// degree. It reports false if they are more than limit or 2^25, or too hard for [Function.Terms].
func (f Function) Expand(limit int) (Function, bool) {
	d, root, ok := newDiagram(f)
	if !ok || d.common.times(root.size()).Cmp(big.NewInt(int64(min(limit, maxListed)))) > 0 {
		return nil, false
	}
	monomials := d.appendMonomials(nil, root, d.common)
	slices.SortFunc(monomials, canonical)
	return monomials, true
}
