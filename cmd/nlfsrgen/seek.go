package main

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func init() {
	cmd := &cobra.Command{
		Use:   "seek MANIFEST POS...",
		Short: "Print the state at each position",
		Long: `Print the state at each position of a core's sequence. Position 0 is the initial state, positions
wrap at the period, and a negative one counts back from it. "-" reads them from standard input.
Where a core's logarithms are out of reach, it runs the register, up to 2^34 steps either way.`,
		Example: "  nlfsrgen seek out/nlfsr64/nlfsr64.json 1000000000000 0xffffffff -1\n  nlfsrgen seek out/mine --as galois 1000",
		Args:    cobra.MinimumNArgs(2),
		RunE:    runSeek,
	}
	cmd.Flags().String("as", "state", "`form` of the states: state, galois, galois-left or history")
	cmd.Flags().SetInterspersed(false) // -1 is a position.
	rootCommand.AddCommand(cmd)
}

var negativeNumber = regexp.MustCompile(`^-\d`)

// parseLateFlags reads the flags that follow an argument, and returns the arguments.
func parseLateFlags(cmd *cobra.Command, words []string) (args []string, err error) {
	for len(words) > 0 {
		end := slices.IndexFunc(words[1:], negativeNumber.MatchString) + 1
		if end == 0 {
			end = len(words)
		}
		if words[0] == "-" || !strings.HasPrefix(words[0], "-") || negativeNumber.MatchString(words[0]) {
			args, words = append(args, words[0]), words[1:]
			continue
		}
		if err := cmd.Flags().Parse(words[:end]); err != nil {
			return nil, cmd.FlagErrorFunc()(cmd, err)
		}
		words = slices.Concat(cmd.Flags().Args(), words[end:])
	}
	return args, nil
}

func runSeek(cmd *cobra.Command, args []string) error {
	args, err := parseLateFlags(cmd, args)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("help") {
		return cmd.Help()
	}
	if err := cmd.Args(cmd, args); err != nil {
		return err
	}
	core, err := openCore(cmd, args[0])
	if err != nil {
		return err
	}
	spell, err := core.StateWriter(cmd.Flag("as").Value.String())
	if err != nil {
		return fmt.Errorf("--as: %w", err)
	}
	return answerEach(cmd, args[1:], number.ParseSigned, func(positions []*big.Int) error {
		states, err := core.Seek(cmd.Context(), positions...)
		if err != nil {
			return err
		}
		return printLines(cmd, states, spell)
	})
}

func printLines[Value gf2.Vec | *big.Int](cmd *cobra.Command, values []Value, spell func(Value) string) error {
	return printText(cmd, func(w io.Writer) error {
		for _, v := range values {
			fmt.Fprintln(w, spell(v))
		}
		return nil
	})
}
