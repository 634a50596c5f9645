// Package textfile reads text files as editors and shells on any system save them.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxSize bounds a file in bytes. The largest manifest fits, even after it is saved as UTF-16.
const MaxSize = 256 << 20

// ErrTooLarge is the error for more than [MaxSize] bytes.
var ErrTooLarge = fmt.Errorf("is larger than the limit of %d MiB", MaxSize>>20)

// ReadAll returns the bytes of an open file, which may be a pipe. It refuses one that is too large before
// it reads any, where it can know, and never needs more memory than the contents take.
func ReadAll(file *os.File) ([]byte, error) {
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("is a folder, not a file")
	case info.Size() > MaxSize:
		return nil, ErrTooLarge
	}
	// A pipe has no size. The system gives the pages of so large a buffer only as they are written.
	size := info.Size()
	if size == 0 || !info.Mode().IsRegular() {
		size = MaxSize
	}
	raw := make([]byte, size+1)
	n, err := io.ReadFull(file, raw)
	switch {
	case n > MaxSize:
		return nil, ErrTooLarge
	case err == nil:
		return nil, errors.New("grew while it was read")
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return raw[:n], nil
	}
	return nil, err
}

// Read returns the text of a file of at most [MaxSize] bytes, as [Decode] gives it. Errors name the file.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	raw, err := ReadAll(file)
	if errors.As(err, new(*os.PathError)) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("%s %w", path, err)
	}
	text, err := Decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// Decode returns text as UTF-8 with LF line ends and no byte-order mark. It takes UTF-8, and UTF-16
// with or without a mark; a byte that is not UTF-8 is read as Windows-1252. The result may be raw itself.
func Decode(raw []byte) ([]byte, error) {
	text := raw
	if order := UTF16Order(raw); order != nil {
		if len(raw)%2 != 0 {
			return nil, errors.New("the UTF-16 text ends in the middle of a character")
		}
		text = fromUTF16(raw, order)
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
	}
	if !utf8.Valid(text) {
		text = fromWindows1252(text)
	}
	text = bytes.TrimLeft(text, "\ufeff")
	if bytes.IndexByte(text, '\r') >= 0 {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return text, nil
}

// UTF16Order tells UTF-16 by its mark, or by the zero byte of a first character that is ASCII.
func UTF16Order(raw []byte) binary.ByteOrder {
	switch {
	case len(raw) < 2:
		return nil
	case raw[0] == 0xff && raw[1] == 0xfe, raw[0] != 0 && raw[1] == 0:
		return binary.LittleEndian
	case raw[0] == 0xfe && raw[1] == 0xff, raw[0] == 0 && raw[1] != 0:
		return binary.BigEndian
	}
	return nil
}

func fromUTF16(raw []byte, order binary.ByteOrder) []byte {
	units := make([]uint16, len(raw)/2)
	for i := range units {
		units[i] = order.Uint16(raw[2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}

// fromWindows1252 keeps what is UTF-8 already, since a file that two editors have saved holds both.
func fromWindows1252(raw []byte) []byte {
	text := make([]byte, 0, len(raw))
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		text, raw = utf8.AppendRune(text, r), raw[size:]
	}
	return text
}
