//go:build unix

package bench

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

// releasedCommit is the last release.
const releasedCommit = "ee80c9f"

// releasedBinary builds the command as it was released, from the history of this checkout.
func releasedBinary(b *testing.B) string {
	b.Helper()
	dir := b.TempDir()
	archive, program := filepath.Join(dir, "source.tar"), filepath.Join(dir, "released")
	if _, err := tool.Run(b.Context(), time.Minute, "..", "git", "archive", "-o", archive, releasedCommit); err != nil {
		b.Skipf("this needs the history up to %s: %v", releasedCommit, err)
	}
	for _, step := range [][]string{{"tar", "-xf", archive}, {"go", "build", "-o", program, "./cmd/nlfsrgen"}} {
		if _, err := tool.Run(b.Context(), 10*time.Minute, dir, step[0], step[1:]...); err != nil {
			b.Fatal(err)
		}
	}
	return program
}

// BenchmarkGenerateAgainstRelease generates 1,000 variants of order 64 with this checkout and with the
// release, in turns, and fails unless this one is 1.5 times as fast in the median.
func BenchmarkGenerateAgainstRelease(b *testing.B) {
	const turns, target = 7, 1.5
	programs := []string{binary(b), releasedBinary(b)}
	var wall, processor [2][]float64
	for range turns {
		for i, program := range programs {
			c := command{args: []string{program, "generate", "--order", "64", "--count", "1000", "--out", b.TempDir()}}.once(b)
			wall[i], processor[i] = append(wall[i], c.seconds), append(processor[i], c.processorSeconds)
		}
	}
	median := func(times []float64) float64 { return slices.Sorted(slices.Values(times))[turns/2] }
	speedup := median(wall[1]) / median(wall[0])
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(wall[0]), "s")
	b.ReportMetric(median(wall[1]), "released-s")
	b.ReportMetric(speedup, "speedup")
	b.ReportMetric(median(processor[1])/median(processor[0]), "CPU-speedup")
	if speedup < target {
		b.Errorf("%.2f times as fast misses the target of %.1f", speedup, target)
	}
}
