package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
)

// ProveDistance checks that any two readings of a cyclic track differ in at least distance sensors. It
// knows nothing of how the marks were made: they are the characters 0 and 1.
//
// The sensors are divided into parts. Two readings that differ in fewer than distance sensors are equal
// outside some distance-1 of the parts. So for each choice of those, only readings that are equal
// outside them need to be compared.
func ProveDistance(ctx context.Context, marks []byte, sensors, distance int) error {
	if len(marks) < 2 || len(marks) > math.MaxInt32/2 || sensors < 1 || sensors > 64 || distance < 1 || distance > 3 {
		return errors.New("the number of marks, of sensors or the distance is out of range")
	}
	readings := make([]uint64, len(marks))
	var reading uint64
	for i := range len(marks) + sensors - 1 {
		reading = reading>>1 | uint64(marks[i%len(marks)]&1)<<(sensors-1)
		if i >= sensors-1 {
			readings[i-sensors+1] = reading
		}
	}
	parts := 3 * (distance - 1)
	var ignored []uint64
	for chosen := range uint(1) << parts {
		if bits.OnesCount(chosen) != distance-1 {
			continue
		}
		var mask uint64
		for sensor := 0; sensor < sensors && parts > 0; sensor++ {
			mask |= uint64(chosen>>(sensor*parts/sensors)&1) << sensor
		}
		ignored = append(ignored, mask)
	}
	task := progress.Start(ctx, "proving the distance", int64(len(ignored)))
	defer task.Done()
	// A hash table chains the readings by position plus one: latest holds the last of each hash, and earlier the one before it.
	hashBits := bits.Len(uint(len(marks)))
	latest, earlier := make([]int32, 1<<hashBits), make([]int32, len(marks)+1)
	for _, mask := range ignored {
		clear(latest)
		for p, reading := range readings {
			if p%4096 == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			chain := &latest[reading&^mask*0x9e3779b97f4a7c15>>(64-hashBits)]
			for other := *chain; other > 0; other = earlier[other] {
				if differ := bits.OnesCount64(reading ^ readings[other-1]); differ < distance {
					return fmt.Errorf("the readings at the positions %d and %d differ in only %d of the %d sensors, not %d", other-1, p, differ, sensors, distance)
				}
			}
			earlier[p+1], *chain = *chain, int32(p+1)
		}
		task.Add(1)
	}
	return nil
}
