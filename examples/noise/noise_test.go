// Package noise holds quick statistical tests of noise blocks and cascades. Each is also shown to fail on a
// generator that has the fault. All are fixed by their configuration, so every run sees the same bits.
package noise

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"math"
	"math/big"
	"math/bits"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func cores(t *testing.T, cfg nlfsrgen.Config) []*nlfsrgen.Core {
	t.Helper()
	batch, err := nlfsrgen.NewBatch(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return batch
}

// output returns a core's first bits after reset, the earliest at bit 0.
func output(core *nlfsrgen.Core, count int) *big.Int {
	s, z := core.Simulator(), new(big.Int)
	for i := range count {
		z.SetBit(z, i, uint(s.Step()))
	}
	return z
}

func weight(z *big.Int) (ones int) {
	for _, word := range z.Bits() {
		ones += bits.OnesCount(uint(word))
	}
	return ones
}

// balanced reports whether the ones are within four standard deviations of half, in the first word and
// in each prefix twice as long as the last.
func balanced(core *nlfsrgen.Core) bool {
	for count := 32; count <= 1<<14; count *= 2 {
		if math.Abs(float64(2*weight(output(core, count))-count)) > 4*math.Sqrt(float64(count)) {
			return false
		}
	}
	return true
}

const sampleBits = 4096

// complexEnough reports whether the shortest LFSR for a sample is about half as long, as for random bits. It
// is the algorithm of Berlekamp and Massey, with the sample reversed into window.
func complexEnough(sample *big.Int) bool {
	c, b, window, length := big.NewInt(1), big.NewInt(1), new(big.Int), 0
	for i := range sampleBits {
		window.SetBit(window.Lsh(window, 1), 0, sample.Bit(i))
		b.Lsh(b, 1)
		if weight(new(big.Int).And(c, window))%2 == 0 {
			continue
		}
		next := new(big.Int).Xor(c, b)
		if 2*length <= i {
			length, b = i+1-length, c
		}
		c = next
	}
	return math.Abs(float64(length-sampleBits/2)) <= 12
}

// fullRank reports whether a square matrix filled with the output has nearly full rank. A random one
// falls short by more than 4 once in ten million.
func fullRank(s io.Reader) bool {
	const size = 640
	pivots := map[int]*big.Int{}
	for range size {
		bytes := make([]byte, size/8)
		_, _ = s.Read(bytes) // It never fails.
		row := new(big.Int).SetBytes(bytes)
		for pivots[row.BitLen()] != nil {
			row.Xor(row, pivots[row.BitLen()])
		}
		if row.Sign() != 0 {
			pivots[row.BitLen()] = row
		}
	}
	return len(pivots) >= size-4
}

func TestCascadesPassWhatLFSRsFail(t *testing.T) {
	for name, passes := range map[string]func(*nlfsrgen.Core) bool{
		"balance from reset": balanced,
		"linear complexity":  func(core *nlfsrgen.Core) bool { return complexEnough(output(core, sampleBits)) },
		"matrix rank":        func(core *nlfsrgen.Core) bool { return fullRank(core.Simulator()) },
	} {
		for _, order := range []int{32, 40, 64, 128, 512} {
			for _, period := range []nlfsrgen.Period{"", nlfsrgen.Unjoined} {
				if !passes(cores(t, nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: order, Period: period})[0]) {
					t.Errorf("the cascade of order %d and period %q fails on %s", order, period, name)
				}
			}
			if passes(cores(t, nlfsrgen.Config{Method: nlfsrgen.LFSR, Order: order})[0]) {
				t.Errorf("the LFSR of order %d passes on %s", order, name)
			}
		}
	}
}

func TestNoSumOfTwoLanesIsLinear(t *testing.T) {
	for _, test := range []struct {
		nlfsrgen.Config
		want bool
	}{
		{nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: 64, Count: 16}, true},
		{nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: 32, Count: 8, Period: nlfsrgen.Unjoined}, true},
		{nlfsrgen.Config{Method: nlfsrgen.Cascade, Polynomial: gf2.NewPoly(41, 3, 0), Count: 4}, true},
		{nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: 64, Driver: "x0+x1+x4+x7+x1*x6+x6*x7", DriverOrder: 19, Count: 4}, true},
		{nlfsrgen.Config{Method: nlfsrgen.LFSR, Order: 64, Count: 4, InitForm: nlfsrgen.RandomInit}, false},
	} {
		var lanes []*big.Int
		for i, core := range cores(t, test.Config) {
			lanes = append(lanes, output(core, sampleBits))
			for j, other := range lanes[:i] {
				if got := complexEnough(new(big.Int).Xor(lanes[i], other)); got != test.want {
					t.Errorf("%+v: the sum of lanes %d and %d is nonlinear: %v", test.Config, j, i, got)
				}
			}
		}
	}
}

// The manual's results are for these streams: the first MiB of each has this digest.
func TestTheBatteriesStreamsAreTheDefaults(t *testing.T) {
	for _, test := range []struct {
		order, lanes int
		want         string
	}{{64, 1, "1436ff55598371e6"}, {128, 1, "726bd8fcfd79d7e9"}, {64, 16, "e57b7d074ff10c02"}} {
		var lanes []io.Reader
		for _, core := range cores(t, nlfsrgen.Config{Method: nlfsrgen.Cascade, Order: test.order, Count: test.lanes}) {
			lanes = append(lanes, bufio.NewReader(core.Simulator()))
		}
		digest := sha256.New()
		for word := range 1 << 18 {
			var bytes [4]byte
			_, _ = io.ReadFull(lanes[word%test.lanes], bytes[:]) // A simulator never fails.
			digest.Write(bytes[:])
		}
		if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != test.want {
			t.Errorf("%d of order %d: digest %s, want %s", test.lanes, test.order, got, test.want)
		}
	}
}
