package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/emit/output"
)

const starterName = "nlfsrgen.toml"

//go:embed starter.toml
var starter []byte

func init() {
	rootCommand.AddCommand(&cobra.Command{
		Use:   "init",
		Short: "Write a short " + starterName + " to start from",
		Long: `Init writes ` + starterName + ` into the current folder, with a table for each job.
Delete those that you do not need. It never overwrites a file.`,
		Example: `  nlfsrgen init
  nlfsrgen generate`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			err := output.Create(starterName, starter, false)
			if errors.Is(err, fs.ErrExist) {
				return fmt.Errorf("%s is already here and was left as it is; edit it, or move it away first", starterName)
			}
			if err == nil {
				fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s. Edit it, then run: nlfsrgen generate\n", starterName)
			}
			return err
		},
	})
}
