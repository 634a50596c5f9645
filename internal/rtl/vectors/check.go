package vectors

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// Check reports the first thing in the test that does not fit the module: a name that it lacks, a value
// that is too wide, or a reset without a reset port. A run that compares nothing is an error too.
func (t Test) Check(m *rtl.Module) error {
	if len(t) == 0 {
		return errors.New("the test has no run")
	}
	if len(t) > 256 {
		return errors.New("the test has more runs than a row of the testbench can number")
	}
	if t.Clocks() > math.MaxInt32 {
		return errors.New("the test has more clock cycles than an integer of HDL can count")
	}
	parameters := map[string]int{}
	for _, p := range m.Parameters {
		parameters[p.Name] = p.Width
	}
	inputPorts, outputPorts := m.DataPorts()
	inputs, outputs := widths(inputPorts), widths(outputPorts)
	for _, run := range t {
		if err := run.Parameters.check("parameter", parameters); err != nil {
			return fmt.Errorf("run %q: %w", run.Name, err)
		}
		for i, row := range run.Rows {
			err := errors.Join(row.In.check("input", inputs), row.Out.check("output", outputs))
			if row.Reset && m.Reset.Port == "" {
				err = errors.New("the module has no reset port")
			}
			if err != nil {
				return fmt.Errorf("%s: %w", run.Place(i), err)
			}
		}
		if !slices.ContainsFunc(run.Rows, func(row Row) bool { return len(row.Out) > 0 }) {
			return fmt.Errorf("run %q compares no output", run.Name)
		}
	}
	return nil
}

// Place names a row for a message. Rows count from 0.
func (r *Run) Place(row int) string {
	place := fmt.Sprintf("run %q, row %d", r.Name, row)
	if label := r.Rows[row].Label; label != "" {
		place += " (" + label + ")"
	}
	return place
}

func widths(ports []rtl.Port) map[string]int {
	byName := map[string]int{}
	for _, p := range ports {
		byName[p.Name] = p.Width
	}
	return byName
}

// check reports a value that is not that of a signal in widths. Of several, it takes the first by name.
func (v Values) check(what string, widths map[string]int) error {
	faults := map[string]error{}
	for name, value := range v {
		switch width := widths[name]; {
		case width == 0:
			faults[name] = fmt.Errorf("the module has no %s %s", what, name)
		case value == nil || value.Sign() < 0 || value.BitLen() > width:
			faults[name] = fmt.Errorf("%#x does not fit the %d bits of %s", value, width, name)
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return faults[slices.Min(slices.Collect(maps.Keys(faults)))]
}
