package design

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/util/layout"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// patience is how many repeats in a row end the search for a further design. Where one design of
// found+1 equally likely ones is left, it is missed with a probability under e^-12.
func patience(found int) int { return 300 + 12*found }

// TooFewError says that a configuration has fewer different designs than were asked for.
type TooFewError struct{ Found int }

func (e TooFewError) Error() string {
	return fmt.Sprintf("these settings gave only %s", layout.Count(e.Found, "design"))
}

// Distinct returns the first count different designs among the variants from first up.
func Distinct(ctx context.Context, b Builder, first *big.Int, count int) ([]*Design, error) {
	build := func(i int) (*Design, error) {
		v := search.Variant{Number: new(big.Int).Add(first, big.NewInt(int64(i)))}
		d, err := b.Build(ctx, v)
		if err == nil {
			d.Variant = v.Number
		}
		return d, err
	}
	d, err := build(0)
	designs := []*Design{d}
	if err != nil || count == 1 {
		return designs, err
	}
	task := progress.Start(ctx, "searching", int64(count))
	defer task.Done()
	seen := map[fingerprint]bool{d.fingerprint(): true}
	for next, repeats := 1, 0; len(designs) < count; {
		round := make([]*Design, min(max(count-len(designs), repeats), 256))
		prints := make([]fingerprint, len(round))
		err := parallel.For(ctx, len(round), func(i int) error {
			d, err := build(next + i)
			if err == nil {
				round[i], prints[i] = d, d.fingerprint()
			} else if errors.As(err, new(crossjoin.ExhaustedError)) {
				return nil // This variant has no design; a later one may.
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		next += len(round)
		for i, d := range round {
			if d != nil && !seen[prints[i]] && len(designs) < count {
				seen[prints[i]], repeats, designs = true, 0, append(designs, d)
				task.Add(1)
			} else if repeats++; repeats > patience(len(designs)) && len(designs) < count {
				return nil, TooFewError{len(designs)}
			}
		}
	}
	return designs, nil
}

// fingerprint is equal for the variants of one configuration that count as the same design.
type fingerprint [sha256.Size]byte

// tabledOrder is the largest order at which the fingerprint is the truth table. Above it, base and
// pairs identify a design: two bases differ at 2^(n-2) pairs, far more than their trees flip.
const tabledOrder = 16

func (f *Feedback) fingerprint() fingerprint {
	if f.Driver != nil { // Its joins do not count: two cascades that differ in nothing else may sum to an LFSR.
		return sha256.Sum256(fmt.Append(nil, f.Linear, f.Driver.Linear, f.Driver.Cubes))
	}
	n := f.Order()
	pairs, _ := f.Pairs()
	if f.OwnTerms { // The variants of a user's function share all cubes but those of one pair each.
		vars := gf2.Ones(n).Flip(0)
		pairs, _ = slices.DeleteFunc(slices.Clone(f.Cubes), func(c anf.Cube) bool { return c.Care != vars }).Minterms(vars, maxPairs)
	}
	if n <= tabledOrder {
		return sha256.Sum256(truthTable(n, f.Linear.Vec()[0], pairs))
	}
	var text []byte
	for _, v := range append(slices.Clip(pairs), f.Linear.Vec()) {
		for _, word := range v[:(n+63)/64] {
			text = binary.LittleEndian.AppendUint64(text, word)
		}
	}
	return sha256.Sum256(text)
}

// truthTable returns the feedback at x0 = 0, one byte for each pair.
func truthTable(n int, taps uint64, flipped []gf2.Vec) []byte {
	table := make([]byte, 1<<(n-1))
	for i := range table {
		table[i] = byte(bits.OnesCount64(uint64(i)<<1&taps) & 1)
	}
	for _, p := range flipped {
		table[p[0]>>1] ^= 1
	}
	return table
}
