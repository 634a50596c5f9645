package strictjson

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Encode returns a value as compact JSON.
func Encode[Value any](v Value) string {
	text, _ := json.Marshal(v) // Strings, numbers, and lists and structures of them always encode.
	return string(text)
}

// Members is an object that is being written, with its members in the order in which they are added.
type Members []string

// Add appends a member whose value is JSON already.
func (m *Members) Add(name, value string) { *m = append(*m, strconv.Quote(name)+":"+value) }

// Indented returns the object as the text of a file.
func (m Members) Indented() []byte { return indented([]byte("{" + strings.Join(m, ",") + "}")) }

// indented lays out valid JSON a value a line, but for the lists of numbers.
func indented(compact []byte) []byte {
	var spread bytes.Buffer
	if err := json.Indent(&spread, compact, "", "  "); err != nil {
		panic(fmt.Sprint("strictjson: wrote something that is not JSON: ", err))
	}
	var text []byte
	inNumbers := false
	for line := range bytes.Lines(append(spread.Bytes(), '\n')) {
		item := bytes.TrimSpace(line)
		isNumber := item[0] == '-' || item[0] >= '0' && item[0] <= '9'
		switch {
		case isNumber && inNumbers:
			text[len(text)-1] = ' '
			text = append(append(text, item...), '\n')
		case isNumber || inNumbers:
			text = append(append(text[:len(text)-1], item...), '\n')
		default:
			text = append(text, line...)
		}
		inNumbers = isNumber
	}
	return text
}
