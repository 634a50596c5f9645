// Package synthesis measures a Verilog module's size and clock rate with Yosys: on a Lattice iCE40, on a
// Xilinx 7-series device, or in the standard cells of a Liberty file.
//
// A clock rate is that between registers. Each data input comes from a register of the harness, so its
// path is timed too. The harness is added after synthesis, and does not count toward the size.
package synthesis

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/bundle"
)

// Top is a module to measure. Its clock is clk_i.
type Top struct {
	Name   string
	Source []byte // with all the modules inside it
	// Unconnected names the outputs that nothing reads, whose logic may go. A name that the module does
	// not have is ignored.
	Unconnected []string
}

// TopOf returns a top module of a block.
func TopOf(b *block.Block, m block.Module) (Top, error) {
	var source bytes.Buffer
	for _, part := range b.Hierarchy(m.Name) {
		if err := bundle.WriteSource(&source, part, block.Verilog); err != nil {
			return Top{}, err
		}
	}
	return Top{m.Name, source.Bytes(), m.Unconnected}, nil
}

// Result is a measurement. Each target fills in its own fields.
type Result struct {
	Cells             int     `json:"cells,omitempty"` // an iCE40's logic cells, each of which holds a LUT and a flip-flop
	LUTs              *int    `json:"luts,omitempty"`
	ShiftRegisterLUTs *int    `json:"shift_register_luts,omitempty"`
	FlipFlops         int     `json:"flip_flops"`
	BlockRAMs         int     `json:"block_rams,omitempty"`
	Area              float64 `json:"area,omitempty"`  // in the library's unit
	Gates             float64 `json:"gates,omitempty"` // in its two-input NANDs
	Fmax              float64 `json:"fmax_mhz,omitempty"`
	Note              string  `json:"note,omitempty"` // why a figure is missing
}

// controls are the inputs that the harness leaves on pins: the clock, the reset and the enable.
var controls = []string{"clk_i", "rst_i", "rst_ni", "en_i"}

// mapped is a module after synthesis.
type mapped struct {
	dir     tool.Scratch // holds netlist.json and netlist.v
	cells   map[string]int
	netlist netlist
}

// netlist is what the harness needs of Yosys's JSON. It keeps the rest as it is.
type netlist struct {
	Attributes json.RawMessage            `json:"attributes"`
	Ports      map[string]port            `json:"ports"`
	Cells      map[string]json.RawMessage `json:"cells"`
	Netnames   json.RawMessage            `json:"netnames"`
}

type port struct {
	Direction string            `json:"direction"`
	Bits      []json.RawMessage `json:"bits"` // numbers of nets, or constants in quotes
}

// dataInputs returns the names of the inputs that the harness registers, in a fixed order.
func (n netlist) dataInputs() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(n.Ports)), func(name string) bool {
		return n.Ports[name].Direction != "input" || slices.Contains(controls, name)
	})
}

// synthesise runs some Yosys commands on the module, beside further files. The caller removes the folder.
func synthesise(ctx context.Context, limit time.Duration, top Top, commands string, files map[string][]byte) (m mapped, err error) {
	script := "read_verilog top.v; hierarchy -check -top " + top.Name + "; "
	for _, name := range top.Unconnected {
		script += fmt.Sprintf("delete -port %s/w:%s; ", top.Name, name)
	}
	script += commands + "; write_json netlist.json; write_verilog -noattr -noexpr netlist.v"
	all := map[string][]byte{"top.v": top.Source}
	maps.Copy(all, files)
	if m.dir, err = tool.NewScratch(all); err != nil {
		return m, err
	}
	if _, err = tool.Run(ctx, limit, string(m.dir), "yosys", "-q", "-p", script); err == nil {
		err = m.read(top.Name)
	}
	if err != nil {
		m.dir.Remove()
	}
	return m, err
}

func (m *mapped) read(top string) error {
	raw, err := m.dir.Read("netlist.json")
	if err != nil {
		return err
	}
	var file struct{ Modules map[string]netlist }
	if err := json.Unmarshal(raw, &file); err != nil {
		return fmt.Errorf("reading the netlist of yosys: %w", err)
	}
	m.netlist, m.cells = file.Modules[top], map[string]int{}
	for _, text := range m.netlist.Cells {
		var cell struct{ Type string }
		if err := json.Unmarshal(text, &cell); err != nil {
			return fmt.Errorf("reading the netlist of yosys: %w", err)
		}
		m.cells[cell.Type]++
	}
	return nil
}

// count returns the number of cells whose type starts with one of the prefixes.
func (m mapped) count(prefixes ...string) (total int) {
	for name, n := range m.cells {
		if slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			total += n
		}
	}
	return total
}

// Xilinx counts the cells of a 7-series device. Yosys has no timing for those.
func Xilinx(ctx context.Context, limit time.Duration, top Top) (Result, error) {
	m, err := synthesise(ctx, limit, top, "synth_xilinx -flatten -top "+top.Name, nil)
	if err != nil {
		return Result{}, err
	}
	defer m.dir.Remove()
	return Result{
		LUTs: new(m.count("LUT", "INV")), ShiftRegisterLUTs: new(m.count("SRL")), FlipFlops: m.count("FD"), BlockRAMs: m.count("RAMB"),
	}, nil
}
