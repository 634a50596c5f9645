package drawing

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strings"
)

// WriteSVG writes the drawing on a white sheet, with the ones in black and the guides in red. The lines
// of the comment must not hold two hyphens in a row.
func (d Drawing) WriteSVG(w io.Writer, comment []string) error {
	out := bufio.NewWriter(w)
	left, top, width, height := millimetres(d.low.x), millimetres(-d.high.y), millimetres(d.high.x-d.low.x), millimetres(d.high.y-d.low.y)
	fmt.Fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- %s -->\n", strings.Join(comment, "\n     "))
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%smm" height="%smm" viewBox="%s %s %[1]s %[2]s">`+"\n", width, height, left, top)
	fmt.Fprintf(out, `<rect x="%s" y="%s" width="%s" height="%s" fill="white"/>`+"\n", left, top, width, height)
	group := func(id, colour string, shapes iter.Seq[shape]) {
		fmt.Fprintf(out, "<g id=%q fill=%q>\n", id, colour)
		// Some readers take only so many elements, or so long an attribute, so a path has many shapes but not all.
		const perPath = 64
		for some := range slices.Chunk(slices.Collect(shapes), perPath) {
			fmt.Fprint(out, `<path d="`)
			for _, s := range some {
				writePath(out, s)
			}
			fmt.Fprint(out, "\"/>\n")
		}
		fmt.Fprint(out, "</g>\n")
	}
	group("marks", "black", d.ones)
	group("guides", "red", slices.Values(d.guides))
	fmt.Fprint(out, "</svg>\n")
	return out.Flush()
}

// writePath writes one outline. In SVG, y points down, and an arc's sweep flag is 1 for clockwise.
func writePath(w io.Writer, s shape) {
	for i, c := range s {
		command := "M"
		if i > 0 {
			command = "L"
		}
		if i > 0 && s[i-1].turn != 0 {
			sweep := 0
			if s[i-1].turn < 0 {
				sweep = 1
			}
			command = fmt.Sprintf("A%s %[1]s 0 0 %d ", millimetres(math.Hypot(c.x, c.y)), sweep)
		}
		fmt.Fprint(w, command, millimetres(c.x), " ", millimetres(-c.y), " ")
	}
	fmt.Fprint(w, "Z\n")
}

// WriteDXF writes the drawing in DXF R12, which every CAD and CAM program reads. Each run of ones is a
// closed polyline on the layer MARKS, and the guides are on the layer GUIDES.
func (d Drawing) WriteDXF(w io.Writer, comment []string) error {
	out := bufio.NewWriter(w)
	// The file is a list of pairs, each a group code and its value on a line of their own.
	pairs := func(codesAndValues ...string) { fmt.Fprintln(out, strings.Join(codesAndValues, "\n")) }
	for _, line := range comment {
		pairs("999", "# "+line)
	}
	pairs("0", "SECTION", "2", "HEADER", "9", "$ACADVER", "1", "AC1009", "9", "$INSUNITS", "70", "4", "0", "ENDSEC")
	pairs("0", "SECTION", "2", "TABLES", "0", "TABLE", "2", "LAYER", "70", "2")
	pairs("0", "LAYER", "2", "MARKS", "70", "0", "62", "7", "6", "CONTINUOUS")
	pairs("0", "LAYER", "2", "GUIDES", "70", "0", "62", "1", "6", "CONTINUOUS")
	pairs("0", "ENDTAB", "0", "ENDSEC", "0", "SECTION", "2", "ENTITIES")
	layer := func(name string, shapes iter.Seq[shape]) {
		for s := range shapes {
			pairs("0", "POLYLINE", "8", name, "66", "1", "10", "0", "20", "0", "30", "0", "70", "1")
			for _, c := range s {
				pairs("0", "VERTEX", "8", name, "10", millimetres(c.x), "20", millimetres(c.y))
				if c.turn != 0 { // The bulge of an arc is the tangent of a quarter of its angle.
					pairs("42", decimal(math.Tan(c.turn/4), 12))
				}
			}
			pairs("0", "SEQEND", "8", name)
		}
	}
	layer("MARKS", d.ones)
	layer("GUIDES", slices.Values(d.guides))
	pairs("0", "ENDSEC", "0", "EOF")
	return out.Flush()
}
