package cycles

import (
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func TestLocateAgainstWalking(t *testing.T) {
	check := func(s *Structure) {
		for cycle := range s.Len() {
			states := []gf2.Vec{s.State(cycle, new(big.Int))}
			for next := step(s.Base(), states[0]); next != states[0]; next = step(s.Base(), next) {
				states = append(states, next)
			}
			for offset, place := range must(s.Locate(t.Context(), states)) {
				if place.Cycle != cycle || place.Offset.Int64() != int64(offset) {
					t.Fatalf("%v: cycle %d, offset %d is located at %v", s.Base(), cycle, offset, place)
				}
			}
		}
	}
	everyBase(8, check)
	check(product(gf2.NewPoly(2, 1, 0), gf2.NewPoly(4, 1, 0), gf2.NewPoly(6, 3, 0)))
}

func TestLocateInvertsState(t *testing.T) {
	structures := []*Structure{largeProduct(), fromPrimitive(25, 100, 37, 0)}
	testenv.Check(t, func(t *rapid.T) {
		s := structures[rapid.IntRange(0, 1).Draw(t, "structure")]
		cycle := rapid.IntRange(0, s.Len()-1).Draw(t, "cycle")
		offset := gf2.Vec{rapid.Uint64().Draw(t, "low"), rapid.Uint64().Draw(t, "high")}.Int()
		place := must(s.Locate(t.Context(), []gf2.Vec{s.State(cycle, offset)}))[0]
		if place.Cycle != cycle || place.Offset.Cmp(offset.Mod(offset, s.Length(cycle))) != 0 {
			t.Fatalf("located at %v", place)
		}
	})
}

func TestLocateRefuses(t *testing.T) {
	s := product(gf2.NewPoly(1, 0), gf2.FindPrimitive(509))
	if _, err := s.Locate(t.Context(), nil); err == nil || s.CanLocate() == nil {
		t.Error("GF(2^509) is accepted")
	}
	if _, err := fromPrimitive(3, 4, 1, 0).Locate(t.Context(), []gf2.Vec{{16}}); err == nil || !strings.Contains(err.Error(), "wider") {
		t.Error(err)
	}
}
