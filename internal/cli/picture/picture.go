// Package picture draws a graph with one of its spanning trees, as DOT or SVG.
package picture

import (
	"fmt"
	"html"
	"io"
	"math"
	"math/big"
	"strings"
)

// Graph is a multigraph and a spanning tree of it.
type Graph struct {
	Caption []string // lines
	Names   []string // of the vertices; "u_3" is drawn with a subscript
	Edges   []Edge
}

// Edge stands for all the edges between two vertices.
type Edge struct {
	From, To int
	Count    *big.Int // nil if not known
	Chosen   string   // names the one in the tree, if there is one
}

const (
	radius  = 17 // of a vertex
	spacing = 54 // between neighbours on the circle
	margin  = 36
	leading = 20 // of the caption

	treeColor  = "#c2410c"
	otherColor = "#64748b"
	inkColor   = "#0f172a"
)

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%d,%d", round(p.x), round(p.y)) }

// upward returns p for axes whose y rises, as Graphviz's does.
func (p point) upward() point { return point{p.x, -p.y} }

// curve returns the cubic Bézier curve of an edge. It bows toward the centre, the more the longer it
// is, to keep clear of the vertices between its ends.
func curve(a, b point, circle float64) [4]point {
	length := math.Hypot(a.x-b.x, a.y-b.y)
	pull := max(0, 1-0.6*length/circle)
	if length < 1.1*spacing {
		pull = 1
	}
	control := func(end point) point { return point{(end.x + (a.x+b.x)*pull) / 3, (end.y + (a.y+b.y)*pull) / 3} }
	return [4]point{a, control(a), control(b), b}
}

// layout puts the vertices on a circle round the origin, in the order in which a walk round the tree
// meets them, so that no two edges of the tree cross. It also returns the circle's radius.
func (g Graph) layout() ([]point, float64) {
	neighbours := make([][]int, len(g.Names))
	for _, e := range g.Edges {
		if e.Chosen != "" {
			neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
		}
	}
	points, placed := make([]point, len(g.Names)), 0
	circle := max(110, spacing*float64(len(points))/(2*math.Pi))
	var place func(vertex, parent int)
	place = func(vertex, parent int) {
		sin, cos := math.Sincos(2 * math.Pi * float64(placed) / float64(len(points)))
		points[vertex] = point{circle * sin, -circle * cos}
		placed++
		for _, next := range neighbours[vertex] {
			if next != parent {
				place(next, vertex)
			}
		}
	}
	place(0, -1)
	return points, circle
}

func (g Graph) describe(e Edge) string {
	text := g.Names[e.From] + " and " + g.Names[e.To]
	if e.Count != nil {
		text += fmt.Sprintf("; shared pairs: %v", e.Count)
	}
	if e.Chosen != "" {
		text += "; the tree takes " + e.Chosen
	}
	return text
}

// WriteDOT writes the graph for Graphviz, laid out as in the SVG. An edge's pairs attribute is its
// Count. Write errors are left to w to keep.
func (g Graph) WriteDOT(w io.Writer) {
	points, circle := g.layout()
	quote := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace
	fmt.Fprintf(w, "graph adjacency {\n  graph [layout=nop2, outputorder=edgesfirst, label=\"%s\"];\n",
		quote(strings.Join(g.caption(circle), "\n")))
	fmt.Fprint(w, "  node [shape=circle, style=filled, fillcolor=white, fixedsize=true, width=0.5, fontsize=10];\n")
	fmt.Fprintf(w, "  edge [color=\"%s50\"];\n", otherColor)
	for i, name := range g.Names {
		fmt.Fprintf(w, "  \"%s\" [pos=\"%v\"];\n", quote(name), points[i].upward())
	}
	g.treeLast(func(e Edge) {
		c := curve(points[e.From].upward(), points[e.To].upward(), circle)
		attributes := []string{fmt.Sprintf(`pos="%v %v %v %v"`, c[0], c[1], c[2], c[3])}
		if e.Count != nil {
			attributes = append(attributes, fmt.Sprintf(`pairs="%v"`, e.Count))
		}
		if e.Chosen != "" {
			attributes = append(attributes, fmt.Sprintf(`chosen="%s", color="%s", penwidth=3`, quote(e.Chosen), treeColor))
		}
		fmt.Fprintf(w, "  \"%s\" -- \"%s\" [%s];\n", quote(g.Names[e.From]), quote(g.Names[e.To]), strings.Join(attributes, ", "))
	})
	fmt.Fprint(w, "}\n")
}

// WriteSVG writes the picture. Write errors are left to w to keep.
func (g Graph) WriteSVG(w io.Writer) {
	points, circle := g.layout()
	caption := g.caption(circle)
	half, top := max(300, round(circle)+margin), round(circle)+margin
	height := 2*top + leading*len(caption) + leading/2
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="%d %d %[1]d %[2]d" font-family="sans-serif" font-size="13" text-anchor="middle">`+"\n",
		2*half, height, -half, -top)
	fmt.Fprintf(w, `<rect x="%d" y="%d" width="%d" height="%d" fill="white"/>`+"\n", -half, -top, 2*half, height)

	// The more edges there are, the fainter each is.
	opacity := min(0.6, max(0.02, 4.5/math.Sqrt(float64(len(g.Edges)))))
	fmt.Fprintf(w, `<g fill="none" stroke="%s" stroke-opacity="%.2f">`+"\n", otherColor, opacity)
	g.treeLast(func(e Edge) {
		c := curve(points[e.From], points[e.To], circle)
		fmt.Fprintf(w, `<path d="M%vC%v %v %v"`, c[0], c[1], c[2], c[3])
		if e.Chosen != "" {
			fmt.Fprintf(w, ` class="tree" stroke="%s" stroke-width="3" stroke-opacity="1"`, treeColor)
		}
		fmt.Fprintf(w, "><title>%s</title></path>\n", html.EscapeString(g.describe(e)))
	})
	fmt.Fprintf(w, "</g>\n<g fill=\"%s\">\n", inkColor)
	for i, name := range g.Names {
		x, y := round(points[i].x), round(points[i].y)
		label := html.EscapeString(name)
		if letter, index, found := strings.Cut(label, "_"); found {
			label = fmt.Sprintf(`%s<tspan dy="3" font-size="11">%s</tspan>`, letter, index)
		}
		fmt.Fprintf(w, `<circle cx="%d" cy="%d" r="%d" fill="white" stroke="%s"/><text x="%[1]d" y="%[5]d">%s</text>`+"\n", x, y, radius, inkColor, y+4, label)
	}
	for i, line := range caption {
		fmt.Fprintf(w, `<text x="0" y="%d">%s</text>`+"\n", top+leading/2+leading*i, html.EscapeString(line))
	}
	fmt.Fprint(w, "</g>\n</svg>\n")
}

// treeLast visits the edges so that the tree is drawn over the others.
func (g Graph) treeLast(draw func(Edge)) {
	for _, inTree := range []bool{false, true} {
		for _, e := range g.Edges {
			if (e.Chosen != "") == inTree {
				draw(e)
			}
		}
	}
}

// caption returns the lines of the caption, broken at spaces to fit under the circle.
func (g Graph) caption(circle float64) []string {
	width := max(72, int(circle/4))
	var wrapped []string
	for _, line := range g.Caption {
		for len(line) > width && strings.Contains(line[:width], " ") {
			end := strings.LastIndex(line[:width], " ")
			wrapped, line = append(wrapped, line[:end]), line[end+1:]
		}
		wrapped = append(wrapped, line)
	}
	return wrapped
}

func round(x float64) int { return int(math.Round(x)) }
