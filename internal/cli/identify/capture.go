package identify

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// Format is a format of the command "sequence".
type Format string

// The formats.
const (
	Detect Format = ""     // whichever of the others the file looks like
	Bits   Format = "bits" // a character for each bit, earliest first
	Hex    Format = "hex"  // two digits for each byte
	Raw    Format = "raw"  // bytes
)

// Capture is a recorded stream.
type Capture struct {
	Format Format
	Data   []byte // for Bits, packed with the earliest at bit 0
	Len    int64  // in bits
}

// Decode reads the contents of a file. The capture may share them.
func Decode(contents []byte, format Format) (Capture, error) {
	c, err := Capture{Raw, contents, 8 * int64(len(contents))}, error(nil)
	if format != Raw && (format != Detect || looksLikeText(contents)) {
		if c, err = decodeText(contents, format); err != nil {
			return c, fmt.Errorf("%w; for a binary file, give --format raw", err)
		}
	}
	if c.Len == 0 {
		return c, errors.New("it holds no bits")
	}
	return c, nil
}

// looksLikeText reports whether the start of a file, in any encoding, is mostly printable ASCII.
func looksLikeText(contents []byte) bool {
	const sample = 4096
	text, err := textfile.Decode(contents[:min(len(contents), sample)])
	if err != nil {
		text = contents[:min(len(contents), sample)]
	}
	printable := 0
	for _, r := range string(text) {
		if ' ' <= r && r <= '~' || isSeparator(r) {
			printable++
		}
	}
	return 10*printable >= 9*utf8.RuneCount(text)
}

func decodeText(contents []byte, format Format) (Capture, error) {
	text, err := textfile.Decode(contents)
	if err != nil {
		return Capture{}, err
	}
	if format != Hex {
		if c, err := decodeBits(text); err == nil || format == Bits {
			return c, err
		}
	}
	return decodeHex(text)
}

// isSeparator reports whether r is white space or the punctuation of a list.
func isSeparator(r rune) bool {
	switch r {
	case ' ', '\t', '\n', '\v', '\f', '\r', '\x1a', ',', ':', ';', '"', '\\', '(', ')', '[', ']', '{', '}':
		return true
	}
	return r >= utf8.RuneSelf && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r))
}

var (
	// The lines of xxd and of hexdump -C have an address before the bytes, and their text after.
	xxdLine     = regexp.MustCompile(`^[0-9a-f]{7,8}: ((?:[0-9a-fA-F]+ )*[0-9a-fA-F]+)(?:  .*)?\s*$`)
	hexdumpLine = regexp.MustCompile(`^[0-9a-f]{8}(?:  ([0-9a-f ]+)\|.*)?\s*$`)
	firstLine   = regexp.MustCompile(`^\s*0{7,8}(?:: |  .*\|)`)
)

// eachWord calls visit with the words of a text, less its comments, and blames their line for an error.
func eachWord(text []byte, visit func(word []byte) error) error {
	dump, number := firstLine.Match(text), 0
	for line := range bytes.Lines(text) {
		number++
		if dump {
			line = dumpedBytes(line)
		}
		line, _, _ = bytes.Cut(line, []byte("#"))
		line, _, _ = bytes.Cut(line, []byte("//"))
		for word := range bytes.FieldsFuncSeq(line, isSeparator) {
			if err := visit(bytes.Trim(word, "'")); err != nil {
				return fmt.Errorf("line %d: %w", number, err)
			}
		}
	}
	return nil
}

func dumpedBytes(line []byte) []byte {
	for _, form := range []*regexp.Regexp{xxdLine, hexdumpLine} {
		if found := form.FindSubmatch(line); found != nil {
			return found[1]
		}
	}
	return line
}

// cutPrefix removes the prefix of a number in C, as in 0x and \x, or in Verilog, as in 8'h.
func cutPrefix(word []byte, c, verilog byte) (digits []byte, found bool) {
	const lower = 'a' - 'A'
	size := len(word) - len(bytes.TrimLeft(word, "0123456789"))
	switch rest := word[size:]; {
	case len(rest) > 1 && rest[0]|lower == c && (size == 0 || size == 1 && word[0] == '0'):
		return rest[1:], true
	case len(rest) > 2 && rest[0] == '\'' && rest[1]|lower == verilog:
		return rest[2:], true
	}
	return word, false
}

func notADigit(rest []byte, what string) error {
	r, _ := utf8.DecodeRune(rest)
	return fmt.Errorf("%q is not %s", r, what)
}

func decodeBits(text []byte) (Capture, error) {
	c := Capture{Format: Bits}
	err := eachWord(text, func(word []byte) error {
		digits, _ := cutPrefix(word, 'b', 'b')
		for i, digit := range digits {
			switch digit {
			case '_':
			case '0', '1':
				if c.Len%8 == 0 {
					c.Data = append(c.Data, 0)
				}
				c.Data[c.Len/8] |= (digit - '0') << (c.Len % 8)
				c.Len++
			default:
				return notADigit(digits[i:], "a bit, 0 or 1")
			}
		}
		return nil
	})
	return c, err
}

// decodeHex reads the bytes in the order in which they are written. A number with a prefix may lack a
// leading zero, and so may those of a list of bytes; other digits pair up across white space.
func decodeHex(text []byte) (Capture, error) {
	var lengths [4]int // how many words have no digit, one, two, and more
	last := 0
	_ = eachWord(text, func(word []byte) error {
		last = min(len(word), 3)
		lengths[last]++
		return nil
	})
	if last == 1 {
		lengths[1]-- // It may be half a byte, cut short.
	}
	listOfBytes := lengths[1] > 0 && lengths[2] > 0 && lengths[3] == 0

	var data []byte
	half := false
	add := func(nibble byte) {
		if half = !half; half {
			data = append(data, nibble<<4)
		} else {
			data[len(data)-1] |= nibble
		}
	}
	err := eachWord(text, func(word []byte) error {
		digits, prefixed := cutPrefix(word, 'x', 'h')
		if slices.Contains(digits, '_') {
			digits = bytes.ReplaceAll(digits, []byte("_"), nil)
		}
		if len(digits)%2 == 1 && (prefixed || listOfBytes) {
			add(0)
		}
		for i, digit := range digits {
			switch letter := digit | ('a' - 'A'); {
			case '0' <= digit && digit <= '9':
				add(digit - '0')
			case 'a' <= letter && letter <= 'f':
				add(letter - 'a' + 10)
			default:
				return notADigit(digits[i:], "a hexadecimal digit")
			}
		}
		return nil
	})
	if err == nil && half {
		err = fmt.Errorf("it has %d hexadecimal digits, and a byte takes two", 2*len(data)-1)
	}
	return Capture{Hex, data, 8 * int64(len(data))}, err
}
