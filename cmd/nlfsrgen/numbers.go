package main

import (
	"fmt"
	"math/big"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// readNumbers parses a command's arguments as numbers from 0 up. The argument "-" stands for all the words on standard input.
func readNumbers(cmd *cobra.Command, args []string) ([]*big.Int, error) {
	return readEach(cmd, args, number.Parse)
}

func readEach[Value any](cmd *cobra.Command, args []string, parse func(string) (Value, error)) (all []Value, err error) {
	err = answerEach(cmd, args, parse, func(values []Value) error {
		all = append(all, values...)
		return nil
	})
	return all, err
}

// answerEach parses a command's arguments, and hands them to answer in batches. The argument "-" stands for the
// words on standard input. A batch ends only where that has no more waiting, so a program at the other
// end of a pipe can wait for each answer.
func answerEach[Value any](cmd *cobra.Command, args []string, parse func(string) (Value, error), answer func([]Value) error) error {
	var values []Value
	for _, arg := range args {
		if arg != "-" {
			v, err := parse(arg)
			if err != nil {
				return err
			}
			values = append(values, v)
			continue
		}
		lines := 0
		for text, err := range textfile.Batches(cmd.Context(), os.Stdin) {
			if err != nil {
				return fmt.Errorf("standard input: %w", err)
			}
			for line := range strings.Lines(text) {
				lines++
				for word := range strings.FieldsSeq(line) {
					v, err := parse(word)
					if err != nil {
						return fmt.Errorf("standard input: line %d: %w", lines, err)
					}
					values = append(values, v)
				}
			}
			if err := answer(values); err != nil {
				return err
			}
			values = nil
		}
	}
	if len(values) == 0 {
		return nil
	}
	return answer(values)
}
