package main

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// readNumbers parses a command's arguments as numbers. The argument "-" stands for all those on
// standard input.
func readNumbers(cmd *cobra.Command, args []string) ([]*big.Int, error) {
	var numbers []*big.Int
	for _, arg := range args {
		if arg != "-" {
			z, err := number.Parse(arg)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, z)
			continue
		}
		// A read cannot be interrupted, so Ctrl-C leaves it behind.
		var read []*big.Int
		done := make(chan error, 1)
		go func() {
			var err error
			read, err = scanNumbers(cmd.InOrStdin())
			done <- err
		}()
		select {
		case <-cmd.Context().Done():
			return nil, cmd.Context().Err()
		case err := <-done:
			if err != nil {
				return nil, fmt.Errorf("standard input: %w", err)
			}
			numbers = append(numbers, read...)
		}
	}
	return numbers, nil
}

// scanNumbers reads numbers that white space separates.
func scanNumbers(r io.Reader) ([]*big.Int, error) {
	raw, err := io.ReadAll(io.LimitReader(r, textfile.MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(raw) > textfile.MaxSize {
		return nil, fmt.Errorf("it is longer than the limit of %d MiB; give the numbers in parts", textfile.MaxSize>>20)
	}
	text, err := textfile.Decode(raw)
	if err != nil {
		return nil, err
	}
	var numbers []*big.Int
	lines := 0
	for line := range strings.Lines(string(text)) {
		lines++
		for word := range strings.FieldsSeq(line) {
			z, err := number.Parse(word)
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", lines, err)
			}
			numbers = append(numbers, z)
		}
	}
	return numbers, nil
}
