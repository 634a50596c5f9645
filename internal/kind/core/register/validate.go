package register

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/names"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// Validate returns every fault that shows without any mathematics: values out of range, keys that
// contradict each other or have no effect, and names that a tool would reject. The result joins one
// [*keys.Error] for each, and is nil if there are none.
func (c Config) Validate() error {
	v := validation{Config: c.resolved()}
	given := slices.DeleteFunc(slices.Clone(table), func(k Key) bool { return k.field.Get(&c) == "" })
	for _, k := range given {
		v.fault(k.Name, k.Unused(c))
	}
	for _, k := range given {
		v.fault(k.Name, k.field.Check(&c))
	}
	v.size()
	v.period()
	v.initialState()
	v.name()
	if v.Method == Custom && v.Feedback == "" {
		v.fault("feedback", errors.New(`method "custom" needs one, such as "x0 + x1 + x2 + x1*x2"`))
	}
	if v.T > 0 {
		v.fault("center", keys.Within(v.Center, 0, v.T-1))
	}
	if v.Tick && v.BitsPerClock > 1 {
		v.fault("tick", fmt.Errorf("needs one bit a clock, since %d steps at a time can pass over the last state of the "+
			"period; leave out tick or bits_per_clock", v.BitsPerClock))
	}
	return errors.Join(v.faults...)
}

// validation holds a resolved configuration, and checks how its keys go together.
type validation struct {
	Config
	faults []error
	faulty []string // the keys at fault
}

// fault records the first fault of a key, if err is one; any further one would only follow from it.
func (v *validation) fault(key string, err error) {
	if err != nil && !slices.Contains(v.faulty, key) {
		v.faulty = append(v.faulty, key)
		v.faults = append(v.faults, &keys.Error{Key: key, Err: err})
	}
}

func (v *validation) size() {
	p, degree := v.Polynomial, v.Polynomial.Degree()
	switch {
	case degree < 0:
		if v.Order == 0 && v.Feedback == "" && v.Standard == "" && !slices.Contains(v.faulty, "period") {
			v.fault("order", fmt.Errorf("is missing; give an order from 2 to %d, a polynomial, a standard, or a number as period", gf2.MaxDegree))
		}
	case v.Method != Cascade && degree != v.Order:
		v.fault("polynomial", fmt.Errorf("%v has degree %d, but order is %d", p, degree, v.Order))
	case degree < 2 || degree > gf2.MaxDegree:
		v.fault("polynomial", fmt.Errorf("%v has degree %d; it must be from 2 to %d", p, degree, gf2.MaxDegree))
	case p.Coeff(0) == 0:
		v.fault("polynomial", fmt.Errorf("%v has degree %d and no constant term, so its register would lose states", p, degree))
	}
}

func (v *validation) period() {
	switch states := v.Period.number(); {
	case v.Period == Unjoined && v.Method != Cascade:
		v.fault("period", fmt.Errorf("%q is a cascade without its joins, so it needs method %q", Unjoined, Cascade))
	case states == nil || v.Order == 0 || slices.Contains(v.faulty, "order"):
	case leastOrder(states) > v.Order:
		v.fault("period", fmt.Errorf("a register of order %d has fewer than %s states; it takes order %d", v.Order, v.Period, leastOrder(states)))
	case v.Method != LFSR && v.Method != Custom:
		v.fault("period", fmt.Errorf("%s states are cut from an m-sequence, which %s does not give; leave out method, "+
			"or use period %q or %q", v.Period, v.methodSource(), DeBruijn, NonZero))
	}
}

func (v *validation) initialState() {
	order := v.Order
	if order < 2 {
		order = gf2.MaxDegree
	}
	switch {
	case v.Init == nil:
	case v.Init.BitLen() > order:
		v.fault("init", fmt.Errorf("%#x has %d bits, wider than the register's %d", v.Init, v.Init.BitLen(), order))
	case v.Init.Sign() == 0 && v.Period == NonZero && v.Method != Custom:
		v.fault("init", errors.New(`0 is the one state that period "2^n-1" leaves out, and the core would stay there; choose another`))
	}
}

func (v *validation) name() {
	if v.Name == "" {
		return
	}
	var features []string
	for _, language := range v.Languages {
		features = append(features, string(language))
	}
	if v.Tick {
		features = append(features, "tick")
	}
	err := names.Check(v.Name, features)
	if v.Count > 1 {
		err = cmp.Or(err, names.Check(v.Name+"_"+strconv.Itoa(v.Count-1), features))
	}
	v.fault("name", err)
}

// validSettings returns Config.adjustable, or the faults of those keys at order n.
func (c Config) validSettings(n int) (Config, error) {
	only := Config{Order: n}
	for _, k := range table {
		if k.Adjustable {
			k.field.Copy(&only, &c)
		}
	}
	return only.adjustable(n), only.Validate()
}
