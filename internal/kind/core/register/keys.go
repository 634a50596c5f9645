package register

import (
	"math/big"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/math/cycles"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// table is the one table of keys. Flags, TOML, defaults, Validate, Core.With and the manifest all go by
// it, in its order.
var table = []Key{
	{Name: "name", Help: "module, entity and folder `name` (default nlfsr<order>)", Adjustable: true, format: 1,
		field: keys.Bind(keys.Text, func(c *Config) *string { return &c.Name })},
	{Name: "order", Help: "register length `n`, from 2 to 512 (default the polynomial's degree, or the least that holds the period)",
		field:  keys.Bind(keys.Integer(2, gf2.MaxDegree), func(c *Config) *int { return &c.Order }),
		unused: setByStandard(func(c Config) int { return c.Order })},
	{Name: "method", Help: "`method`: cycle-join (default), cascade, cross-join, lfsr or custom",
		field:  keys.Bind(keys.Choice(methods...), func(c *Config) *Method { return &c.Method }),
		unused: implied},
	{Name: "period", Help: "`steps` until the state repeats: any number from 2 up, 2^n (default), 2^n-1, or for a cascade ~2^n",
		field:  keys.Bind(periodValue, func(c *Config) *Period { return &c.Period }),
		unused: otherPeriodThanStandard},
	{Name: "standard", Help: "`name` of a standard stream, such as prbs31 or pcie", format: 2,
		field: keys.Bind(standardName, func(c *Config) *string { return &c.Standard })},
	{Name: "polynomial", Help: "`polynomial`, as x^5+x^2+1, 5,2,0, 0x25, taps:5,3 or galois:0x14",
		Methods: []Method{CycleJoin, CrossJoin, LFSR, Cascade},
		field:   keys.Bind(polynomial, func(c *Config) *gf2.Poly { return &c.Polynomial }),
		unused:  setByStandard(func(c Config) string { return c.Polynomial.String() })},
	{Name: "t", Help: "`number` of nonzero cycles to join (default the cheapest found)", Methods: []Method{CycleJoin},
		field: keys.Bind(keys.Integer(1, cycles.Max), func(c *Config) *int { return &c.T })},
	{Name: "tree", Help: "`tree` of joins: smallest, star or random", Default: "smallest", Methods: []Method{CycleJoin},
		field: keys.Bind(keys.Choice(Smallest, Star, Random), func(c *Config) *Tree { return &c.Tree })},
	{Name: "center", Help: "`cycle` at the centre of a star", Default: "0", Methods: []Method{CycleJoin},
		field:  keys.Bind(keys.Integer(0, cycles.Max-1), func(c *Config) *int { return &c.Center }),
		unused: unless(`tree is "star"`, func(c Config) bool { return c.Tree == Star })},
	{Name: "pairs", Help: "cross-join `pairs`, as positions in the m-sequence: 3,6 or [[3,6],[7,21]]", Methods: []Method{CrossJoin},
		field: keys.Bind(positionPairs, func(c *Config) *[][2]*big.Int { return &c.Pairs })},
	{Name: "cross_joins", Help: "`number` of further cross-joins, on top of a full period",
		Methods: []Method{CycleJoin, CrossJoin, LFSR, Custom},
		field:   keys.Bind(keys.Integer(0, 1024), func(c *Config) *int { return &c.CrossJoins }),
		unused:  fixedCycle},
	{Name: "feedback", Help: "your own feedback `function`, as x0+x1+x2+x1*x2 or 0,1,2,(1,2)",
		field:  keys.Bind(keys.Text, func(c *Config) *string { return &c.Feedback }),
		unused: setByStandard(func(c Config) string { return c.Feedback })},
	{Name: "unproved", Help: "accept a feedback function whose order is too large to check", Methods: []Method{Custom},
		field:  keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Unproved }),
		unused: alwaysProved},
	{Name: "driver", Help: "a cascade's driver, a `function` spelt as --feedback is (default a built-in one)", Methods: []Method{Cascade},
		field: keys.Bind(keys.Text, func(c *Config) *string { return &c.Driver })},
	{Name: "driver_order", Help: "`order` of the driver, up to 34", Methods: []Method{Cascade},
		field: keys.Bind(keys.Integer(2, proof.MaxWalkOrder), func(c *Config) *int { return &c.DriverOrder })},
	{Name: "count", Help: "`number` of different designs, named <name>_0 and up", Default: "1",
		field: keys.Bind(keys.Integer(1, 100_000), func(c *Config) *int { return &c.Count })},
	{Name: "variant", Help: "`number` that picks among the designs that fit", Default: "0",
		field:  keys.Bind(keys.Whole, func(c *Config) **big.Int { return &c.Variant }),
		unused: nothingToVary},
	{Name: "init", Help: "`state` after reset: a number, random, or a seed after galois:, galois-left: or history:",
		Adjustable: true, format: 1, field: initField},
	{Name: "bits_per_clock", Help: "output width `W`, up to 1024", Default: "1", Adjustable: true, format: 1,
		field: keys.Bind(keys.Integer(1, maxBitsPerClock), func(c *Config) *int { return &c.BitsPerClock })},
	{Name: "architecture", Help: "`architecture`: direct, fast or small", Default: "direct", Adjustable: true, format: 1,
		field: keys.Bind(keys.Choice(Direct, Fast, Small), func(c *Config) *Architecture { return &c.Architecture })},
	{Name: "reset", Help: "reset `style`: sync, sync-low, async, async-low or none", Default: "sync", Adjustable: true, format: 1,
		field: keys.Bind(block.ResetValue, func(c *Config) *block.Reset { return &c.Reset })},
	{Name: "load", Help: "add the ports load_i and seed_i", Default: "false", Adjustable: true, format: 1,
		field: keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Load })},
	{Name: "languages", Help: "`list` from verilog, vhdl, go, c and python", Default: "verilog,vhdl", Adjustable: true, format: 1,
		field: keys.Bind(block.LanguagesValue, func(c *Config) *[]block.Language { return &c.Languages })},
	{Name: "tick", Help: "add the port tick_o, which marks the last cycle of each period", Default: "false", Adjustable: true, format: 2,
		field: keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Tick })},
	{Name: "invert", Help: "complement the output stream", Default: "false", Adjustable: true, format: 2,
		field: keys.Bind(optional, func(c *Config) **bool { return &c.Invert })},
	{Name: "bit_order", Help: "`order` of the bits in a word: lsb-first or msb-first", Default: "lsb-first", Adjustable: true, format: 2,
		field: keys.Bind(keys.Choice(LSBFirst, MSBFirst), func(c *Config) *BitOrder { return &c.BitOrder })},
	{Name: "checker", Help: "also emit the receiver <name>_check", Default: "false", Adjustable: true, format: 2,
		field:  keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Checker }),
		unused: unless(`languages has "verilog" or "vhdl"`, func(c Config) bool { return c.emits(block.Verilog) || c.emits(block.VHDL) })},
	{Name: "locate", Help: "add seek and locate to the C and Python models", Default: "false", Adjustable: true, format: 3,
		field:  keys.Bind(keys.Boolean, func(c *Config) *bool { return &c.Locate }),
		unused: unless(`languages has "c" or "python"`, func(c Config) bool { return !c.Locate || c.emits(block.C) || c.emits(block.Python) })},
	{Name: "timescale", Help: "`unit/precision` for a timescale directive in the Verilog, such as 1ns/1ps", Default: "none", Adjustable: true, format: 2,
		field:  keys.Bind(keys.Timescale, func(c *Config) *string { return &c.Timescale }),
		unused: unless(`languages has "verilog"`, func(c Config) bool { return c.emits(block.Verilog) })},
}

const maxBitsPerClock = 1024

var methods = []Method{CycleJoin, CrossJoin, LFSR, Custom, Cascade}

func (c Config) emits(l block.Language) bool {
	return slices.Contains(c.Languages, l) || len(c.Languages) == 0 && (l == block.Verilog || l == block.VHDL)
}
