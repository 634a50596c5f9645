package cascade

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var periods = []design.Period{design.AllStates, design.NonZero, design.Unjoined}

func variant(number int) search.Variant { return search.Variant{Number: big.NewInt(int64(number))} }

func newBuilder(t testing.TB, r Request) design.Builder {
	t.Helper()
	b, err := NewBuilder(t.Context(), r)
	if err != nil {
		t.Fatalf("%+v: %v", r, err)
	}
	return b
}

// build returns a variant with a random Init, once the checker has accepted it.
func build(t testing.TB, b design.Builder, number int) *design.Design {
	t.Helper()
	d, err := b.Build(t.Context(), variant(number))
	if err != nil {
		t.Fatal(err)
	}
	d.Orbit = Orbit(d.Feedback)
	if d.Init, err = d.Orbit.Random(t.Context(), variant(number).Rand("init")); err != nil {
		t.Fatal(err)
	}
	if d.Degree = d.Order() - 4 + len(d.Cubes); len(d.Cubes) == 0 {
		d.Degree = max(1, d.Driver.Cubes.Degree())
	}
	if _, err := proof.Prove(t.Context(), d.Claim()); err != nil {
		t.Fatalf("order %d, variant %d: %v", d.Order(), number, err)
	}
	return d
}

// run returns the cycle through Init, from the manifest's formula for the feedback.
func run(d *design.Design) (states []gf2.Vec) {
	n, m, f := d.Order(), d.Driver.Order(), d.Linear.Vec()[0]
	for x := d.Init; x != d.Init || states == nil; {
		states = append(states, x)
		var u uint64
		for i := range m {
			u |= uint64(bits.OnesCount64(x[0]>>i&f)) & 1 << i
		}
		h := uint64(bits.OnesCount64(u&d.Driver.Linear.Vec()[0])+bits.OnesCount64(x[0]>>m&f)) & 1
		x = gf2.Vec{x[0]>>1 | (h^d.Driver.Cubes.Eval(gf2.Vec{u})^d.Cubes.Eval(x))<<(n-1)}
	}
	return states
}

// The small orders include the LFSRs for which the usual joins fail.
func TestSmallCascadesAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	unusual := 0
	for n := MinOrder; n <= 15; n++ {
		for _, m := range builtInOrders(n, minBuiltIn, maxBuiltIn) {
			for _, period := range periods {
				b := newBuilder(t, Request{Order: n, DriverOrder: m, Period: period})
				for number := range max(2, 1<<(14-min(n, 14))/2) {
					d := build(t, b, number)
					states := run(d)
					want := [...]int{1 << n, 1<<n - 1, (1<<m - 1) * (1<<(n-m) - 1)}[period]
					if len(states) != want || d.Period.Int64() != int64(want) || d.Driver.Order() != m {
						t.Fatalf("order %d, driver %d, variant %d: %d states and period %v, want %d", n, m, number, len(states), d.Period, want)
					}
					checkPositions(t, d, states, rng)
					if !sharesDetector(d.Feedback) {
						unusual++
					}
				}
			}
		}
	}
	if unusual == 0 {
		t.Error("no cascade needed a join at which the driver is not 1")
	}
}

// sharesDetector reports whether every join has u1 … u(m-1) = 0.
func sharesDetector(f *design.Feedback) bool {
	pairs, _ := f.Pairs()
	return !slices.ContainsFunc(pairs, func(x gf2.Vec) bool { return f.Gates().DriverState(x).Len() > 1 })
}

// checkPositions tries every flipped state, its successor, and some others.
func checkPositions(t *testing.T, d *design.Design, states []gf2.Vec, rng *rand.Rand) {
	t.Helper()
	index := map[gf2.Vec]int{}
	for i, x := range states {
		index[x] = i
	}
	flipped, _ := d.Flipped()
	probes := []gf2.Vec{{}, states[0], states[len(states)-1]}
	for _, x := range flipped {
		probes = append(probes, x, d.Advance(x, 1))
	}
	for range 12 {
		probes = append(probes, search.RandomState(rng, d.Order()))
	}
	p, err := d.Orbit.Positions(t.Context(), d.Init)
	if err != nil {
		t.Fatal(err)
	}
	found, err := p.Locate(t.Context(), probes)
	if err != nil {
		t.Fatal(err)
	}
	for i, x := range probes {
		want, on := index[x]
		if on != (found[i] != nil) || on && (found[i].Int64() != int64(want) || p.Seek(found[i]) != x) {
			t.Fatalf("order %d: %v is located at %v, want %d (on the cycle: %v)", d.Order(), x, found[i], want, on)
		}
		if !d.LocksUp(x) && (d.Orbit.Admit(t.Context(), x, nil) == nil) != on {
			t.Fatalf("order %d: %v is on the cycle: %v, but Admit disagrees", d.Order(), x, on)
		}
	}
}

func TestLargePositionsAgreeWithStepping(t *testing.T) {
	for _, r := range []Request{
		{Order: 64}, {Order: 75, Period: design.NonZero}, {Order: 64, Period: design.Unjoined},
		{Order: 32, Driver: "x0+x1+x2+x5", DriverOrder: 27}, // too long to keep
	} {
		d := build(t, newBuilder(t, r), 0)
		p, err := d.Orbit.Positions(t.Context(), d.Init)
		if err != nil {
			t.Fatal(err)
		}
		flipped, _ := d.Flipped()
		probes := append([]gf2.Vec{d.Init}, flipped...)
		found, err := p.Locate(t.Context(), probes)
		if err != nil {
			t.Fatal(err)
		}
		for i, x := range probes {
			for _, steps := range []int{-5000, -1, 0, 1, 70_000} {
				at := new(big.Int).Add(found[i], big.NewInt(int64(steps)))
				if got, want := p.Seek(at.Mod(at, d.Period)), d.Advance(x, steps); got != want {
					t.Errorf("%+v: %d steps after %v is %v, want %v", r, steps, x, got, want)
				}
			}
		}
	}
}

func TestSeekWithoutJoinsNeedsNoLogarithm(t *testing.T) {
	d := build(t, newBuilder(t, Request{Order: 512, Period: design.Unjoined}), 0)
	p, err := d.Orbit.Positions(t.Context(), d.Init)
	if err != nil {
		t.Fatal(err)
	}
	for _, steps := range []int{-3, 10_000} {
		at := big.NewInt(int64(steps))
		if got, want := p.Seek(at.Mod(at, d.Period)), d.Advance(d.Init, steps); got != want {
			t.Errorf("%d steps on is %v, want %v", steps, got, want)
		}
	}
	if _, err := p.Locate(t.Context(), []gf2.Vec{d.Init}); err == nil || !strings.Contains(err.Error(), "LFSR has degree") {
		t.Errorf("Locate: %v", err)
	}
}

const ownDriver = "x0+x1+x4+x7+x1*x6+x6*x7" // of order 19

func TestKeysSettleTheOrders(t *testing.T) {
	for _, test := range []struct {
		Request
		n, m int
		note string
	}{
		{Request{Order: 64}, 64, 23, ""},
		{Request{Order: 437}, 437, 22, ""},
		{Request{Order: 64, DriverOrder: 19}, 64, 19, ""},
		{Request{Order: 64, DriverOrder: 7}, 64, 7, "repeats after 127 bits"},
		{Request{Polynomial: gf2.NewPoly(41, 3, 0)}, 64, 23, ""},
		{Request{Polynomial: gf2.NewPoly(23, 5, 0)}, 45, 22, ""},
		{Request{Polynomial: gf2.NewPoly(2, 1, 0)}, 9, 7, ""},
		{Request{Polynomial: gf2.FindPrimitive(500)}, 511, 11, "repeats after"},
		{Request{Polynomial: gf2.NewPoly(41, 38, 0), Order: 60}, 60, 19, ""},
		{Request{Polynomial: gf2.NewPoly(41, 3, 0), DriverOrder: 20}, 61, 20, ""},
		{Request{Order: 64, Driver: ownDriver, DriverOrder: 19}, 64, 19, ""},
		{Request{Order: 64, Driver: ownDriver, Polynomial: gf2.NewPoly(45, 4, 3, 1, 0)}, 64, 19, ""},
		{Request{Order: 9, Driver: "4 0,1,2,(1,2)"}, 9, 4, ""},
		{Request{Order: 29, Driver: "x0+x1+x2+x5", DriverOrder: 27}, 29, 27, "driver is linear"},
	} {
		d := build(t, newBuilder(t, test.Request), 0)
		notes := strings.Join(d.Notes, " ")
		if d.Order() != test.n || d.Driver.Order() != test.m || !strings.Contains(notes, test.note) || (notes == "") != (test.note == "") ||
			test.degree() > 0 && !d.Linear.Equal(test.Polynomial) {
			t.Errorf("%+v: order %d, driver %d, %v, notes %q", test.Request, d.Order(), d.Driver.Order(), d.Linear, notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	own := func(text string) Request { return Request{Order: 9, Driver: text, DriverOrder: 4} }
	f := gf2.NewPoly(41, 3, 0)
	for _, test := range []struct {
		Request
		want string
	}{
		{Request{}, "order: a cascade needs an order"},
		{Request{Order: 7}, "order: a cascade's order is from 8 to 512, not 7"},
		{Request{Order: 513}, "order: .* not 513"},
		{Request{Order: -1, Polynomial: f}, "order: .* not -1"},
		{Request{Order: 64, DriverOrder: 20}, "driver_order: .* shares the factor 4 .* order 5, 7, 9, 11, 13, 15, 17, 19, 21 or 23$"},
		{Request{Order: 64, DriverOrder: 25}, "driver_order: there is no built-in driver of order 25"},
		{Request{Order: 64, DriverOrder: -1}, "driver_order: there is no built-in"},
		{Request{Order: 8, DriverOrder: 7}, "driver_order: .* fewer than 2 .* order 5$"},
		{Request{Polynomial: gf2.NewPoly(1, 0)}, "polynomial: .* at least 2"},
		{Request{Polynomial: gf2.NewPoly(41, 1, 0)}, "polynomial: .* not primitive"},
		{Request{Polynomial: gf2.FindPrimitive(510)}, "polynomial: degree 510 leaves no room"},
		{Request{Polynomial: f, Order: 41}, "polynomial: has degree 41, .* takes a polynomial of degree 18, 19, "},
		{Request{Polynomial: f, Order: 64, DriverOrder: 19}, "polynomial: has degree 41, but .* leaves 45"},
		{Request{Order: 57, Driver: ownDriver, DriverOrder: 19}, "driver: .* shares the factor 19 .* such as 56 or 58$"},
		{Request{Order: 64, Driver: ownDriver}, "driver_order: .* set it, to 8 or more"},
		{Request{Order: 64, Driver: ownDriver, DriverOrder: 35}, "driver_order: .* from 2 to 34"},
		{Request{Order: 64, Driver: ownDriver, DriverOrder: 7}, "driver: uses x7"},
		{Request{Order: 64, Driver: ownDriver, DriverOrder: 17}, `driver: the cycle .* such as "x0 \+`},
		{Request{Order: 64, Driver: "4 0,1,2,(1,2)", DriverOrder: 5}, "driver_order: 5 contradicts"},
		{own("x0+"), "driver: .*column"},
		{own("x1+x0*x2"), "driver: is singular.* Leave driver and driver_order out"},
		{own("x0+x1+1"), "driver: keeps all ones fixed"},
		{own("x0+x1+(x1+1)*(x2+1)*(x3+1)"), `driver: has period 2\^4`},
	} {
		_, err := NewBuilder(t.Context(), test.Request)
		var blamed *keys.Error
		if !errors.As(err, &blamed) || !regexp.MustCompile("^"+test.want).MatchString(err.Error()) {
			t.Errorf("%+v: got %v, want %s", test.Request, err, test.want)
		}
	}
}

func TestTheAdvisedDriverWorks(t *testing.T) {
	r := Request{Order: 64, Driver: "x0", DriverOrder: 19}
	_, err := NewBuilder(t.Context(), r)
	r.Driver = strings.Split(fmt.Sprint(err), `"`)[1]
	own, builtIn := build(t, newBuilder(t, r), 0), builtIn(19)[0]
	if got, want := own.Driver.Advance(gf2.Vec{1}, 5000), builtIn.Advance(gf2.Vec{1}, 5000); got != want {
		t.Errorf("%q reaches %v, the built-in driver %v", r.Driver, got, want)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewBuilder(ctx, Request{Order: 64, Driver: "x0+x13", DriverOrder: 33}); !errors.Is(err, context.Canceled) {
		t.Errorf("NewBuilder: %v", err)
	}
	if _, err := newBuilder(t, Request{Order: 99}).Build(ctx, variant(77)); !errors.Is(err, context.Canceled) {
		t.Errorf("Build: %v", err)
	}
}
