// Package layout keeps generated text within 100 columns.
package layout

import (
	"encoding/hex"
	"io"
	"math/big"
	"slices"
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
// lie in the fewest brackets, after an operator or a comma. A long comment goes on as a comment.
func (t *Text) Line(parts ...string) {
	start := len(t.out)
	t.reserve(Columns)
	for _, part := range parts {
		t.out = append(t.out, part...)
	}
	if len(t.out)-start > Columns {
		line := string(t.out[start:])
		t.out = t.out[:start]
		if indent, remark, found := strings.Cut(line, t.Comment); found && t.Comment != "" && strings.TrimSpace(indent) == "" {
			t.Remark(indent, remark)
			return
		}
		t.broken(line)
	}
	t.out = append(t.out, '\n')
}

// Lines adds each line of a text as Line does.
func (t *Text) Lines(text string) {
	t.reserve(len(text) + len(text)/8)
	for line := range strings.Lines(text) {
		t.Line(strings.TrimSuffix(line, "\n"))
	}
}

// reserve makes room for more bytes, in steps large enough that a file takes few.
func (t *Text) reserve(more int) {
	if cap(t.out)-len(t.out) < more {
		t.out = slices.Grow(t.out, max(more, len(t.out), 4096))
	}
}

// broken adds a long line, without its last line feed.
func (t *Text) broken(line string) {
	indent := strings.Repeat(" ", len(line)-len(strings.TrimLeft(line, " "))+4)
	for room := Columns; len(line) > room; room = Columns - len(indent) {
		cut := breakIn(line, room)
		if cut < 0 {
			break
		}
		t.out = append(append(append(t.out, line[:cut]...), '\n'), indent...)
		line = line[cut+1:]
	}
	t.out = append(t.out, line...)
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
			if strings.HasPrefix(line[i:], " when ") { // VHDL's condition reads best in one piece.
				rank--
			} else if !endsOperand(line[word:i]) {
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
	for _, p := range paragraphs {
		t.reserve(len(p) + Columns)
		t.out = appendParagraph(t.out, indent+t.Comment, p)
	}
}

// Wrap breaks paragraphs into lines that start with a comment mark.
func Wrap(mark string, paragraphs ...string) []string {
	var text []byte
	for _, p := range paragraphs {
		text = appendParagraph(slices.Grow(text, len(p)+Columns), mark, p)
	}
	lines := strings.Split(string(text), "\n")
	return lines[:len(lines)-1]
}

func appendParagraph(out []byte, mark, paragraph string) []byte {
	start := len(out)
	out = append(out, mark...)
	for word := range strings.FieldsSeq(paragraph) {
		if column := len(out) - start; column > len(mark) && column+1+len(word) > Columns {
			start = len(out) + 1
			out = append(append(out, '\n'), mark...)
		}
		if len(out)-start == len(mark) && mark != "" && startsDirective(word) {
			stem := strings.TrimRight(word, ".,:;")
			word = `"` + stem + `"` + word[len(stem):]
		}
		out = append(append(out, ' '), word...)
	}
	return append(out, '\n')
}

// startsDirective reports whether some tool would obey a comment that starts with the word.
func startsDirective(word string) bool {
	return slices.ContainsFunc([]string{"verilator", "synopsys", "synthesis", "cadence", "pragma", "ambit", "altera", "xilinx"}, func(tool string) bool {
		return len(word) >= len(tool) && strings.EqualFold(word[:len(tool)], tool)
	})
}

// Piece is part of a long constant: Width bits, as hexadecimal Digits.
type Piece struct {
	Width  int
	Digits string
}

// Pieces cuts a constant into pieces that fit a line, most significant first.
func Pieces(width int, value *big.Int) []Piece {
	const maxDigits = 48
	digits := hex.EncodeToString(value.FillBytes(make([]byte, (width+7)/8)))
	digits = digits[len(digits)-(width+3)/4:]
	var pieces []Piece
	for len(digits) > 0 {
		count := (len(digits)-1)%maxDigits + 1
		bits := width - 4*(len(digits)-count)
		pieces = append(pieces, Piece{bits, digits[:count]})
		digits, width = digits[count:], width-bits
	}
	return pieces
}

// Plain breaks a paragraph into lines without a comment mark.
func Plain(paragraph string) []string {
	lines := Wrap("", paragraph)
	for i := range lines {
		lines[i] = strings.TrimPrefix(lines[i], " ")
	}
	return lines
}
