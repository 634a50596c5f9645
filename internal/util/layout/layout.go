// Package layout keeps generated text within 100 columns.
package layout

import (
	"fmt"
	"io"
	"math/big"
	"strings"
)

// Columns is the width of a line.
const Columns = 100

// Text collects lines of code.
type Text struct {
	// Comment starts a comment line, as "//" does.
	Comment string
	out     []byte
}

// Save writes the text to w.
func (t *Text) Save(w io.Writer) error {
	_, err := w.Write(t.out)
	return err
}

// Line adds a statement, which starts with its indentation. A long one is broken at the spaces that
// lie in the fewest brackets, after an operator or a comma.
func (t *Text) Line(parts ...string) {
	line := strings.Join(parts, "")
	indent := strings.Repeat(" ", len(line)-len(strings.TrimLeft(line, " "))+4)
	for room := Columns; len(line) > room; room = Columns - len(indent) {
		cut := breakIn(line, room)
		if cut < 0 {
			break
		}
		t.out = append(append(append(t.out, line[:cut]...), '\n'), indent...)
		line = line[cut+1:]
	}
	t.out = append(append(t.out, line...), '\n')
}

// breakIn returns the best space within room to break at, or -1.
func breakIn(line string, room int) int {
	best, bestRank, depth, word, quoted := -1, 0, 0, 0, false
	for i := len(line) - len(strings.TrimLeft(line, " ")); i <= room; i++ {
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case c == '(' || c == '{':
			depth++
		case c == ')' || c == '}':
			depth--
		case c == ' ' && !quoted:
			rank := depth
			if !endsOperand(line[word:i]) {
				rank += 1000
			}
			if i < room/3 { // Worse than any late break after an operator.
				rank += 100
			}
			if word = i + 1; best < 0 || rank <= bestRank {
				best, bestRank = i, rank
			}
		}
	}
	return best
}

func endsOperand(word string) bool {
	switch word {
	case "^", "&", "?", ":", "=", "<=", ":=", "and", "xor", "or", "|", "&&", "||":
		return true
	}
	return strings.HasSuffix(word, ",")
}

// Remark adds paragraphs of comment. An empty paragraph gives an empty comment line.
func (t *Text) Remark(indent string, paragraphs ...string) {
	for _, line := range Wrap(indent+t.Comment, paragraphs...) {
		t.out = append(append(t.out, line...), '\n')
	}
}

// Wrap breaks paragraphs into lines that start with a comment mark.
func Wrap(mark string, paragraphs ...string) []string {
	var lines []string
	for _, p := range paragraphs {
		line := []byte(mark)
		for i, word := range strings.Fields(p) {
			if i > 0 && len(line)+1+len(word) > Columns {
				lines, line = append(lines, string(line)), line[:len(mark)]
			}
			line = append(append(line, ' '), word...)
		}
		lines = append(lines, string(line))
	}
	return lines
}

// Piece is part of a long constant: Width bits, as hexadecimal Digits.
type Piece struct {
	Width  int
	Digits string
}

// Pieces cuts a constant into pieces that fit a line, most significant first.
func Pieces(width int, value *big.Int) []Piece {
	const mostDigits = 48
	digits := fmt.Sprintf("%0*x", (width+3)/4, value)
	var pieces []Piece
	for len(digits) > 0 {
		count := (len(digits)-1)%mostDigits + 1
		bits := width - 4*(len(digits)-count)
		pieces = append(pieces, Piece{bits, digits[:count]})
		digits, width = digits[count:], width-bits
	}
	return pieces
}
