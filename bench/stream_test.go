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

// blockFolder generates a block named x, and returns its folder and the cost.
func blockFolder(b *testing.B, flags string) (string, cost) {
	b.Helper()
	out := b.TempDir()
	args := slices.Concat([]string{binary(b), "generate", "--name", "x", "--out", out}, strings.Fields(flags))
	return filepath.Join(out, "x"), command{args: args}.once(b)
}

// BenchmarkSequence streams 2^35 bits on one processor core. The targets are 4 Gbit/s, and half the
// rate of an LFSR.
func BenchmarkSequence(b *testing.B) {
	const bits = 1 << 35
	for _, design := range []string{"--order 64", "--order 128", "--order 128 --t 255"} {
		b.Run(strings.ReplaceAll(design, "--", ""), func(b *testing.B) {
			rate := func(flags string) float64 {
				folder, _ := blockFolder(b, flags)
				args := []string{binary(b), "sequence", folder, "--format", "raw", "--bits", fmt.Sprint(int64(bits))}
				return bits / 1e9 / command{args: args, env: []string{"GOMAXPROCS=1"}}.measure(b, 3).seconds
			}
			own, peer := rate(design), rate("--method lfsr --period 2^n-1 "+strings.TrimSuffix(design, "--t 255"))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(own, "Gbit/s")
			b.ReportMetric(own/peer, "of-LFSR")
		})
	}
}

// BenchmarkWholeSequence generates the paper's core of order 22 and writes its period to a file, a
// character a bit. The targets are 0.2 s and 50 MB.
func BenchmarkWholeSequence(b *testing.B) {
	folder, total := blockFolder(b, "--polynomial x^22+x+1 --t 89")
	file, err := os.Create(filepath.Join(folder, "bits"))
	if err != nil {
		b.Fatal(err)
	}
	written := command{args: []string{binary(b), "sequence", folder, "--bits", fmt.Sprint(1 << 22)}, stdout: file}.once(b)
	if err := file.Close(); err != nil {
		b.Fatal(err)
	}
	total.then(written).report(b)
}

// BenchmarkManyCycles generates the two cores that the paper could not, and checks their proofs
// again. The targets are a minute and 1 GB.
func BenchmarkManyCycles(b *testing.B) {
	for _, design := range []string{"--order 59 --t 179951", "--order 71 --t 228479"} {
		b.Run(strings.ReplaceAll(design, "--", ""), func(b *testing.B) {
			folder, total := blockFolder(b, design)
			total.then(command{args: []string{binary(b), "verify", "--proof-only", folder}}.once(b)).report(b)
		})
	}
}

// BenchmarkOwnFeedback runs a function through its period. The target at order 27 is 2 s.
func BenchmarkOwnFeedback(b *testing.B) {
	for _, design := range []string{
		"--order 27 --feedback 0,1,2,4,8,10,11,14,17,19,21,(6,10)", "--order 34 --feedback x0+x3+x4+x8",
	} {
		b.Run(strings.Fields(design)[1], func(b *testing.B) {
			_, total := blockFolder(b, design+" --period 2^n")
			total.report(b)
		})
	}
}
