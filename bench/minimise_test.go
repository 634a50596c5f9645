//go:build unix

package bench

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// exorcism returns the number of cubes that ABC leaves of a function of x1 … x(n-1).
func exorcism(b *testing.B, f anf.Function, n int) int {
	b.Helper()
	pla := fmt.Appendf(nil, ".i %d\n.o 1\n.p %d\n.type esop\n", n-1, len(f))
	for _, c := range f {
		pla = fmt.Appendf(pla, "%s 1\n", c.Format(n))
	}
	dir := tool.Scratch(b.TempDir())
	if err := dir.Write("in.pla", append(pla, ".e\n"...)); err != nil {
		b.Fatal(err)
	}
	if _, err := tool.Run(b.Context(), 10*time.Minute, string(dir), "berkeley-abc", "-c", "&exorcism in.pla out.pla"); err != nil {
		b.Fatal(err)
	}
	out, err := dir.Read("out.pla")
	if err != nil {
		b.Fatal(err)
	}
	return strings.Count(string(out), " 1\n") - strings.Count(string(out), ".o 1\n") - strings.Count(string(out), ".p 1\n")
}

func designed(b *testing.B, cfg nlfsrgen.Config) *nlfsrgen.Core {
	b.Helper()
	core, err := nlfsrgen.New(b.Context(), cfg)
	if err != nil {
		b.Fatal(err)
	}
	return core
}

// BenchmarkMinimise gives Minimize and ABC's &exorcism the same cubes. The target is a ratio of at most 1.05.
func BenchmarkMinimise(b *testing.B) {
	testenv.Need(b, "berkeley-abc")
	compare := func(name string, n int, f anf.Function) {
		b.Run(name, func(b *testing.B) {
			start := time.Now()
			ours := len(f.Minimize())
			b.ReportMetric(time.Since(start).Seconds(), "s")
			theirs := exorcism(b, f, n)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(len(f)), "given")
			b.ReportMetric(float64(ours), "cubes")
			b.ReportMetric(float64(theirs), "abc-cubes")
			b.ReportMetric(float64(ours)/float64(theirs), "ratio")
		})
	}
	for _, c := range []struct {
		name string
		cfg  nlfsrgen.Config
	}{
		{"smallest", nlfsrgen.Config{Order: 128, T: 255}},
		{"smallest", nlfsrgen.Config{Order: 24, T: 4095}},
		{"star", nlfsrgen.Config{Order: 12, T: 13, Tree: nlfsrgen.Star}},
		{"star", nlfsrgen.Config{Order: 20, T: 205, Tree: nlfsrgen.Star}},
		{"star", nlfsrgen.Config{Order: 128, T: 255, Tree: nlfsrgen.Star}},
		{"random", nlfsrgen.Config{Order: 10, T: 93, Tree: nlfsrgen.Random}},
		{"random", nlfsrgen.Config{Order: 12, T: 315, Tree: nlfsrgen.Random}},
		{"random", nlfsrgen.Config{Order: 18, T: 1971, Tree: nlfsrgen.Random}},
		{"cross-join", nlfsrgen.Config{Order: 32, Method: nlfsrgen.CrossJoin, CrossJoins: 100}},
	} {
		core := designed(b, c.cfg)
		compare(fmt.Sprintf("%s/n=%d", c.name, c.cfg.Order), c.cfg.Order, search.Flips(c.cfg.Order, core.Pairs()...))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{7, 9, 11, 13} {
		var points, monomials anf.Function
		for x := range uint64(1) << (n - 1) {
			v := gf2.Vec{x << 1}
			if random.IntN(2) == 0 {
				points = append(points, search.Flips(n, v)...)
			}
			if v.Weight() <= 3 && random.IntN(2) == 0 {
				monomials = append(monomials, anf.Cube{Care: v, Value: v})
			}
		}
		compare(fmt.Sprint("table/n=", n), n, points)
		compare(fmt.Sprint("cubic/n=", n), n, monomials)
	}
}
