package proof

import (
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Every polynomial up to degree 11 is judged as trial division and running its register judge it.
func TestOrdersAgreeWithBruteForce(t *testing.T) {
	divides := func(d, p uint64) bool {
		for shift := (gf2.Vec{p}).Len() - (gf2.Vec{d}).Len(); shift >= 0; shift-- {
			p = min(p, p^d<<shift)
		}
		return p == 0
	}
	for bits := uint64(3); bits < 1<<12; bits += 2 {
		p := gf2.PolyFromVec(gf2.Vec{bits})
		n, irreducible := p.Degree(), true
		for d := uint64(3); d < 2<<(n/2) && d < bits; d += 2 {
			irreducible = irreducible && !divides(d, bits)
		}
		cycle, _, lengths := register{order: n, linear: p, flipped: make([]bool, 1<<(n-1))}.cycles()
		want := int64(lengths[cycle[1]])
		if order, err := newRing(p).order(); (err == nil) != irreducible || irreducible && order.Int64() != want {
			t.Fatalf("%v: order %v, %v, want %d and irreducible = %v", p, order, err, want, irreducible)
		}
		if n < 2 {
			continue
		}
		c := Claim{Order: n, Period: maximal(n), Linear: p.Exponents(), Degree: 1, Certificate: Certificate{Kind: KindTree}}
		if _, err := Prove(t.Context(), c); (err == nil) != (want == 1<<n-1) {
			t.Fatalf("%v of order %d: %v", p, want, err)
		}
	}
}

func TestLargeBasesThatAreNotPrimitive(t *testing.T) {
	for want, linear := range map[string][]int{
		"has order 243,":     {162, 81, 0},                                                   // cyclotomic
		"has order 73,":      {9, 1, 0},                                                      // the least such trinomial past degree 6
		"is not irreducible": gf2.NewPoly(127, 1, 0).Mul(gf2.NewPoly(127, 7, 0)).Exponents(), // x^(2^254) = x holds
	} {
		if _, err := primitiveField(gf2.NewPoly(linear...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", linear, err, want)
		}
	}
}

func TestPowersAddTheirExponents(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	r := newRing(gf2.NewPoly(512, 8, 5, 2, 0))
	power, e := gf2.Vec{1}, new(big.Int)
	for range 300 { // Square and multiply, a bit at a time.
		power, e = r.mul(power, power), e.Lsh(e, 1)
		if rng.IntN(2) == 1 {
			power, e = r.shiftIn(power, 0), e.Add(e, one)
		}
		if got := r.exp(r.x, e); got != power {
			t.Fatalf("x^%v = %v, want %v", e, got, power)
		}
	}
}

func TestWrongFactorTables(t *testing.T) {
	row := func(primes ...int64) (powers []mersenne.Power) {
		for _, p := range primes {
			powers = append(powers, mersenne.Power{Prime: big.NewInt(p), Exponent: 1})
		}
		return powers
	}
	if n := maximal(8); !factorises(row(3, 5, 17), n) || factorises(row(15, 17), n) || factorises(row(3, 5), n) {
		t.Error("only 3·5·17 factorises 255")
	}
}

// A linter rule keeps the checker's imports. This keeps it from the generator's algorithms within them.
func TestOnlyMultiplicationIsShared(t *testing.T) {
	shared := regexp.MustCompile(`\.(Exp|Order|Inverse|Square|MulX|Reduce|DivMod|Factor|MinimalPoly|FindPrimitive|(Is|Check)(Irreducible|Primitive))\(`)
	paths, _ := filepath.Glob("*.go")
	paths = slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") })
	if len(paths) == 0 {
		t.Fatal("no source files")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if call := shared.Find(text); err != nil || call != nil {
			t.Errorf("%s: %s %v", path, call, err)
		}
	}
}
