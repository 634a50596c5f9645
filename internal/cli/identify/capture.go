package identify

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Format says how to read a capture. All but Decimal are formats of the command "sequence" too.
type Format string

// The formats.
const (
	Detect  Format = ""        // whichever of the others the file looks like
	Bits    Format = "bits"    // a character for each bit, earliest first, or binary numbers
	Hex     Format = "hex"     // two digits for each byte, or hexadecimal numbers
	Decimal Format = "decimal" // decimal numbers
	Raw     Format = "raw"     // bytes
)

// Options settle what a capture does not show.
type Options struct {
	Format Format
	Width  int    // of a word, or 0
	Column string // of a CSV file, by name or from 1; in any other capture, a bit of each value, from 0
}

// Capture is a stream of bits.
type Capture struct {
	Format Format
	Data   []byte // for Bits, packed with the earliest at bit 0
	Len    int64  // in bits
}

// add appends the n low bits of b, whose other bits are zero, to a capture of Bits.
func (c *Capture) add(b byte, n int) {
	used := int(c.Len % 8)
	if used > 0 {
		c.Data[len(c.Data)-1] |= b << used
	}
	if used == 0 || used+n > 8 {
		c.Data = append(c.Data, b>>(-used&7))
	}
	c.Len += int64(n)
}

// File is the ways in which a file can be read.
type File struct {
	Options
	written Capture // its bits or bytes in the order in which they are written; it may have none
	lists   []list
	bit     int // the one bit of each value that Column asks for, or -1
}

// Read reads the contents of a file, which it changes and keeps.
func Read(contents []byte, o Options) (*File, error) {
	f := &File{Options: o, bit: -1}
	var err error
	if o.Format == Raw || o.Format == Detect && !looksLikeText(contents) {
		f.takeBytes(Raw, contents)
	} else if err = f.readText(contents); err != nil {
		return nil, err
	}
	if o.Column != "" && (len(f.lists) == 0 || f.lists[0].column == "") {
		f.bit, err = strconv.Atoi(o.Column)
		if err != nil || f.bit < 0 || f.bit >= maxWidth {
			return nil, fmt.Errorf("--column: the capture is no CSV file, and %.40q is not the number of a bit of its values", o.Column)
		}
	}
	empty := f.written.Len == 0
	for _, l := range f.lists {
		for range l.values {
			empty = false
			break
		}
	}
	if empty {
		return nil, errors.New("it holds no bits")
	}
	return f, nil
}

func (f *File) takeBytes(format Format, data []byte) {
	f.written, f.lists = Capture{format, data, 8 * int64(len(data))}, binaryLists(data)
}

func (f *File) readText(contents []byte) error {
	text, err := plainText(contents)
	if err != nil {
		return err
	}
	if d, isDump := detectDump(text); isDump && f.Format != Decimal {
		data, err := d.bytes(text)
		f.takeBytes(Hex, data)
		return err
	}
	blankComments(text)
	radixes := map[Format][]int{Detect: {2, 10, 16}, Bits: {2}, Decimal: {10}, Hex: {16}}[f.Format]
	var columns []list
	isArray := blankDeclaration(text)
	if t, isTable := detectTable(text); isTable && !isArray {
		columns, err = t.lists(f.Column, radixes)
		if t.hasHeader || f.Column != "" {
			f.lists = columns
			return err
		}
	}
	// Rows without a heading may also be one list with several values on each line.
	if f.lists, err = listsOf(words(text), radixes); err != nil && columns == nil {
		return err
	}
	if slices.ContainsFunc(f.lists, func(l list) bool { return l.flag == "--format bits" }) {
		f.written, f.lists = bitsAsWritten(text), f.lists[:1]
	} else if _, _, err := listIn(words(text), 16); err == nil && f.Format != Decimal {
		f.written = bytesAsWritten(text)
		f.lists = append(f.lists, binaryLists(f.written.Data)[1:]...)
	}
	f.lists = append(f.lists, columns...)
	return nil
}

func bitsAsWritten(text []byte) Capture {
	c := Capture{Format: Bits, Data: make([]byte, 0, len(text)/8+1)}
	for _, word := range words(text) {
		for _, digit := range cutNumber(word, 2).digits {
			if digit != '_' {
				c.add(digit-'0', 1)
			}
		}
	}
	return c
}

// bytesAsWritten pairs hexadecimal digits up, across white space. A number with a prefix may lack a leading
// zero, and so may those of a list of bytes. It returns no bits if a digit is left over.
func bytesAsWritten(text []byte) Capture {
	var lengths [4]int // how many words have no digit, one, two, and more
	last, digits := 0, 0
	for _, word := range words(text) {
		last, digits = min(len(word), 3), digits+len(word)+1
		lengths[last]++
	}
	if last == 1 {
		lengths[1]-- // It may be half a byte, cut short.
	}
	listOfBytes := lengths[1] > 0 && lengths[2] > 0 && lengths[3] == 0

	data, half := make([]byte, 0, digits/2), false
	add := func(nibble byte) {
		if half {
			data[len(data)-1] |= nibble
		} else {
			data = append(data, nibble<<4)
		}
		half = !half
	}
	for _, word := range words(text) {
		n := cutNumber(word, 16)
		if n.radix != 0 && n.radix != 16 {
			return Capture{}
		}
		if (len(n.digits)-bytes.Count(n.digits, []byte("_")))%2 == 1 && (n.radix != 0 || listOfBytes) {
			add(0)
		}
		for _, digit := range n.digits {
			if digit != '_' {
				add(digitValue[digit])
			}
		}
	}
	if half {
		return Capture{}
	}
	return Capture{Hex, data, 8 * int64(len(data))}
}
