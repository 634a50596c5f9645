package proof

import (
	"math/rand/v2"
	"testing"
)

func TestDistanceProofAgreesWithComparingAllPairs(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(20, 0)), map[int]int{}
	for range 3000 {
		marks, sensors := make([]byte, 2+r.IntN(60)), 1+r.IntN(32)
		for i := range marks {
			marks[i] = '0' + byte(r.IntN(2))
		}
		least := 3
		for p := range marks {
			for q := range p {
				differ := 0
				for j := range sensors {
					differ += int(marks[(p+j)%len(marks)] ^ marks[(q+j)%len(marks)])
				}
				least = min(least, differ)
			}
		}
		seen[least]++
		for distance := 1; distance <= 3; distance++ {
			if err := ProveDistance(t.Context(), marks, sensors, distance); (err == nil) != (distance <= least) {
				t.Fatalf("%s has the distance %d with %d sensors, but for %d: %v", marks, least, sensors, distance, err)
			}
		}
	}
	if min(seen[0], seen[1], seen[2], seen[3]) < 100 {
		t.Errorf("the distances tried were %v", seen)
	}
}
