package identify

import (
	"bytes"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const (
	// maxPreamble is how many lines an instrument may write before its first row.
	maxPreamble = 64
	maxColumns  = 256
)

// table is a CSV file.
type table struct {
	rows      []byte
	firstLine int // of rows
	separator []byte
	names     []string
	radixes   []string // as Vivado's logic analyser states them, or nil
	hasHeader bool
}

func cutFields(line, separator []byte) (fields []string) {
	for field := range bytes.SplitSeq(line, separator) {
		if len(fields) > maxColumns {
			break
		}
		fields = append(fields, string(bytes.Trim(field[:min(len(field), 2*maxWidth)], " \t\n\"")))
	}
	return fields
}

func isNumber(field string) bool {
	_, err := strconv.ParseFloat(field, 64)
	return err == nil || field != "" && cutNumber([]byte(field), 16).firstWrong(16) == 0
}

// isUnit matches the last field of the line of units that some oscilloscopes write below the heading.
var isUnit = regexp.MustCompile(`^(?i:m?v|volts?)$`)

// detectTable finds rows of as many fields each. One column is a table only under a heading.
func detectTable(text []byte) (t table, found bool) {
	var lines [][]byte
	for line := range bytes.Lines(text) {
		if len(lines) == maxPreamble+2 {
			break
		}
		lines = append(lines, line)
	}
	filled := slices.DeleteFunc(slices.Clone(lines), func(line []byte) bool { return len(bytes.Trim(line, " \t\n,;\"")) == 0 })
	if len(filled) < 3 {
		return t, false
	}
	sample := filled[len(filled)-2] // The last line may be cut short.
	t.separator = []byte(",")
	for _, separator := range []string{"\t", ";"} {
		if bytes.Contains(sample, []byte(separator)) {
			t.separator = []byte(separator)
		}
	}
	row := cutFields(sample, t.separator)
	numeric := slices.IndexFunc(row, isNumber)
	if numeric < 0 || len(row) > maxColumns {
		return t, false
	}
	t.rows = text
	for i, line := range lines {
		fields := cutFields(line, t.separator)
		isRow := len(fields) == len(row)
		for j := 0; isRow && j < len(row); j++ {
			isRow = isNumber(fields[j]) == isNumber(row[j])
		}
		switch {
		case isRow:
			t.firstLine = i + 1
			for j := len(t.names); j < len(row); j++ {
				t.names = append(t.names, strconv.Itoa(j+1))
			}
			return t, t.hasHeader || len(row) > 1
		case len(fields) != len(row) || fields[numeric] == "":
		case strings.HasPrefix(fields[0], "Radix"):
			t.radixes = fields
		case unicode.IsLetter(rune(fields[numeric][0])) && !isUnit.MatchString(fields[len(fields)-1]):
			t.names, t.hasHeader = fields, true
		}
		t.rows = t.rows[len(line):]
	}
	return t, false
}

// cells yields the fields of a column that are not empty.
func (t table) cells(column int) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := t.firstLine - 1
		for line := range bytes.Lines(t.rows) {
			number++
			for range column {
				_, line, _ = bytes.Cut(line, t.separator)
			}
			line, _, _ = bytes.Cut(line, t.separator)
			if cell := bytes.Trim(line, " \t\n\""); len(cell) > 0 && !yield(number, cell) {
				return
			}
		}
	}
}

// busRange matches the end of a name such as rx[7:0].
var busRange = regexp.MustCompile(`\[(\d{1,4})(?::|\.\.)(\d{1,4})\]$`)

// lists returns the lists of the column with a name or a number, or with "" those of every column that has numbers.
func (t table) lists(wanted string, radixes []int) (lists []list, err error) {
	for i, name := range t.names {
		stem, _, _ := strings.Cut(name, "[")
		if wanted != "" && !slices.ContainsFunc([]string{name, stem, strconv.Itoa(i + 1)}, func(s string) bool { return strings.EqualFold(s, wanted) }) {
			continue
		}
		own := radixes
		if t.radixes != nil {
			if stated := map[string]int{"HEX": 16, "BINARY": 2, "UNSIGNED": 10}[strings.TrimPrefix(t.radixes[i], "Radix - ")]; stated != 0 {
				own = []int{stated}
			}
		}
		found, fault := listsOf(t.cells(i), own)
		if fault != nil {
			err = fmt.Errorf("column %.40q: %w", name, fault)
		}
		for _, l := range found {
			l.column, l.what = name, fmt.Sprintf("%s in the column %q", l.what, name)
			if ends := busRange.FindStringSubmatch(name); ends != nil {
				left, _ := strconv.Atoi(ends[1])
				right, _ := strconv.Atoi(ends[2])
				l.width = max(left, right) - min(left, right) + 1
			}
			lists = append(lists, l)
		}
	}
	switch {
	case lists != nil:
		return lists, nil
	case err == nil:
		err = fmt.Errorf("--column: %.40q is none of %.400q", wanted, t.names)
	}
	return nil, err
}
