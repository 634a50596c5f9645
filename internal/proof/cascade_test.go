package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// cascadeOf returns the register that the manifest's formula describes, with a linear part of x0 alone.
func cascadeOf(g register, f gf2.Poly) register {
	m, k, taps := g.order, f.Degree(), uint(f.Vec()[0])
	r := register{order: m + k, linear: gf2.NewPoly(m+k, 0), flipped: make([]bool, 1<<(m+k-1))}
	for pair := range r.flipped {
		x, u := uint(2*pair), 0
		for i := range m {
			u |= bits.OnesCount(x>>i&taps) % 2 << i
		}
		r.flipped[pair] = (g.feedback(u)+bits.OnesCount(x>>m&taps))%2 == 1
	}
	return r
}

func TestCascadesAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	outcomes := map[string]int{}
	for range 5000 {
		g := randomBase(rng, 2+rng.IntN(5))
		if rng.IntN(200) == 0 {
			g = randomBase(rng, 10+rng.IntN(2)) // longer than a block
		}
		if g.join(rng, rng.IntN(16) == 0); rng.IntN(16) == 0 {
			g.flipped[rng.IntN(len(g.flipped))] = true
		}
		f := randomBase(rng, 2+rng.IntN(4))
		if rng.IntN(4) > 0 {
			f.linear = gf2.FindPrimitive(f.order)
		}
		plain := cascadeOf(g, f.linear)
		r, n := plain, plain.order
		r.flipped = slices.Clone(plain.flipped)
		before, _, plainLengths := plain.cycles()
		joined := rng.IntN(3) > 0
		if joined {
			r.join(rng, rng.IntN(2) == 0)
		}
		var pairs []int
		for pair := range r.flipped {
			if r.flipped[pair] != plain.flipped[pair] {
				pairs = append(pairs, pair)
			}
		}
		if len(pairs) > 0 && rng.IntN(3) == 0 { // Move a join.
			i, to := rng.IntN(len(pairs)), rng.IntN(len(r.flipped))
			r.flipped[pairs[i]] = !r.flipped[pairs[i]]
			r.flipped[to], pairs[i] = !r.flipped[to], to
		}
		driver := g.claim(rng, "")
		init := rng.IntN(1 << n)
		c := Claim{
			Order: n, Linear: f.linear.Exponents(), Driver: &Driver{g.order, driver.Linear, driver.Cubes},
			Degree: r.degree(), Init: gf2.Vec{uint64(init)}, Certificate: Certificate{Kind: KindCascade},
		}
		for _, pair := range pairs {
			text := []byte(fmt.Sprintf("%0*b", n-1, pair))
			slices.Reverse(text)
			c.Cubes = append(c.Cubes, string(text))
		}
		period := (1<<g.order - 1) * (1<<f.order - 1)
		fourCycles := len(plainLengths) == 4 && plainLengths[0] == 1 && slices.Contains(plainLengths, period)
		want := fourCycles && plainLengths[before[init]] == period
		if joined {
			cycle, _, lengths := r.cycles()
			period = 1<<n - 1 + r.feedback(0)
			want = fourCycles && lengths[cycle[1]] == period
		}
		c.Period = big.NewInt(int64(period))
		if _, err := Prove(t.Context(), c); (err == nil) != want {
			t.Fatalf("%+v, driver %+v: got %v, want valid = %v", c, c.Driver, err, want)
		}
		outcomes[fmt.Sprint(fourCycles, joined, joined && period == 1<<n, want)]++
	}
	for outcome, n := range outcomes {
		if n < 50 || len(outcomes) != 9 {
			t.Errorf("only %d cases of %s, among %d outcomes", n, outcome, len(outcomes))
		}
	}
}

// cascadeClaim has no joins. Its driver is x0+x1+x4+x7+x1*x6+x6*x7.
func cascadeClaim() Claim {
	return Claim{
		Order: 64, Period: new(big.Int).Mul(maximal(19), maximal(45)), Linear: []int{45, 4, 3, 1, 0}, Degree: 2,
		Driver: &Driver{19, []int{19, 7, 4, 1, 0}, []string{"1----1------------", "-----11-----------"}},
		Init:   gf2.Vec{0x123456789abcdef},
	}
}

// A state is on the short cycle exactly if the register is back at it after the driver's period.
func TestShortCycleOfALargeCascade(t *testing.T) {
	c := cascadeClaim()
	run := func(x uint64, steps int) uint64 {
		const f = 1<<45 | 0b11011
		for range steps {
			u := func(i int) int { return bits.OnesCount64(x >> i & f) }
			x = x>>1 | uint64(u(0)+u(1)+u(4)+u(7)+u(1)*u(6)+u(6)*u(7)+u(19))&1<<63
		}
		return x
	}
	// Both x and its image have the same driver state, and the map is affine on such states. Solve for
	// its fixed point in the field.
	const period = 1<<19 - 1
	field := gf2.NewField(gf2.NewPoly(c.Linear...))
	r, low := newRing(field.Modulus()), gf2.Ones(45)
	moved := r.residue(gf2.Vec{run(c.Init[0], period) ^ c.Init[0]}.And(low))
	off := field.Mul(moved, field.Inverse(field.Exp(field.X(), big.NewInt(period)).Flip(0)))
	for i := range 64 {
		c.Init[0] ^= off.Bit(44) << i
		off = field.MulX(off)
	}
	if run(c.Init[0], period) != c.Init[0] {
		t.Fatal("the state is not on the short cycle")
	}
	for _, steps := range []int{0, 1, 511, 300_000} {
		wantRefusal(t, c, func(c *Claim) { c.Init[0] = run(c.Init[0], steps) }, "not on the cascade's long cycle")
	}
}

func TestTamperedCascades(t *testing.T) {
	for want, tamper := range map[string]func(*Claim){
		"init 0x0 is not":            func(c *Claim) { c.Init = gf2.Vec{} },
		"only (2^19-1)(2^45-1)":      func(c *Claim) { c.Period = maximal(64) },
		"degree 2, not 1":            func(c *Claim) { c.Degree = 1 },
		"driver order -3":            func(c *Claim) { c.Driver.Order = -3 },
		"only (2^-1-1)":              func(c *Claim) { c.Driver.Order, c.Linear = -1, []int{65, 18, 0} },
		"coprime":                    func(c *Claim) { c.Order, c.Linear = 57, []int{38, 6, 5, 1, 0} },
		"at least 2":                 func(c *Claim) { c.Order, c.Linear, c.Init = 20, []int{1, 0}, gf2.Vec{1} },
		"must be primitive":          func(c *Claim) { c.Linear = []int{45, 1, 0} },
		"in the driver, the cycle":   func(c *Claim) { c.Driver.Cubes = c.Driver.Cubes[:1] },
		"in the driver, cube 1":      func(c *Claim) { c.Driver.Cubes[0] = "1" },
		"in the driver, the linear":  func(c *Claim) { c.Driver.Linear = []int{19, 1} },
		"in the driver, zero is not": func(c *Claim) { c.Driver.Cubes = append(c.Driver.Cubes, strings.Repeat("0", 18)) },
		`the kind is "walk"`:         func(c *Claim) { c.Certificate.Kind = KindWalk },
		`the kind is "cascade"`:      func(c *Claim) { c.Certificate.Kind, c.Driver = KindCascade, nil },
		"a cut and":                  func(c *Claim) { c.Cut = &gf2.Vec{2} },
		"flip 0 pairs": func(c *Claim) {
			c.Cubes, c.Period = slices.Repeat([]string{strings.Repeat("1", 63)}, 2), maximal(64)
		},
		"too long to run": func(c *Claim) {
			c.Order, c.Driver, c.Period = 82, &Driver{Order: 37, Linear: []int{37, 0}}, new(big.Int).Mul(maximal(37), maximal(45))
		},
	} {
		wantRefusal(t, cascadeClaim(), tamper, want)
	}
}

// A driver too long to keep is followed afresh, and that can be cancelled.
func TestLongDriver(t *testing.T) {
	c := Claim{
		Order: 28, Period: new(big.Int).Mul(maximal(25), maximal(3)), Linear: []int{3, 1, 0}, Degree: 1,
		Driver: &Driver{Order: 25, Linear: []int{25, 3, 0}},
	}
	// With a linear driver, the short cycle is the driver's own sequence.
	for x := range uint64(4) {
		short := 0x1234567 + x
		for i := 25; i < 28; i++ {
			short |= (short>>(i-25) ^ short>>(i-22)) & 1 << i
		}
		c.Init = gf2.Vec{short ^ x&1<<27}
		if _, err := Prove(t.Context(), c); (err == nil) != (x&1 == 1) {
			t.Errorf("init %v: %v", c.Init, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	ctx = progress.With(ctx, func(string, int64) progress.Task { return cancelTask(cancel) })
	if _, err := Prove(ctx, c); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
