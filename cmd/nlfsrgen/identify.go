package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/cli/identify"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

func init() {
	cmd := &cobra.Command{
		Use:   "identify (FILE | -)",
		Short: "Find the LFSR that made a captured stream",
		Long: `Read a captured stream, from a file or with - from standard input. Find its LFSR, its inversion,
its bit order and its start, and print a [[core]] table whose "sequence" repeats the whole
capture. A register of order n, up to 512, needs 2n + 16 bits.

  bits  one character a bit, earliest first
  hex   bytes as two hexadecimal digits each, or the output of xxd or hexdump -C
  raw   bytes

Text may have white space, commas, prefixes such as 0x, and comments after # or //. If no maximal
LFSR gives the capture, the exit status is 1, and the message says why.`,
		Example: `  echo "02 0c 28 f2 2c ea" | nlfsrgen identify -
  nlfsrgen identify capture.bin --format raw > cores.toml`,
		Args: cobra.ExactArgs(1),
	}
	flag := cmd.Flags().String("format", "", "bits, hex or raw (default: what the capture looks like)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, format, name := cmd.Context(), identify.Format(strings.ToLower(*flag)), args[0]
		if !slices.Contains([]identify.Format{identify.Detect, identify.Bits, identify.Hex, identify.Raw}, format) {
			return fmt.Errorf("--format: %q is none of bits, hex and raw", *flag)
		}
		if name == "-" {
			name = "standard input"
		}
		capture, err := parallel.Await(ctx, func() (identify.Capture, error) { return readCapture(cmd, args[0], format) })
		if fault := new(os.PathError); errors.As(err, &fault) {
			err = fault.Err // The name comes first anyway.
		}
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		match, err := identify.Find(ctx, capture)
		if errors.As(err, new(*identify.NoMatchError)) {
			return checkFailed{fmt.Errorf("%s, read as %s: %w", name, capture.Format, err)}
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

func readCapture(cmd *cobra.Command, path string, format identify.Format) (identify.Capture, error) {
	source := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return identify.Capture{}, err
		}
		defer func() { _ = file.Close() }()
		source = file
	}
	contents, err := io.ReadAll(io.LimitReader(source, textfile.MaxSize+1))
	if err != nil {
		return identify.Capture{}, err
	}
	if len(contents) > textfile.MaxSize {
		return identify.Capture{}, fmt.Errorf("it is longer than the limit of %d MiB; give its start, as with head -c", textfile.MaxSize>>20)
	}
	return identify.Decode(contents, format)
}
