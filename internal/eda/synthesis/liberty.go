package synthesis

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

// OpenSTA is the program that times standard cells.
const OpenSTA = "sta"

// maxLibrary bounds a Liberty file in bytes.
const maxLibrary = 1 << 30

// Library is a set of standard cells.
type Library struct {
	text []byte
	nand float64 // the area of a two-input NAND
}

// The programs see the library under this name, so no character of the user's path reaches a script.
const libraryFile = "cells.lib"

// OpenLibrary reads a Liberty file, and finds the area of the cell that Yosys takes for a two-input NAND.
func OpenLibrary(ctx context.Context, limit time.Duration, path string) (*Library, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Size() > maxLibrary {
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, maxLibrary>>20)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	l := &Library{text: bytes.TrimPrefix(text, []byte("\ufeff"))}
	const probe = "module probe (input a, b, output y); assign y = ~(a & b); endmodule\n"
	m, area, err := l.synthesise(ctx, limit, Top{Name: "probe", Source: []byte(probe)})
	if err != nil {
		return nil, fmt.Errorf("%s is not a Liberty file with cells that Yosys can use: %w", path, err)
	}
	m.dir.Remove()
	l.nand = area
	return l, nil
}

var chipArea = regexp.MustCompile(`Chip area for (?:top )?module .*: ([0-9.]+)`)

const mapToCells = "dfflibmap -liberty " + libraryFile + "; abc -liberty " + libraryFile + "; opt_clean -purge"

func (l *Library) synthesise(ctx context.Context, limit time.Duration, top Top) (m mapped, area float64, err error) {
	commands := fmt.Sprintf("synth -flatten -top %s; tee -q -o before.txt stat; %s; tee -q -o area.txt stat -liberty %s; splitnets", top.Name, mapToCells, libraryFile)
	if m, err = synthesise(ctx, limit, top, commands, map[string][]byte{libraryFile: l.text}); err != nil {
		return m, 0, err
	}
	report, err := m.dir.Read("area.txt")
	if found := chipArea.FindSubmatch(report); found != nil {
		area, err = strconv.ParseFloat(string(found[1]), 64)
	}
	if err == nil && area == 0 {
		err = errors.New("its cells have no area")
	}
	if err != nil {
		m.dir.Remove()
	}
	return m, area, err
}

// Measure maps the module to the library's cells. The clock rate counts no wires and no clock tree.
func (l *Library) Measure(ctx context.Context, limit time.Duration, top Top) (Result, error) {
	m, area, err := l.synthesise(ctx, limit, top)
	if err != nil {
		return Result{}, err
	}
	defer m.dir.Remove()
	result := Result{Area: area, Gates: math.Round(area / l.nand), FlipFlops: m.flipFlopsBeforeMapping()}
	if tool.Missing(OpenSTA) != nil {
		result.Note = "no clock rate, since OpenSTA (the program sta) is not installed, or not on the PATH"
		return result, nil
	}
	result.Fmax, err = m.time(ctx, limit, top.Name)
	return result, err
}

// flipFlopLine is a line of Yosys's statistics, which has had the count on either side of the name.
var flipFlopLine = regexp.MustCompile(`(?m)^\s*(\d*)\s*\$_S?DFF\w*\s*(\d*)$`)

func (m mapped) flipFlopsBeforeMapping() (total int) {
	report, _ := m.dir.Read("before.txt") // It was written by the run that gave the netlist.
	for _, line := range flipFlopLine.FindAllStringSubmatch(string(report), -1) {
		n, _ := strconv.Atoi(line[1] + line[2])
		total += n
	}
	return total
}

// harness returns a module that puts a register before each data input of the netlist.
func (m mapped) harness(top string) []byte {
	var ports, body, connections []string
	for _, name := range slices.Sorted(maps.Keys(m.netlist.Ports)) {
		p, actual := m.netlist.Ports[name], name
		ports = append(ports, fmt.Sprintf("%s [%d:0] %s", p.Direction, len(p.Bits)-1, name))
		if slices.Contains(m.netlist.dataInputs(), name) {
			actual += "_q"
			body = append(body, fmt.Sprintf("reg [%d:0] %s; always @(posedge clk_i) %[2]s <= %s;\n", len(p.Bits)-1, actual, name))
		}
		connections = append(connections, fmt.Sprintf(".%s(%s)", name, actual))
	}
	return fmt.Appendf(nil, "module %s_harness (%s);\n%s%[1]s u (%[4]s);\nendmodule\n",
		top, strings.Join(ports, ", "), strings.Join(body, ""), strings.Join(connections, ", "))
}

// longPeriod is a clock period in nanoseconds to time against. The slack, of either sign, then gives the least one.
const longPeriod = 100

var slackLine = regexp.MustCompile(`(?m)^\s*(-?[0-9.]+)\s+slack`)

// time returns the clock rate in MHz.
func (m mapped) time(ctx context.Context, limit time.Duration, top string) (float64, error) {
	script := fmt.Sprintf("read_liberty %s\nread_verilog timed.v\nlink_design %s_harness\nset_cmd_units -time ns\n"+
		"create_clock -name clock -period %d [get_ports clk_i]\nreport_checks -path_delay max -digits 4\nexit\n", libraryFile, top, longPeriod)
	if err := errors.Join(m.dir.Write("harness.v", m.harness(top)), m.dir.Write("timing.tcl", []byte(script))); err != nil {
		return 0, err
	}
	_, err := tool.Run(ctx, limit, string(m.dir), "yosys", "-q", "-p", fmt.Sprintf("read_liberty -lib %s; read_verilog netlist.v harness.v; "+
		"hierarchy -top %s_harness; proc; flatten; techmap; %s; splitnets -ports; opt_clean -purge; write_verilog -noattr -noexpr -nohex -nodec timed.v", libraryFile, top, mapToCells))
	if err != nil {
		return 0, err
	}
	out, err := tool.Run(ctx, limit, string(m.dir), OpenSTA, "-no_splash", "-no_init", "-exit", "timing.tcl")
	if err != nil {
		return 0, err
	}
	found := slackLine.FindStringSubmatch(out)
	if found == nil {
		return 0, fmt.Errorf("OpenSTA reported no path between registers:\n%.1000s", out)
	}
	slack, err := strconv.ParseFloat(found[1], 64)
	return math.Round(1e4/(longPeriod-slack)) / 10, err
}
