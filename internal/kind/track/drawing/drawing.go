// Package drawing draws a track to scale, as a disc or a strip, in SVG and in DXF.
package drawing

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

const (
	// MaxMarks bounds a drawing, whose DXF file is then about 60 MB.
	MaxMarks = 1 << 20
	// MinPitch is the shortest mark in millimetres. Coordinates are a thousand times finer.
	MinPitch = 0.0001
)

// Drawing is shapes in millimetres, with y pointing up.
type Drawing struct {
	ones   iter.Seq[shape] // each run of ones
	guides []shape         // outside the track: a pointer to the start of the first mark, and an arrow in the direction of the others
	// low and high are two corners of the sheet.
	low, high point
}

type point struct{ x, y float64 }

// corner is a point of an outline, and the edge from it to the next.
type corner struct {
	point
	// turn is the angle in radians that the edge sweeps, counterclockwise round the origin, or 0 for a straight one.
	turn float64
}

// shape is a closed outline.
type shape []corner

// runs yields the start and the end of each run of ones, cut into pieces of at most longest marks.
func runs(marks []byte, longest int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start := 0; start < len(marks); start++ {
			end := start
			for end < len(marks) && end-start < longest && marks[end] == '1' {
				end++
			}
			if end > start && !yield(start, end) {
				return
			}
			start = max(start, end-1)
		}
	}
}

// guidesAt returns the guides for a first mark whose outer edge starts at p, in a track that runs to the right.
func guidesAt(p point, size float64) []shape {
	outline := func(offsets ...point) (s shape) {
		for _, o := range offsets {
			s = append(s, corner{point: point{p.x + o.x*size, p.y + o.y*size}})
		}
		return s
	}
	return []shape{
		outline(point{0, 0.2}, point{0.3, 1.2}, point{-0.3, 1.2}),
		outline(point{0.6, 0.9}, point{2, 0.9}, point{2, 0.7}, point{2.6, 1}, point{2, 1.3}, point{2, 1.1}, point{0.6, 1.1}),
	}
}

// Disc draws the marks round the origin, from the top and clockwise.
func Disc(marks []byte, diameter, width float64) Drawing {
	outer, inner, step := diameter/2, diameter/2-width, 2*math.Pi/float64(len(marks))
	at := func(radius float64, mark int) point {
		sin, cos := math.Sincos(step * float64(mark))
		return point{radius * sin, radius * cos}
	}
	size := diameter / 30
	half := outer + 1.5*size
	return Drawing{
		low: point{-half, -half}, high: point{half, half}, guides: guidesAt(point{0, outer}, size),
		ones: func(yield func(shape) bool) {
			// An arc of at most a quarter turn is well defined by its ends.
			for start, end := range runs(marks, len(marks)/4) {
				turn := step * float64(end-start)
				if !yield(shape{{at(outer, start), -turn}, {at(outer, end), 0}, {at(inner, end), turn}, {at(inner, start), 0}}) {
					return
				}
			}
		},
	}
}

// Strip draws the marks from the origin to the right.
func Strip(marks []byte, pitch, width float64) Drawing {
	size := min(width, pitch*float64(len(marks))) / 3
	margin := 1.5 * size
	return Drawing{
		low: point{-margin, -margin}, high: point{pitch*float64(len(marks)) + margin, width + margin}, guides: guidesAt(point{0, width}, size),
		ones: func(yield func(shape) bool) {
			for start, end := range runs(marks, len(marks)) {
				left, right := pitch*float64(start), pitch*float64(end)
				if !yield(shape{{point{left, width}, 0}, {point{right, width}, 0}, {point{right, 0}, 0}, {point{left, 0}, 0}}) {
					return
				}
			}
		},
	}
}

// decimal writes a number with at most that many digits after the point, and never as -0.
func decimal(x float64, digits int) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', digits, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}

func millimetres(x float64) string { return decimal(x, 7) }
