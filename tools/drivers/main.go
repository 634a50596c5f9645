// Drivers searches for the cascade's built-in drivers: nonlinear registers of period 2^m-1 whose
// feedback has low taps and fits two 4-input look-up tables. It prints them, cheapest first, as
// internal/design/cascade/drivers.txt holds them:
//
//	go run ./tools/drivers > internal/design/cascade/drivers.txt
//
// The result does not depend on the machine. It takes about seven minutes of one core, and each further
// order four times as long as the last.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/parallel"
)

const (
	minOrder = 5  // the least with four taps besides x0
	maxOrder = 32 // a necklace and a state fit one word

	defaultCount = 4
	// Up to this order there are four times as many: they are cheap, and the LFSRs beside them are few.
	maxSmallOrder = 17
)

func main() {
	from := flag.Int("from", minOrder, "the first order")
	to := flag.Int("to", 23, "the last order")
	count := flag.Int("count", defaultCount, "drivers of each large order")
	flag.Parse()
	if err := run(context.Background(), os.Stdout, *from, *to, *count); err != nil {
		fmt.Fprintln(os.Stderr, "drivers:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, w io.Writer, from, to, count int) error {
	if from < minOrder || to > maxOrder || from > to || count < 1 {
		return fmt.Errorf("the orders must rise from %d to at most %d, and the count be positive", minOrder, maxOrder)
	}
	for m := from; m <= to; m++ {
		wanted := count
		if m <= maxSmallOrder {
			wanted *= 4
		}
		found, err := search(ctx, m, wanted)
		if err != nil {
			return err
		}
		for _, text := range found {
			if _, err := fmt.Fprintln(w, m, text); err != nil {
				return err
			}
		}
	}
	return nil
}

// search returns the first count drivers of order m, or all if there are fewer.
func search(ctx context.Context, m, count int) ([]string, error) {
	necklaces := lyndonWords(min(m, maxNecklace))
	var found []string
	seen := map[string]bool{}
	for batch := range slices.Chunk(families(m), runtime.GOMAXPROCS(0)) {
		tables := make([][]table, len(batch))
		err := parallel.For(ctx, len(batch), func(i int) error {
			tables[i] = batch[i].walk(batch[i].sieve(necklaces))
			return nil
		})
		if err != nil {
			return nil, err
		}
		for i, f := range batch {
			for _, p := range tables[i] {
				if key := f.key(p); !seen[key] {
					seen[key], found = true, append(found, f.format(p))
				}
			}
		}
		if len(found) >= count {
			return found[:count], nil
		}
	}
	return found, nil
}
