package arch

import (
	"math/bits"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestEveryRunHasASmallCounter(t *testing.T) {
	for length := minCounted; length < gf2.MaxDegree; length++ {
		c, _ := findCounter(length)
		if registers := c.size + len(c.tests); registers > bits.Len(uint(length))+6 {
			t.Errorf("a run of %d takes %d registers", length, registers)
		}
		var state counterState
		for run := range length + 50 {
			if full := state>>(c.size+len(c.tests)-1) == 1; full != (run >= length) {
				t.Fatalf("after %d of %d bits, the flag is %v", run, length, full)
			}
			state = c.step(state)
		}
	}
}
