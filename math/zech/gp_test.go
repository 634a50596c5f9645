package zech_test

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/math/zech"
)

// TestAgainstPARI has gp check, for each order, that the polynomial is primitive and that
// 1 + α^k = α^τ(k), which fixes τ(k).
func TestAgainstPARI(t *testing.T) {
	testenv.Need(t, "gp")
	orders := []int{33, 61, 64, 89, 107, 127, 128, 133, 160, 300}
	k := big.NewInt(123456789)
	var script strings.Builder
	for _, n := range orders {
		e := must(zech.New(gf2.FindPrimitive(n)))
		fmt.Fprintf(&script, "a = ffgen(Mod(1, 2)*(%v)); print1(fforder(a) == 2^%d-1 && 1 + a^%v == a^%v);\n",
			e.Polynomial(), n, k, must(e.Tau(t.Context(), k))[0])
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "check.gp"), []byte(script.String()+"quit\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := tool.Run(t.Context(), time.Minute, dir, "gp", "-q", "-f", "check.gp")
	if err != nil || strings.TrimSpace(out) != strings.Repeat("1", len(orders)) {
		t.Errorf("for the orders %v gp printed %q, %v", orders, out, err)
	}
}
