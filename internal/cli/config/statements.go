package config

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/BurntSushi/toml"
)

// maxNesting bounds the brackets that are open at once, and the dots of one key.
const maxNesting = 32

// statement is a table's header, or a key with its value. The TOML library stops at a file's first
// fault and cannot tell the line of a key in an array of tables, so it gets one statement at a time.
type statement struct {
	line    int
	text    string
	nesting int
}

var (
	quoted = regexp.MustCompile(`^(?:"""(?s:\\.|.)*?"{3,5}|'''(?s:.)*?'{3,5}|"(?:\\.|[^"\n])*"?|'[^'\n]*'?)`)
	// The library cannot hold a number past 63 bits, and does not say in which base a number was typed.
	keptAsText = regexp.MustCompile(`^(?:0[xob][0-9a-f_]+|\+?[0-9][0-9_]{18,})$`)
)

// statements splits TOML at the line ends that are outside strings and brackets. Outside strings, it
// drops comments, lowers the case and makes every space a plain one.
func statements(text string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		for line := 1; text != ""; {
			s, rest := nextStatement(text)
			s.line = line
			if s.text != "" && !yield(s) {
				return
			}
			line += strings.Count(text[:len(text)-len(rest)], "\n")
			text = rest
		}
	}
}

func nextStatement(text string) (s statement, rest string) {
	var out strings.Builder
	for open, dots := 0, 0; text != "" && (text[0] != '\n' || open > 0); {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '"' || r == '\'':
			size = len(quoted.FindString(text))
			out.WriteString(text[:size])
		case r == '#':
			comment, _, _ := strings.Cut(text, "\n")
			size = len(comment)
		case isBare(r):
			size = len(text) - len(strings.TrimLeftFunc(text, isBare))
			word := strings.ToLower(text[:size])
			if keptAsText.MatchString(word) {
				word = `"` + word + `"`
			}
			out.WriteString(word)
		case r != '\n' && unicode.IsSpace(r), unicode.Is(unicode.Cf, r):
			out.WriteByte(' ')
		default:
			out.WriteRune(r)
		}
		switch r {
		case '[', '{':
			open++
		case ']', '}':
			open--
		case '.':
			dots++
		case ',':
			dots = 0
		}
		s.nesting = max(s.nesting, open, dots)
		text = text[size:]
	}
	s.text = strings.TrimSpace(out.String())
	return s, strings.TrimPrefix(text, "\n")
}

func isBare(r rune) bool {
	return r < utf8.RuneSelf && (r == '_' || r == '-' || r == '+' || unicode.IsLetter(r) || unicode.IsDigit(r))
}

// decode returns the statement's one key, and its value. A header's value is an empty table or a list
// of one.
func (s statement) decode() (string, value, error) {
	if s.nesting > maxNesting {
		return "", nil, fmt.Errorf("brackets or dotted keys nest deeper than the limit of %d", maxNesting)
	}
	var table map[string]value
	if _, err := toml.Decode(s.text+"\n", &table); err != nil {
		return "", nil, s.explain(err)
	}
	for name, v := range table {
		if len(table) == 1 {
			return strings.ToLower(name), v, nil
		}
	}
	return "", nil, errors.New("expected one key = value on this line; is a bracket or a quote left open?")
}

func (s statement) explain(err error) error {
	message := err.Error()
	if syntax := (toml.ParseError{}); errors.As(err, &syntax) {
		message = syntax.Message
	}
	first, _, _ := strings.Cut(s.text, "\n")
	_, given, _ := strings.Cut(first, "=")
	switch given = strings.TrimSpace(given); {
	case strings.ContainsAny(s.text, "“”„‘’"):
		message = `TOML needs straight quotes ("), not curly ones`
	case given != "" && !strings.ContainsAny(given, `"'[{`) && strings.ContainsAny(given, "^abcdefghijklmnopqrstuvwxyz"):
		message = "text needs quotes around it"
	}
	return fmt.Errorf("cannot read %.60q: %.200s", first, message)
}
