package design

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
)

// ShowsSlips returns why a receiver could not tell a slip of the stream from noise, if that is so. A
// short cycle of a long register can be nearly constant, and so nearly equal to its own shifts.
func (d *Design) ShowsSlips() error {
	const maxShortPeriod = 1 << 13
	if d.HasOtherCycles() {
		return errors.New("a receiver would lock on any of this register's cycles, not only on that of init; leave checker out")
	}
	if d.Cut == nil || d.Period.Cmp(big.NewInt(maxShortPeriod)) > 0 {
		return nil
	}
	period, x, twice := int(d.Period.Int64()), d.Init, new(big.Int)
	for i := range 2 * period {
		twice.SetBit(twice, i, uint(x.Bit(0)))
		d.Step(&x)
	}
	mask, differ := new(big.Int).Lsh(big.NewInt(1), uint(period)), new(big.Int)
	mask.Sub(mask, big.NewInt(1))
	for slip := 1; slip <= period/2; slip++ {
		changed := 0
		for _, word := range differ.Rsh(twice, uint(slip)).Xor(differ, twice).And(differ, mask).Bits() {
			changed += bits.OnesCount(uint(word))
		}
		if 5*changed < period {
			return fmt.Errorf("a slip of %d changes only %d of this stream's %d bits, too few to tell it from noise; "+
				"leave order and polynomial out, or try another variant", slip, changed, period)
		}
	}
	return nil
}
