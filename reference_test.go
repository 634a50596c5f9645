package nlfsrgen_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// reference runs a core from its manifest's text alone, by the formulas of docs/certificate.md and with
// none of the product's code.
type reference struct {
	n           int
	taps        *big.Int // of a cascade, the x_(m+j)
	care, value []*big.Int
	init        *big.Int
	driver      *reference
	f           *big.Int // of a cascade
}

type manifestFeedback struct {
	Order     int
	Linear    []int
	Cubes     []string
	Driver    *manifestFeedback
	Cut, Init string
}

func referenceOf(t testing.TB, core *nlfsrgen.Core) reference {
	t.Helper()
	var m manifestFeedback
	if err := json.Unmarshal(core.Manifest(), &m); err != nil {
		t.Fatal(err)
	}
	return m.reference()
}

func (m *manifestFeedback) reference() reference {
	r := reference{n: m.Order, taps: new(big.Int), f: new(big.Int)}
	r.init, _ = new(big.Int).SetString(m.Init, 0)
	for _, e := range m.Linear {
		r.f.SetBit(r.f, e, 1)
	}
	if r.taps.SetBit(r.f, m.Linear[0], 0); m.Driver != nil {
		r.driver = new(m.Driver.reference())
		r.taps.Lsh(r.taps, uint(m.Driver.Order))
	}
	for _, cube := range m.Cubes {
		care, value := new(big.Int), new(big.Int)
		for i, c := range cube {
			if c != '-' {
				care.SetBit(care, i+1, 1)
				value.SetBit(value, i+1, uint(c-'0'))
			}
		}
		r.care, r.value = append(r.care, care), append(r.value, value)
	}
	if cut, ok := new(big.Int).SetString(m.Cut, 0); ok {
		r.care, r.value = append(r.care, gf2.Ones(r.n).Int()), append(r.value, cut)
	}
	return r
}

func parity(x, mask *big.Int) (sum uint) {
	for _, word := range new(big.Int).And(x, mask).Bits() {
		sum += uint(bits.OnesCount(uint(word)))
	}
	return sum % 2
}

func (r reference) feedback(x *big.Int) uint {
	fed, masked := parity(x, r.taps), new(big.Int)
	for i, care := range r.care {
		if masked.And(x, care).Cmp(r.value[i]) == 0 {
			fed ^= 1
		}
	}
	if r.driver != nil {
		u := new(big.Int)
		for i := range r.driver.n {
			u.SetBit(u, i, parity(masked.Rsh(x, uint(i)), r.f))
		}
		fed ^= r.driver.feedback(u)
	}
	return fed
}

func (r reference) step(x *big.Int) *big.Int {
	next := new(big.Int).Rsh(x, 1)
	return next.SetBit(next, r.n-1, r.feedback(x))
}

// cycle returns the states from init until it comes round again, for a small order.
func (r reference) cycle() []uint32 {
	taps, start := uint32(r.taps.Uint64()), uint32(r.init.Uint64())
	care, value := make([]uint32, len(r.care)), make([]uint32, len(r.care))
	for i := range care {
		care[i], value[i] = uint32(r.care[i].Uint64()), uint32(r.value[i].Uint64())
	}
	states := make([]uint32, 0, 1<<r.n)
	for x := start; len(states) == 0 || x != start && len(states) <= 1<<r.n; {
		states = append(states, x)
		fed := uint32(bits.OnesCount32(x & taps))
		for i := range care {
			if x&care[i] == value[i] {
				fed++
			}
		}
		if r.driver != nil {
			fed = uint32(r.feedback(big.NewInt(int64(x))))
		}
		x = x>>1 | fed&1<<(r.n-1)
	}
	return states
}

// output returns one period from init as a string of bits.
func (r reference) output() string { return outputOf(r.cycle()) }

func outputOf(states []uint32) string {
	var text strings.Builder
	for _, x := range states {
		text.WriteByte('0' + byte(x&1))
	}
	return text.String()
}

func isRotation(a, b string) bool { return len(a) == len(b) && strings.Contains(a+a, b) }

func build(t testing.TB, cfg nlfsrgen.Config) *nlfsrgen.Core {
	t.Helper()
	core, err := nlfsrgen.New(t.Context(), cfg)
	if err != nil {
		t.Fatalf("%+v: %v", cfg, err)
	}
	return core
}

func poly(t testing.TB, text string) gf2.Poly {
	t.Helper()
	p, err := gf2.ParsePoly(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func pairs(positions ...int64) [][2]*big.Int {
	var all [][2]*big.Int
	for i := 0; i < len(positions); i += 2 {
		all = append(all, [2]*big.Int{big.NewInt(positions[i]), big.NewInt(positions[i+1])})
	}
	return all
}

func vec(z *big.Int) gf2.Vec {
	v, _ := gf2.VecFromInt(z)
	return v
}

// firstBytes returns a core's first output in hexadecimal, as in "ff 17 c0".
func firstBytes(core *nlfsrgen.Core, count int) string {
	raw := make([]byte, count)
	_, _ = core.Simulator().Read(raw)
	return fmt.Sprintf("% x", raw)
}

// typed returns the configuration of keys as they are typed, as in "order=8 period=2^n-1".
func typed(t testing.TB, text string) (cfg nlfsrgen.Config) {
	t.Helper()
	keys := nlfsrgen.Keys()
	for setting := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(setting, "=")
		key := keys[slices.IndexFunc(keys, func(k nlfsrgen.Key) bool { return k.Name == name })]
		if err := key.Set(&cfg, value); err != nil {
			t.Fatalf("%s: %v", setting, err)
		}
	}
	return cfg
}
