package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// period runs a member of the family from state 1, a step at a time.
func (f *family) period(p table) (steps int) {
	for x := uint64(1); x != 1 || steps == 0; steps++ {
		x = x>>1 | (f.outer(x)^uint64(p)>>f.index(x)&1)<<(f.order-1)
	}
	return steps
}

func TestSieveAndWalkAgreeWithStepping(t *testing.T) {
	found := 0
	for _, m := range []int{5, 8, 12} {
		all := families(m)
		for _, f := range []family{all[0], all[len(all)/2], all[len(all)-1]} {
			var want []table
			for _, p := range candidates() {
				if f.period(p) == 1<<m-1 {
					want = append(want, p)
				}
			}
			if got := f.walk(f.sieve(lyndonWords(m))); !slices.Equal(got, want) {
				t.Errorf("%+v: found %x, want %x", f, got, want)
			}
			found += len(want)
		}
	}
	if found < 100 {
		t.Errorf("only %d registers of full period", found)
	}
}

func TestSearchGivesTheBuiltInDrivers(t *testing.T) {
	stored, err := os.ReadFile("../../internal/design/cascade/drivers.txt")
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	if err := run(t.Context(), &got, minOrder, 17, defaultCount); err != nil || !strings.HasPrefix(string(stored), got.String()+"18 ") {
		t.Errorf("the search gives %v and\n%s", err, &got)
	}
	if err := run(t.Context(), &got, 4, 5, 1); err == nil {
		t.Error("order 4 was accepted")
	}
}
