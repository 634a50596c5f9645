package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
)

func init() {
	cmd := &cobra.Command{
		Use:   "seek MANIFEST POS...",
		Short: "Print the state at each position",
		Long: `Print the state at each position of a core's sequence. Position 0 is the initial state, positions
wrap at the period, and a negative one counts back from it. "-" reads them from standard input.
Where a core's logarithms are out of reach, it runs the register, up to 2^34 steps either way.`,
		Example: "  nlfsrgen seek out/nlfsr64/nlfsr64.json 1000000000000 0xffffffff -1",
		Args:    cobra.MinimumNArgs(2),
		RunE:    runSeek,
	}
	cmd.Flags().SetInterspersed(false) // -1 is a position.
	rootCommand.AddCommand(cmd)
}

func runSeek(cmd *cobra.Command, args []string) error {
	if slices.Contains(args, "--help") || slices.Contains(args, "-h") {
		return cmd.Help()
	}
	core, err := openCore(cmd, args[0])
	if err != nil {
		return err
	}
	positions, err := readEach(cmd, slices.DeleteFunc(args[1:], func(arg string) bool { return arg == "--" }), number.ParseSigned)
	if err != nil {
		return err
	}
	states, err := core.Seek(cmd.Context(), positions...)
	if err != nil {
		return err
	}
	return printLines(cmd, states)
}

func printLines[Line fmt.Stringer](cmd *cobra.Command, lines []Line) error {
	return printText(cmd, func(w io.Writer) error {
		for _, line := range lines {
			fmt.Fprintln(w, line)
		}
		return nil
	})
}
