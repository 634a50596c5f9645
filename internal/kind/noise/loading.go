package noise

import (
	"fmt"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// The timer of the seeding is an LFSR, which is smaller and faster than a binary counter. Its period is
// MixingClocks, so one comparison finds both the clock after the seed's last bit and the last of all.
const timerBits = 7

// timerStart returns the timer after a load. It is chosen so that with the seed's last bit only the timer's
// top bit is set, since that is the one state which fewer bits than all tell apart.
func timerStart() uint64 {
	timer := uint64(1) << (timerBits - 1)
	for range generator.MixingClocks - (generator.SeedBits - 1) {
		timer = timer>>1 | (timer^timer>>1)&1<<(timerBits-1)
	}
	return timer
}

// addLoading adds the registers that carry out the seeding at run time, and returns the enable of the others.
func addLoading(m *rtl.Module, driver *rtl.Register, enable *rtl.Expr) *rtl.Expr {
	m.Output(rtl.Bit("ready_o"), fmt.Sprintf("data_o is valid; 0 for the %d clocks after a load", generator.SeedingClocks))
	register := func(stem string, reset *rtl.Expr, comment string) *rtl.Register {
		r := m.Register(stem, reset.Width, comment)
		r.Reset = reset
		return r
	}
	seed := register("seed", rtl.Zeros(generator.SeedBits), "The bits of the seed that have yet to enter the driver.")
	timer := register("timer", rtl.Zeros(timerBits), fmt.Sprintf("An LFSR that counts the clocks of the seeding, with a period of %d.", generator.MixingClocks))
	due := register("due", rtl.Zeros(1), "Set in the clock after the seed's last bit, and again in the last clock of the seeding.")
	mixing := register("mixing", rtl.Ones(1), "The first of those two is past.")
	ready := register("ready", rtl.Ones(1), "")
	load, t := m.Port("load_i"), timer.Ref()
	advance := m.Wire("advance", "Seeding takes no notice of en_i.", rtl.Or(enable, load, rtl.Not(ready.Ref())))

	seed.Next = rtl.GatedMux(load, m.Port("seed_i"), shiftedDown(seed.Ref()))
	timer.Enable = advance
	timer.Next = rtl.GatedMux(load, rtl.Uint(timerBits, timerStart()), rtl.Concat(t.Slice(1, timerBits-1), rtl.Xor(t.Bit(0), t.Bit(1))))
	due.Next = rtl.And(rtl.Not(load), rtl.IsZero(t.Slice(0, timerBits-1)))
	mixing.Next = rtl.And(rtl.Not(load), rtl.Or(mixing.Ref(), due.Ref()))
	ready.Next = rtl.And(rtl.Not(load), rtl.Or(ready.Ref(), rtl.And(mixing.Ref(), due.Ref())))
	driver.Next = withSeedBit(m.Wire("driver", "", driver.Next), seed.Ref().Bit(0), rtl.And(due.Ref(), rtl.Not(mixing.Ref())))
	m.Drive("ready_o", ready.Ref())
	return advance
}
