package main

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// readNumbers parses a command's arguments as numbers from 0 up, as readEach does.
func readNumbers(cmd *cobra.Command, args []string) ([]*big.Int, error) {
	return readEach(cmd, args, number.Parse)
}

// readEach parses a command's arguments. The argument "-" stands for all the words on standard input.
func readEach[Value any](cmd *cobra.Command, args []string, parse func(string) (Value, error)) ([]Value, error) {
	var values []Value
	for _, arg := range args {
		if arg != "-" {
			v, err := parse(arg)
			if err != nil {
				return nil, err
			}
			values = append(values, v)
			continue
		}
		// A read cannot be interrupted, so Ctrl-C leaves it behind.
		read, err := parallel.Await(cmd.Context(), func() ([]Value, error) { return scanWords(cmd.InOrStdin(), parse) })
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		values = append(values, read...)
	}
	return values, nil
}

// scanWords reads words that white space separates.
func scanWords[Value any](r io.Reader, parse func(string) (Value, error)) ([]Value, error) {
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
	var values []Value
	lines := 0
	for line := range strings.Lines(string(text)) {
		lines++
		for word := range strings.FieldsSeq(line) {
			v, err := parse(word)
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", lines, err)
			}
			values = append(values, v)
		}
	}
	return values, nil
}
