package proof

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// smallNoise runs a claim one bit at a time, with nothing of the checker's.
type smallNoise struct {
	Noise
	d    []byte
	x, z [][]byte
}

func bitsOf(text string, n int) (state []byte) {
	value, _ := strconv.ParseUint(text, 0, 64)
	for i := range n {
		state = append(state, byte(value>>i&1))
	}
	return state
}

func stepRing(r NoiseRing, x []byte, u byte) []byte {
	next := append(slices.Clone(x[1:]), u)
	for i := range next {
		for _, tap := range r.Taps {
			next[i] ^= x[(i+tap+r.Size)%r.Size]
		}
	}
	return next
}

func (s *smallNoise) step() (word string) {
	for n, r := range s.Rings {
		x, z := s.x[n], make([]byte, r.Width)
		for i := range z {
			z[i] = x[i] ^ x[(i+2)%r.Size]&^x[(i+1)%r.Size]
			if from := (i + r.Stride) % r.Width; from != 0 {
				z[i] ^= s.z[n][from]
			}
		}
		word += string(s.z[n])
		s.x[n], s.z[n] = stepRing(r, x, s.d[0]), z
	}
	var sum byte
	for _, product := range s.Driver.Feedback {
		if !slices.ContainsFunc(product, func(i int) bool { return s.d[i] == 0 }) {
			sum ^= 1
		}
	}
	s.d = append(s.d[1:], sum)
	return word
}

// hasPeriod reports whether the least period of a seed's words, from the first on, is the given one.
func hasPeriod(c Noise, seed uint64, period int) bool {
	s := &smallNoise{Noise: c, d: bitsOf(c.Driver.Start, c.Driver.Order)}
	for _, r := range c.Rings {
		s.x, s.z = append(s.x, bitsOf(r.Start, r.Size)), append(s.z, make([]byte, r.Width))
	}
	for clock := range c.SeedBits + 1 + c.MixingClocks {
		s.step()
		if top := &s.d[len(s.d)-1]; clock < c.SeedBits {
			*top ^= byte(seed >> clock & 1)
		} else if clock == c.SeedBits {
			*top = 1
		}
	}
	words := make([]string, 3*period)
	for i := range words {
		words[i] = s.step()
	}
	for p := 1; p <= period; p++ {
		if period%p == 0 && slices.Equal(words[p:], words[:len(words)-p]) {
			return p == period
		}
	}
	return false
}

// randomRing returns a ring with the least polynomial that its top bit obeys, which may be a false certificate.
func randomRing(r *rand.Rand, size int) NoiseRing {
	ring := NoiseRing{Size: size, Taps: []int{r.IntN(size), r.IntN(size), -r.IntN(size)}, Width: 1 + r.IntN(size), Stride: 1 + r.IntN(3)}
	ring.Start = fmt.Sprintf("%#x", r.IntN(1<<size))
	x, values := bitsOf(fmt.Sprint(1<<(size-1)), size), []byte{}
	for range 2 * size {
		values, x = append(values, x[size-1]), stepRing(ring, x, 0)
	}
	p, _ := complexity.Recurrence(values)
	if p.Degree() != size {
		p = gf2.FindPrimitive(size)
	}
	ring.Polynomial = p.Exponents()
	return ring
}

func TestNoiseProofAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(19, 0))
	drivers := []NoiseDriver{
		{Order: 4, Feedback: [][]int{{0}, {1}, {2}, {1, 2}}},
		{Order: 4, Feedback: [][]int{{0}, {1}}},
		{Order: 4, Feedback: [][]int{{0}, {1}, {2}, {3}}}, // of period 5
		{Order: 4, Feedback: [][]int{{1}, {2, 3}}},        // singular
		{Order: 2, Feedback: [][]int{{0}, {1}}},
	}
	proved, shortCycles := 0, 0
	for range 6000 {
		c := Noise{Driver: drivers[r.IntN(len(drivers))], SeedBits: 8, MixingClocks: 8}
		c.Driver.Start = fmt.Sprintf("%#x", r.IntN(1<<c.Driver.Order))
		period := 1<<c.Driver.Order - 1
		for _, size := range [][]int{{5}, {7}, {9}, {6}, {3, 5}, {5, 5}}[r.IntN(6)] {
			c.Rings, period = append(c.Rings, randomRing(r, size)), period*(1<<size-1)
		}
		c.Period = strconv.Itoa(period)
		seed := r.Uint64()
		switch err := ProveNoise(t.Context(), c, seed); {
		case err == nil:
			proved++
			if !hasPeriod(c, seed, period) {
				t.Fatalf("a false period is proved for the seed %d of %+v", seed, c)
			}
			c.Period = strconv.Itoa(3 * period)
			if ProveNoise(t.Context(), c, seed) == nil {
				t.Fatalf("a multiple of the period is proved for %+v", c)
			}
		case strings.Contains(err.Error(), "repeats after"):
			shortCycles++
			if len(c.Rings) == 1 && hasPeriod(c, seed, period) {
				t.Fatalf("%v, but the period is true of %+v", err, c)
			}
		}
	}
	if proved < 100 || shortCycles < 3 {
		t.Errorf("only %d claims were proved, and %d refuted for a short cycle", proved, shortCycles)
	}
}
