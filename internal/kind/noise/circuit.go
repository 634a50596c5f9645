package noise

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/noise/generator"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// circuit is the module of a generator, as it is being built. Each register's next value is a function.
// The same functions, applied to the parameter SEED, give the values after reset as constants.
type circuit struct {
	*rtl.Module
	g                    *generator.Generator
	products, driverNext *rtl.Function
}

const driverTop = generator.DriverBits - 1

func newCircuit(c *Config, g *generator.Generator) *rtl.Module {
	m := &circuit{Module: c.NewModule(""), g: g}
	seed := m.Parameter("SEED", "Picks the stream. Any value will do, also a loop index, and it costs no logic.", rtl.Uint(generator.SeedBits, c.Seed))
	seed.Signal.Offset = "SEED_OFFSET"
	enable := m.Input(rtl.Bit("en_i"), rtl.Ones(1), "go to the next word")
	if c.Load {
		m.Input(rtl.Bit("load_i"), rtl.Zeros(1), "take seed_i at this edge, whatever en_i is")
		m.Input(rtl.Vector("seed_i", generator.SeedBits), rtl.Zeros(generator.SeedBits), "any number; it gives the stream of that SEED")
	}
	m.Output(rtl.Vector("data_o", c.Width), "the random word, straight from registers")

	m.defineDriver()
	constants := m.ConstantScope("")
	seeding := constants.Net("seeding", "The registers after reset. Synthesis works them out from SEED.", m.defineSeeding().Call(seed))
	driver := m.Register("driver", generator.DriverBits)
	driver.Reset = seeding.Slice(generator.SeedingClocks, generator.DriverBits)
	products := m.productsOf(driver.Ref(), 0)
	if !c.Load { // With a load port, other paths are longer than this one.
		ahead := m.Register("products", 1, "The driver's products, worked out a clock ahead, which leaves one look-up table between any two registers.")
		ahead.Reset, ahead.Next = constants.Net("products", "", m.productsOf(driver.Reset, 0)), m.productsOf(driver.Ref(), 1)
		products = ahead.Ref()
	}
	driver.Next = m.driverNext.Call(driver.Ref(), products)
	// A load takes each of these to its state before seeding.
	starts := map[*rtl.Register]*rtl.Expr{driver: rtl.Uint(generator.DriverBits, uint64(g.DriverStart))}
	var words []*rtl.Expr
	for i, r := range g.Rings {
		f := m.defineRing(i, r)
		seeded := constants.Net("seeded"+f.suffix, "", f.seeded.Call(seeding.Slice(0, generator.SeedingClocks)))
		ring, word := m.Register("ring"+f.suffix, r.Size), m.Register("word"+f.suffix, r.Width)
		ring.Reset, ring.Next = seeded.Slice(0, r.Size), f.ringNext.Call(ring.Ref(), driver.Ref().Bit(0))
		word.Reset, word.Next = seeded.Slice(r.Size, r.Width), f.nextWord(word.Ref(), ring.Ref())
		starts[ring], words = rtl.Const(r.Size, r.Start.Int()), append(words, word.Ref())
	}
	m.Drive("data_o", rtl.Concat(words...))

	state := slices.Clone(m.Registers)
	if c.Load {
		enable = addLoading(m.Module, driver, enable)
	}
	for _, r := range state {
		r.Enable = enable
		if c.Load && starts[r] != nil {
			r.Next = rtl.GatedMux(m.Port("load_i"), starts[r], r.Next)
		}
	}
	m.Trim()
	return m.Module
}

// The driver's feedback has products of the productBits bits from firstProductBit up.
const firstProductBit, productBits = 3, 4

func (m *circuit) defineDriver() {
	m.products = m.Function("products_of", "The driver is a shift register that runs through all states but zero. This is the "+
		"nonlinear part of its feedback.", 1)
	taps := m.products.Input("d", firstProductBit, productBits)
	d3, d4, d5, d6 := taps.Bit(0), taps.Bit(1), taps.Bit(2), taps.Bit(3)
	m.products.Result = rtl.Xor(rtl.And(d5, d6), rtl.Or(d4, rtl.And(d3, d5), rtl.And(rtl.Not(d3), d6)))

	m.driverNext = m.Function("driver_next", "", generator.DriverBits)
	d := m.driverNext.Input("d", 0, generator.DriverBits)
	m.driverNext.Result = rtl.Concat(d.Slice(1, driverTop), rtl.Xor(d.Bit(0), d.Bit(1), m.driverNext.Input("products", 0, 1)))
}

// productsOf returns the nonlinear part of the driver's feedback, some clocks after its state is d.
func (m *circuit) productsOf(d *rtl.Expr, clocks int) *rtl.Expr {
	return m.products.Call(d.Slice(firstProductBit+clocks, productBits))
}

// withSeedBit returns the driver's next state, with a bit of the seed added to its feedback, or that forced to 1.
func withSeedBit(next, bit, force *rtl.Expr) *rtl.Expr {
	return rtl.Concat(next.Slice(0, driverTop), rtl.Or(rtl.Xor(next.Bit(driverTop), bit), force))
}

func shiftedDown(e *rtl.Expr) *rtl.Expr { return e.Window(1, e.Width) }

// defineSeeding adds the function that gives the driver's outputs during seeding, and above them its state after.
func (m *circuit) defineSeeding() *rtl.Function {
	const clocks = generator.SeedingClocks
	f := m.Function("driver_seeded", fmt.Sprintf("Seeding adds a bit of the seed to the driver's feedback in each of %d clocks, "+
		"forces the feedback to 1 in the next, and mixes for %d more. This returns the driver after that, above its %d outputs.",
		generator.SeedBits, generator.MixingClocks, clocks), clocks+generator.DriverBits)
	rest := f.Variable("rest", f.Input("seed", 0, generator.SeedBits))
	force := f.Variable("force", rtl.Concat(rtl.Zeros(generator.SeedBits), rtl.Ones(1)))
	d := f.Variable("d", rtl.Uint(generator.DriverBits, uint64(m.g.DriverStart)))
	outputs := f.Variable("u", rtl.Zeros(clocks))
	f.Repeat = clocks
	f.Step(outputs, rtl.Concat(outputs.Slice(1, clocks-1), d.Bit(0)))
	f.Step(d, m.driverNext.Call(d, m.productsOf(d, 0)))
	f.Step(d, withSeedBit(d, rest.Bit(0), force.Bit(0)))
	f.Step(rest, shiftedDown(rest))
	f.Step(force, shiftedDown(force))
	f.Result = rtl.Concat(outputs, d)
	return f
}

// ringFunctions is the functions of one ring.
type ringFunctions struct {
	generator.Ring
	suffix                     string // sets its names apart from those of other rings
	ringNext, wordNext, seeded *rtl.Function
}

// bitsRead is how many of the ring's lowest bits its output reads.
func (f ringFunctions) bitsRead() int { return min(f.Size, f.Width+2) }

func (f ringFunctions) nextWord(z, x *rtl.Expr) *rtl.Expr {
	if f.Width == 1 {
		return f.wordNext.Call(x.Slice(0, f.bitsRead()))
	}
	return f.wordNext.Call(x.Slice(0, f.bitsRead()), z.Slice(1, f.Width-1))
}

func (m *circuit) defineRing(index int, r generator.Ring) ringFunctions {
	f := ringFunctions{Ring: r}
	if len(m.g.Rings) > 1 {
		f.suffix = strconv.Itoa(index)
	}
	f.ringNext = m.Function("ring"+f.suffix+"_next", fmt.Sprintf("A ring is linear: x'[i] = x[i+1] ^ x[i%+d] ^ x[i%+d] ^ x[i%+d], "+
		"round its ends. The driver's output u takes the place of x[0] as the first term.", r.Taps[0], r.Taps[1], r.Taps[2]), r.Size)
	x := f.ringNext.Input("x", 0, r.Size)
	fed := rtl.Concat(x.Slice(1, r.Size-1), f.ringNext.Input("u", 0, 1))
	f.ringNext.Result = rtl.Xor(fed, rtl.Rotate(x, r.Taps[0]), rtl.Rotate(x, r.Taps[1]), rtl.Rotate(x, r.Taps[2]))

	f.wordNext = m.Function("word"+f.suffix+"_next", fmt.Sprintf("Its output is not: z'[i] = z[i+%d] ^ x[i] ^ (~x[i+1] & x[i+2]), "+
		"with 0 in the place of z[0].", r.Stride), r.Width)
	x = f.wordNext.Input("x", 0, f.bitsRead())
	at := func(offset int) *rtl.Expr { return rtl.Rotate(x, offset).Slice(0, r.Width) }
	chained := rtl.Zeros(1)
	if r.Width > 1 {
		chained = rtl.Rotate(rtl.Concat(rtl.Zeros(1), f.wordNext.Input("z", 1, r.Width-1)), r.Stride)
	}
	f.wordNext.Result = rtl.Xor(chained, at(0), rtl.And(rtl.Not(at(1)), at(2)))

	f.seeded = m.Function("ring"+f.suffix+"_seeded", "The output and the ring after seeding.", r.Size+r.Width)
	u := f.seeded.Variable("u", f.seeded.Input("driven", 0, generator.SeedingClocks))
	x, z := f.seeded.Variable("x", rtl.Const(r.Size, r.Start.Int())), f.seeded.Variable("z", rtl.Zeros(r.Width))
	f.seeded.Repeat = generator.SeedingClocks
	f.seeded.Step(z, f.nextWord(z, x))
	f.seeded.Step(x, f.ringNext.Call(x, u.Bit(0)))
	f.seeded.Step(u, shiftedDown(u))
	f.seeded.Result = rtl.Concat(x, z)
	return f
}
