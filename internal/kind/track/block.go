package track

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"io"
	"strconv"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/drawing"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/marks"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
)

//go:embed *.tmpl
var modelTemplates embed.FS

// modelView is what the templates of the software decoders read.
type modelView struct {
	*marks.Decoder
	Name, Header string
}

func newBlock(c *Config, r Recipe, _ func() string) *block.Block {
	decoder := sync.OnceValue(func() *marks.Decoder {
		d, _ := r.decoder(c) // The proof has built it once already.
		return d
	})
	text := sync.OnceValue(func() *block.Text { return describe(c, decoder()) })
	drawn := func(extension string, write func(drawing.Drawing, io.Writer, []string) error) block.File {
		return block.File{Name: c.Name + extension, Absent: !c.isDrawn(), Write: func(w io.Writer) error {
			return write(draw(c, decoder().Track), w, append([]string{block.Mark}, layout.Plain(drawingText(c))...))
		}}
	}
	return &block.Block{
		Text: text,
		Modules: []block.Module{{
			Name: c.Name,
			Circuit: sync.OnceValue(func() *rtl.Module {
				m := newCircuit(c, decoder())
				m.Header = text().Banner.With()
				return m
			}),
			About: func() []string {
				return []string{"sensors_i must be synchronous to the clock, and need be valid only at the start. A start while the " +
					"decoder is busy abandons the earlier reading. With error_o set, position_o means nothing."}
			},
			Vectors: sync.OnceValue(func() vectors.Test { return newVectors(c, decoder()) }),
		}},
		Models: block.FromTemplates(modelTemplates, text, func(header string) modelView { return modelView{decoder(), c.Name, header} }),
		Files: []block.File{
			{Name: c.Name + ".txt", Recognise: isMarks, Common: true, Write: func(w io.Writer) error {
				_, err := w.Write(append(decoder().Marks(), '\n'))
				return err
			}},
			drawn(".svg", drawing.Drawing.WriteSVG), drawn(".dxf", drawing.Drawing.WriteDXF),
		},
	}
}

// isMarks reports whether a text is one line of zeros and ones.
func isMarks(text []byte) bool {
	line := bytes.TrimSpace(text)
	return len(line) >= marks.MinPositions && len(bytes.Trim(line, "01")) == 0
}

func (c *Config) drawnWidth() float64 { return cmp.Or(c.Width, c.Diameter/10, 10*c.Pitch) }

func draw(c *Config, t *marks.Track) drawing.Drawing {
	line := t.Marks()
	if c.Diameter > 0 {
		return drawing.Disc(line, c.Diameter, c.drawnWidth())
	}
	// A strip has two ends, so the marks that the sensors read across the end of the track are repeated.
	for i := range c.Sensors - 1 {
		line = append(line, line[i])
	}
	return drawing.Strip(line, c.Pitch, c.drawnWidth())
}

func drawingText(c *Config) string {
	if c.Diameter > 0 {
		return fmt.Sprintf("A disc of %.9g mm with a track %.9g mm wide. Mark 0 starts at the top, and the marks run clockwise. "+
			"Ones are black. The sensors are %.6g deg apart.", c.Diameter, c.drawnWidth(), 360/float64(c.Positions))
	}
	return fmt.Sprintf("A strip %.9g mm wide, with marks of %.9g mm from left to right. Ones are black. Its end repeats the "+
		"first %s, so that every position can be read; for a belt, cut that off.", c.drawnWidth(), c.Pitch, layout.Count(c.Sensors-1, "mark"))
}

func describe(c *Config, d *marks.Decoder) *block.Text {
	detects := []string{
		"It does not detect a wrong sensor, unless the reading is nowhere on the track.", "It always detects one wrong sensor.",
		"It always detects one or two wrong sensors.",
	}[c.Distance-1]
	b := block.NewBanner(c.Name, fmt.Sprintf("%s gives the absolute position on a track of %d marks, from one reading of %d sensors "+
		"side by side, within %d clocks. %s", c.Name, c.Positions, c.Sensors, c.Latency, detects))
	b.Add("Distance", fmt.Sprintf("%d, proved from the marks in %s.txt. At position p, sensor j reads mark (p + j) mod %d.", c.Distance, c.Name, c.Positions))
	details := []block.Fact{
		{Label: "Longest run of equal marks", Text: strconv.Itoa(d.LongestRun())},
		{Label: "Table", Text: fmt.Sprintf("%d milestones, each a state and its position", len(d.Table))},
		{Label: "Polynomial", Text: d.Polynomial().String()},
	}
	if c.isDrawn() {
		details = append(details, block.Fact{Label: "Drawing", Text: drawingText(c)})
	}
	return &block.Text{Banner: b, Description: fmt.Sprintf("Decoder of a position track with %d marks", c.Positions), Details: details}
}
