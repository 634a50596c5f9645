package nlfsrgen_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

// followsTaps builds the LFSR of some stage numbers and checks its output against their recurrence.
func followsTaps(t *testing.T, taps string) error {
	t.Helper()
	core, err := nlfsrgen.New(t.Context(), nlfsrgen.Config{
		Method: nlfsrgen.LFSR, Period: nlfsrgen.NonZero, Polynomial: poly(t, "taps:"+taps),
	})
	if err != nil {
		return err
	}
	simulator, bits := core.Simulator(), make([]uint64, 10*core.Order())
	for k := range bits {
		if bits[k] = simulator.Step(); k < core.Order() {
			continue
		}
		var want uint64
		for tap := range strings.SplitSeq(taps, ",") {
			delay, _ := strconv.Atoi(tap)
			want ^= bits[k-delay]
		}
		if bits[k] != want {
			t.Fatalf("taps:%s: bit %d is %d", taps, k, bits[k])
		}
	}
	return nil
}

func TestTapsFollowTheirRecurrence(t *testing.T) {
	for _, taps := range []string{"5,3", "5,2", "31,28", "64,63,61,60"} {
		if err := followsTaps(t, taps); err != nil {
			t.Error(err)
		}
	}
}

// XAPP052 has one wrong row.
func TestPublishedTaps(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(testenv.Data(t, "xapp052-taps.txt")), "\n")[1:]
	if len(rows) < 160 {
		t.Fatalf("only %d rows", len(rows))
	}
	for _, row := range rows {
		taps := strings.Fields(row)[1]
		if err := followsTaps(t, taps); (err != nil) != (taps == "102,101,36,35") {
			t.Errorf("taps:%s: %v", taps, err)
		}
	}
}
