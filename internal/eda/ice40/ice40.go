// Package ice40 measures a Verilog module's size and clock rate on a Lattice iCE40 HX8K, with Yosys
// and nextpnr.
package ice40

import (
	"context"
	"encoding/json"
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
var Programs = []string{"yosys", "nextpnr-ice40"}

// mostPins is how many of the package's 206 user pins the data ports may take.
const mostPins = 200

// Design is a module to measure. Its port state_o, if it has one, is left unconnected.
type Design struct {
	Top    string
	Source []byte
	Pins   int // the bits of data_o and seed_i
}

// Result is a measurement.
type Result struct {
	LUTs      int     `json:"luts"`
	FlipFlops int     `json:"flip_flops"`
	Fmax      float64 `json:"fmax_mhz,omitempty"` // between registers; the median over the seeds
}

// Cells synthesises the design with a Yosys command, such as synth_ice40, and counts its cells by
// type. It also returns the netlist as JSON.
func Cells(ctx context.Context, limit time.Duration, d Design, command string) (map[string]int, []byte, error) {
	script := fmt.Sprintf("read_verilog core.v; hierarchy -check -top %s; delete -port %[1]s/w:state_o; %s -top %[1]s; "+
		"tee -q -o cells.json stat -json; ", d.Top, command)
	if d.Pins > mostPins {
		// The logic is mapped by now and stays. Paths from and to pins do not count toward Fmax.
		script += fmt.Sprintf("delete -port %s/w:data_o %[1]s/w:seed_i; ", d.Top)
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
// program has the time limit. If only routing fails, the result still holds the size.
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
	dir, err := tool.NewScratch(map[string][]byte{"core.json": netlist})
	if err != nil {
		return result, err
	}
	defer dir.Remove()
	rates := make([]float64, seeds)
	err = parallel.For(ctx, seeds, func(i int) (err error) {
		rates[i], err = route(ctx, limit, dir, i+1)
		return err
	})
	if err == nil && seeds > 0 {
		slices.Sort(rates)
		result.Fmax = rates[(seeds-1)/2]
	}
	return result, err
}

var clockRate = regexp.MustCompile(`Max frequency for clock .*: ([0-9.]+) MHz`)

func route(ctx context.Context, limit time.Duration, dir tool.Scratch, seed int) (float64, error) {
	out, err := tool.Run(ctx, limit, string(dir), "nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "core.json",
		"--timing-allow-fail", "--seed", strconv.Itoa(seed))
	if err != nil {
		return 0, err
	}
	reports := clockRate.FindAllStringSubmatch(out, -1)
	if reports == nil {
		return 0, fmt.Errorf("nextpnr-ice40 reported no clock rate")
	}
	return strconv.ParseFloat(reports[len(reports)-1][1], 64) // The last is the one after routing.
}
