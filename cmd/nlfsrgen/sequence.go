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

	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

func init() {
	cmd := &cobra.Command{
		Use:   "sequence MANIFEST --bits N",
		Short: "Print a core's output bits",
		Long: `Print a core's output bits, in constant memory.

  bits  one character a bit, earliest first
  raw   bytes, with the earliest bit at bit 0 of each; the last is padded with zeros
  hex   the same bytes, as two hexadecimal digits each`,
		Example: "  nlfsrgen sequence out/nlfsr64/nlfsr64.json --bits 100\n" +
			"  nlfsrgen sequence out/nlfsr64/nlfsr64.json --from 0x1000000000000 --bits 8000000 --format raw > bits.bin",
		Args: cobra.ExactArgs(1),
	}
	bits := cmd.Flags().String("bits", "", "number of bits")
	from := cmd.Flags().String("from", "0", "position of the first bit")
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
		start, err := number.Parse(*from)
		if err != nil {
			return fmt.Errorf("--from: %w", err)
		}
		core, err := loadCore(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		sim, err := simulatorAt(cmd.Context(), core, start)
		if err != nil {
			return err
		}
		return encoding.copy(cmd.Context(), cmd.OutOrStdout(), sim, count)
	}
	rootCommand.AddCommand(cmd)
}

// simulatorAt returns a simulator at a position. It runs to a near one, which needs no logarithms
// and so works for every core.
func simulatorAt(ctx context.Context, core *nlfsrgen.Core, position *big.Int) (*nlfsrgen.Simulator, error) {
	const nearBits, seekableNearBits = 32, 24
	sim := core.Simulator()
	if period := core.Period(); period != nil {
		position = period.Mod(position, period)
	}
	if position.BitLen() > seekableNearBits {
		locator, err := core.Locator(ctx)
		if err == nil {
			return sim, sim.SetState(locator.Seek(position))
		}
		if position.BitLen() > nearBits {
			return nil, fmt.Errorf("--from past 2^%d needs seek: %w", nearBits, err)
		}
	}
	for range position.Int64() % 8 {
		sim.Step()
	}
	return sim, bitFormats["raw"].copy(ctx, io.Discard, sim, big.NewInt(position.Int64()&^7))
}

// bitFormat turns packed bits into output. encode may use text as its buffer.
type bitFormat struct {
	encode func(text, packed []byte, bits int) []byte
	end    string
}

var bitFormats = map[string]bitFormat{
	"raw": {func(_, packed []byte, _ int) []byte { return packed }, ""},
	"hex": {func(text, packed []byte, _ int) []byte { return hex.AppendEncode(text[:0], packed) }, "\n"},
	"bits": {func(text, packed []byte, bits int) []byte {
		const eachByte = 0x0101010101010101
		text = text[:0]
		for _, b := range packed {
			// Byte i of the product keeps bit i of b, and the sum carries that to the byte's top.
			spread := (uint64(b)*eachByte&0x8040201008040201 + 0x7f*eachByte) >> 7 & eachByte
			text = binary.LittleEndian.AppendUint64(text, spread+'0'*eachByte)
		}
		return text[:bits]
	}, "\n"},
}

func (f bitFormat) copy(ctx context.Context, w io.Writer, sim *nlfsrgen.Simulator, bits *big.Int) error {
	const blockBytes = 1 << 18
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
		block[len(block)-1] &= 0xff >> (-count & 7)
		if _, err := w.Write(f.encode(text, block, count)); err != nil {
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
