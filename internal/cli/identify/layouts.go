package identify

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// The ranks of layouts. One that explains every bit of the capture as a bit of the stream is the simplest.
const (
	wholeStream = iota
	oversampled
	oneBit
)

// Layout is a way in which a stream may lie in a capture.
type Layout struct {
	What     string            // in words; "" for the bits or bytes as they are written
	Width    int               // of a word, or 0 if the capture has no words
	BitOrder register.BitOrder // within a word, or ""

	unusual bool // Its width is a guess, and no power of two.
	rank    int
	flag    string // picks it from the others of its list
	source  list
	bit     int // with the rank oneBit
	// capture returns the stream, or a start of it that is enough to find its register. It returns no
	// bits if the values do not fit the layout.
	capture func(whole bool) Capture
}

const (
	// startValues and startBits bound the start of a capture, on which every layout is tried.
	startValues = 1 << 15
	startBits   = 1 << 12
	// fewValues is how many words it takes to be sure that one of them has its top bit set.
	fewValues = 64
	// widestGuess is the widest word that is tried when the values are too few to show their width.
	widestGuess = 128
)

// sampled is a list, and its first values.
type sampled struct {
	list
	start  []value
	bitLen int // of the largest of those
	varies bool
}

func sample(l list) sampled {
	s := sampled{list: l}
	for v := range l.values {
		s.start, s.bitLen = append(s.start, slices.Clone(v)), max(s.bitLen, v.bitLen())
		s.varies = s.varies || !bytes.Equal(v, s.start[0])
		if len(s.start) == startValues || len(s.start) >= maxWindow && s.bitLen > 8 {
			break
		}
	}
	return s
}

// bits returns a capture function that has add append the bits of each value, up to a limit for the start.
func (s sampled) bits(limit int64, add func(*Capture, value) bool) func(bool) Capture {
	return func(whole bool) Capture {
		c, values := Capture{Format: Bits}, s.values
		if !whole {
			values = slices.Values(s.start)
		}
		for v := range values {
			if !add(&c, v) {
				return Capture{}
			}
			if !whole && c.Len >= limit {
				break
			}
		}
		return c
	}
}

func (s sampled) words(width int, order register.BitOrder) Layout {
	l := Layout{Width: width, BitOrder: order, source: s.list, flag: fmt.Sprint("--width ", width)}
	l.unusual = len(s.start) < fewValues && width > s.bitLen && bits.OnesCount(uint(width)) > 1
	l.What = fmt.Sprintf("%s, each a word of %s, %s", s.what, layout.Count(width, "bit"), order)
	l.capture = s.bits(startBits, func(c *Capture, v value) bool {
		for i := 0; 8*i < width; i++ {
			at := i
			if order == register.MSBFirst {
				at = (width-1)/8 - i
			}
			b, n := byte(0), min(8, width-8*at)
			if at < len(v) {
				b = v[at] & (1<<n - 1)
			}
			if order == register.MSBFirst {
				b = bits.Reverse8(b) >> (8 - n)
			}
			c.add(b, n)
		}
		return v.bitLen() <= width
	})
	return l
}

func (s sampled) column(bit int) Layout {
	l := Layout{What: fmt.Sprintf("%s, of which bit %d is the stream", s.what, bit), rank: oneBit, source: s.list, bit: bit}
	l.flag = fmt.Sprint("--column ", bit)
	if s.bitLen <= 1 {
		l.What, l.rank, l.flag = s.what+", each a bit", wholeStream, ""
	}
	l.capture = s.bits(startValues, func(c *Capture, v value) bool {
		c.add(v.bit(bit), 1)
		return l.rank == oneBit || v.bitLen() <= 1
	})
	return l
}

// widths returns the widths of word to try. Leading zeros need not be written, so they go beyond the largest value.
func (s sampled) widths(given int) (widths []int) {
	if stated := cmp.Or(given, s.width); stated > 0 {
		return []int{stated}
	}
	widest := s.bitLen + 1
	if len(s.start) < fewValues {
		widest = max(s.bitLen+8, widestGuess)
	}
	for width := s.bitLen; width <= min(widest, maxWidth); width++ {
		widths = append(widths, width)
	}
	return widths
}

// layouts returns all that is worth a try. Of two that fit equally well, the earlier is reported.
func (f *File) layouts() (all []Layout) {
	var late []Layout
	for _, l := range f.lists {
		s := sample(l)
		switch {
		case len(s.start) == 0 || !s.varies && (f.written.Len > 0 || l.column != "") && f.Column == "":
			continue
		case f.bit >= 0:
			all = append(all, s.column(f.bit))
			continue
		case s.bitLen <= 1 && f.Width <= 1:
			late = append(late, s.column(0))
			continue
		}
		for _, width := range s.widths(f.Width) {
			both := []Layout{s.words(width, register.LSBFirst), s.words(width, register.MSBFirst)}
			// Bytes are reported as bytes, and so are integers that only repeat them, and the lines of xxd -p.
			if f.Width == 0 && (width == 8 || width == 240 || l.regrouped) || len(s.start) == 1 {
				late = append(late, both...)
			} else {
				all = append(all, both...)
			}
		}
		for bit := 0; bit < min(s.bitLen, gf2.MaxDegree) && f.Width == 0 && !l.bigEndian; bit++ {
			late = append(late, s.column(bit))
		}
	}
	if f.written.Len > 0 && f.bit < 0 {
		all = append(all, Layout{Width: f.Width, capture: f.written.start})
	}
	all = append(all, late...)
	for _, l := range all {
		if l.Width == 0 && (l.rank == wholeStream || l.bit < 8 || f.bit >= 0) {
			all = append(all, resampled(l)...)
		}
	}
	return all
}

// start returns the capture, or its start.
func (c Capture) start(whole bool) Capture {
	if whole || c.Len <= startValues {
		return c
	}
	return Capture{c.Format, c.Data[:startValues/8], startValues}
}

// runs yields the length of each run of equal bits, and its bit.
func (s stream) runs(yield func(int64, byte) bool) {
	start, bit := int64(0), s.earliestFirst(s.Data[0])&1
	for at := int64(1); at <= s.Len; at++ {
		if at < s.Len && s.earliestFirst(s.Data[at/8])>>(at%8)&1 == bit {
			continue
		}
		if !yield(at-start, bit) {
			return
		}
		start, bit = at, bit^1
	}
}

// resampled returns the layouts in which each bit of the stream lasts for several samples of another. Their
// number need not be whole, since each run of equal samples is measured by itself.
func resampled(l Layout) (layouts []Layout) {
	start := l.capture(false)
	if start.Len == 0 {
		return nil
	}
	for i, s := range start.streams() {
		var lengths []int64
		for length := range s.runs {
			lengths = append(lengths, length)
		}
		if len(lengths) < 4 {
			continue
		}
		lengths = lengths[1 : len(lengths)-1] // The ends are cut short.
		// The shortest run may be several bits, as at the start of PRBS31.
		for shortest := int64(1); shortest <= 3 && slices.Min(lengths) >= 2*shortest; shortest++ {
			samples := samplesPerBit(lengths, shortest)
			slow := l
			slow.rank = max(l.rank, oversampled)
			slow.What = fmt.Sprintf("%s, with %.3g samples for each bit", cmp.Or(l.What, s.describe()), samples)
			slow.capture = func(whole bool) Capture {
				c, sampled := Capture{Format: Bits}, l.capture(whole)
				if sampled.Len == 0 {
					return c
				}
				for length, bit := range sampled.streams()[i].runs {
					for range int64(math.Round(float64(length) / samples)) {
						c.add(bit, 1)
					}
				}
				return c
			}
			layouts = append(layouts, slow)
		}
	}
	return layouts
}

// samplesPerBit estimates the rate from the lengths of runs, of which the shortest have so many bits. It
// starts from those, and takes in longer runs as the estimate allows.
func samplesPerBit(lengths []int64, shortest int64) float64 {
	least := float64(slices.Min(lengths))
	samples := (least + 0.5) / float64(shortest)
	for _, limit := range []float64{max(least+1, 1.4*least), 3 * least, 8 * least, math.Inf(1)} {
		var total, count float64
		for _, length := range lengths {
			if float64(length) <= limit {
				total, count = total+float64(length), count+max(1, math.Round(float64(length)/samples))
			}
		}
		samples = total / count
	}
	return samples
}

func (s stream) describe() string {
	if s.Format == Bits {
		return "bits"
	}
	return "bytes, " + string(s.order)
}
