//go:build unix

package bench

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkCascadeGenerate finds the slowest and the largest run of generate among all orders. The
// targets are 0.3 s and 100 MB.
func BenchmarkCascadeGenerate(b *testing.B) {
	var worst cost
	slowest := 0
	for order := 8; order <= 512; order++ {
		args := strings.Fields(fmt.Sprint("--method cascade --order ", order))
		c := generateCost(b, 1, args...)
		if c.seconds > worst.seconds { // Confirm it, since one run can be unlucky.
			c = generateCost(b, 3, args...)
		}
		if c.seconds > worst.seconds {
			worst.seconds, slowest = c.seconds, order
		}
		worst.megabytes = max(worst.megabytes, c.megabytes)
	}
	worst.report(b)
	b.ReportMetric(float64(slowest), "slowest-order")
}

// BenchmarkCascadeSequence streams 2^35 bits on one processor core. The target is half the rate of an
// LFSR of the same order.
func BenchmarkCascadeSequence(b *testing.B) {
	const streamedBits = 1 << 35
	for _, order := range []int{32, 64, 128, 512} {
		b.Run(fmt.Sprint("order ", order), func(b *testing.B) {
			seconds := map[string]float64{}
			for _, method := range []string{"cascade", "lfsr"} {
				folder, _ := blockFolder(b, fmt.Sprint("--method ", method, " --order ", order))
				args := []string{binary(b), "sequence", folder, "--format=raw", fmt.Sprint("--bits=", int64(streamedBits))}
				seconds[method] = command{args: args, env: []string{"GOMAXPROCS=1"}}.measure(b, 3).seconds
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(streamedBits/1e9/seconds["cascade"], "Gbit/s")
			b.ReportMetric(seconds["lfsr"]/seconds["cascade"], "of-LFSR")
		})
	}
}
