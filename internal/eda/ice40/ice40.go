// Package ice40 measures a Verilog module's size and clock rate on a Lattice iCE40 HX8K, with Yosys
// and nextpnr.
package ice40

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
)

// Programs lists what a measurement needs.
var Programs = []string{"yosys", nextpnr}

const nextpnr = "nextpnr-ice40"

// maxPins is how many of the package's 206 user pins the data ports may take.
const maxPins = 200

// Design is a module to measure.
type Design struct {
	Top    string
	Source []byte
	Pins   int // the bits of data_o, data_i and seed_i
	// Unconnected names the outputs that nothing reads, whose logic may go. Nil stands for state_o.
	// A name that the module does not have is ignored.
	Unconnected []string
}

// Result is a measurement.
type Result struct {
	Cells     int     `json:"cells,omitempty"` // logic cells, ICESTORM_LC: each holds a LUT and a flip-flop
	LUTs      int     `json:"luts"`
	FlipFlops int     `json:"flip_flops"`
	Fmax      float64 `json:"fmax_mhz,omitempty"` // between registers; the median over the seeds
}

// disconnect returns the Yosys commands that turn ports into plain wires.
func (d Design) disconnect(ports ...string) (script string) {
	for _, port := range ports {
		script += fmt.Sprintf("delete -port %s/w:%s; ", d.Top, port)
	}
	return script
}

// Cells synthesises the design with a Yosys command, such as synth_ice40, and counts its cells by
// type. It also returns the netlist as JSON.
func Cells(ctx context.Context, limit time.Duration, d Design, command string) (map[string]int, []byte, error) {
	unconnected := d.Unconnected
	if unconnected == nil {
		unconnected = []string{"state_o"}
	}
	script := fmt.Sprintf("read_verilog core.v; hierarchy -check -top %s; %s%s -top %[1]s; tee -q -o cells.json stat -json; ",
		d.Top, d.disconnect(unconnected...), command)
	if d.Pins > maxPins {
		// The logic is mapped by now and stays. Paths from and to pins do not count toward Fmax.
		script += d.disconnect("data_o", "data_i", "seed_i")
	}
	dir, err := tool.NewScratch(map[string][]byte{"core.v": d.Source})
	if err != nil {
		return nil, nil, err
	}
	defer dir.Remove()
	if _, err := tool.Run(ctx, limit, string(dir), "yosys", "-q", "-p", script+"write_json core.json"); err != nil {
		return nil, nil, err
	}
	raw, err := dir.Read("cells.json")
	if err != nil {
		return nil, nil, err
	}
	var stat struct {
		Design struct {
			Cells map[string]int `json:"num_cells_by_type"`
		}
	}
	if err := json.Unmarshal(raw, &stat); err != nil {
		return nil, nil, fmt.Errorf("reading the statistics of yosys: %w", err)
	}
	netlist, err := dir.Read("core.json")
	return stat.Design.Cells, netlist, err
}

// Measure synthesises the design, then places and routes it with the seeds from 1 up. Each run of a
// program has the time limit. If only routing fails, the result still holds the size. With no seeds
// the design is only packed into cells, and not even that where nextpnr is missing.
func Measure(ctx context.Context, limit time.Duration, d Design, seeds int) (Result, error) {
	cells, netlist, err := Cells(ctx, limit, d, "synth_ice40")
	if err != nil {
		return Result{}, err
	}
	result := Result{LUTs: cells["SB_LUT4"]}
	for kind, count := range cells {
		if strings.HasPrefix(kind, "SB_DFF") {
			result.FlipFlops += count
		}
	}
	if seeds == 0 && tool.Missing(nextpnr) != nil {
		return result, nil
	}
	dir, err := tool.NewScratch(map[string][]byte{"core.json": netlist})
	if err != nil {
		return result, err
	}
	defer dir.Remove()
	rates := make([]float64, max(seeds, 1))
	err = parallel.For(ctx, len(rates), func(i int) error {
		args := []string{"--hx8k", "--package", "ct256", "--json", "core.json", "--timing-allow-fail", "--seed", strconv.Itoa(i + 1)}
		if seeds == 0 {
			args = append(args, "--pack-only")
		}
		out, err := tool.Run(ctx, limit, string(dir), nextpnr, args...)
		if used := logicCells.FindStringSubmatch(out); used != nil && i == 0 { // Packing does not depend on the seed.
			result.Cells, _ = strconv.Atoi(used[1])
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

var (
	logicCells = regexp.MustCompile(`ICESTORM_LC:\s*(\d+)/`)
	clockRate  = regexp.MustCompile(`Max frequency for clock .*: ([0-9.]+) MHz`)
)

// routedRate reads the last clock rate in nextpnr's log, which is the one after routing.
func routedRate(log string) (float64, error) {
	reports := clockRate.FindAllStringSubmatch(log, -1)
	if reports == nil {
		return 0, errors.New(nextpnr + " reported no clock rate")
	}
	return strconv.ParseFloat(reports[len(reports)-1][1], 64)
}
