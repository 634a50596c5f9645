package nlfsrgen

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/names"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Limits on a Config.
const (
	limitT            = 1 << 18
	limitCount        = 100_000
	limitCrossJoins   = 1024
	limitPairs        = 1024
	limitBitsPerClock = 1024
	limitCheckedOrder = 34 // a Feedback up to this order is run through its whole period
)

// Validate returns every fault that shows without any mathematics: values out of range, keys that
// contradict each other or have no effect, and names that a tool would reject. The result joins one
// [*KeyError] for each, and is nil if there are none.
func (c Config) Validate() error {
	v := validation{Config: c}
	v.effects()
	v.size()
	v.choices()
	v.numbers()
	v.initialState()
	v.name()
	return errors.Join(v.faults...)
}

type validation struct {
	Config
	faults []error
	keys   []string // those at fault
}

// fault records the first fault of a key; any further one would only follow from it.
func (v *validation) fault(key string, err error) {
	if !slices.Contains(v.keys, key) {
		v.keys = append(v.keys, key)
		v.faults = append(v.faults, &KeyError{Key: key, Err: err})
	}
}

// noEffectError says why a core has no use for a key.
type noEffectError string

func (e noEffectError) Error() string { return "has no effect " + string(e) }

// NoEffect lets the command skip a key of [defaults] that only some of the cores use.
func (noEffectError) NoEffect() {}

func (v *validation) effects() {
	method := cmp.Or(v.Method, CycleJoin)
	known := oneOf(v, "method", method, CycleJoin, CrossJoin, LFSR, Custom)
	with := fmt.Sprintf("with method %q", method)
	if v.Feedback != "" {
		method, with = Custom, "with feedback"
	} else if !known {
		return
	}
	unused := func(key string, given bool, why string) {
		if given {
			v.fault(key, noEffectError(why))
		}
	}
	joinOnly := with + `; it belongs to method "cycle-join"`
	unused("method", v.Method != "" && v.Method != method, `with feedback, which implies "custom"`)
	unused("polynomial", method == Custom && v.Polynomial.Degree() >= 0, with+", which gives the whole function")
	unused("t", method != CycleJoin && v.T != 0, joinOnly)
	unused("tree", method != CycleJoin && v.Tree != "", joinOnly)
	unused("center", method != CycleJoin && v.Center != 0, joinOnly)
	unused("center", v.Tree != Star && v.Center != 0, `unless tree is "star"`)
	unused("pairs", method != CrossJoin && len(v.Pairs) > 0, with+`; it belongs to method "cross-join"`)
	unused("unproved", method != Custom && v.Unproved, "without feedback: every constructed core is proved")
	unused("unproved", v.Unproved && v.Order > 0 && v.Order <= limitCheckedOrder,
		fmt.Sprintf("up to order %d, where the period is always checked", limitCheckedOrder))

	fixed := method == Custom || v.Polynomial.Degree() > 0 && (method == LFSR || method == CrossJoin && len(v.Pairs) > 0)
	unused("variant", fixed && v.CrossJoins == 0 && v.Variant != nil && v.Variant.Sign() > 0,
		"here: the other keys leave only one design; for another starting state, set init")
	if method == Custom && v.Feedback == "" {
		v.fault("feedback", errors.New(`method "custom" needs one, such as "x0 + x1 + x2 + x1*x2"`))
	}
}

func (v *validation) size() {
	p, degree := v.Polynomial, v.Polynomial.Degree()
	switch {
	case v.Order != 0:
		v.within("order", v.Order, 2, gf2.MaxDegree)
	case degree < 0 && v.Feedback == "":
		v.fault("order", fmt.Errorf("is missing; give an order from 2 to %d, or a polynomial", gf2.MaxDegree))
	}
	switch {
	case degree < 0:
	case v.Order != 0 && degree != v.Order:
		v.fault("polynomial", fmt.Errorf("%v has degree %d, but order is %d", p, degree, v.Order))
	case degree < 2 || degree > gf2.MaxDegree:
		v.fault("polynomial", fmt.Errorf("%v has degree %d; it must be from 2 to %d", p, degree, gf2.MaxDegree))
	case p.Coeff(0) == 0:
		v.fault("polynomial", fmt.Errorf("%v has degree %d and no constant term, so its register would lose states", p, degree))
	}
}

func (v *validation) choices() {
	oneOf(v, "period", cmp.Or(v.Period, DeBruijn), DeBruijn, NonZero)
	oneOf(v, "tree", cmp.Or(v.Tree, Smallest), Smallest, Star, Random)
	oneOf(v, "architecture", cmp.Or(v.Architecture, Direct), Direct, Fast, Small)
	oneOf(v, "reset", cmp.Or(v.Reset, Sync), Sync, SyncLow, Async, AsyncLow, NoReset)
	for i, language := range v.Languages {
		if !oneOf(v, "languages", language, Verilog, VHDL, Go, C) {
			break
		}
		if slices.Contains(v.Languages[:i], language) {
			v.fault("languages", fmt.Errorf("%q is listed twice", language))
		}
	}
}

func oneOf[Choice ~string](v *validation, key string, value Choice, choices ...Choice) bool {
	if slices.Contains(choices, value) {
		return true
	}
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = strconv.Quote(string(choice))
	}
	last := len(quoted) - 1
	v.fault(key, fmt.Errorf("%.40q is not %s or %s", value, strings.Join(quoted[:last], ", "), quoted[last]))
	return false
}

func (v *validation) numbers() {
	v.within("t", cmp.Or(v.T, 1), 1, limitT)
	v.within("center", v.Center, 0, cmp.Or(max(v.T, 0), limitT)-1)
	v.within("cross_joins", v.CrossJoins, 0, limitCrossJoins)
	v.within("count", cmp.Or(v.Count, 1), 1, limitCount)
	v.within("bits_per_clock", cmp.Or(v.BitsPerClock, 1), 1, limitBitsPerClock)
	if v.Variant != nil && v.Variant.Sign() < 0 {
		v.fault("variant", fmt.Errorf("%v is negative", v.Variant))
	}
	if len(v.Pairs) > limitPairs {
		v.fault("pairs", fmt.Errorf("%d pairs are past the limit of %d", len(v.Pairs), limitPairs))
	}
	for i, pair := range v.Pairs {
		if pair[0] == nil || pair[1] == nil || pair[0].Sign() < 0 || pair[1].Sign() < 0 {
			v.fault("pairs", fmt.Errorf("pair %d must be two positions from 0 up", i+1))
		}
	}
}

func (v *validation) within(key string, value, least, most int) {
	if value < least || value > most {
		v.fault(key, fmt.Errorf("%d is outside the limits; it must be from %d to %d", value, least, most))
	}
}

func (v *validation) initialState() {
	order := cmp.Or(v.Order, v.Polynomial.Degree())
	if order < 2 {
		order = gf2.MaxDegree
	}
	switch {
	case v.Init == nil:
	case v.Init.Sign() < 0:
		v.fault("init", fmt.Errorf("%v is negative", v.Init))
	case v.Init.BitLen() > order:
		v.fault("init", fmt.Errorf("%#x has %d bits, wider than the register's %d", v.Init, v.Init.BitLen(), order))
	case v.Init.Sign() == 0 && v.Period == NonZero:
		v.fault("init", errors.New(`0 is the one state that period "2^n-1" leaves out, and the core would stay there; `+
			`choose another, or period "2^n"`))
	}
}

func (v *validation) name() {
	if v.Name == "" {
		return
	}
	languages := make([]string, len(v.Languages))
	for i, language := range v.Languages {
		languages[i] = string(language)
	}
	err := names.Check(v.Name, languages)
	if err == nil && v.Count > 1 {
		err = names.Check(v.Name+"_"+strconv.Itoa(v.Count-1), languages)
	}
	if err != nil {
		v.fault("name", err)
	}
}
