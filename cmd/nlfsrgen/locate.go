package main

import (
	"math/big"
	"sync"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func init() {
	rootCommand.AddCommand(&cobra.Command{
		Use:   "locate MANIFEST STATE...",
		Short: "Print the position of each state",
		Long: `Print the position of each state in a core's sequence, in decimal. A state is a number with x_i
at bit i, so n output bits in a row, earliest at bit 0, are one; complement them first if the core
inverts. A state may also be given as init takes it: galois:0x…, galois-left:0x… or history:0x….
"-" reads states from standard input, and answers each line as soon as no more are waiting.`,
		Example: "  nlfsrgen locate out/nlfsr64/nlfsr64.json 0xdeadbeef 0b1011 galois:0xace1",
		Args:    cobra.MinimumNArgs(2),
		RunE:    runLocate,
	})
}

func runLocate(cmd *cobra.Command, args []string) error {
	core, err := openCore(cmd, args[0])
	if err != nil {
		return err
	}
	locator := sync.OnceValues(func() (*register.Locator, error) { return core.Locator(cmd.Context()) })
	return answerEach(cmd, args[1:], core.ParseState, func(states []gf2.Vec) error {
		l, err := locator()
		if err != nil {
			return err
		}
		positions, err := l.Locate(cmd.Context(), states...)
		if err != nil {
			return err
		}
		return printLines(cmd, positions, (*big.Int).String)
	})
}
