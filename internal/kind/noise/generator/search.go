package generator

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// ringSizes are primes, so the periods of any two rings, and the driver's, have no common factor.
// The least ring and the driver together hold all bits of a seed, so different seeds give different
// states. The next prime, 127, has no taps that give the full period, and larger rings would need more
// than MixingClocks to forget their output.
var ringSizes = []int{43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113}

const (
	// reach is how far a tap may be from its bit. Longer wires lower the clock rate.
	reach = 21
	// minSpread is the least distance between a ring's outer taps. A change spreads that many bits a
	// clock, so it goes round the largest ring many times during seeding.
	minSpread = 16
	// minGap is the least distance between two taps. An output bit reads three neighbouring bits of the
	// ring. Nearer taps would make those share bits, which strengthens the correlations in the output.
	minGap    = 3
	maxStride = 13
)

// Find returns the generator of a width from 1 to MaxWidth. Each width and variant draws its own taps
// and its own state before seeding. What it returns is a promise to users: golden tests pin it.
func Find(width int, variant uint64) (*Generator, error) {
	random := rand.NewPCG(variant, uint64(width))
	g := &Generator{DriverStart: uint32(1 + random.Uint64()%DriverPeriod)}
	for _, size := range sizesFor(width) {
		r := Ring{Size: size, Width: min(size, width-g.Width())}
		r.Start = gf2.Vec{random.Uint64(), random.Uint64()}.And(gf2.Ones(size))
		strides := stridesFor(r.Width)
		r.Stride = strides[random.Uint64()%uint64(len(strides))]
		if !r.findTaps(random) {
			return nil, fmt.Errorf("no taps suit a ring of %d bits with the stride %d", size, r.Stride)
		}
		g.Rings = append(g.Rings, r)
	}
	return g, nil
}

// sizesFor returns the sizes of the fewest rings that have width bits together, with few to spare.
func sizesFor(width int) []int {
	for count := 1; ; count++ {
		for first := 0; first+count <= len(ringSizes); first++ {
			sizes := slices.Clone(ringSizes[first : first+count])
			spare := -width
			for _, size := range sizes {
				spare += size
			}
			if spare < 0 {
				continue
			}
			// The rings step down by one size, the smallest first, for as long as there are bits to spare.
			for i := 0; i < count && first > 0 && sizes[i]-ringSizes[first+i-1] <= spare; i++ {
				spare -= sizes[i] - ringSizes[first+i-1]
				sizes[i] = ringSizes[first+i-1]
			}
			return sizes
		}
	}
}

// stridesFor lists the short strides that link all bits of an output into one chain. A stride of 1
// would run along with the ring's first term, so it is taken only where there is no other.
func stridesFor(width int) (strides []int) {
	for s := 2; s < width && s <= maxStride; s++ {
		if gcd(s, width) == 1 {
			strides = append(strides, s)
		}
	}
	if len(strides) == 0 {
		return []int{1}
	}
	return strides
}

// tapSets lists all sets of three taps within reach.
var tapSets = sync.OnceValue(func() (sets [][3]int) {
	for a := -reach; a <= reach; a++ {
		for b := a + 1; b <= reach; b++ {
			for c := b + 1; c <= reach; c++ {
				sets = append(sets, [3]int{a, b, c})
			}
		}
	}
	return sets
})

// findTaps tries the sets of taps in a random order, until one mixes well and gives the full period.
func (r *Ring) findTaps(random *rand.PCG) bool {
	sets := slices.Clone(tapSets())
	for left := len(sets); left > 0; left-- {
		i := random.Uint64() % uint64(left)
		r.Taps, sets[i] = sets[i], sets[left-1]
		if !r.mixesWell() {
			continue
		}
		// A polynomial with few terms is a short linear relation among the values of each bit.
		r.Polynomial = r.recurrence()
		if r.Polynomial.Degree() == r.Size && len(r.Polynomial.Exponents()) >= r.Size/4 && r.Polynomial.IsPrimitive() {
			return true
		}
	}
	return false
}

// mixesWell reports whether a change in one bit spreads quickly, with no terms that cancel.
func (r *Ring) mixesWell() bool {
	offsets := r.Offsets()
	var gaps []int
	divisor := 0
	for i, p := range offsets {
		for _, q := range offsets[:i] {
			gap := r.distance(p - q)
			if gap < minGap || r.distance(2*gap) < minGap || slices.Contains(gaps, gap) {
				return false
			}
			gaps, divisor = append(gaps, gap), gcd(divisor, gap)
		}
	}
	// The output's own term is Stride bits up, or Stride-Width where it wraps.
	alongOutput := slices.ContainsFunc(r.Taps[:], func(tap int) bool {
		return tap == 0 || tap == r.Stride || r.distance(tap-r.Stride+r.Width) == 0
	})
	return divisor == 1 && !alongOutput && slices.Max(offsets[:])-slices.Min(offsets[:]) >= minSpread
}

// distance returns how far apart two bits are that differ by offset, the shorter way round the ring.
func (r *Ring) distance(offset int) int { return min(Wrap(offset, r.Size), Wrap(-offset, r.Size)) }

// recurrence returns the least polynomial that bit 0 of the ring obeys when the driver is silent.
func (r *Ring) recurrence() gf2.Poly {
	state := ringState{Ring: r, x: wide{low: 1}}
	values := make([]byte, 2*r.Size)
	for i := range values {
		values[i] = byte(state.x.low & 1)
		state.step(0)
	}
	p, _ := complexity.Recurrence(values)
	return p
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Buildable reports whether the rings are within the limits of [Find], on which the stream and the models rely.
func (g *Generator) Buildable() bool {
	return !slices.ContainsFunc(g.Rings, func(r Ring) bool {
		return !slices.Contains(ringSizes, r.Size) || !slices.Contains(stridesFor(r.Width), r.Stride) ||
			slices.Contains(r.Taps[:], 0) || slices.Min(r.Taps[:]) < -reach || slices.Max(r.Taps[:]) > reach
	})
}
