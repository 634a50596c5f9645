package link

import (
	"math/big"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

// follower is the reference model of how the receiver predicts each word and finds its lock.
type follower struct {
	config  *Config
	figures receiver.Figures
	order   int // of the history

	history            uint64
	complemented, free bool
	locked             bool
	// A word is judged two words later: it is first found wrong, and then gives a doubt.
	wrong, doubt, stuck bool
	run, waited         int
	changesPolarity     bool
}

func newFollower(c *Config, patterns []Pattern, figures receiver.Figures) follower {
	return follower{config: c, figures: figures, order: longest(patterns), wrong: true, doubt: true}
}

// take returns how many bits of a word differ from the pattern's.
func (f *follower) take(p Pattern, word *big.Int) (wrongBits int) {
	right := !f.doubt && !f.stuck
	f.doubt, f.stuck, f.wrong = f.wrong || f.locked, f.history == 0, false
	predicted := stream{Pattern{Polynomial: p.Polynomial}, f.history >> (f.order - p.Order())}
	for i := range f.config.Width {
		expected, received := predicted.bit(), word.Bit(f.config.place(i))^vectors.Bool(f.complemented).Bit(0)
		if expected != received {
			wrongBits, f.wrong = wrongBits+1, f.wrong || i < f.figures.ComparedBits
		}
		if f.free {
			received = expected
		}
		f.history = f.history>>1 | uint64(received)<<(f.order-1)
	}

	well := f.locked || right
	f.run++
	if !well {
		f.run = 0
	}
	f.free = f.locked || f.run >= f.figures.RunWords-receiver.TrialWords
	f.locked = f.locked || f.run == f.figures.RunWords

	changes := f.changesPolarity
	f.changesPolarity = f.waited >= f.figures.PatienceWords && !well && !changes
	f.waited++
	if changes {
		f.complemented, f.waited = !f.complemented, 0
	}
	return wrongBits
}
