package generator

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// bitwise is the generator as the package's comment states it, one bit at a time.
type bitwise struct {
	*Generator
	d    []byte
	x, z [][]byte
}

func seedBitwise(g *Generator, seed uint64) *bitwise {
	b := &bitwise{Generator: g}
	for i := range DriverBits {
		b.d = append(b.d, byte(g.DriverStart>>i&1))
	}
	for _, r := range g.Rings {
		x, z := make([]byte, r.Size), make([]byte, r.Width)
		for i := range x {
			x[i] = byte(r.Start.Bit(i))
		}
		for i := range z {
			z[i] = byte(i % 2) // Seeding must not depend on what the output holds.
		}
		b.x, b.z = append(b.x, x), append(b.z, z)
	}
	for clock := range SeedingClocks {
		b.step()
		if clock < SeedBits {
			b.d[DriverBits-1] ^= byte(seed >> clock & 1)
		} else if clock == SeedBits {
			b.d[DriverBits-1] = 1
		}
	}
	return b
}

// step returns the word before the clock.
func (b *bitwise) step() (word []byte) {
	for n, r := range b.Rings {
		word = append(word, b.z[n]...)
		at := func(i int) byte { return b.x[n][Wrap(i, r.Size)] }
		x, z := make([]byte, r.Size), make([]byte, r.Width)
		for i := range x {
			x[i] = at(i+1) ^ at(i+r.Taps[0]) ^ at(i+r.Taps[1]) ^ at(i+r.Taps[2])
		}
		x[r.Size-1] ^= at(0) ^ b.d[0]
		for i := range z {
			z[i] = at(i) ^ at(i+2)&^at(i+1)
			if from := (i + r.Stride) % r.Width; from != 0 {
				z[i] ^= b.z[n][from]
			}
		}
		b.x[n], b.z[n] = x, z
	}
	var sum byte
	for _, term := range DriverTerms() {
		product := byte(1)
		for _, i := range term {
			product &= b.d[i]
		}
		sum ^= product
	}
	b.d = append(b.d[1:], sum)
	return word
}

func find(t testing.TB, width int, variant uint64) *Generator {
	t.Helper()
	g, err := Find(width, variant)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestReaderGivesTheStatedStreamFromAnyBit(t *testing.T) {
	for _, width := range []int{1, 2, 3, 7, 32, 43, 61, 62, 64, 65, 67, 70, 96, 113, 128, 256, 1024} {
		g, seed := find(t, width, 3), uint64(width)*0x9e3779b97f4a7c15
		reference := seedBitwise(g, seed)
		var want []byte
		for len(want) < 400*width+4096 {
			want = append(want, reference.step()...)
		}
		for _, from := range []int{0, 1, width - 1, 127 * width, 128*width + width/2, 300*width + 5} {
			got := make([]byte, (len(want)-from)/8)
			if _, err := g.NewReader(seed, big.NewInt(int64(from))).Read(got); err != nil {
				t.Fatal(err)
			}
			for i := range 8 * len(got) {
				if got[i/8]>>(i%8)&1 != want[from+i] {
					t.Fatalf("width %d, from bit %d: bit %d differs", width, from, i)
				}
			}
		}
	}
}

func TestSkipAgreesWithSteppingPastTheDriversPeriod(t *testing.T) {
	const clocks = 2*DriverPeriod + 12345
	for _, width := range []int{32, 128} {
		g := find(t, width, 0)
		stepped, skipped := g.Seed(1), g.Seed(1)
		stepped.walk(clocks)
		skipped.Skip(big.NewInt(clocks))
		if stepped.Word().Cmp(skipped.Word()) != 0 || stepped.driver != skipped.driver {
			t.Errorf("width %d: skipping gives %x, stepping %x", width, skipped.Word(), stepped.Word())
		}
		skipped.Skip(g.Period())
		if stepped.Word().Cmp(skipped.Word()) != 0 {
			t.Errorf("width %d: the word differs a period later", width)
		}
	}
}

func TestEveryWidthHasRingsWithFewSpareBits(t *testing.T) {
	for width := 43; width <= MaxWidth; width++ {
		spare := -width
		for _, size := range sizesFor(width) {
			spare += size
		}
		if spare < 0 || spare > 8 {
			t.Errorf("width %d: the rings %v have %d bits to spare", width, sizesFor(width), spare)
		}
	}
}

// A variant draws any stride, so each needs taps at each size of ring and width of output.
func TestEveryStrideHasTaps(t *testing.T) {
	if testing.Short() {
		t.Skip("a sweep")
	}
	seen := map[[2]int]bool{}
	for width := 1; width <= MaxWidth; width++ {
		left := width
		for _, size := range sizesFor(width) {
			seen[[2]int{size, min(size, left)}], left = true, left-size
		}
	}
	for shape := range seen {
		for _, stride := range stridesFor(shape[1]) {
			r := Ring{Size: shape[0], Width: shape[1], Stride: stride}
			if !r.findTaps(rand.NewPCG(1, 0)) {
				t.Fatalf("no taps for %d bits, %d outputs and the stride %d", r.Size, r.Width, stride)
			}
		}
	}
}

func BenchmarkReader(b *testing.B) {
	for name, width := range map[string]int{"1": 1, "32": 32, "256": 256, "1024": 1024} {
		b.Run(name, func(b *testing.B) {
			r, p := find(b, width, 0).NewReader(0, new(big.Int)), make([]byte, 1<<16)
			b.SetBytes(int64(len(p)))
			for b.Loop() {
				if _, err := r.Read(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
