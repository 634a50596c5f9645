//go:build unix

package bench

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/mersenne"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// BenchmarkLogarithms times "math zech" and PARI/GP's fflog on the same values, each as a whole
// process, and fails if their outputs differ or a target is missed. The batches of 100 keep gp busy
// for about 15 minutes. With -short it does 5 of each 100, and its time is scaled up.
func BenchmarkLogarithms(b *testing.B) {
	testenv.Need(b, "gp")
	for _, c := range []struct {
		n, count int
		target   float64 // times faster
	}{{64, 2000, 30}, {89, 1, 5}, {107, 1, 5}, {127, 1, 5}, {128, 1, 5}, {127, 100, 100}, {128, 100, 100}} {
		b.Run(fmt.Sprintf("n=%d/count=%d", c.n, c.count), func(b *testing.B) {
			p, random := gf2.FindPrimitive(c.n), rand.New(rand.NewPCG(uint64(c.n), 0))
			ks := make([]string, c.count)
			for i := range ks {
				ks[i] = fmt.Sprint(random.Uint64())
			}
			var factors []string
			for _, f := range mersenne.Factors(c.n) {
				factors = append(factors, fmt.Sprintf("%v,%d", f.Prime, f.Exponent))
			}
			sample := c.count
			if testing.Short() && c.count == 100 {
				sample = 5
			}
			script := fmt.Sprintf("a = ffgen(Mod(1,2)*(%v)); o = [2^%d-1, Mat([%s])];\nforeach([%s], k, print(k, \" \", fflog(1+a^k, a, o)))\n",
				p, c.n, strings.Join(factors, ";"), strings.Join(ks[:sample], ","))

			var ours, theirs strings.Builder
			own := command{
				args:  []string{binary(b), "math", "zech", "--polynomial", p.String(), "-"},
				stdin: strings.Join(ks, "\n"), stdout: &ours,
			}.measure(b, 5)
			peer := command{args: []string{"gp", "-q", "-f", "-s", "1G"}, stdin: script, stdout: &theirs}.measure(b, 1)
			peer.seconds *= float64(c.count / sample)
			if strings.Count(theirs.String(), "\n") != sample || !strings.HasPrefix(ours.String(), theirs.String()) {
				b.Fatalf("the outputs differ; gp's begins %.200q", theirs.String())
			}
			own.report(b)
			b.ReportMetric(peer.seconds, "gp-s")
			b.ReportMetric(peer.seconds/own.seconds, "times-faster")
			if peer.seconds < c.target*own.seconds {
				b.Errorf("%.3f s against %.3f s is not %v times faster", own.seconds, peer.seconds, c.target)
			}
		})
	}
}

// BenchmarkZechTable times "math zech --table". The targets are 2 s at order 24, and 6 GB at order 30.
func BenchmarkZechTable(b *testing.B) {
	for _, n := range []int{24, 30} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			args := []string{binary(b), "math", "zech", "--table", "--polynomial", gf2.FindPrimitive(n).String()}
			command{args: args}.measure(b, 1).report(b)
		})
	}
}

// BenchmarkSlowestLogarithms times one logarithm, and then 100, where each method has the most work.
func BenchmarkSlowestLogarithms(b *testing.B) {
	for _, n := range []int{134, 300, 440} {
		for _, count := range []int{1, 100} {
			b.Run(fmt.Sprintf("n=%d/count=%d", n, count), func(b *testing.B) {
				args := []string{binary(b), "math", "zech", "--polynomial", gf2.FindPrimitive(n).String()}
				for k := range count {
					args = append(args, fmt.Sprint(1001+2*k))
				}
				command{args: args}.measure(b, 1).report(b)
			})
		}
	}
}
