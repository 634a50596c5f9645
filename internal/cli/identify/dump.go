package identify

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"

	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// dump is the form of what xxd, hexdump or od prints: an address, then numbers of one size.
type dump struct {
	addressRadix, radix, size int
	littleEndian              bool
}

// cutDumpLine returns a line's address and numbers, without the column of characters. Only xxd has a colon.
func cutDumpLine(line []byte) (address []byte, numbers [][]byte, colon bool) {
	const longestLine = 4096
	line = bytes.TrimSpace(line[:min(len(line), longestLine)])
	address, rest, _ := bytes.Cut(line, []byte(" "))
	address, colon = bytes.CutSuffix(address, []byte(":"))
	if colon {
		rest, _, _ = bytes.Cut(bytes.TrimLeft(rest, " "), []byte("  "))
	} else if end := bytes.IndexAny(rest, "|>"); end >= 0 {
		rest = rest[:end]
	}
	return address, bytes.Fields(rest), colon
}

// detectDump finds the form in which the first line's numbers fill the space up to the second's address.
func detectDump(text []byte) (dump, bool) {
	firstLine, rest, _ := bytes.Cut(bytes.TrimSpace(text), []byte("\n"))
	secondLine, _, _ := bytes.Cut(rest, []byte("\n"))
	first, numbers, colon := cutDumpLine(firstLine)
	second, _, _ := cutDumpLine(secondLine)
	if len(first) < 6 || len(numbers) == 0 || !colon && len(first) == len(numbers[0]) {
		return dump{}, false
	}
	digits := len(numbers[0])
	forms := []dump{{radix: 16, size: digits / 2, littleEndian: !colon}}
	switch {
	case digits == 8 && colon && len(bytes.Trim(bytes.Join(numbers, nil), "01")) == 0:
		forms = slices.Insert(forms, 0, dump{radix: 2, size: 1})
	case digits == 6 && !colon:
		forms = []dump{{radix: 8, size: 2, littleEndian: true}}
	case !colon && slices.ContainsFunc(numbers, func(n []byte) bool { return len(n) != digits || len(n) == 1 }):
		forms = []dump{{radix: 10, size: 1}}
	case digits == 3:
		forms = []dump{{radix: 8, size: 1}}
	}
	for _, d := range forms {
		for _, d.addressRadix = range []int{16, 8, 10} {
			from, err := strconv.ParseInt(string(first), d.addressRadix, 64)
			to, _ := strconv.ParseInt(string(second), d.addressRadix, 64)
			spare := int64(len(numbers)*d.size) - (to - from)
			fills := len(second) == len(first) && spare >= 0 && spare < int64(d.size)
			if err == nil && d.size > 0 && (fills || colon && len(second) == 0 || string(second) == "*") {
				return d, true
			}
		}
	}
	return dump{}, false
}

// bytes returns what was dumped. A line "*" stands for repeats of the one before it.
func (d dump) bytes(text []byte) ([]byte, error) {
	var (
		data, previous []byte
		origin         int64
		lines          int
		repeats        bool
	)
	data = make([]byte, 0, len(text)/2)
	for line := range bytes.Lines(text) {
		lines++
		address, numbers, _ := cutDumpLine(line)
		if len(address) == 0 || string(address) == "*" {
			repeats = repeats || len(address) > 0
			continue
		}
		at, err := strconv.ParseInt(string(address), d.addressRadix, 64)
		if previous == nil {
			origin = at
		}
		at -= origin
		if err != nil || at < 0 || at > textfile.MaxSize {
			return nil, fmt.Errorf("line %d: %.20q is not an address within the limit of %d MiB", lines, address, textfile.MaxSize>>20)
		}
		for repeats && len(previous) > 0 && int64(len(data)) < at {
			data = append(data, previous...)
		}
		if extra := int64(len(data)) - at; extra < 0 || extra >= int64(d.size) {
			return nil, fmt.Errorf("line %d: the address %s does not follow from the %d bytes before it", lines, address, len(data))
		}
		data, repeats = data[:at], false // The last address of a dump drops the padding of its last number.
		for _, number := range numbers {
			if data, err = d.appendNumber(data, number); err != nil {
				return nil, fmt.Errorf("line %d: %w", lines, err)
			}
		}
		previous = append(previous[:0], data[at:]...)
	}
	return data, nil
}

func (d dump) appendNumber(data, number []byte) ([]byte, error) {
	start := len(data)
	if d.radix == 16 {
		var err error
		if data, err = hex.AppendDecode(data, number); err != nil {
			return nil, fmt.Errorf("%.20q is not bytes in hexadecimal", number)
		}
	} else {
		value, err := strconv.ParseUint(string(number), d.radix, 8*d.size)
		if err != nil {
			return nil, fmt.Errorf("%.20q is not a number like those of the first line", number)
		}
		data = append(data, []byte{byte(value >> 8), byte(value)}[2-d.size:]...)
	}
	if d.littleEndian {
		slices.Reverse(data[start:])
	}
	return data, nil
}
