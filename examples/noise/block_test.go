package noise

import (
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	noiseblock "github.com/nlfsrgen/nlfsrgen/internal/kind/noise"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// source returns the stream of a seed.
type source func(seed uint64) io.Reader

func blockOf(t *testing.T, settings string) source {
	t.Helper()
	spec, _ := kindtest.Build(t, noiseblock.Kind, settings).(*noiseblock.Spec)
	g := noiseblock.GeneratorOf(spec.Design)
	return func(seed uint64) io.Reader { return g.NewReader(seed, new(big.Int)) }
}

// coreOf takes a seed for the state, as a core does.
func coreOf(t *testing.T, cfg nlfsrgen.Config) source {
	t.Helper()
	core := cores(t, cfg)[0]
	return func(seed uint64) io.Reader {
		s := core.Simulator()
		_ = s.SetState(core.Init().Xor(gf2.Vec{seed})) // The cores here are wide enough for any.
		return s
	}
}

// firstBits returns bits of a stream, the earliest at bit 0.
func firstBits(r io.Reader, count int) *big.Int {
	bytes := make([]byte, (count+7)/8)
	_, _ = r.Read(bytes) // It never fails.
	slices.Reverse(bytes)
	return new(big.Int).SetBytes(bytes)
}

// column returns one bit of each of some words.
func column(words *big.Int, width, bit, count int) *big.Int {
	z := new(big.Int)
	for i := range count {
		z.SetBit(z, i, words.Bit(i*width+bit))
	}
	return z
}

// even reports whether the ones among some bits are within five standard deviations of half.
func even(z *big.Int, count int) bool {
	return math.Abs(float64(2*weight(z)-count)) <= 5*math.Sqrt(float64(count))
}

func everyBitIsBalanced(s source, width int) bool {
	words := firstBits(s(0), width*sampleBits)
	for bit := range width {
		if !even(column(words, width, bit, sampleBits), sampleBits) {
			return false
		}
	}
	return true
}

func bitsAreComplex(s source, width int) bool {
	words := firstBits(s(0), width*sampleBits)
	for bit := 0; bit < width; bit += 1 + width/33 {
		if !complexEnough(column(words, width, bit, sampleBits)) {
			return false
		}
	}
	return true
}

// seedsAreUnrelated compares the first bits of small seeds, and of seeds with one bit set, at each small shift.
func seedsAreUnrelated(s source, _ int) bool {
	const count, shifts = 256, 4
	first, mask := firstBits(s(0), 2*count), new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), count), big.NewInt(1))
	for i := range uint64(64) {
		for _, seed := range []uint64{i + 1, 1 << i} {
			for shift := range uint(shifts) {
				differ := new(big.Int).Rsh(first, shift)
				if !even(differ.Xor(differ, firstBits(s(seed), count)).And(differ, mask), count) {
					return false
				}
			}
		}
	}
	return true
}

// stuckBit clears a bit of every byte.
type stuckBit struct{ io.Reader }

func (s stuckBit) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	for i := range p {
		p[i] &^= 4
	}
	return n, err
}

func TestNoiseBlocksPassWhatFaultyGeneratorsFail(t *testing.T) {
	good, lfsr := blockOf(t, ""), coreOf(t, nlfsrgen.Config{Method: nlfsrgen.LFSR, Order: 64, InitForm: nlfsrgen.RandomInit})
	tests := map[string]struct {
		passes func(source, int) bool
		faulty source
	}{
		"balance":           {everyBitIsBalanced, func(seed uint64) io.Reader { return stuckBit{good(seed)} }},
		"linear complexity": {bitsAreComplex, lfsr},
		"rank":              {func(s source, _ int) bool { return fullRank(s(0)) }, lfsr},
		"related seeds":     {seedsAreUnrelated, coreOf(t, nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: 64})},
	}
	for _, width := range testenv.Size([]int{32}, []int{1, 2, 7, 32, 100, 256, 1024}) {
		s := blockOf(t, fmt.Sprint("bits_per_clock=", width))
		for name, test := range tests {
			if !test.passes(s, width) {
				t.Errorf("%d bits a clock fail on %s", width, name)
			}
		}
	}
	for name, test := range tests {
		if test.passes(test.faulty, 32) {
			t.Errorf("the faulty generator passes on %s", name)
		}
	}
}

func TestNoSumOfTwoVariantsIsLinear(t *testing.T) {
	var streams []*big.Int
	for variant := range 4 {
		streams = append(streams, firstBits(blockOf(t, fmt.Sprint("bits_per_clock=1 variant=", variant))(0), sampleBits))
		for _, other := range streams[:variant] {
			if sum := new(big.Int).Xor(streams[variant], other); !even(sum, sampleBits) || !complexEnough(sum) {
				t.Errorf("variant %d is related to an earlier one", variant)
			}
		}
	}
}

// The manual states this limit. Each Z'[i] ^ Z[i+s] is close to X[i], and five bits of X sum to zero.
func TestTheStatedParityHasACorrelationOfASixteenth(t *testing.T) {
	const width, count, i = 32, 1 << 18, 11
	spec, _ := kindtest.Build(t, noiseblock.Kind, "").(*noiseblock.Spec)
	ring, words := spec.Design.Rings[0], firstBits(blockOf(t, "")(0), width*(count+2))
	nearX := func(clock, bit int) uint {
		return words.Bit((clock+1)*width+bit) ^ words.Bit(clock*width+(bit+ring.Stride)%width)
	}
	sum := 0.0
	for clock := range count {
		parity := nearX(clock+1, i) ^ nearX(clock, i+1)
		for _, tap := range ring.Taps {
			parity ^= nearX(clock, i+tap)
		}
		sum += 1 - 2*float64(parity)
	}
	if correlation := math.Abs(sum / count); math.Abs(correlation-1.0/16) > 0.008 {
		t.Errorf("the correlation is %.4f", correlation)
	}
}
