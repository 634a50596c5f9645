package nlfsrgen

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func ExampleConfig_Validate() {
	fmt.Println(Config{Order: 600, Method: LFSR, T: 3}.Validate())
	// Output:
	// t: has no effect with method "lfsr"; it belongs to method "cycle-join"
	// order: 600 is outside the limits; it must be from 2 to 512
}

func TestValidate(t *testing.T) {
	p5, one, zero := gf2.NewPoly(5, 2, 0), big.NewInt(1), new(big.Int)
	pairs := [][2]*big.Int{{big.NewInt(7), big.NewInt(21)}}
	for _, test := range []struct {
		config Config
		keys   string // those at fault, in order
	}{
		{Config{Order: 2}, ""},
		{Config{Order: 512, T: 1 << 18, Count: 100_000, CrossJoins: 1024, BitsPerClock: 1024}, ""},
		{Config{Polynomial: p5, Init: big.NewInt(31), Variant: one}, ""},
		{Config{Order: 8, Tree: Star, T: 3, Center: 2, Init: zero}, ""},
		{Config{Polynomial: p5, Method: CrossJoin, Pairs: pairs, CrossJoins: 1, Variant: one}, ""},
		{Config{Feedback: "x0", Order: 35, Unproved: true, Method: Custom}, ""},
		{Config{Order: 8, Name: "func"}, ""},

		{Config{Period: "1000", Tick: true, Checker: true, Timescale: "10ns/100ps"}, ""},
		{Config{Standard: "PRBS-7", Order: 7, Period: "127", Method: LFSR, InitForm: RandomInit, Variant: one}, ""},
		{Config{Order: 20, Method: Cascade, Polynomial: p5, Period: Unjoined, DriverOrder: 15}, ""},
		{Config{Order: 8, Name: "tick_o"}, ""},

		{Config{}, "order"},
		{Config{Period: "1"}, "period"},
		{Config{Period: "2^512+1"}, "period"},
		{Config{Order: 8, Period: Unjoined, Driver: "x0", DriverOrder: 3}, "driver driver_order period"},
		{Config{Order: 8, Period: "100", Method: Cascade}, "period"},
		{Config{Period: "100", T: 3, CrossJoins: 1}, "t cross_joins"},
		{Config{Order: 8, Method: Cascade, CrossJoins: 1}, "cross_joins"},
		{Config{Standard: "prbs8"}, "standard"},
		{Config{Standard: "prbs7", Order: 8, Method: Cascade, Period: DeBruijn, Polynomial: p5, Feedback: "x0"},
			"order method period polynomial feedback"},
		{Config{Order: 8, Tick: true, BitsPerClock: 2, Name: "tick_o"}, "name tick"},
		{Config{Order: 8, Languages: []Language{Python}, Checker: true, Timescale: "1ns/1ps"}, "checker timescale"},
		{Config{Order: 8, Timescale: "1ns/10ns", BitOrder: "big"}, "bit_order timescale"},
		{Config{Order: 8, Timescale: "1ns/1ps\n`define X"}, "timescale"},
		{Config{Order: 8, InitForm: GaloisSeed}, "init"},
		{Config{Order: 8, InitForm: RandomInit, Init: one}, "init"},
		{Config{Order: 8, InitForm: "x", Init: one}, "init"},
		{Config{Order: 8, Languages: []Language{""}}, "languages"},
		{Config{Order: 1}, "order"},
		{Config{Order: 513, T: 1<<18 + 1, Count: 100_001, CrossJoins: 1025, BitsPerClock: 1025},
			"order t cross_joins count bits_per_clock"},
		{Config{Order: 8, T: -1, Count: -1, Variant: big.NewInt(-1), Init: big.NewInt(-1)}, "t count variant init"},
		{Config{Order: 6, Polynomial: p5}, "polynomial"},
		{Config{Polynomial: gf2.NewPoly(5, 3)}, "polynomial"},
		{Config{Polynomial: gf2.NewPoly(1, 0)}, "polynomial"},
		{Config{Polynomial: p5, Init: big.NewInt(32)}, "init"},
		{Config{Order: 8, Period: NonZero, Init: zero}, "init"},
		{Config{Order: 8, Method: "x", Period: "x", Tree: "x", Architecture: "x", Reset: "x", Languages: []Language{"x"}},
			"method period tree architecture reset languages"},
		{Config{Order: 8, Languages: []Language{C, Go, C}}, "languages"},
		{Config{Order: 8, Method: LFSR, T: 3, Tree: Star, Center: 1, Pairs: pairs, Unproved: true},
			"t tree center pairs unproved"},
		{Config{Order: 8, Center: 1}, "center"},
		{Config{Order: 8, Tree: Star, T: 3, Center: 3}, "center"},
		{Config{Order: 8, Method: Custom}, "feedback"},
		{Config{Order: 5, Feedback: "x0", Method: LFSR, Polynomial: p5, Unproved: true, Variant: one},
			"method polynomial unproved variant"},
		{Config{Polynomial: p5, Method: LFSR, Variant: one}, "variant"},
		{Config{Order: 8, Method: CrossJoin, Pairs: [][2]*big.Int{{one, nil}}}, "pairs"},
		{Config{Order: 8, Name: "func", Languages: []Language{Go}}, "name"},
		{Config{Order: 8, Name: strings.Repeat("a", 62), Count: 11}, "name"},
	} {
		var keys []string
		var joined interface{ Unwrap() []error }
		err := test.config.Validate()
		if errors.As(err, &joined) {
			for _, fault := range joined.Unwrap() {
				if keyed := new(KeyError); errors.As(fault, &keyed) {
					keys = append(keys, keyed.Key)
				}
			}
		}
		if got := strings.Join(keys, " "); got != test.keys {
			t.Errorf("%+v: faults in %q, want %q\n%v", test.config, got, test.keys, err)
		}
	}
}
