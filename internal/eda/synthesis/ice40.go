package synthesis

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
)

// Nextpnr is the program that places and routes for an iCE40.
const Nextpnr = "nextpnr-ice40"

// maxOutputPins is how many of the package's 206 user pins the outputs may take.
const maxOutputPins = 200

// ICE40 synthesises the module for an HX8K, then places and routes it with the seeds from 1 up, and takes
// the median clock rate. Each run of a program has the time limit. If only routing fails, the result
// still holds the size. With no seeds the module is only packed into cells, and not even that where
// nextpnr is missing.
func ICE40(ctx context.Context, limit time.Duration, top Top, seeds int) (Result, error) {
	m, err := synthesise(ctx, limit, top, "synth_ice40 -top "+top.Name, nil)
	if err != nil {
		return Result{}, err
	}
	defer m.dir.Remove()
	result := Result{LUTs: new(m.count("SB_LUT4")), FlipFlops: m.count("SB_DFF"), BlockRAMs: m.count("SB_RAM")}
	if seeds == 0 && tool.Missing(Nextpnr) != nil {
		return result, nil
	}
	added := m.netlist.addHarness()
	if err := m.dir.Write("harness.json", fmt.Appendf(nil, `{"modules":{%q:%s}}`, top.Name, strictjson.Encode(m.netlist))); err != nil {
		return result, err
	}
	rates := make([]float64, max(seeds, 1))
	err = parallel.For(ctx, len(rates), func(i int) error {
		args := []string{"--hx8k", "--package", "ct256", "--json", "harness.json", "--timing-allow-fail", "--seed", strconv.Itoa(i + 1)}
		if seeds == 0 {
			args = append(args, "--pack-only")
		}
		out, err := tool.Run(ctx, limit, string(m.dir), Nextpnr, args...)
		if used := logicCells.FindStringSubmatch(out); used != nil && i == 0 { // Packing does not depend on the seed.
			cells, _ := strconv.Atoi(used[1])
			result.Cells = cells - added
		}
		if err == nil && seeds > 0 {
			rates[i], err = routedRate(out)
		}
		return err
	})
	if err == nil {
		slices.Sort(rates)
		result.Fmax = rates[(len(rates)-1)/2]
	}
	return result, err
}

// addHarness drives every data input from a shift register that needs one pin, and returns the number of
// its flip-flops. Outputs that are too many for the pins are left open; their logic is mapped, and stays.
func (n netlist) addHarness() (flipFlops int) {
	const freeNet = "100000000"
	previous := json.RawMessage(freeNet)
	for _, name := range n.dataInputs() {
		for _, net := range n.Ports[name].Bits {
			n.Cells[fmt.Sprint("harness_", flipFlops)] = fmt.Appendf(nil, `{"type":"SB_DFF","parameters":{},"attributes":{},`+
				`"port_directions":{"C":"input","D":"input","Q":"output"},"connections":{"C":[%s],"D":[%s],"Q":[%s]}}`,
				n.Ports["clk_i"].Bits[0], previous, net)
			previous, flipFlops = net, flipFlops+1
		}
		delete(n.Ports, name)
	}
	pins := 0
	for _, p := range n.Ports {
		pins += len(p.Bits)
	}
	if pins > maxOutputPins {
		maps.DeleteFunc(n.Ports, func(_ string, p port) bool { return p.Direction == "output" })
	}
	if flipFlops > 0 {
		n.Ports["harness_i"] = port{"input", []json.RawMessage{json.RawMessage(freeNet)}}
	}
	return flipFlops
}

var (
	logicCells = regexp.MustCompile(`ICESTORM_LC:\s*(\d+)/`)
	clockRate  = regexp.MustCompile(`Max frequency for clock .*: ([0-9.]+) MHz`)
)

// routedRate reads the last clock rate in nextpnr's log, which is the one after routing.
func routedRate(log string) (float64, error) {
	reports := clockRate.FindAllStringSubmatch(log, -1)
	if reports == nil {
		return 0, errors.New(Nextpnr + " reported no clock rate")
	}
	return strconv.ParseFloat(reports[len(reports)-1][1], 64)
}
