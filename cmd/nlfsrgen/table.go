package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/rom"
)

func init() {
	cmd := &cobra.Command{
		Use:   "table MANIFEST",
		Short: "Print the position of every state, for a decoder's ROM",
		Long: fmt.Sprintf(`Print the position of every state of a core, up to order %d.

  csv   the header state,position, then a row for each state of the cycle, in order of state
  memh  for $readmemh: a line for each of the 2^n states, with its position in hexadecimal
  c     a C array of the same

In memh and c, a state that is not on the cycle has all ones, which is no position.`, rom.MaxOrder),
		Example: "  nlfsrgen table out/track > track.csv\n  nlfsrgen table out/track --format memh > track.mem",
		Args:    cobra.ExactArgs(1),
	}
	format := cmd.Flags().String("format", "csv", "csv, memh or c")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		write, known := rom.Formats[strings.ToLower(*format)]
		if !known {
			return fmt.Errorf("--format: %q is none of csv, memh and c", *format)
		}
		core, err := openCore(cmd, args[0])
		if err != nil {
			return err
		}
		table, err := rom.New(cmd.Context(), core)
		if err != nil {
			return err
		}
		return printText(cmd, func(w io.Writer) error { return write(cmd.Context(), w, table) })
	}
	rootCommand.AddCommand(cmd)
}
