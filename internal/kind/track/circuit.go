package track

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/marks"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// The decoder looks up one state in each clock. Counted from the clock in which a milestone is the
// state, its tag leaves the table one clock later, hit_q is set after two, and found_q after three, when
// its position leaves the table.
const (
	hitDelay   = 2
	foundDelay = 3
	// overhead is what the latency has beyond the reach: the start, those clocks, and the outputs' registers.
	overhead = foundDelay + 2
)

// positionBits is the width of position_o.
func positionBits(positions int) int { return bits.Len(uint(positions - 1)) }

func newCircuit(c *Config, d *marks.Decoder) *rtl.Module {
	m, n, width := c.NewModule(""), d.Order, positionBits(c.Positions)
	start := m.Input(rtl.Bit("start_i"), nil, "take a reading at this edge")
	sensors := m.Input(rtl.Vector("sensors_i", c.Sensors), nil, "sensor j, which reads mark p+j, at bit j")
	m.Output(rtl.Bit("done_o"), "1 for one cycle, when the next two are valid")
	m.Output(rtl.Vector("position_o", width), fmt.Sprintf("p, from 0 to %d; held until the next start", c.Positions-1))
	m.Output(rtl.Bit("error_o"), "the reading is not on the track; held likewise")

	flag := func(stem, comment string) *rtl.Register {
		r := m.Register(stem, 1, comment)
		r.Reset = rtl.Zeros(1)
		return r
	}
	busy := flag("busy", "A reading is being decoded.")
	// whileBusy adds a register that takes a value at the start.
	whileBusy := func(stem string, first *rtl.Expr, comment string) *rtl.Register {
		r := m.Register(stem, first.Width, comment)
		r.Overrides, r.Enable = []rtl.Update{{When: start, Value: first}}, busy.Ref()
		return r
	}
	window := whileBusy("window", rtl.Concat(rtl.Zeros(hitDelay), sensors.Slice(0, n)), fmt.Sprintf("An LFSR that steps along the "+
		"track from the first %d sensors, above the %d marks that it has just left.", n, hitDelay))
	stateBefore := func(clocks int) *rtl.Expr { return window.Ref().Slice(hitDelay-clocks, n) }
	window.Next = rtl.Concat(window.Ref().Slice(1, window.Width-1), parity(d.Taps, stateBefore(0)))
	firstCount := d.Reach - 1 + foundDelay
	count := whileBusy("count", rtl.Uint(bits.Len(uint(firstCount))+1, uint64(firstCount)), "The clocks that are left. Its top bit is set when they have run out.")
	count.Next = rtl.Add(count.Ref(), rtl.Ones(count.Width))
	expired := count.Ref().Bit(count.Width - 1)

	looked := flag("looked", "entry_q is the tag in the slot of the last state.")
	hit := flag("hit", "That tag matched, so the state was a milestone.")
	found := flag("found", "entry_q is the milestone's position.")
	table := milestoneTable(m, d, width)
	entry := m.Register("entry", table.Width)
	slot := rtl.Mux(hit.Ref(), stateBefore(hitDelay), stateBefore(0)).Slice(0, d.SlotBits)
	entry.Enable, entry.Next = busy.Ref(), table.Call(rtl.Concat(m.Wire("slot", "", slot), hit.Ref()))
	matches := rtl.IsZero(m.Wire("mismatch", "", rtl.Xor(entry.Ref().Slice(0, n-d.SlotBits), stateBefore(1).Slice(d.SlotBits, n-d.SlotBits))))
	going := m.Wire("going", "", rtl.And(busy.Ref(), rtl.Not(start)))
	looked.Next, hit.Next, found.Next = going, rtl.And(going, looked.Ref(), matches), rtl.And(going, hit.Ref())
	ending := m.Wire("ending", "", rtl.And(going, rtl.Or(found.Ref(), expired)))
	busy.Next = rtl.Or(start, rtl.And(busy.Ref(), rtl.Not(ending)))

	sum := m.Wire("sum", "The milestone's position less the steps to it. The top bit is its sign.",
		rtl.Add(entry.Ref().Slice(0, width+1), count.Ref().Slice(0, count.Width-1).Window(0, width+1)))
	done, position, misread := flag("done", ""), m.Register("position", width), flag("error", "")
	done.Next = ending
	position.Reset, position.Enable, position.Next = rtl.Zeros(width), ending, sum.Slice(0, width)
	misread.Enable, misread.Next = ending, rtl.Or(expired, sum.Bit(width), failedChecks(m, d, start, sensors))
	m.Drive("done_o", done.Ref())
	m.Drive("position_o", position.Ref())
	m.Drive("error_o", misread.Ref())
	m.Trim()
	return m
}

func parity(taps uint64, state *rtl.Expr) *rtl.Expr {
	var terms []*rtl.Expr
	for i := range state.Width {
		if taps>>i&1 == 1 {
			terms = append(terms, state.Bit(i))
		}
	}
	return rtl.Xor(terms...)
}

// milestoneTable adds the ROM. Its lower half has each milestone's tag, the bits of its state above the slot.
// Its upper half has what count_q must be added to for the position, in width+1 bits.
func milestoneTable(m *rtl.Module, d *marks.Decoder, width int) *rtl.Function {
	table := m.Function("milestones", "The states whose positions are known, in a hash table. The low bits of a state are its slot. "+
		"The lower half has the other bits, the tag, and the upper half has the position, offset for count_q.", max(width+1, d.Order-d.SlotBits))
	table.Input("address", 0, d.SlotBits+1)
	table.Table = make([]*big.Int, 2*len(d.Table))
	for slot, milestone := range d.Table {
		table.Table[slot] = new(big.Int).SetUint64(milestone.State >> d.SlotBits)
		table.Table[len(d.Table)+slot] = big.NewInt(int64(milestone.Position-(d.Reach-1)) & (1<<(width+1) - 1))
	}
	return table
}

// failedChecks returns the bit that says that some sensor after the first n differed from the feedback.
func failedChecks(m *rtl.Module, d *marks.Decoder, start, sensors *rtl.Expr) *rtl.Expr {
	var checks []*rtl.Expr
	for j := range d.Sensors - d.Order {
		before := sensors.Slice(j, d.Order)
		terms := []*rtl.Expr{sensors.Bit(j + d.Order), parity(d.Taps, before)}
		for _, cut := range d.Cuts {
			terms = append(terms, rtl.Equal(before, new(big.Int).SetUint64(cut)))
		}
		checks = append(checks, rtl.Xor(terms...))
	}
	if checks == nil {
		return rtl.Zeros(1)
	}
	wrong := m.Register("wrong", len(checks), fmt.Sprintf("Each sensor from %d up must follow from the %[1]d before it.", d.Order))
	wrong.Enable, wrong.Next, wrong.ByPart = start, rtl.Concat(checks...), true
	return rtl.Not(rtl.IsZero(wrong.Ref()))
}
