package link

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/receiver"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl/vectors"
)

const counterFull = 1<<counterBits - 1

// counted is a word that was taken under lock, on its way to the outputs.
type counted struct{ cycle, wrong int }

// line writes one run of the receiver's test. It sends a pattern over a faulty line. The outputs that it
// expects come from a model, and it panics if that model breaks a promise of the datasheet.
type line struct {
	vectors.Run
	follower
	patterns []Pattern
	random   *rand.Rand

	index   int     // pattern_i
	source  *stream // what the far end sends
	swapped bool    // the line complements
	gaps    bool    // in en_i

	cycle         int
	dropAt        int // the cycle in which locked_o will be 0, or 0
	level         int // of the bucket that ends the lock, in 1/LeakBits of a bit
	inFlight      []counted
	clearedAt     int
	errors, words uint64
	lost          bool
}

func newLine(name string, c *Config, patterns []Pattern, figures receiver.Figures) *line {
	l := &line{Run: vectors.Run{Name: name}, follower: newFollower(c, patterns, figures), patterns: patterns, random: rand.New(rand.NewPCG(21, 1))}
	l.source, l.clearedAt = newStream(patterns[0]), -1
	l.Add(vectors.Opening(rtl.ResetOf(string(c.Reset)), nil)...)
	return l
}

func promise(kept bool, what string) {
	if !kept {
		panic("link: the model of the receiver breaks a promise: " + what)
	}
}

// outputs returns what the receiver must show in this cycle.
func (l *line) outputs() vectors.Values {
	pulse := false
	for _, word := range l.inFlight {
		pulse = pulse || l.cycle == word.cycle+l.figures.ErrorDelay && word.wrong > 0
		if l.cycle == word.cycle+l.figures.CountDelay && word.cycle > l.clearedAt && max(l.errors, l.words) < counterFull {
			l.errors, l.words = min(l.errors+uint64(word.wrong), counterFull), l.words+1
		}
	}
	l.inFlight = slices.DeleteFunc(l.inFlight, func(word counted) bool { return l.cycle == word.cycle+l.figures.CountDelay })
	return vectors.Values{
		"locked_o": vectors.Bool(l.locked), "inverted_o": vectors.Bool(l.locked && l.swapped), "lost_o": vectors.Bool(l.lost),
		"error_o": vectors.Bool(pulse), "errors_o": vectors.Uint(l.errors), "words_o": vectors.Uint(l.words),
	}
}

// clock adds one cycle, which takes a word unless that is nil.
func (l *line) clock(word *big.Int, clears bool, label string) {
	in := vectors.Values{"pattern_i": vectors.Uint(uint64(l.index)), "en_i": vectors.Bool(word != nil), "clear_i": vectors.Bool(clears), "data_i": word}
	if word == nil {
		in["data_i"] = l.config.word(l.junk)
	}
	l.Add(vectors.Row{In: in, Out: l.outputs(), Label: label})
	if word != nil {
		wasLocked := l.locked
		wrong := l.take(chosen(l.patterns, l.index), word)
		if wasLocked {
			l.count(wrong)
		}
	}
	if clears {
		l.clearedAt, l.errors, l.words, l.lost = l.cycle, 0, 0, false
	}
	l.cycle++
	if l.cycle == l.dropAt {
		l.locked, l.lost, l.dropAt, l.level = false, true, 0, 0
	}
}

func (l *line) count(wrong int) {
	l.inFlight = append(l.inFlight, counted{l.cycle, wrong})
	l.level = max(0, l.level+receiver.LeakBits*wrong-l.config.Width)
	if l.level >= receiver.LeakBits*l.figures.Excess && l.dropAt == 0 {
		l.dropAt = l.cycle + l.figures.DropDelay
	}
}

// send adds so many words of a source of bits.
func (l *line) send(words int, bit func() uint, label string) {
	for range words {
		for l.gaps && l.random.IntN(4) == 0 {
			l.clock(nil, false, label)
		}
		l.clock(l.config.word(bit), false, label)
	}
}

// The sources of bits.
func (l *line) junk() uint  { return l.random.UintN(2) }
func (l *line) clean() uint { return l.source.bit() ^ vectors.Bool(l.swapped).Bit(0) }

func (l *line) wrongOneIn(n int) func() uint {
	return func() uint { return l.clean() ^ vectors.Bool(l.random.IntN(n) == 0).Bit(0) }
}

func repeating(pattern string) func() uint {
	i := 0
	return func() uint {
		i++
		return uint(pattern[i%len(pattern)] - '0')
	}
}

// locks sends the pattern until there is a lock.
func (l *line) locks() {
	for words := 0; !l.locked; words++ {
		promise(words < l.figures.LockWords, "a lock in time")
		l.send(1, l.clean, "locks on "+l.source.Name)
	}
}

// holds sends words that must keep the lock, and then clean ones until all have been counted.
func (l *line) holds(words int, bit func() uint, label string) {
	l.send(words, bit, label)
	l.send(l.figures.CountDelay+1, l.clean, "")
	promise(l.locked && l.dropAt == 0, "the lock holds with "+label)
}

func (l *line) clears() { l.clock(l.config.word(l.wrongOneIn(l.config.Width)), true, "clear") }

// drops sends something else for as long as the lock holds.
func (l *line) drops(bit func() uint, label string) {
	for words := 0; l.locked; words++ {
		promise(words < l.figures.DeadWords, "the lock drops in time after "+label)
		l.send(1, bit, label)
	}
}

// refuses sends something that must give no lock.
func (l *line) refuses(bit func() uint, label string) {
	for range l.figures.LockWords + 8 {
		l.send(1, bit, "no lock on "+label)
		promise(!l.locked, "no lock on "+label)
	}
}

// chooses changes pattern_i at both ends, which ends the lock.
func (l *line) chooses(index int) {
	l.source = newStream(chosen(l.patterns, index))
	if index == l.index {
		return
	}
	l.index = index
	if l.locked {
		l.dropAt = l.cycle + 1
	}
	l.clock(nil, false, "a change of pattern")
	l.doubt = true
}

func (l *line) slips(by int) {
	for range by {
		l.source.bit()
	}
	l.drops(l.clean, "a slip")
	l.locks()
}

func receiverVectors(c *Config, patterns []Pattern, figures receiver.Figures) vectors.Test {
	l := newLine("every fault", c, patterns, figures)
	for index := range min(len(patterns)+1, 1<<indexBits(patterns)) {
		l.chooses(index)
		l.gaps, l.swapped = index%2 == 1, index%3 == 1
		other := chosen(patterns, (index+1)%len(patterns))
		if !slices.Equal(other.Polynomial, l.source.Polynomial) {
			l.refuses(newStream(other).bit, other.Name)
		}
		l.locks()
		l.holds(max(16, 512/c.Width), l.wrongOneIn(100), "1 bit in 100 wrong")
		l.slips(1 + index)
		l.clears()
	}
	// A change just before the lock must start the run again.
	l.chooses(l.index ^ 1)
	l.clears()
	for l.run < figures.RunWords-1 {
		l.send(1, l.clean, "almost a lock")
	}
	l.chooses(l.index ^ 1)
	l.everyFault()
	return append(vectors.Test{l.Run}, counterRuns(c, patterns, figures)...)
}

// everyFault starts without a lock.
func (l *line) everyFault() {
	l.gaps = true
	l.refuses(l.junk, "junk")
	l.refuses(repeating("01"), "a clock")
	l.refuses(repeating("00111110101100000101"), "the idle K28.5")
	for _, stuck := range []string{"0", "1"} {
		l.swapped = stuck == "1"
		l.locks()
		l.clears()
		l.drops(repeating(stuck), "a line stuck at "+stuck)
		l.refuses(repeating(stuck), "a line stuck at "+stuck)
	}
	l.gaps = false
	l.locks()
	l.holds(max(64, 4096/l.config.Width), l.wrongOneIn(100), "1 bit in 100 wrong")
	l.holds(l.figures.Excess/2/l.config.Width, l.wrongOneIn(1), "a burst")
	l.drops(l.wrongOneIn(1), "a swapped pair")
	l.swapped = !l.swapped
	l.locks()
	if style := rtl.ResetOf(string(l.config.Reset)); style.Port != "" {
		l.send(l.figures.CountDelay, l.wrongOneIn(2*l.config.Width), "")
		l.Add(vectors.ResetRow(style, vectors.Values{"pattern_i": vectors.Uint(uint64(l.index))}, nil, vectors.Values{"locked_o": vectors.Bool(false)}))
		l.follower = newFollower(l.config, l.patterns, l.figures)
		l.dropAt, l.level, l.inFlight, l.errors, l.words, l.lost = 0, 0, nil, 0, 0, false
		l.locks()
	}
	l.holds(0, l.clean, "")
}

// counterRuns returns runs that start the counters just below a carry, or just below full.
func counterRuns(c *Config, patterns []Pattern, figures receiver.Figures) (runs vectors.Test) {
	add := func(name string, errors, words uint64) {
		l := newLine(name, c, patterns, figures)
		l.Parameters = vectors.Values{"ERRORS_INIT": vectors.Uint(errors), "WORDS_INIT": vectors.Uint(words)}
		l.errors, l.words = errors, words
		l.locks()
		// A burst as long as a word, if the lock bears that, and then single errors.
		sent := 0
		l.holds(16, func() uint {
			sent++
			return l.clean() ^ vectors.Bool(sent <= min(c.Width, figures.Excess/2) || sent%(2*c.Width+1) == 0).Bit(0)
		}, "counting")
		l.clears()
		l.holds(0, l.clean, "")
		runs = append(runs, l.Run)
	}
	add("both counters carry into their middle", 1<<figures.Segments[1]-1, 1<<figures.Segments[1]-3)
	add("both counters carry into their top", 1<<figures.Segments[2]-1, 1<<(counterBits-1)-3)
	add("errors_o fills, and words_o stops with it", counterFull-uint64(min(c.Width, figures.Excess/2)), 1<<figures.Segments[2]-2)
	add("errors_o would pass its largest value", counterFull-1, 0)
	add("words_o fills, and errors_o stops with it", 1<<figures.Segments[1]-uint64(c.Width)-1, counterFull-1)
	return runs
}
