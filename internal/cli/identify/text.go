package identify

import (
	"bytes"
	"errors"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// A capture may be hundreds of megabytes, so the functions here change a text in place, and keep its line feeds.

// looksLikeText reports whether the start of a file, in any encoding, is mostly printable ASCII.
func looksLikeText(contents []byte) bool {
	const sample = 4096
	text, err := textfile.Decode(contents[:min(len(contents), sample)])
	if err != nil {
		text = contents[:min(len(contents), sample)]
	}
	printable := 0
	for _, r := range string(text) {
		if ' ' <= r && r <= '~' || isBlank(r) {
			printable++
		}
	}
	return 10*printable >= 9*utf8.RuneCount(text)
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\x1a' || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// plainText turns a text in UTF-8, UTF-16 or Windows-1252 into ASCII with line feeds. Any other
// character becomes a space if it is blank, and else a question mark.
func plainText(raw []byte) ([]byte, error) {
	next := utf8.DecodeRune
	if order := textfile.UTF16Order(raw); order != nil && len(raw)%2 == 0 {
		next = func(rest []byte) (rune, int) { return rune(order.Uint16(rest)), 2 }
	}
	text, previous := raw[:0], rune(0)
	for rest := raw; len(rest) > 0; {
		r, size := next(rest)
		if r == utf8.RuneError && size == 1 {
			r = rune(rest[0])
		}
		switch {
		case r == 0:
			return nil, errors.New("this is not text in UTF-8, UTF-16 or Windows-1252; for a binary file, give --format raw")
		case r == '\r' || r == '\n':
			if r == '\r' || previous != '\r' {
				text = append(text, '\n')
			}
		case r == '\t' || r > ' ' && r < utf8.RuneSelf || r < ' ' && !isBlank(r):
			text = append(text, byte(r))
		case isBlank(r):
			text = append(text, ' ')
		case r == '−':
			text = append(text, '-')
		default:
			text = append(text, '?')
		}
		rest, previous = rest[size:], r
	}
	return text, nil
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// blankComments removes what follows #, // or -- on a line, C's block comments, and the addresses of $readmemh.
func blankComments(text []byte) {
	for {
		start := bytes.IndexAny(text, "#/-@")
		if start < 0 {
			return
		}
		text = text[start:]
		end := 0
		switch opening := string(text[:min(2, len(text))]); {
		case opening == "/*":
			end = bytes.Index(text, []byte("*/")) + 2
		case text[0] == '#' || opening == "//" || opening == "--":
			end = bytes.IndexByte(text, '\n')
		case text[0] == '@':
			end = bytes.IndexAny(text, " \t\n")
		}
		if end < 0 {
			end = len(text)
		}
		blank(text[:end])
		text = text[max(end, 1):]
	}
}

// declaration matches the start of an array in C, Python or HDL, up to its opening bracket.
var declaration = regexp.MustCompile(`^\s*(?:[A-Za-z_][^=\n]*=\s*)?(?:[A-Za-z_][\w.]*\()?'?[{\[(]`)

// blankDeclaration removes all but the elements of an array, and reports whether the text is one.
func blankDeclaration(text []byte) bool {
	start := len(text) - len(bytes.TrimLeft(text, " \t\n"))
	opening := declaration.Find(text[start:min(len(text), start+1024)])
	if !bytes.ContainsFunc(opening, unicode.IsLetter) {
		return false
	}
	start += len(opening)
	blank(text[:start])
	for i, depth := start, 1; i < len(text); i++ {
		if strings.IndexByte("{[(", text[i]) >= 0 {
			depth++
		} else if strings.IndexByte("}])", text[i]) >= 0 {
			depth--
		}
		if depth == 0 {
			blank(text[i:])
			break
		}
	}
	return true
}

// isSeparator has the white space and the punctuation of a list.
var isSeparator = func() (table [256]bool) {
	for _, c := range []byte(" \t\n,:;\"\\()[]{}") {
		table[c] = true
	}
	return table
}()

// words yields the words of a list, each with the number of its line.
func words(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		line, start := 1, 0
		for i := 0; i <= len(text); i++ {
			if i < len(text) && !isSeparator[text[i]] {
				continue
			}
			word := text[start:i]
			if len(word) > 0 && (word[0] == '\'' || word[len(word)-1] == '\'') {
				word = bytes.Trim(word, "'")
			}
			// VHDL's x"02" is a prefix before a quote.
			isPrefix := len(word) == 1 && word[0]|0x20 == 'x' && i < len(text) && text[i] == '"'
			if len(word) > 0 && !isPrefix && !yield(line, word) {
				return
			}
			if i < len(text) && text[i] == '\n' {
				line++
			}
			start = i + 1
		}
	}
}
