package main

import (
	"context"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func init() {
	cmd := &cobra.Command{
		Use:   "sequence MANIFEST --bits N",
		Short: "Print a core's output bits",
		Long: `Print a core's output bits, in constant memory.

  bits  one character a bit, earliest first
  raw   bytes, with the earliest bit at bit 0 of each, or at bit 7 with bit_order = "msb-first";
        the last is padded with zeros
  hex   the same bytes, as two hexadecimal digits each`,
		Example: "  nlfsrgen sequence out/nlfsr64/nlfsr64.json --bits 100\n" +
			"  nlfsrgen sequence out/nlfsr64/nlfsr64.json --from 0x1000000000000 --bits 8000000 --format raw > bits.bin",
		Args: cobra.ExactArgs(1),
	}
	bits := cmd.Flags().String("bits", "", "number of bits")
	from := cmd.Flags().String("from", "0", "position of the first bit; a negative one counts back from the period")
	format := cmd.Flags().String("format", "bits", "bits, hex or raw")
	cobra.CheckErr(cmd.MarkFlagRequired("bits"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		encoding, known := bitFormats[strings.ToLower(*format)]
		if !known {
			return fmt.Errorf("--format: %q is none of bits, hex and raw", *format)
		}
		count, err := number.Parse(*bits)
		if err != nil {
			return fmt.Errorf("--bits: %w", err)
		}
		start, err := number.ParseSigned(*from)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		core, err := openCore(cmd, args[0])
		if err != nil {
			return err
		}
		states, err := core.Seek(cmd.Context(), start)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		return encoding.copy(cmd.Context(), cmd.OutOrStdout(), core, states[0], count)
	}
	rootCommand.AddCommand(cmd)
}

// bitFormat turns packed bits into output. encode may use text as its buffer.
type bitFormat struct {
	encode  func(text, packed []byte, bits int) []byte
	ordered bool // it follows the core's bit order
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

func (f bitFormat) copy(ctx context.Context, w io.Writer, core *register.Core, from gf2.Vec, bits *big.Int) error {
	const blockBytes = 1 << 18
	settings := core.Config()
	if !f.ordered {
		settings.BitOrder = register.LSBFirst
	}
	core, err := core.WithContext(ctx, settings)
	if err != nil {
		return err
	}
	sim := core.Simulator()
	if err := sim.SetState(from); err != nil {
		return err
	}
	packed, text := make([]byte, blockBytes), make([]byte, 8*blockBytes)
	for left := new(big.Int).Set(bits); left.Sign() > 0; {
		count := 8 * blockBytes
		if left.IsInt64() {
			count = int(min(left.Int64(), int64(count)))
		}
		block := packed[:(count+7)/8]
		if _, err := sim.Read(block); err != nil {
			return err
		}
		if padding := -count & 7; core.BitOrder() == register.MSBFirst {
			block[len(block)-1] &= 0xff << padding
		} else {
			block[len(block)-1] &= 0xff >> padding
		}
		if _, err := w.Write(f.encode(text, block, count)); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		left.Sub(left, big.NewInt(int64(count)))
	}
	_, err = io.WriteString(w, f.end)
	return err
}
