//go:build unix

package bench

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// starInPARI is "math star" by the same power residues: f, the witness and the certificate.
const starInPARI = `
spaced(list) = strjoin(Vec(list), " ");
cover(~done, leaf, multiplier) = {
  my(added = 0, j = leaf);
  until(j == leaf, if(!done[j+1], done[j+1] = 1; added++); j = j * multiplier % #done);
  added
};
star(p, t, center) = {
  my(alpha = ffgen(p * Mod(1, 2)), e = (2^poldegree(p) - 1) / t, beta = alpha^t, f = minpoly(beta));
  my(roots = Map(), root = alpha^e, power = alpha^0);
  for(i = 0, t - 1, mapput(~roots, power, i); power *= root);
  my(stride = Mod(2, t)^znorder(Mod(2, t / gcd(t, center))), a = alpha^center * beta, k = 1, step = beta^2);
  my(witnessed = vector(t, i, i == center + 1), joined = witnessed, left = t - 1);
  my(witness = List(), certificate = List());
  while(left,
    my(leaf = mapget(roots, (1 + a)^e), added = cover(~joined, leaf, lift(stride)));
    if(cover(~witnessed, leaf, 2), listput(~witness, k));
    if(added, listput(~certificate, k); left -= added);
    k += 2; a *= step);
  print("f: ", lift(f));
  print("witness: ", spaced(witness));
  if(center, print("certificate: ", spaced(certificate)));
};
`

// BenchmarkStarTable runs each row of the paper's table of stars as a whole command, beside PARI/GP.
// The row "start" does no work in either.
func BenchmarkStarTable(b *testing.B) {
	testenv.Need(b, "gp")
	const runs = 21
	compare := func(name string, args []string, script string) {
		b.Run(name, func(b *testing.B) {
			var ours, theirs strings.Builder
			own := command{args: append([]string{binary(b)}, args...), stdout: &ours}.measure(b, runs)
			peer := command{args: []string{"gp", "-q", "-f"}, stdin: script, stdout: &theirs}.measure(b, runs)
			if theirs.Len() == 0 {
				b.Fatal("PARI/GP printed nothing")
			}
			for line := range strings.Lines(theirs.String()) {
				if !strings.Contains(ours.String(), line) {
					b.Fatalf("only PARI/GP printed %q", line)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1e3*own.seconds, "ms")
			b.ReportMetric(1e3*peer.seconds, "PARI-ms")
			b.ReportMetric(peer.seconds/own.seconds, "x-PARI")
		})
	}
	compare("start", []string{"math", "fryers", "--order", "2"}, "print(\"1 1\")\n")
	for i, row := range []struct {
		p         string
		t, center int
	}{
		{"x^100+x^37+1", 25, 0},
		{"x^128+x^7+x^2+x+1", 255, 0},
		{"x^130+x^3+1", 93, 0},
		{"x^300+x^7+1", 77, 0},
		{"x^20+x^3+1", 205, 2},
		{"x^29+x^2+1", 233, 2},
		{"x^128+x^7+x^2+x+1", 255, 2},
		{"x^130+x^3+1", 131, 2},
	} {
		compare(fmt.Sprintf("row=%d", i+1),
			[]string{"math", "star", "--polynomial", row.p, "--t", strconv.Itoa(row.t), "--center", strconv.Itoa(row.center)},
			starInPARI+fmt.Sprintf("star(%s, %d, %d)\n", row.p, row.t, row.center))
	}
}

// BenchmarkCounts runs "math cyclotomic" and "math count" on small inputs and near their limits.
func BenchmarkCounts(b *testing.B) {
	for _, c := range []struct {
		command  string
		p        string
		order, t int
	}{
		{"cyclotomic", "x^32+x^22+x^2+x+1", 32, 3855},
		{"cyclotomic", "x^40+x^5+x^4+x^3+1", 40, 187},
		{"count", "x^22+x+1", 22, 89},
		{"count", "x^128+x^7+x^2+x+1", 128, 255},
		{"count", "x^24+x^4+x^3+x+1", 24, 4095},
	} {
		b.Run(fmt.Sprintf("%s/n=%d/t=%d", c.command, c.order, c.t), func(b *testing.B) {
			command{args: []string{binary(b), "math", c.command, "--polynomial", c.p, "--t", strconv.Itoa(c.t)}}.measure(b, 1).report(b)
		})
	}
}
