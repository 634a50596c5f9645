package nlfsrgen_test

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var pinNew = flag.Bool("pin", false, "append the designs that testdata/designs.txt lacks")

// identity names a core's sequence, however its cubes are written.
func identity(core *nlfsrgen.Core) string {
	text := fmt.Sprint(core.Linear(), core.Pairs())
	if core.Method() == nlfsrgen.Custom {
		bits := make([]byte, 1<<core.Order()/8)
		_, _ = core.Simulator().Read(bits)
		text = string(bits)
	}
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text)))
}

const pinnedPath = "testdata/designs.txt"

// pinned returns a design's line of testdata/designs.txt.
func pinned(t *testing.T, label string) (identity string, found bool) {
	t.Helper()
	lines, err := os.ReadFile(pinnedPath)
	if err != nil {
		t.Fatal(err)
	}
	_, rest, found := strings.Cut(string(lines), "\n"+label+": ")
	identity, _, _ = strings.Cut(rest, "\n")
	return identity, found
}

// checkPinned compares a design with testdata/designs.txt. A configuration keeps its sequence in
// every release, so a line there is never changed: a failure here is a broken promise.
func checkPinned(t *testing.T, label, got string) {
	t.Helper()
	switch want, found := pinned(t, label); {
	case !found && *pinNew: // Run with -parallel 1.
		lines, err := os.ReadFile(pinnedPath)
		if err := errors.Join(err, os.WriteFile(pinnedPath, fmt.Appendf(lines, "%s: %s\n", label, got), 0o666)); err != nil {
			t.Fatal(err)
		}
	case got != want:
		t.Errorf("%s gives %s, and not the pinned %s", label, got, want)
	}
}

// These are pinned by their output from reset, since their initial state is chosen too.
func TestStartsArePinned(t *testing.T) {
	type config = nlfsrgen.Config
	const random, cascade = nlfsrgen.RandomInit, nlfsrgen.Cascade
	for label, cfg := range map[string]config{
		"random, 32":             {Order: 32, InitForm: random, Count: 16},
		"random, 4":              {Order: 4, InitForm: random, Count: 8},
		"random, 512":            {Order: 512, InitForm: random, Period: nlfsrgen.NonZero},
		"random, own":            {Feedback: "9 0,1,6,(4,6)", InitForm: random, Variant: big.NewInt(7)},
		"period 2":               {Period: "2"},
		"period 1000":            {Period: "1000", Count: 5},
		"period 1023":            {Period: "1023"},
		"period 1024":            {Period: "1024"},
		"period 3600, order 16":  {Period: "3600", Order: 16},
		"period 10^9+7":          {Period: "10^9+7"},
		"period 10^18+9, random": {Period: "10^18+9", InitForm: random, Count: 3},
		"period 2^512-2":         {Period: "2^512-2"},
		"cascade, 8":             {Order: 8, Method: cascade},
		"cascade, 64":            {Order: 64, Method: cascade, Count: 16},
		"cascade, 64, ~2^n":      {Order: 64, Method: cascade, Period: nlfsrgen.Unjoined, Count: 16},
		"cascade, 128":           {Order: 128, Method: cascade, Period: nlfsrgen.NonZero},
		"cascade, 512":           {Order: 512, Method: cascade},
		"XNOR, cross-joins":      {Order: 7, Feedback: "x0 + x1 + 1", CrossJoins: 2, Count: 3},
	} {
		cores, err := nlfsrgen.NewBatch(t.Context(), cfg)
		if err != nil {
			t.Fatalf("%s: %v", label, err)
		}
		all := sha256.New()
		for _, core := range cores {
			fmt.Fprintln(all, identity(core), core.Last(), firstBytes(core, 256))
		}
		checkPinned(t, "start "+label, fmt.Sprintf("%.8x", all.Sum(nil)))
	}
}

// Every period takes the polynomial of its order, so one period of each order pins them all.
func TestPeriodsOfEveryOrderArePinned(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	all := sha256.New()
	for n := 2; n <= gf2.MaxDegree; n++ {
		core := build(t, nlfsrgen.Config{Period: nlfsrgen.Period(fmt.Sprintf("2^%d-2", n)), Order: n})
		fmt.Fprintln(all, core.Linear(), core.Init())
	}
	checkPinned(t, "period 2^n-2, every order", fmt.Sprintf("%.8x", all.Sum(nil)))
}

// The defaults of all orders are pinned by TestEveryOrderHasANonlinearDefault, and every method up to
// order 20 by TestEveryMethodWalksItsFullPeriod.
func TestSearchesArePinned(t *testing.T) {
	testenv.Slow(t)
	type config = nlfsrgen.Config
	huge := new(big.Int).Lsh(big.NewInt(1), 300)
	for label, cfg := range map[string]config{
		"128, t = 5":              {Order: 128, T: 5},
		"128, t = 255":            {Order: 128, T: 255},
		"64, t = 641":             {Order: 64, T: 641},
		"24, t = 4095":            {Order: 24, T: 4095},
		"47, t = 2351":            {Order: 47, T: 2351},
		"32, t = 4369":            {Order: 32, T: 4369},
		"5, 12 variants":          {Order: 5, Count: 12},
		"12, 200 variants":        {Order: 12, Count: 200},
		"64, 300 variants":        {Order: 64, Count: 300},
		"61, 20 variants":         {Order: 61, Count: 20},
		"64, huge variant":        {Order: 64, Variant: huge},
		"100, stars":              {Polynomial: gf2.NewPoly(100, 37, 0), T: 25, Tree: nlfsrgen.Star, Count: 3},
		"20, almost-star":         {Polynomial: gf2.NewPoly(20, 3, 0), T: 205, Tree: nlfsrgen.Star, Center: 2},
		"128, almost-stars":       {Order: 128, T: 15, Tree: nlfsrgen.Star, Center: 2, Count: 2},
		"127, random trees":       {Order: 127, Tree: nlfsrgen.Random, Count: 3},
		"product, 5 variants":     {Polynomial: poly(t, "(x+1)*(x^2+x+1)*(x^60+x+1)"), Count: 5},
		"100, 5 m-sequences":      {Order: 100, Method: nlfsrgen.LFSR, Count: 5},
		"64, cross-joins":         {Order: 64, Method: nlfsrgen.CrossJoin, CrossJoins: 9, Count: 4},
		"64, cross-joins on tree": {Order: 64, CrossJoins: 3, Count: 4},
		"137, cross-joins":        {Order: 137, Method: nlfsrgen.CrossJoin, CrossJoins: 3, Count: 3},
		"9, own cross-joins":      {Order: 9, Feedback: "0,1,6,(4,6)", CrossJoins: 2, Count: 4},
	} {
		cores, err := nlfsrgen.NewBatch(t.Context(), cfg)
		if err != nil {
			t.Fatalf("%s: %v", label, err)
		}
		all := sha256.New()
		for _, core := range cores {
			fmt.Fprintln(all, identity(core))
		}
		checkPinned(t, "batch "+label, fmt.Sprintf("%.8x", all.Sum(nil)))
	}
}
