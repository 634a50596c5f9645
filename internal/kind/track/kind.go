// Package track is the kind of block that a [[track]] table asks for: the marks of an absolute position
// encoder, their drawing, and decoders that detect a misread.
package track

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/block/job"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/drawing"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/track/marks"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// Config is the keys of a [[track]] table.
type Config struct {
	job.Settings
	Positions, Distance, Sensors, Latency int
	Variant                               uint64
	Diameter, Pitch, Width                float64 // in millimetres
}

// Recipe is the register that makes the marks, as the manifest holds it. docs/certificate.md describes it.
type Recipe struct {
	Polynomial []int    `json:"polynomial"`
	First      uint64   `json:"first_state"`
	Cuts       []uint64 `json:"cuts"`
}

// Spec is a track block.
type Spec = job.Spec[Config, Recipe]

// maxLatency is more than any decoder can use.
const maxLatency = 1 << 30

var length = keys.Millimetres(0.0001, 100_000)

// Kind is the kind "track".
var Kind = job.Define(job.Definition[Config, Recipe]{
	Name: "track", Noun: "track",
	Keys: []job.Key[Config]{
		{Name: "positions", Help: "`number` of marks, from 4 to 2^24",
			Field: keys.Bind(keys.Integer(marks.MinPositions, marks.MaxPositions), func(c *Config) *int { return &c.Positions })},
		{Name: "distance", Help: "`number` of sensors in which any two readings differ: 1, 2 or 3", Default: "2",
			Field: keys.Bind(keys.Integer(1, marks.MaxDistance), func(c *Config) *int { return &c.Distance })},
		{Name: "sensors", Help: "`number` of sensors, side by side (default the fewest found)",
			Field: keys.Bind(keys.Integer(1, marks.MaxSensors), func(c *Config) *int { return &c.Sensors })},
		{Name: "latency", Help: "most `clocks` that the decoder may take (default 8 times the square root of positions)", Adjustable: true,
			Field: keys.Bind(keys.Integer(1, maxLatency), func(c *Config) *int { return &c.Latency })},
		{Name: "diameter_mm", Help: "draw a disc with this outer `diameter`", Adjustable: true,
			Field: keys.Bind(length, func(c *Config) *float64 { return &c.Diameter })},
		{Name: "pitch_mm", Help: "draw a strip with marks of this `length`", Adjustable: true,
			Field: keys.Bind(length, func(c *Config) *float64 { return &c.Pitch })},
		{Name: "width_mm", Help: "`width` of the drawn track (default a tenth of the diameter, or ten marks)", Adjustable: true,
			Field: keys.Bind(length, func(c *Config) *float64 { return &c.Width }),
			Unused: func(c *Config) string {
				if c.isDrawn() {
					return ""
				}
				return "unless diameter_mm or pitch_mm asks for a drawing"
			}},
		{Name: "variant", Help: "`number` that picks among the tracks found", Default: "0",
			Field: keys.Bind(keys.Uint64, func(c *Config) *uint64 { return &c.Variant })},
	},
	Settings:    func(c *Config) *job.Settings { return &c.Settings },
	DefaultName: func(c *Config) string { return fmt.Sprint("track", c.Positions) },
	Reserved:    []string{"start_i", "sensors_i", "done_o", "position_o", "error_o", "unsigned"},
	Check:       check,
	Find:        find,
	Fits: func(c *Config, r Recipe) error {
		_, err := r.decoder(c)
		return err
	},
	Prove:  prove,
	Block:  newBlock,
	Report: report,
	Output: func(c *Config, r Recipe) string { return fmt.Sprint(c.Positions, r) },
	Remedy: "for other marks, set variant",
})

func (c *Config) isDrawn() bool { return c.Diameter > 0 || c.Pitch > 0 }

func check(c *Config) error {
	drawingKey := "pitch_mm"
	if c.Diameter > 0 {
		drawingKey = "diameter_mm"
	}
	switch {
	case c.Positions == 0:
		return keys.Errorf("positions", "is missing; give the number of marks, from %d to 2^24", marks.MinPositions)
	case c.Diameter > 0 && c.Pitch > 0:
		return keys.Errorf("pitch_mm", `draws a strip, and diameter_mm a disc; leave one out, or set it to "none"`)
	case c.isDrawn() && c.Positions > drawing.MaxMarks:
		return keys.Errorf(drawingKey, "a drawing has at most %d marks; leave the key out, and take the marks from the .txt file", drawing.MaxMarks)
	case c.Diameter > 0 && 2*c.Width >= c.Diameter:
		return keys.Errorf("width_mm", "%v leaves the disc no hole; it must be less than the radius, %v", c.Width, c.Diameter/2)
	case c.Diameter > 0 && math.Pi*c.Diameter/float64(c.Positions) < drawing.MinPitch:
		return keys.Errorf("diameter_mm", "%v makes a mark shorter than the limit of %v mm", c.Diameter, drawing.MinPitch)
	}
	return nil
}

func find(ctx context.Context, c *Config) (Recipe, error) {
	r, fewest, err := marks.Find(ctx, c.Positions, c.Distance, c.Sensors, c.Variant)
	var (
		tooFewSensors  marks.TooFewSensorsError
		tooFewVariants marks.TooFewVariantsError
	)
	switch {
	case errors.As(err, &tooFewSensors):
		return Recipe{}, keys.Errorf("sensors", "no track of %d marks was found that keeps the distance %d with %d; the nearest that works is sensors = %d",
			c.Positions, c.Distance, c.Sensors, tooFewSensors.Fewest)
	case errors.As(err, &tooFewVariants):
		return Recipe{}, keys.Errorf("variant", "%w for these keys; the last is variant = %d", err, tooFewVariants.Found-1)
	case err != nil:
		return Recipe{}, err
	}
	c.Sensors = cmp.Or(c.Sensors, fewest)
	c.Latency = cmp.Or(c.Latency, int(math.Ceil(8*math.Sqrt(float64(c.Positions)))))
	recipe := Recipe{Polynomial: r.Polynomial().Exponents(), First: r.First, Cuts: append([]uint64{}, r.Cuts...)}
	_, err = recipe.decoder(c)
	return recipe, err
}

// track runs the register. It refuses one for which the decoder would not be right.
func (r Recipe) track(c *Config) (*marks.Track, error) {
	p := r.Polynomial
	if len(p) < 2 || p[0] < 2 || p[0] > min(marks.MaxOrder, c.Sensors) || p[len(p)-1] != 0 {
		return nil, errors.New("the polynomial must run from its degree, which is at most the number of sensors, down to 0")
	}
	register := marks.Register{Order: p[0], First: r.First, Cuts: r.Cuts}
	for i, exponent := range p[1:] {
		if exponent >= p[i] || exponent < 0 {
			return nil, errors.New("the exponents of the polynomial must fall")
		}
		register.Taps |= 1 << exponent
	}
	if r.First>>register.Order != 0 || len(r.Cuts) > 2 {
		return nil, errors.New("the first state is wider than the register, or there are more than two cuts")
	}
	t, err := marks.New(register, c.Positions)
	if err != nil {
		return nil, err
	}
	// Only the last state may leave the plain LFSR, or the last two where zero is added.
	last := t.At(c.Positions-1, register.Order)
	if len(r.Cuts) > 0 && !slices.Equal(r.Cuts, []uint64{last}) && (last != 0 || !slices.Equal(r.Cuts, []uint64{1, 0})) {
		return nil, errors.New("the cuts are not at the end of the track")
	}
	return t, nil
}

func (r Recipe) decoder(c *Config) (*marks.Decoder, error) {
	t, err := r.track(c)
	if err != nil {
		return nil, err
	}
	d := marks.NewDecoder(t, c.Sensors, c.Latency-overhead)
	if d == nil {
		return nil, keys.Errorf("latency", "%d is too few clocks for any table within the limit; the nearest that works is latency = %d",
			c.Latency, marks.LeastReach(t, max(0, c.Latency-overhead))+overhead)
	}
	return d, nil
}

func prove(ctx context.Context, c *Config, r Recipe) (string, error) {
	d, err := r.decoder(c)
	if err != nil {
		return "", err
	}
	if err := proof.ProveDistance(ctx, d.Marks(), c.Sensors, c.Distance); err != nil {
		return "", err
	}
	return fmt.Sprintf("distance %d. All %d readings of %d sensors were compared, from the marks alone.", c.Distance, c.Positions, c.Sensors), nil
}

func report(c *Config, _ Recipe) block.Report {
	return block.Report{
		Columns: []block.Fact{
			{Label: "POSITIONS", Text: strconv.Itoa(c.Positions)}, {Label: "SENSORS", Text: strconv.Itoa(c.Sensors)},
			{Label: "DISTANCE", Text: strconv.Itoa(c.Distance)}, {Label: "LATENCY", Text: strconv.Itoa(c.Latency)},
		},
		JSON: fmt.Sprintf(`{"positions":%d,"sensors":%d,"distance":%d,"latency":%d,"proved":true}`, c.Positions, c.Sensors, c.Distance, c.Latency),
	}
}
