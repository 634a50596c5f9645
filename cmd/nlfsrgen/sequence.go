package main

import (
	"context"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

func init() {
	cmd := &cobra.Command{
		Use:   "sequence MANIFEST --bits N",
		Short: "Print the output bits of a core or a noise block",
		Long: `Print the output bits of a core or a noise block, in constant memory.

  bits  one character a bit, earliest first
  raw   bytes, with the earliest bit at bit 0 of each, or at bit 7 with bit_order = "msb-first";
        the last is padded with zeros
  hex   the same bytes, as two hexadecimal digits each`,
		Example: "  nlfsrgen sequence out/nlfsr64/nlfsr64.json --bits 100\n" +
			"  nlfsrgen sequence out/noise32 --seed 7 --from 1e15 --bits 8e6 --format raw > bits.bin",
		Args: cobra.ExactArgs(1),
	}
	length := cmd.Flags().String("bits", "", "number of bits")
	from := cmd.Flags().String("from", "0", "position of the first bit; a negative one counts back from the period")
	format := cmd.Flags().String("format", "bits", "bits, hex or raw")
	cmd.Flags().String("seed", "", "`number` that picks a noise block's stream (default the manifest's)")
	cobra.CheckErr(cmd.MarkFlagRequired("bits"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		encoding, known := bitFormats[strings.ToLower(*format)]
		if !known {
			return fmt.Errorf("--format: %q is none of bits, hex and raw", *format)
		}
		count, err := number.ParseCount(*length)
		if err != nil {
			return fmt.Errorf("--bits: %w", err)
		}
		start, err := number.ParseSigned(*from)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		spec, err := loadSeeded(cmd, args[0])
		if err != nil {
			return err
		}
		stream, err := spec.Stream(cmd.Context(), start)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		return encoding.copy(cmd.Context(), cmd.OutOrStdout(), stream, count)
	}
	rootCommand.AddCommand(cmd)
}

// loadSeeded returns a block that has a stream, with the seed of the flag if that is given.
func loadSeeded(cmd *cobra.Command, path string) (block.Streamer, error) {
	spec, err := loadSpec(cmd.Context(), path)
	if err != nil {
		return nil, err
	}
	if streamer, is := spec.(block.Streamer); !is || !streamer.HasStream() {
		return nil, fmt.Errorf("%s is a %s, and sequence takes only a core or a noise block", path, spec.Kind().Noun())
	}
	if seed := cmd.Flag("seed"); seed.Changed {
		if !slices.ContainsFunc(spec.Kind().Keys(), func(k keys.Info) bool { return k.Name == "seed" }) {
			return nil, fmt.Errorf("--seed: %s is a %s, which has no seed; give --from, or generate it with another init", path, spec.Kind().Noun())
		}
		if spec, err = spec.Adjust(cmd.Context(), []block.Setting{{Key: "seed", Text: seed.Value.String()}}); err != nil {
			return nil, fmt.Errorf("--%w", err)
		}
	}
	if _, err := spec.Prove(cmd.Context()); errors.Is(err, proof.ErrUnproved) {
		warnUnproved(cmd, spec.Name())
	}
	streamer, _ := spec.(block.Streamer)
	return streamer, nil
}

// bitFormat turns packed bits into output. encode may use text as its buffer.
type bitFormat struct {
	encode  func(text, packed []byte, bits int) []byte
	ordered bool // it follows the block's bit order
	end     string
}

var bitFormats = map[string]bitFormat{
	"raw": {func(_, packed []byte, _ int) []byte { return packed }, true, ""},
	"hex": {func(text, packed []byte, _ int) []byte { return hex.AppendEncode(text[:0], packed) }, true, "\n"},
	"bits": {func(text, packed []byte, bits int) []byte {
		const eachByte = 0x0101010101010101
		text = text[:0]
		for _, b := range packed {
			// Byte i of the product keeps bit i of b, and the sum carries that to the byte's top.
			spread := (uint64(b)*eachByte&0x8040201008040201 + 0x7f*eachByte) >> 7 & eachByte
			text = binary.LittleEndian.AppendUint64(text, spread+'0'*eachByte)
		}
		return text[:bits]
	}, false, "\n"},
}

func (f bitFormat) copy(ctx context.Context, w io.Writer, stream block.Stream, total *big.Int) error {
	const blockBytes = 1 << 18
	packed, text := make([]byte, blockBytes), make([]byte, 8*blockBytes)
	for left := new(big.Int).Set(total); left.Sign() > 0; {
		count := 8 * blockBytes
		if left.IsInt64() {
			count = int(min(left.Int64(), int64(count)))
		}
		part := packed[:(count+7)/8]
		if _, err := stream.Read(part); err != nil {
			return err
		}
		if stream.MSBFirst && !f.ordered {
			for i, b := range part {
				part[i] = bits.Reverse8(b)
			}
		}
		if padding := -count & 7; stream.MSBFirst && f.ordered {
			part[len(part)-1] &= 0xff << padding
		} else {
			part[len(part)-1] &= 0xff >> padding
		}
		if _, err := w.Write(f.encode(text, part, count)); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		left.Sub(left, big.NewInt(int64(count)))
	}
	_, err := io.WriteString(w, f.end)
	return err
}
