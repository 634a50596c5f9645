package proof

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// register is a small design, on which every answer is found by brute force.
type register struct {
	order   int
	linear  gf2.Poly
	factors [][]int
	flipped []bool // by state / 2
}

func randomBase(rng *rand.Rand, order int) register {
	for {
		r := register{order: order, linear: gf2.NewPoly(0), flipped: make([]bool, 1<<(order-1))}
		for tries := 0; tries < 40 && r.linear.Degree() < order; tries++ {
			d := 1 + rng.IntN(order-r.linear.Degree())
			p := gf2.PolyFromVec(gf2.Vec{1<<d | rng.Uint64N(1<<d) | 1})
			if p.IsIrreducible() && r.linear.GCD(p).Degree() == 0 {
				r.linear, r.factors = r.linear.Mul(p), append(r.factors, p.Exponents())
			}
		}
		if r.linear.Degree() == order {
			return r
		}
	}
}

func (r register) feedback(state int) int {
	h := bits.OnesCount(uint(state)&uint(r.linear.Vec()[0])) & 1
	if r.flipped[state/2] {
		h ^= 1
	}
	return h
}

// cycles returns each state's cycle and its offset there, and the cycles' lengths.
func (r register) cycles() (cycle, offset, lengths []int) {
	cycle, offset = slices.Repeat([]int{-1}, 1<<r.order), make([]int, 1<<r.order)
	for start := range cycle {
		length := 0
		for s := start; cycle[s] < 0; s = s>>1 | r.feedback(s)<<(r.order-1) {
			cycle[s], offset[s] = len(lengths), length
			length++
		}
		if length > 0 {
			lengths = append(lengths, length)
		}
	}
	return cycle, offset, lengths
}

func (r register) degree() (degree int) {
	table := make([]int, 1<<r.order)
	for s := range table {
		table[s] = r.feedback(s)
	}
	for bit := 1; bit < len(table); bit *= 2 {
		for s := range table {
			if s&bit != 0 {
				table[s] ^= table[s^bit]
			}
		}
	}
	for m, coefficient := range table {
		degree = max(degree, coefficient*bits.OnesCount(uint(m)))
	}
	return degree
}

// join flips pairs until one cycle is left, or one besides zero.
func (r register) join(rng *rand.Rand, withZero bool) {
	cycle, _, lengths := r.cycles()
	group := make([]int, len(lengths))
	for i := range group {
		group[i] = i
	}
	for _, pair := range rng.Perm(len(r.flipped)) {
		a, b := group[cycle[2*pair]], group[cycle[2*pair+1]]
		if a == b || pair == 0 && !withZero {
			continue
		}
		r.flipped[pair] = !r.flipped[pair]
		for i := range group {
			if group[i] == a {
				group[i] = b
			}
		}
	}
}

// claim states the only period that could be proved, with honest positions from random origins.
func (r register) claim(rng *rand.Rand, kind string) Claim {
	c := Claim{Order: r.order, Period: big.NewInt(1<<r.order - 1), Linear: r.linear.Exponents(), Degree: r.degree()}
	c.Certificate = Certificate{Kind: kind, Factors: r.factors}
	if r.flipped[0] {
		c.Period.Add(c.Period, one)
	}
	plain := r
	plain.flipped = make([]bool, len(r.flipped))
	cycle, offset, lengths := plain.cycles()
	shift := rng.IntN(1 << 20)
	position := func(s int) string { return strconv.Itoa((offset[s] + shift) % lengths[cycle[s]]) }
	var cubes anf.Function
	for pair, flipped := range r.flipped {
		if flipped {
			cubes = append(cubes, anf.Cube{Care: gf2.Ones(r.order).Flip(0), Value: gf2.Vec{uint64(2 * pair)}})
			c.Certificate.Positions = append(c.Certificate.Positions, [2]string{position(2 * pair), position(2*pair + 1)})
		}
	}
	if len(cubes) < 12 && rng.IntN(2) == 0 {
		cubes = cubes.Minimize()
	}
	for _, cube := range cubes {
		c.Cubes = append(c.Cubes, cube.Format(r.order))
	}
	return c
}

func TestCheckAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	outcomes := map[string]int{}
	for range 4000 {
		r := randomBase(rng, 2+rng.IntN(11))
		_, _, baseCycles := r.cycles()
		r.join(rng, rng.IntN(2) == 0)
		for range rng.IntN(4) { // Move a join, or add a flip.
			if i := slices.Index(r.flipped[1:], true); i >= 0 && rng.IntN(2) == 0 {
				r.flipped[i+1] = false
			}
			r.flipped[rng.IntN(len(r.flipped))] = true
		}
		cycle, _, lengths := r.cycles()
		for _, kind := range []string{KindTree, KindPositions, KindWalk} {
			c := r.claim(rng, kind)
			want := int64(lengths[cycle[1]]) == c.Period.Int64()
			if kind == KindTree {
				want = want && len(c.Certificate.Positions) == len(baseCycles)-len(lengths)
			}
			if _, err := Prove(t.Context(), c); (err == nil) != want {
				t.Fatalf("%+v: got %v, want valid = %v", c, err, want)
			}
			outcomes[fmt.Sprint(kind, want, len(r.factors) > 1)]++
		}
		if got, err := Walk(t.Context(), r.claim(rng, KindWalk)); err != nil || int(got) != lengths[cycle[1]] {
			t.Fatalf("%+v: walked %d, %v, want %d", r, got, err, lengths[cycle[1]])
		}
	}
	for outcome, n := range outcomes {
		if n < 100 || len(outcomes) != 12 {
			t.Errorf("only %d cases of %s, among %d outcomes", n, outcome, len(outcomes))
		}
	}
}

// Labels must be equal on exactly the states of one cycle, also where the orders share factors.
func TestLabelsAreTheCycles(t *testing.T) {
	for _, factors := range [][][]int{
		{{4, 1, 0}, {4, 3, 0}, {4, 3, 2, 1, 0}, {2, 1, 0}},
		{{6, 3, 0}, {2, 1, 0}, {6, 4, 2, 1, 0}, {1, 0}},
		{{3, 1, 0}, {4, 1, 0}, {6, 1, 0}},
		{{7, 1, 0}, {7, 3, 0}},
	} {
		r := register{linear: gf2.NewPoly(0)}
		for _, f := range factors {
			r.linear, r.order = r.linear.Mul(gf2.NewPoly(f...)), r.order+f[0]
		}
		r.flipped = make([]bool, 1<<(r.order-1))
		cycle, _, lengths := r.cycles()
		b, err := newBase(r.linear, factors, len(lengths))
		if err != nil || b.cycles != len(lengths) {
			t.Fatalf("%v: %v, want %d cycles", factors, err, len(lengths))
		}
		labels, both := map[int]bool{}, map[[2]int]bool{}
		for s := range cycle {
			label := b.label(b.powers(gf2.Vec{uint64(s)}))
			labels[label], both[[2]int{label, cycle[s]}] = true, true
		}
		if len(labels) != len(lengths) || len(both) != len(lengths) {
			t.Errorf("%v: %d labels and %d combinations for %d cycles", factors, len(labels), len(both), len(lengths))
		}
	}
}

// Whatever the certificate says, a register that falls short is never accepted.
func TestForgedPositionsProveNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 1500 {
		r := randomBase(rng, 3+rng.IntN(4))
		r.join(rng, true)
		for range 2 {
			r.flipped[1+rng.IntN(len(r.flipped)-1)] = true
		}
		if _, _, lengths := r.cycles(); len(lengths) == 1 {
			continue
		}
		c := r.claim(rng, KindPositions)
		for range 10 {
			p := c.Certificate.Positions
			a, b := &p[rng.IntN(len(p))][rng.IntN(2)], &p[rng.IntN(len(p))][rng.IntN(2)]
			*a, *b = *b, *a
			if _, err := Prove(t.Context(), c); err == nil {
				t.Fatalf("accepted %+v", c)
			}
		}
	}
}

// paperClaim is the paper's example of order 4.
func paperClaim() Claim {
	return Claim{
		Order: 4, Period: big.NewInt(16), Linear: []int{4, 3, 2, 1, 0}, Cubes: []string{"0-1", "000"}, Degree: 3,
		Certificate: Certificate{Kind: KindTree, Factors: [][]int{{4, 3, 2, 1, 0}}},
	}
}

// crossJoinClaim is x^127+x+1 with the pairs at a power of two and at 512. Squaring 1 + α = α^127
// shows that τ(2^k) = 127·2^k, so the two pairs interleave if 127·a is past 512.
func crossJoinClaim(a int) Claim {
	const b = 512
	c := Claim{Order: 127, Period: new(big.Int).Sub(new(big.Int).Lsh(one, 127), one), Linear: []int{127, 1, 0}, Degree: 125}
	state, at := gf2.Vec{1}, map[gf2.Vec][2]string{}
	for k := range 127*b + 1 {
		if k == a || k == b || k == 127*a || k == 127*b {
			pair := state.AndNot(gf2.Vec{1})
			ends := at[pair]
			ends[state.Bit(0)] = strconv.Itoa(k)
			at[pair] = ends
		}
		state = state.Rsh(1).Or(gf2.Vec{state.Bit(0) ^ state.Bit(1)}.Lsh(126))
	}
	c.Certificate.Kind = KindPositions
	for _, pair := range slices.SortedFunc(maps.Keys(at), gf2.Vec.Cmp) {
		c.Cubes = append(c.Cubes, anf.Cube{Care: gf2.Ones(127), Value: pair}.Format(127))
		c.Certificate.Positions = append(c.Certificate.Positions, at[pair])
	}
	return c
}

func TestValidClaims(t *testing.T) {
	bare := paperClaim()
	bare.Certificate = Certificate{}
	modified := Claim{
		Order: 512, Period: new(big.Int).Lsh(one, 512), Linear: []int{512, 8, 5, 2, 0},
		Cubes: []string{strings.Repeat("0", 511)}, Degree: 511,
	}
	for _, c := range []Claim{paperClaim(), bare, modified, crossJoinClaim(256)} {
		if _, err := Prove(t.Context(), c); err != nil {
			t.Errorf("order %d: %v", c.Order, err)
		}
	}
	if _, err := Prove(t.Context(), crossJoinClaim(2)); err == nil || !strings.Contains(err.Error(), "split") {
		t.Errorf("pairs that do not interleave: %v", err)
	}
}

func TestTamperedClaims(t *testing.T) {
	position := func(text string) func(*Claim) {
		return func(c *Claim) { *c = crossJoinClaim(256); c.Certificate.Positions[1][0] = text }
	}
	large := func(cube, kind string) func(*Claim) {
		return func(c *Claim) {
			*c = crossJoinClaim(256)
			c.Cubes[0], c.Certificate.Kind = cube+strings.Repeat("1", 126-len(cube)), kind
		}
	}
	for i, test := range []struct {
		want   string
		tamper func(*Claim)
	}{
		{"order 0 is not", func(c *Claim) { *c = Claim{} }},
		{"order 513 is not", func(c *Claim) { c.Order = 513 }},
		{"but the order is 5", func(c *Claim) { c.Order = 5 }},
		{"singular", func(c *Claim) { c.Linear = nil }},
		{"singular", func(c *Claim) { c.Linear = []int{4, 1} }},
		{"outside 0 to 512", func(c *Claim) { c.Linear = []int{4, 0, -1} }},
		{"outside 0 to 512", func(c *Claim) { c.Linear = []int{1 << 30, 0} }},
		{"repeats", func(c *Claim) { c.Linear = []int{4, 1, 1, 0} }},
		{"do not multiply", func(c *Claim) { c.Linear = []int{4, 1, 0} }},
		{"cube 2 is not", func(c *Claim) { c.Cubes[1] = "00" }},
		{"cube 2 is not", func(c *Claim) { c.Cubes[1] = "0x0" }},
		{"closes a loop", func(c *Claim) { c.Cubes = []string{"000", "110", "011"} }},
		{"a tree on 4 cycles has 3", func(c *Claim) { c.Cubes[0] = "001" }},
		{"has length", func(c *Claim) { c.Cubes[0], c.Certificate.Kind = "001", KindWalk }},
		{"zero is a fixed point", func(c *Claim) { c.Cubes = c.Cubes[:1] }},
		{"zero is not a fixed point", func(c *Claim) { c.Period = big.NewInt(15) }},
		{"only 2^4", func(c *Claim) { c.Period = nil }},
		{"degree 3, not 2", func(c *Claim) { c.Degree = 2 }},
		{"degree 3, not 4", func(c *Claim) { c.Degree, c.Certificate.Kind = 4, KindNone }},
		{"not proved", func(c *Claim) { c.Period, c.Certificate.Kind = nil, KindNone }},
		{`kind "trust"`, func(c *Claim) { c.Certificate.Kind = "trust" }},
		{"factor 1 lacks", func(c *Claim) { c.Certificate.Factors = [][]int{{}} }},
		{"not irreducible", func(c *Claim) { c.Certificate.Factors = [][]int{{0}, c.Linear} }},
		{"not irreducible", func(c *Claim) { c.Linear, c.Certificate.Factors = []int{4, 2, 0}, nil }},
		{"do not multiply", func(c *Claim) { c.Linear, c.Certificate.Factors = []int{4, 2, 0}, [][]int{{2, 1, 0}} }},
		{"is repeated", func(c *Claim) { c.Linear, c.Certificate.Factors = []int{4, 2, 0}, [][]int{{2, 1, 0}, {2, 1, 0}} }},
		{"places 0", func(c *Claim) { c.Certificate.Kind = KindPositions }},
		{"more than 2 cycles", func(c *Claim) { c.Cubes, c.Period, c.Certificate.Kind = nil, big.NewInt(15), KindPositions }},
		{"do not fit", position("7")},
		{"not a decimal", position("")},
		{"not a decimal", position("-1")},
		{"not a decimal", position("0x100")},
		{"not a decimal", position(strings.Repeat("9", 100))},
		{"not a decimal", position(strings.Repeat("0", 1<<20))},
		{"cover more than", large(strings.Repeat("-", 100), KindTree)},
		{"too long to run", large("", KindWalk)},
	} {
		c := paperClaim()
		test.tamper(&c)
		_, err := Prove(t.Context(), c)
		if err == nil || !strings.Contains(err.Error(), test.want) || errors.Is(err, ErrUnproved) != (test.want == "not proved") {
			t.Errorf("case %d: got %v, want %q", i, err, test.want)
		}
	}
}

func TestDegreeOfOverlappingCubes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 3000 {
		r := randomBase(rng, 2+rng.IntN(8))
		var cubes []string
		for range rng.IntN(30) {
			text := make([]byte, r.order-1)
			for i := range text {
				text[i] = "001-"[rng.IntN(4)]
			}
			cube, _ := anf.ParseCube(string(text))
			for pair := range r.flipped {
				r.flipped[pair] = r.flipped[pair] != cube.Contains(gf2.Vec{uint64(2 * pair)})
			}
			cubes = append(cubes, string(text))
		}
		if got, err := feedbackDegree(t.Context(), cubes); err != nil || got != r.degree() {
			t.Fatalf("%v: degree %d, %v, want %d", cubes, got, err, r.degree())
		}
	}
}

// The indicator of an affine subspace of dimension k in 511 variables has degree 511-k.
func TestDegreeWhereMuchCancels(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	points := []gf2.Vec{{}}
	for k := 1; k <= 5; k++ {
		var direction gf2.Vec
		for i := range direction {
			direction[i] = rng.Uint64()
		}
		for _, p := range points {
			points = append(points, p.Xor(direction))
		}
		var cubes []string
		for _, p := range points {
			cubes = append(cubes, anf.Cube{Care: gf2.Ones(512), Value: p}.Format(512))
		}
		if got, err := feedbackDegree(t.Context(), cubes); err != nil || got != 511-k {
			t.Errorf("dimension %d: degree %d, %v", k, got, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	running := progress.With(ctx, func(string, int64) progress.Task { return cancelTask(cancel) })
	if _, err := Walk(running, Claim{Order: 34, Linear: []int{34, 27, 2, 1, 0}}); !errors.Is(err, context.Canceled) {
		t.Errorf("Walk: %v", err)
	}
	for _, kind := range []string{KindTree, KindWalk, KindNone} {
		c := paperClaim()
		c.Certificate.Kind = kind
		if _, err := Prove(ctx, c); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

// cancelTask cancels at the first report of progress.
type cancelTask func()

func (c cancelTask) Add(int64) { c() }
func (cancelTask) Done()       {}

func TestDubrovasFunctions(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(testenv.Data(t, "dubrova-nlfsrs.txt")), "\n")[1:]
	if len(rows) != 567 {
		t.Fatalf("%d rows", len(rows))
	}
	for _, row := range rows {
		f, order, err := anf.Parse(row)
		if err != nil {
			t.Fatalf("%s: %v", row, err)
		}
		c := Claim{Order: order, Linear: []int{order}}
		for _, cube := range f {
			if cube.Care.Weight() == 1 {
				c.Linear = append(c.Linear, cube.Care.Len()-1)
			} else {
				c.Cubes = append(c.Cubes, cube.Format(order))
			}
		}
		if length, err := Walk(t.Context(), c); err != nil || length != 1<<order-1 {
			t.Errorf("%s: length %d, %v", row, length, err)
		}
	}
}
