package anf

import (
	"context"
	"math/bits"
	"slices"
)

const (
	partners    = 8  // neighbours that a move compares
	uphillEvery = 16 // one move in so many may gain a cube
)

type words interface {
	[1]uint64 | [2]uint64 | [8]uint64
}

// packed is a cube on renumbered variables: not0 marks those that must not be 0, and not1 those that
// must not be 1.
type packed[W words] struct{ not0, not1 W }

// distance counts the variables that a and b hold differently.
func distance[W words](a, b *packed[W]) int {
	d := 0
	for i := 0; i < len(a.not0); i++ {
		d += bits.OnesCount64(a.not0[i] ^ b.not0[i] | (a.not1[i] ^ b.not1[i]))
	}
	return d
}

// differing returns those variables, in word w.
func differing[W words](a, b *packed[W], w int) uint64 {
	return a.not0[w] ^ b.not0[w] | (a.not1[w] ^ b.not1[w])
}

// merged returns the sum of two cubes at distance 1: any two of 1, x and x + 1 sum to the third.
func merged[W words](a, b packed[W]) packed[W] {
	for w := 0; w < len(a.not0); w++ {
		differ := differing(&a, &b, w)
		a.not0[w] ^= differ &^ b.not0[w]
		a.not1[w] ^= differ &^ b.not1[w]
	}
	return a
}

// towards returns a with b's literal of variable v.
func towards[W words](a, b packed[W], v int) packed[W] {
	w, bit := v>>6, uint64(1)<<(v&63)
	a.not0[w] ^= bit & (a.not0[w] ^ b.not0[w])
	a.not1[w] ^= bit & (a.not1[w] ^ b.not1[w])
	return a
}

// cover is a sum of cubes of which no two are within distance 1, with the state of a random walk
// among the sums of the same value.
type cover[W words] struct {
	cubes    []packed[W]
	literals int
	seed     uint64
	near     []neighbour[W]
}

// random returns a number below n, from a linear congruential generator.
func (c *cover[W]) random(n int) int {
	c.seed = c.seed*6364136223846793005 + 1442695040888963407
	return int(c.seed >> 32 * uint64(n) >> 32)
}

func (c *cover[W]) remove(i int) packed[W] {
	p, last := c.cubes[i], len(c.cubes)-1
	c.cubes[i], c.cubes = c.cubes[last], c.cubes[:last]
	c.literals -= distance(&p, &packed[W]{})
	return p
}

// add adds p to the sum. An equal cube cancels it, and one at distance 1 merges with it.
func (c *cover[W]) add(p packed[W]) {
	for {
		i := within(c.cubes, p, 1)
		if i < 0 {
			c.cubes = append(c.cubes, p)
			c.literals += distance(&p, &packed[W]{})
			return
		}
		q := c.remove(i)
		if p == q {
			return
		}
		p = merged(p, q)
	}
}

// within returns the first cube at distance d or less from p, or -1.
func within[W words](cubes []packed[W], p packed[W], d int) int {
	for i := range cubes {
		sum := 0 // distance, written out because this loop is nearly all of the time
		for w := 0; w < len(p.not0) && (w == 0 || sum <= d); w++ {
			sum += bits.OnesCount64(cubes[i].not0[w] ^ p.not0[w] | (cubes[i].not1[w] ^ p.not1[w]))
		}
		if sum <= d {
			return i
		}
	}
	return -1
}

type neighbour[W words] struct {
	cube            packed[W]
	index, distance int
}

// neighbours returns the other cubes within distance d of cube i, in a random order.
func (c *cover[W]) neighbours(i, d int) []neighbour[W] {
	c.near = c.near[:0]
	for j := 0; ; j++ {
		skip := within(c.cubes[j:], c.cubes[i], d)
		if skip < 0 {
			return c.near
		}
		if j += skip; j != i {
			c.near = append(c.near, neighbour[W]{c.cubes[j], j, distance(&c.cubes[i], &c.cubes[j])})
			k, last := c.random(len(c.near)), len(c.near)-1
			c.near[k], c.near[last] = c.near[last], c.near[k]
		}
	}
}

// link replaces two cubes at distance d by d cubes with the same sum: the differences between the
// steps of a path from one to the other, which changes one variable at a time. It takes a path that
// puts one of them as near to the target as any can.
func (c *cover[W]) link(i, j int, target packed[W]) {
	a := c.remove(max(i, j))
	b := c.remove(min(i, j))
	path := make([]int, 0, 8)
	for stage := range 3 { // where the target agrees with b, with neither, and with a
		first := len(path)
		for w := 0; w < len(a.not0); w++ {
			fromA, fromB := differing(&a, &target, w), differing(&b, &target, w)
			vars := differing(&a, &b, w) & [3]uint64{^fromB, fromA & fromB, ^fromA}[stage]
			for ; vars != 0; vars &= vars - 1 {
				path = append(path, 64*w+bits.TrailingZeros64(vars))
				k, last := first+c.random(len(path)-first), len(path)-1
				path[k], path[last] = path[last], path[k]
			}
		}
	}
	for _, v := range path {
		next := towards(a, b, v)
		c.add(merged(a, next))
		a = next
	}
}

// miss returns the least distance from the target to a cube of any link of a and b. Such a cube
// differs from both at exactly one variable, which is one where they differ from each other.
func miss[W words](a, b, target *packed[W]) int {
	inside, outside := 0, 0
	for w := 0; w < len(a.not0); w++ {
		ta := a.not0[w] ^ target.not0[w] | (a.not1[w] ^ target.not1[w])
		tb := b.not0[w] ^ target.not0[w] | (b.not1[w] ^ target.not1[w])
		ab := a.not0[w] ^ b.not0[w] | (a.not1[w] ^ b.not1[w])
		inside += bits.OnesCount64(ta & tb & ab)
		outside += bits.OnesCount64(ta &^ ab)
	}
	return outside + max(inside-1, 1-inside)
}

// move links cube i with a neighbour, so as to lose a cube if it can, and otherwise to gain no more
// than slack. A link at distance d gains d-2 cubes, less one if a third cube merges with one of
// them and two if it cancels one. It reports whether cube i has any neighbour.
func (c *cover[W]) move(i, slack int) bool {
	near := c.neighbours(i, 4)
	a := c.cubes[i]
	partner, target, least := -1, a, slack+1
	for k := range near[:min(len(near), partners)] {
		b := &near[k]
		if gain := b.distance - 2; gain < least {
			partner, target, least = b.index, a, gain
		}
		for t := 0; t < len(near) && b.distance-4 < least; t++ {
			if gain := b.distance - 4 + miss(&a, &b.cube, &near[t].cube); gain < least && t != k {
				partner, target, least = b.index, near[t].cube, gain
			}
		}
		if least < 0 {
			break
		}
	}
	if partner >= 0 {
		c.link(i, partner, target)
	}
	return len(near) > 0
}

// improve walks for up to the given number of moves, and keeps the best sum it meets.
func (c *cover[W]) improve(ctx context.Context, moves int) {
	best, literals := slices.Clone(c.cubes), c.literals
	for turn, lonely := 0, 0; turn < moves && lonely < len(c.cubes) && ctx.Err() == nil; turn++ {
		slack := 0
		if len(c.cubes) <= len(best) && c.random(uphillEvery) == 0 {
			slack = 1
		}
		if lonely++; c.move(turn%len(c.cubes), slack) {
			lonely = 0
		}
		if len(c.cubes) < len(best) || len(c.cubes) == len(best) && c.literals < literals {
			best, literals = append(best[:0], c.cubes...), c.literals
		}
	}
	c.cubes, c.literals = best, literals
}

// shorten makes the links at distance 2 that save literals. It ends when there is none.
func (c *cover[W]) shorten() {
	for turn, idle := 0, 0; idle < len(c.cubes); turn, idle = turn+1, idle+1 {
		i := turn % len(c.cubes)
		for _, b := range c.neighbours(i, 2) {
			if target, saves := shorterLink(c.cubes[i], b.cube); saves {
				c.link(i, b.index, target)
				idle = -1
				break
			}
		}
	}
}

// shorterLink returns a cube of a link of a and b, at distance 2, that has fewer literals than they.
func shorterLink[W words](a, b packed[W]) (target packed[W], saves bool) {
	var none packed[W]
	for w := 0; w < len(a.not0); w++ {
		for vars := differing(&a, &b, w); vars != 0; vars &= vars - 1 {
			middle := towards(a, b, 64*w+bits.TrailingZeros64(vars))
			first, second := merged(a, middle), merged(middle, b)
			if distance(&first, &none)+distance(&second, &none) < distance(&a, &none)+distance(&b, &none) {
				return first, true
			}
		}
	}
	return a, false
}
