package anf

import (
	"context"
	"sync"
)

// truthTable returns the values of f with x_vars[i] at bit i of the index, 64 to a word. It takes no
// notice of literals of other variables, and stops early if the context ends.
func (f Function) truthTable(ctx context.Context, vars []int) []uint64 {
	isOne := [6]uint64{
		0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
		0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
	}
	table := make([]uint64, 1<<max(len(vars)-6, 0))
	for k := 0; k < len(f) && ctx.Err() == nil; k++ {
		word, value, free := ^uint64(0)>>(64-1<<min(len(vars), 6)), 0, 0
		for i, v := range vars {
			switch literal := f[k].literal(v); {
			case i >= 6 && literal == positive:
				value |= 1 << (i - 6)
			case i >= 6 && literal == absent:
				free |= 1 << (i - 6)
			case i < 6 && literal == positive:
				word &= isOne[i]
			case i < 6 && literal == negative:
				word &^= isOne[i]
			}
		}
		table[value] ^= word
		for subset := free; subset != 0; subset = (subset - 1) & free {
			table[value|subset] ^= word
		}
	}
	return table
}

// Up to this many variables, the search may start from the best pseudo-Kronecker form.
const kroneckerVars = 16

// kronecker returns the shortest form of f that writes it, and then each part, in one of three ways:
// with f0 and f1 its halves and f2 their sum, f = x̄·f0 + x·f1 = f0 + x·f2 = f1 + x̄·f2.
// See Drechsler, "Pseudo-Kronecker expressions for symmetric functions" (1999).
func kronecker(ctx context.Context, f Function, common Cube, vars []int) Function {
	var cubes Function
	var emit func(t table, c Cube)
	emit = func(t table, c Cube) {
		if t.size() == 0 {
			return
		}
		if t.vars == 0 {
			cubes = append(cubes, c)
			return
		}
		parts := t.parts()
		dropped := 0
		sizes := [3]int{parts[0].size(), parts[1].size(), parts[2].size()}
		for i, size := range sizes {
			if size > sizes[dropped] {
				dropped = i
			}
		}
		v := vars[t.vars-1]
		times := [3]Cube{absent: c, negative: {c.Care.Flip(v), c.Value}, positive: {c.Care.Flip(v), c.Value.Flip(v)}}
		literals := [3][3]int{{1: absent, 2: negative}, {0: absent, 2: positive}, {0: negative, 1: positive}}
		for i, part := range parts {
			if i != dropped {
				emit(part, times[literals[dropped][i]])
			}
		}
	}
	emit(table{len(vars), f.truthTable(ctx, vars)}, common)
	return cubes
}

// table is a truth table.
type table struct {
	vars  int
	words []uint64
}

// parts returns f0, f1 and f2 for the last variable.
func (t table) parts() [3]table {
	half := max(len(t.words)/2, 1)
	all := make([]uint64, 3*half)
	if copy(all, t.words); t.vars <= 6 {
		width := 1 << (t.vars - 1)
		all[0], all[1] = all[0]&(1<<width-1), all[0]>>width
	}
	for i := range half {
		all[2*half+i] = all[i] ^ all[half+i]
	}
	return [3]table{{t.vars - 1, all[:half]}, {t.vars - 1, all[half : 2*half]}, {t.vars - 1, all[2*half:]}}
}

// size counts the cubes of the best pseudo-Kronecker form.
func (t table) size() int {
	if t.vars <= 6 {
		return wordSize(t.words[0], t.vars, byteSizes())
	}
	parts := t.parts()
	return smallerTwo(parts[0].size(), parts[1].size(), parts[2].size())
}

// wordSize is size for a table of one word, given the sizes for three variables if they are known.
func wordSize(word uint64, vars int, known *[256]uint8) int {
	switch {
	case word <= 1:
		return int(word)
	case vars == 3 && known != nil:
		return int(known[word])
	}
	width := 1 << (vars - 1)
	f0, f1 := word&(1<<width-1), word>>width
	return smallerTwo(wordSize(f0, vars-1, known), wordSize(f1, vars-1, known), wordSize(f0^f1, vars-1, known))
}

var byteSizes = sync.OnceValue(func() *[256]uint8 {
	var sizes [256]uint8
	for word := range sizes {
		sizes[word] = uint8(wordSize(uint64(word), 3, nil))
	}
	return &sizes
})

func smallerTwo(a, b, c int) int { return a + b + c - max(a, b, c) }
