//go:build unix

package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/track"
)

// BenchmarkTrackHardware measures the decoder at its default latency.
func BenchmarkTrackHardware(b *testing.B) {
	place(b, "N=3600", top(b, track.Kind, "positions=3600", 0), 1, target{maxCells: 200, maxBlockRAMs: 1})
	place(b, "N=1000000", top(b, track.Kind, "positions=1000000", 0), 1, target{maxBlockRAMs: 8})
}

// BenchmarkTrackSearch measures generate, and counts the sensors and the bytes of the C decoder's table.
func BenchmarkTrackSearch(b *testing.B) {
	// The most sensors for the distances 2 and 3: what a short random search finds, where that is known.
	for _, c := range [][3]int{{360, 13, 16}, {1000, 14, 64}, {1024, 15, 64}, {3600, 16, 20}, {4096, 17, 20}, {10_000, 18, 21}, {65_536, 64, 25}, {1_000_000, 26, 30}} {
		for distance := 2; distance <= 3; distance++ {
			b.Run(fmt.Sprintf("N=%d/distance=%d", c[0], distance), func(b *testing.B) {
				folder, cost := blockFolder(b, fmt.Sprintf("--block track --positions %d --distance %d --languages verilog,vhdl,c", c[0], distance))
				header, err := os.ReadFile(filepath.Join(folder, "x.h"))
				if err != nil {
					b.Fatal(err)
				}
				figure := func(pattern string) int {
					n, _ := strconv.Atoi(string(regexp.MustCompile(pattern).FindSubmatch(header)[1]))
					return n
				}
				sensors, table := figure(`X_SENSORS (\d+)`), 8*figure(`milestones\[(\d+)\]`)
				cost.report(b)
				b.ReportMetric(float64(sensors), "sensors")
				b.ReportMetric(float64(table), "table-bytes")
				if sensors > c[distance-1] || table > 8<<10 || cost.seconds > max(2, 60e-6*float64(c[0])) || cost.megabytes > 1000 {
					b.Errorf("%d sensors and %d bytes of table, at %+v", sensors, table, cost)
				}
			})
		}
	}
}
