package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/identify"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

func init() {
	cmd := &cobra.Command{
		Use:   "identify (FILE | -)",
		Short: "Find the LFSR that made a captured stream",
		Long: `Read a captured stream, from a file or with - from standard input. Find its LFSR, its inversion,
its bit order and its start, and print a [[core]] table that gives the same stream. A register of
order n, up to 512, needs 2n + 16 bits.

The capture may be bits, bytes, a list or an array of numbers, a CSV file, or the output of xxd,
hexdump or od. Its values may be words of any width, samples at several times the bit rate, or a
register's states. The table's comments say how it was read. If no maximal LFSR gives the capture,
the exit status is 1, and the message says why.`,
		Example: `  echo "02 0c 28 f2 2c ea" | nlfsrgen identify -
  nlfsrgen identify waveform.csv --column rx_data > found.toml`,
		Args: cobra.ExactArgs(1),
	}
	var options identify.Options
	format := cmd.Flags().String("format", "", "bits, hex, decimal or raw (default: what the capture looks like)")
	cmd.Flags().IntVar(&options.Width, "width", 0, "`bits` in a word, where the capture does not show them")
	cmd.Flags().StringVar(&options.Column, "column", "", "`name` or number of a CSV file's column, or the number of one bit of each value")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, name := cmd.Context(), args[0]
		options.Format = identify.Format(strings.ToLower(*format))
		if !slices.Contains([]identify.Format{identify.Detect, identify.Bits, identify.Hex, identify.Decimal, identify.Raw}, options.Format) {
			return fmt.Errorf("--format: %q is none of bits, hex and raw, nor decimal", *format)
		}
		if err := keys.Within(options.Width, 1, 1024); cmd.Flags().Changed("width") && err != nil {
			return fmt.Errorf("--width: %w", err)
		}
		if name == "-" {
			name = "standard input"
		}
		capture, err := parallel.Await(ctx, func() (*identify.File, error) { return readCapture(args[0], options) })
		if fault := new(os.PathError); errors.As(err, &fault) {
			err = fault.Err // The name comes first anyway.
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		match, err := parallel.Await(ctx, func() (identify.Explanation, error) { return identify.Explain(ctx, capture) })
		if none := new(identify.NoMatchError); errors.As(err, &none) {
			return checkFailed{fmt.Errorf("%s, read as %s: %w", name, none.Reading, err)}
		} else if err != nil {
			return err
		}
		table, err := match.Table(ctx)
		if err == nil {
			_, err = io.WriteString(cmd.OutOrStdout(), table)
		}
		return err
	}
	rootCommand.AddCommand(cmd)
}

func readCapture(path string, options identify.Options) (*identify.File, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
	}
	contents, err := textfile.ReadAll(file)
	if errors.Is(err, textfile.ErrTooLarge) {
		return nil, fmt.Errorf("it %w; give its start, as with head -c", err)
	} else if err != nil {
		return nil, err
	}
	// The collector would otherwise let garbage grow to the size of the capture.
	debug.SetMemoryLimit(int64(len(contents))*3/2 + 64<<20)
	return identify.Read(contents, options)
}
