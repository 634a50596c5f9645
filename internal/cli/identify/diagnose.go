package identify

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/arith/complexity"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// diagnose says why no maximal LFSR repeats the capture.
func diagnose(ctx context.Context, c Capture) (string, error) {
	for _, cause := range []func(context.Context, Capture) (string, error){constant, nonMaximal, wrongBits} {
		if reason, err := cause(ctx, c); err != nil || reason != "" {
			return reason, err
		}
	}
	p, _, linear := c.shortest()
	if !linear || c.Len >= maxWindow {
		return fmt.Sprintf("no LFSR of order up to %d gives these %d bits: they are nonlinear, or too many are wrong", gf2.MaxDegree, c.Len), nil
	}
	return fmt.Sprintf("%d bits are too short to be sure: an LFSR of order n needs 2n + %d, and the shortest that gives them has order "+
		"%d or so; capture more, as they may also be nonlinear or have errors", c.Len, margin, p.Degree()), nil
}

// shortest returns the polynomial of the shortest LFSR that gives the first bits in either bit order,
// and their number. The wrong order gives an LFSR too, but one eight times as long.
func (c Capture) shortest() (best gf2.Poly, length int64, found bool) {
	for _, s := range c.streams() {
		window := s.window(0, min(s.certain, maxWindow))
		if p, ok := complexity.Recurrence(window); ok && (!found || p.Degree() < best.Degree()) {
			best, length, found = p, int64(len(window)), true
		}
	}
	return best, length, found
}

func constant(_ context.Context, c Capture) (string, error) {
	whole := c.Data[:len(c.Data)-1]
	for _, s := range c.streams() {
		last := s.window(8*int64(len(whole)), s.certain-8*int64(len(whole)))
		if bit := last[0]; !slices.Contains(last, 1-bit) && bytes.Count(whole, []byte{0xff * bit}) == len(whole) {
			return fmt.Sprintf("the stream is constant: every bit is %d", bit), nil
		}
	}
	return "", nil
}

// nonMaximal recognises an LFSR with a shorter period, or one that runs into a constant.
func nonMaximal(_ context.Context, c Capture) (string, error) {
	p, length, found := c.shortest()
	if !found || length < needed(p) {
		return "", nil
	}
	leadIn, xPlusOne := slices.Min(p.Exponents()), gf2.NewPoly(1, 0)
	cycle, _ := p.DivMod(gf2.NewPoly(leadIn))
	if cycle.Degree() == 0 || cycle.Equal(xPlusOne) {
		return fmt.Sprintf("the stream is constant from bit %d to bit %d: a dead link, or too short to be sure of a long register", leadIn, length-1), nil
	}
	// An inverted m-sequence has the factor x + 1. Where an m-sequence goes wrong is for wrongBits to tell.
	plain, rest := cycle.DivMod(xPlusOne)
	if cycle.IsPrimitive() || rest.Degree() < 0 && plain.Degree() > 1 && plain.IsPrimitive() {
		return "", nil
	}
	cause, _, _ := strings.Cut(cycle.CheckPrimitive().Error(), "; a primitive polynomial")
	return fmt.Sprintf("bits %d to %d follow an LFSR that is not maximal, as those of a nonlinear register may for a while: %s", leadIn, length-1, cause), nil
}

// nearest looks for a register that gives part of the capture. The differences have no end if there is none.
func nearest(ctx context.Context, c Capture) (best Register, fewest differences, err error) {
	for _, s := range c.streams() {
		for _, candidate := range s.candidates() {
			d, err := s.compare(ctx, candidate.Register, candidate.from)
			if err != nil {
				return best, fewest, err
			}
			// Of two that are about as good, as on either side of a slip, the earlier tells more.
			if fewest.end == 0 || 3*d.count < 2*fewest.count {
				best, fewest = candidate.Register, d
			}
		}
	}
	return best, fewest, nil
}

// wrongBits says where the capture differs from the nearest register's stream.
func wrongBits(ctx context.Context, c Capture) (string, error) {
	best, fewest, err := nearest(ctx, c)
	if err != nil {
		return "", err
	}
	switch d := fewest; {
	case d.count == 0:
		return "", nil
	case d.count > margin && 4*d.count > d.last-d.first[0]:
		return fmt.Sprintf("bits %d to %d are the stream of %v, but %d of the %d from bit %d to bit %d are not: a slip, a burst of bit errors, "+
			"or a nonlinear register", d.before, d.after-1, best, d.count, d.last-d.first[0]+1, d.first[0], d.last), nil
	}
	where := strings.ReplaceAll(strings.Trim(fmt.Sprint(fewest.first), "[]"), " ", ", ")
	if fewest.count > maxListed {
		where += fmt.Sprintf(" and on to %d", fewest.last)
	}
	return fmt.Sprintf("it is the stream of %v, but with bit errors: %d of its %d bits, at bit %s, counted from 0", best, fewest.count, fewest.end, where), nil
}

// candidate is a register that gives the stream from some bit on, for a while.
type candidate struct {
	Register
	from int64
}

// candidates tries windows all along the stream. A long one tells a long register, and a short one is
// likelier to hold no wrong bit. Their number does not grow with the stream.
func (s stream) candidates() (found []candidate) {
	const windows, maxCandidates = 64, 6
	for _, length := range []int64{maxWindow, 576, 320, 192, 128, 96, 64, 48} {
		for i := int64(0); i < windows && length <= s.certain && len(found) < maxCandidates; i++ {
			from := (s.certain - length) * i / (windows - 1)
			r, ok := s.propose(from, length)
			// So many windows call for a wider margin.
			if ok && needed(r.Polynomial)+margin <= length && !slices.ContainsFunc(found, r.same) {
				found = append(found, candidate{r, from})
			}
		}
	}
	return found
}

func (r Register) same(c candidate) bool {
	return r.Polynomial.Equal(c.Polynomial) && r.Init == c.Init && r.Invert == c.Invert
}
