//go:build unix

package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// generateCost measures "nlfsrgen generate", each run into an empty folder, and returns the median.
func generateCost(b *testing.B, runs int, args ...string) cost {
	b.Helper()
	costs := make([]cost, runs)
	for i := range costs {
		costs[i] = command{args: slices.Concat([]string{binary(b), "generate", "--out", b.TempDir()}, args)}.once(b)
	}
	slices.SortFunc(costs, func(x, y cost) int { return int((x.seconds - y.seconds) * 1e9) })
	return costs[runs/2]
}

// BenchmarkGenerate has the targets 0.1 s, 2 s and 5 s, each in 200 MB; 0.3 s and 100 MB for a cascade; and
// 0.2 s for a period N.
func BenchmarkGenerate(b *testing.B) {
	for _, flags := range []string{
		"--order 128", "--order 512", "--order 64 --count 1000", "--method cascade --order 64", "--method cascade --order 512",
		"--period 1000000007 --tick --architecture fast", "--period 1" + strings.Repeat("0", 154),
	} {
		b.Run(fmt.Sprintf("%.48s", strings.ReplaceAll(flags, "--", "")), func(b *testing.B) {
			generateCost(b, 3, strings.Fields(flags)...).report(b)
		})
	}
}

// BenchmarkGenerateScaling compares 10,000 cores of order 64 with 1,000, as one count and as separate
// tables. Linear growth is a ratio of at most 10.
func BenchmarkGenerateScaling(b *testing.B) {
	tables := func(cores int) string {
		var text strings.Builder
		for i := range cores {
			fmt.Fprintf(&text, "[[core]]\nname = \"core%d\"\norder = 64\nvariant = %d\n", i, i)
		}
		return text.String()
	}
	count := func(cores int) string { return fmt.Sprintf("[[core]]\norder = 64\ncount = %d\n", cores) }
	for _, form := range []struct {
		name string
		toml func(cores int) string
	}{{"count", count}, {"tables", tables}} {
		b.Run(form.name, func(b *testing.B) {
			measure := func(cores int) cost {
				path := filepath.Join(b.TempDir(), "cores.toml")
				if err := os.WriteFile(path, []byte(form.toml(cores)), 0o666); err != nil {
					b.Fatal(err)
				}
				return generateCost(b, 1, path)
			}
			few, many := measure(1000), measure(10_000)
			many.report(b)
			b.ReportMetric(many.seconds/few.seconds, "time-ratio")
			b.ReportMetric(many.megabytes/few.megabytes, "memory-ratio")
		})
	}
}
