package cascade

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// checkReader reads size bytes in uneven parts, and compares them and the state with single steps.
func checkReader(t *testing.T, f *design.Feedback, r design.Reader, start gf2.Vec, size int) {
	t.Helper()
	want, end := make([]byte, size), start
	for i := range 8 * size {
		want[i/8] |= byte(end[0] & 1 << (i % 8))
		f.Step(&end)
	}
	rng := rand.New(rand.NewPCG(start[0], 2))
	got, x := make([]byte, size), start
	for rest := got; len(rest) > 0; {
		part := min(len(rest), rng.IntN(1<<rng.IntN(19)))
		r.Fill(&x, rest[:part])
		rest = rest[part:]
	}
	if !bytes.Equal(got, want) || x != end {
		t.Fatalf("order %d from %v: the reader and the steps differ", f.Order(), start)
	}
}

func TestReaderIsExactThroughTheJoins(t *testing.T) {
	for _, request := range []Request{
		{Order: 9}, {Order: 18}, {Order: 19, Period: design.NonZero}, {Order: 20, Period: design.Unjoined}, {Order: 21, DriverOrder: 19},
		{Order: 40, DriverOrder: 7}, {Order: 64}, {Order: 129, Period: design.NonZero}, {Order: 512},
		{Order: 60, Polynomial: gf2.NewPoly(41, 38, 0)}, {Order: 32, Driver: "x0+x1+x2+x5", DriverOrder: 27},
	} {
		d := build(t, newBuilder(t, request), 0)
		r := d.Orbit.Reader()
		checkReader(t, d.Feedback, r, d.Init, 150_000)
		if r, bulk := r.(*reader), d.Order() >= minBulkOrder && request.Driver == ""; (r.cycleSet != nil) != bulk {
			t.Errorf("%+v: want bulk reading = %v", request, bulk)
		}
		flipped, _ := d.Flipped()
		for _, x := range append(flipped, gf2.Vec{}) {
			for _, before := range []int{0, 1, 7, 8, 4003} {
				checkReader(t, d.Feedback, r, d.Advance(x, -before), 700)
			}
		}
	}
}

// A manifest may put its joins anywhere, and may be false.
func TestReaderOfOtherCascades(t *testing.T) {
	d := build(t, newBuilder(t, Request{Order: 20, Period: design.Unjoined}), 0)
	notFull := &design.Feedback{Linear: gf2.NewPoly(11, 0), Cubes: d.Driver.Cubes[:1], OwnTerms: true}
	for _, f := range []*design.Feedback{
		d.Flip(d.Advance(d.Init, 5), d.Advance(d.Init, 100_000), gf2.Vec{0x12344}),
		{Linear: d.Linear, Driver: notFull},
		{Linear: gf2.NewPoly(9, 0), Driver: d.Driver},
		{Linear: gf2.NewPoly(9, 1, 0), Driver: builtIn(11)[0]}, // irreducible, of order 73
		{Linear: gf2.NewPoly(11, 2, 0), Driver: builtIn(11)[0]},
	} {
		checkReader(t, f, Orbit(f).Reader(), d.Init, 150_000)
	}
	if _, err := Orbit(&design.Feedback{Linear: d.Linear, Driver: notFull}).Random(t.Context(), variant(0).Rand("test")); err == nil {
		t.Error("a false driver has a long cycle")
	}
}

func BenchmarkReader(b *testing.B) {
	d := build(b, newBuilder(b, Request{Order: 64}), 0)
	for name, r := range map[string]design.Reader{
		"cascade": d.Orbit.Reader(), "lfsr": (&design.Feedback{Linear: gf2.FindPrimitive(64)}).Flip(gf2.Vec{}).Reader(),
	} {
		b.Run(name, func(b *testing.B) {
			x, p := d.Init, make([]byte, 1<<18)
			b.SetBytes(int64(len(p)))
			for b.Loop() {
				r.Fill(&x, p)
			}
		})
	}
}
