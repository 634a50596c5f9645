//go:build unix

package bench

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/synthesis"
)

var plotPath = flag.String("plot", "", "SVG file for the plot of BenchmarkCounters")

type point struct {
	n    int
	name string
	synthesis.Result
}

// savePlot draws Fmax over logic cells, with a line through the orders of each design.
func savePlot(b *testing.B, points []point) {
	b.Helper()
	if *plotPath == "" {
		return
	}
	x := func(cells int) int { return 70 + 2*cells }
	y := func(mhz float64) int { return 400 - int(mhz*0.55) }
	var svg bytes.Buffer
	text := func(x, y int, anchor, colour, words string) {
		fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, words)
	}
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="660" height="455" font-family="sans-serif" font-size="12">` +
		"\n" + `<rect width="660" height="455" fill="white"/>` + "\n")
	for step := range 8 {
		fmt.Fprintf(&svg, `<path d="M70,%dH630M%d,400V15" stroke="#e2e8f0"/>`+"\n", y(100*float64(step)), x(40*step))
		text(64, y(100*float64(step))+4, "end", "black", fmt.Sprint(100*step))
		text(x(40*step), 416, "middle", "black", fmt.Sprint(40*step))
	}
	text(350, 440, "middle", "black", "Logic cells on an iCE40 HX8K; each point is marked with its order")
	text(4, 210, "start", "black", "MHz")
	for i, series := range []struct {
		name, colour string
		below        int // of the points' labels
	}{
		{"fast", "#c2410c", -8}, {"direct", "#1d4ed8", 16}, {"small", "#15803d", 16},
		{"LFSR", "#0f172a", -8}, {"LFSR+NOR", "#a855f7", -8}, {"counter", "#64748b", 16}, {"pipelined", "#0891b2", -22},
	} {
		line := ""
		for _, p := range points {
			if p.name == series.name {
				line += fmt.Sprintf(" %d,%d", x(p.Cells), y(p.Fmax))
				fmt.Fprintf(&svg, `<circle cx="%d" cy="%d" r="4" fill="%s"/>`+"\n", x(p.Cells), y(p.Fmax), series.colour)
				text(x(p.Cells), y(p.Fmax)+series.below, "middle", series.colour, fmt.Sprint(p.n))
			}
		}
		fmt.Fprintf(&svg, `<polyline points="%s" fill="none" stroke="%s"/><circle cx="545" cy="%d" r="4" fill="%[2]s"/>`+"\n",
			line, series.colour, 140+18*i)
		text(557, 144+18*i, "start", series.colour, series.name)
	}
	if err := os.WriteFile(*plotPath, append(svg.Bytes(), "</svg>\n"...), 0o666); err != nil {
		b.Error(err)
	}
}
