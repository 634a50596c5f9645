package nlfsrgen

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/design/crossjoin"
	"github.com/nlfsrgen/nlfsrgen/internal/design/search"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

// patience is how many repeats in a row end the search for a further design. Where one design of
// found+1 equally likely ones is left, it is missed with a probability under e^-12.
func patience(found int) int { return 300 + 12*found }

// distinct returns the first cfg.Count different designs among the variants from cfg.Variant up.
func distinct(ctx context.Context, b builder, cfg Config) ([]*plan, error) {
	variant := func(i int) search.Variant {
		return search.Variant{Number: new(big.Int).Add(cfg.Variant, big.NewInt(int64(i)))}
	}
	first, err := b.build(ctx, variant(0))
	if err != nil {
		return nil, err
	}
	designs := []*plan{first}
	if cfg.Count == 1 {
		return designs, nil
	}
	task := progress.Start(ctx, "searching", int64(cfg.Count))
	defer task.Done()
	seen := map[fingerprint]bool{first.fingerprint(): true}
	for next, repeats := 1, 0; len(designs) < cfg.Count; {
		round := make([]*plan, min(max(cfg.Count-len(designs), repeats), 256))
		prints := make([]fingerprint, len(round))
		err := parallel.For(ctx, len(round), func(i int) error {
			d, err := b.build(ctx, variant(next+i))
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
			if d != nil && !seen[prints[i]] && len(designs) < cfg.Count {
				seen[prints[i]], repeats, designs = true, 0, append(designs, d)
				task.Add(1)
			} else if repeats++; repeats > patience(len(designs)) && len(designs) < cfg.Count {
				return nil, keyErrorf("count", "%d is too many: these settings gave only %d different designs; use "+
					"count = %[2]d or less, or raise order, t or cross_joins", cfg.Count, len(designs))
			}
		}
	}
	return designs, nil
}

// fingerprint is equal for designs with the same feedback function.
type fingerprint [sha256.Size]byte

// tabledOrder is the largest order at which the fingerprint is the truth table. Above it, base and
// pairs identify a design: two bases differ at 2^(n-2) pairs, far more than their trees flip.
const tabledOrder = 16

func (d *plan) fingerprint() fingerprint {
	n := d.linear.Degree()
	// The variants of a custom function share all cubes but those of one pair each.
	cubes := d.cubes
	vars := gf2.Ones(n).Flip(0)
	if d.method == Custom {
		cubes = slices.DeleteFunc(slices.Clone(cubes), func(c anf.Cube) bool { return c.Care != vars })
	}
	pairs, _ := cubes.Minterms(vars, mostPairs)
	if n <= tabledOrder {
		return sha256.Sum256(truthTable(n, d.linear.Vec()[0], pairs))
	}
	var text []byte
	for _, v := range append(pairs, d.linear.Vec()) {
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
