package cascade

import (
	"crypto/sha256"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// pinned returns a line of testdata/cascades.txt: the order, the variant, the driver's order, the LFSR,
// and a digest of the driver's output, the joins and the default init in each of the three periods.
func pinned(t *testing.T, n, number int) string {
	b := newBuilder(t, Request{Order: n}).(*builder)
	digest := sha256.New()
	var d *design.Design
	for _, b.Period = range periods {
		d = build(t, b, number)
		pairs, _ := d.Pairs()
		fmt.Fprintln(digest, d.Driver.Advance(gf2.Vec{1}, 1000), pairs, d.Init)
		if m := d.Driver.Order(); d.Order() != n || n >= 40 && (m < 19 || !sharesDetector(d.Feedback)) {
			t.Errorf("order %d, variant %d: a driver of order %d, and joins at %v", n, number, m, pairs)
		}
	}
	return fmt.Sprintf("%d %d %d %v %x", n, number, d.Driver.Order(), d.Linear.Exponents(), digest.Sum(nil)[:6])
}

// The lines of testdata/cascades.txt never change. The checker proves each in all three periods.
func TestCascadesKeepTheirSequences(t *testing.T) {
	text, err := os.ReadFile("testdata/cascades.txt")
	if err != nil {
		t.Fatal(err)
	}
	defaults := 0
	for line := range strings.Lines(string(text)) {
		var n, number int
		if _, err := fmt.Sscan(line, &n, &number); err != nil {
			t.Fatal(err)
		}
		if number == 0 {
			defaults++
		}
		if testing.Short() && n%32 != 0 {
			continue
		}
		if got := pinned(t, n, number); got != strings.TrimSpace(line) {
			t.Errorf("got  %s\nwant %s", got, line)
		}
	}
	if defaults != gf2.MaxDegree-MinOrder+1 {
		t.Errorf("only %d orders are pinned", defaults)
	}
}
