package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func init() {
	rootCommand.AddCommand(&cobra.Command{
		Use:   "locate MANIFEST STATE...",
		Short: "Print the position of each state",
		Long: `Print the position of each state in a core's sequence, in decimal. A state is a number with x_i
at bit i, so n output bits in a row, earliest at bit 0, are one; complement them first if the core
inverts. "-" reads them from standard input.`,
		Example: "  nlfsrgen locate out/nlfsr64/nlfsr64.json 0xdeadbeef 0b1011",
		Args:    cobra.MinimumNArgs(2),
		RunE:    runLocate,
	})
}

func runLocate(cmd *cobra.Command, args []string) error {
	core, err := openCore(cmd, args[0])
	if err != nil {
		return err
	}
	states, err := readEach(cmd, args[1:], func(word string) (gf2.Vec, error) {
		z, err := number.Parse(word)
		if err != nil {
			return gf2.Vec{}, err
		}
		if doubt := number.BitsOrDecimal(word, z.BitLen() > core.Order()); doubt != "" {
			return gf2.Vec{}, fmt.Errorf("ambiguous state: %s", doubt)
		}
		state, fits := gf2.VecFromInt(z)
		if !fits {
			return state, fmt.Errorf("the state %#x has %d bits, more than any register", z, z.BitLen())
		}
		return state, nil
	})
	if err != nil {
		return err
	}
	locator, err := core.Locator(cmd.Context())
	if err != nil {
		return err
	}
	positions, err := locator.Locate(cmd.Context(), states...)
	if err != nil {
		return err
	}
	return printLines(cmd, positions)
}
