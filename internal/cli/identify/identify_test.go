package identify

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// output runs the recurrence a bit at a time.
func output(r Register, length int) []byte {
	n, taps := r.Polynomial.Degree(), r.Polynomial.Exponents()[1:]
	bits := make([]byte, max(length, n))
	for k := range bits {
		if k < n {
			bits[k] = byte(r.Init.Bit(k))
			continue
		}
		for _, e := range taps {
			bits[k] ^= bits[k-n+e]
		}
	}
	for k := range bits {
		if r.Invert {
			bits[k] ^= 1
		}
	}
	return bits[:length]
}

func record(bits []byte, format Format, order register.BitOrder) Capture {
	c := Capture{format, make([]byte, (len(bits)+7)/8), int64(len(bits))}
	for k, bit := range bits {
		if order == register.MSBFirst {
			k ^= 7
		}
		c.Data[k/8] |= bit << (k % 8)
	}
	if format != Bits {
		c.Len = 8 * int64(len(c.Data))
	}
	return c
}

// Find explains a capture as it is written.
func Find(ctx context.Context, c Capture) (Match, error) {
	e, err := Explain(ctx, &File{written: c, bit: -1})
	return e.Match, err
}

func TestFindRecoversAnyRegister(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		n := rapid.OneOf(rapid.IntRange(2, 70), rapid.SampledFrom([]int{127, 128, 511, 512})).Draw(t, "order")
		r := Register{Polynomial: gf2.FindPrimitive(n), Invert: rapid.Bool().Draw(t, "invert"), BitOrder: register.LSBFirst}
		if field := gf2.NewField(r.Polynomial); rapid.Bool().Draw(t, "dense") {
			if p := field.MinimalPoly(gf2.Vec{rapid.Uint64().Draw(t, "element")}); p.Degree() == n && p.IsPrimitive() {
				r.Polynomial = p
			}
		}
		for i := range r.Init {
			r.Init[i] = rapid.Uint64().Draw(t, "init")
		}
		r.Init = r.Init.And(gf2.Ones(n)).Or(gf2.Vec{}.Flip(rapid.IntRange(0, n-1).Draw(t, "one")))
		format := rapid.SampledFrom([]Format{Bits, Raw}).Draw(t, "format")
		if format == Raw && rapid.Bool().Draw(t, "msb") {
			r.BitOrder = register.MSBFirst
		}
		length := 2*n + margin + rapid.IntRange(0, 2000).Draw(t, "more")
		c := record(output(r, length), format, r.BitOrder)
		m, err := Find(t.Context(), c)
		if err != nil || m.Len < int64(length) || m.Len > c.Len {
			t.Fatalf("%d bits of %v: %+v, %v", length, r, m, err)
		}
		if again := record(output(m.Register, int(m.Len)), format, m.BitOrder); !slices.Equal(again.Data, c.Data) {
			t.Fatalf("%d bits of %v are not repeated by %+v", length, r, m)
		}
		if length > 2*n+4*margin && n > 3 && m.String() != r.String() {
			t.Fatalf("%d bits of %v were taken for %v", length, r, m)
		}
	})
}

func TestReasons(t *testing.T) {
	prbs31 := Register{Polynomial: gf2.NewPoly(31, 3, 0), Init: gf2.Vec{0x12345678}, Invert: true}
	flipped := func(length int, positions ...int) []byte {
		bits := output(prbs31, length)
		for _, at := range positions {
			bits[at] ^= 1
		}
		return bits
	}
	random, noise, scattered := rand.New(rand.NewPCG(1, 2)), make([]byte, 5000), []int(nil)
	for i := range noise {
		noise[i] = byte(random.IntN(2))
		if random.IntN(100) == 0 {
			scattered = append(scattered, i)
		}
	}
	const described = "x^31 + x^3 + 1 (init 0x12345678, inverted, %sthe polynomial of prbs31)"
	for _, c := range []struct {
		bits []byte
		want string
	}{
		{make([]byte, 100), "constant: every bit is 0"},
		{slices.Repeat([]byte{1}, 99), "constant: every bit is 1"},
		{append([]byte{1}, make([]byte, 99)...), "constant from bit"},
		{flipped(72), "too short to be sure"},
		{noise[:200], "too short to be sure"},
		{noise, "nonlinear"},
		{slices.Repeat([]byte{0, 1}, 50), "x^2 + 1 is not primitive: it is reducible"},
		{output(Register{Polynomial: gf2.NewPoly(6, 3, 0), Init: gf2.Vec{1}}, 2000), "x^6 + x^3 + 1 is not primitive: it is irreducible, but its order is 9"},
		{flipped(400, 0), described + ", but with bit errors: 1 of its 400 bits, at bit 0,"},
		{flipped(400, 40, 390), "2 of its 400 bits, at bit 40, 390,"},
		{flipped(1200000, 1100000), "1 of its 1200000 bits, at bit 1100000,"},
		{flipped(5000, scattered...), fmt.Sprintf("%d of its 5000 bits, at bit %d, ", len(scattered), scattered[0])},
		{slices.Delete(flipped(5001), 4000, 4001), "bits 0 to 3999 are the stream of " + described},
	} {
		for _, capture := range []Capture{record(c.bits, Bits, register.LSBFirst), record(c.bits, Raw, register.MSBFirst)} {
			want := strings.Replace(c.want, "%s", map[Format]string{Raw: "msb-first, "}[capture.Format], 1)
			_, err := Find(t.Context(), capture)
			if !errors.As(err, new(*NoMatchError)) || !strings.Contains(err.Error(), want) {
				t.Errorf("%d bits as %s: got %v, want %s", len(c.bits), capture.Format, err, want)
			}
		}
	}
}

func TestEveryBitIsChecked(t *testing.T) {
	testenv.Slow(t)
	bits := output(Register{Polynomial: gf2.NewPoly(7, 1, 0), Init: gf2.Vec{1}}, 1203)
	for at := 0; at < len(bits); at += 1 + min(at, len(bits)-at)/8 {
		bits[at] ^= 1
		if _, err := Find(t.Context(), record(bits, Bits, register.LSBFirst)); !strings.Contains(fmt.Sprint(err), fmt.Sprintf("at bit %d,", at)) {
			t.Errorf("bit %d: %v", at, err)
		}
		bits[at] ^= 1
	}
}

func TestFindStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(ctx, Capture{Hex, []byte{0x02, 0x0c, 0x28, 0xf2, 0x2c, 0xea}, 48}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
