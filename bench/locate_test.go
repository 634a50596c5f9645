//go:build unix

package bench

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// locateInC reads states and prints their positions, as the command locate does.
const locateInC = `#include <inttypes.h>
#include <stdio.h>
#include "x.h"
int main(void) {
  for (uint64_t bits, position = 0; scanf("%" SCNx64, &bits) == 1; printf("%" PRIu64 "\n", position)) {
    const uint32_t state[2] = {(uint32_t)bits, (uint32_t)(bits >> 32)};
    if (x_locate(state, &position)) return 1;
  }
  return 0;
}
`

// BenchmarkLocateInC measures the C model's locate, which must reach half the rate of the command's.
func BenchmarkLocateInC(b *testing.B) {
	const count = 200_000
	for _, order := range []int{48, 64} {
		b.Run(fmt.Sprint("order=", order), func(b *testing.B) {
			folder, _ := blockFolder(b, fmt.Sprint("--locate --languages c --order ", order))
			var states, fromC, fromGo strings.Builder
			random := rand.New(rand.NewPCG(1, 2))
			for range count {
				fmt.Fprintf(&states, "%#x\n", random.Uint64()>>(64-order))
			}
			own := command{args: []string{compiled(b, folder, locateInC)}, stdin: states.String(), stdout: &fromC}.measure(b, 3)
			peer := command{args: []string{binary(b), "locate", folder, "-"}, stdin: states.String(), stdout: &fromGo}.measure(b, 3)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1e6*own.seconds/count, "µs")
			b.ReportMetric(peer.seconds/own.seconds, "of-command")
			if same := fromC.String() == fromGo.String(); !same || own.seconds > 2*peer.seconds {
				b.Errorf("%.2f s against %.2f s; the answers agree: %t", own.seconds, peer.seconds, same)
			}
		})
	}
}
