package arch

import (
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// columns are the truth tables of the variables of a function small enough to tabulate in a word.
var columns = [...]uint64{
	0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
}

// asProduct recognises a sum of a few variables that is one product, or the complement of one, as
// x1 + 1 + x1*(x2+1) is of x1*x2.
func asProduct(f function) (cube anf.Cube, inverted, found bool) {
	if len(f) < 2 {
		return cube, false, false
	}
	vars := support(f)
	if vars.Weight() > len(columns) {
		return cube, false, false
	}
	indices := slices.Collect(vars.Indices())
	table := truthTable(f, indices)
	if table == 0 || ^table == 0 {
		return cube, false, false
	}
	if inverted = bits.OnesCount64(table) > 32; inverted {
		table = ^table
	}
	// The least product that covers the table.
	for i, v := range indices {
		switch bit := (gf2.Vec{}).Flip(v); table & columns[i] {
		case table:
			cube.Care, cube.Value = cube.Care.Or(bit), cube.Value.Or(bit)
		case 0:
			cube.Care = cube.Care.Or(bit)
		}
	}
	return cube, inverted, truthTable(function{{Cube: cube}}, indices) == table
}

func truthTable(f function, indices []int) (sum uint64) {
	for _, t := range f {
		product := ^uint64(0)
		if len(t.Sum) > 0 {
			product = truthTable(t.Sum, indices)
		}
		for i, v := range indices {
			if t.Cube.Care.Bit(v) == 1 {
				product &= columns[i] ^ (t.Cube.Value.Bit(v) - 1)
			}
		}
		sum ^= product
	}
	return sum
}
