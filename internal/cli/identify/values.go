package identify

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// maxWidth is the most bits of a value, and of a core's word.
const maxWidth = 1024

// value is a number, lowest byte first.
type value []byte

func (v value) bit(i int) byte {
	if i/8 >= len(v) {
		return 0
	}
	return v[i/8] >> (i % 8) & 1
}

func (v value) bitLen() int {
	for i, b := range slices.Backward(v) {
		if b != 0 {
			return 8*i + bits.Len8(b)
		}
	}
	return 0
}

// list is one way to read a capture as a list of values.
type list struct {
	values iter.Seq[value] // It parses the capture anew each time, and reuses its buffer.
	what   string          // what the values are, as in "decimal numbers"
	flag   string          // picks this list from others of the same capture
	column string          // of a table, or ""
	width  int             // if the capture states it
	// regrouped marks integers that are put together from the capture's bytes.
	regrouped, bigEndian bool
}

// number is a word of a text, without what marks its radix.
type number struct {
	digits []byte
	radix  int // 0 if nothing marks it
	size   int // of a Verilog literal, or 0
}

var radixOf = map[byte]int{'x': 16, 'h': 16, 'b': 2, 'o': 8, 'd': 10}

// cutNumber takes off the prefix of C, as in 0x and \x, or of Verilog, as in 8'h, and C's suffix. 0b is a
// prefix only in a text that is not plainly hexadecimal.
func cutNumber(word []byte, bare int) number {
	for len(word) > 1 && (word[len(word)-1]|0x20 == 'u' || word[len(word)-1]|0x20 == 'l') {
		word = word[:len(word)-1]
	}
	size, at := 0, 0
	for ; at < min(len(word), 5) && word[at] >= '0' && word[at] <= '9'; at++ {
		size = 10*size + int(word[at]-'0')
	}
	switch rest := word[at:]; {
	case len(rest) > 2 && rest[0] == '\'' && radixOf[rest[1]|0x20] != 0:
		return number{rest[2:], radixOf[rest[1]|0x20], size}
	case len(rest) > 1 && at <= 1 && size == 0 && (rest[0]|0x20 == 'x' || rest[0]|0x20 == 'b' && bare != 16):
		return number{digits: rest[1:], radix: radixOf[rest[0]|0x20]}
	}
	return number{digits: word}
}

// digitValue is the value of each digit, 16 for the underscore, and 255 for any other character.
var digitValue = func() (table [256]byte) {
	for c := range table {
		table[c] = byte(strings.IndexByte("0123456789abcdef_", byte(unicode.ToLower(rune(c)))))
	}
	return table
}()

// firstWrong returns the first character that is no digit of the number, given the radix of an unmarked one, or 0.
func (n number) firstWrong(bare int) byte {
	for _, c := range n.digits {
		if int(digitValue[c]) >= cmp.Or(n.radix, bare) && c != '_' {
			return c
		}
	}
	return 0
}

// parse returns the value in the buffer. Its digits must be right.
func (n number) parse(buffer value, bare int) value {
	radix, v := cmp.Or(n.radix, bare), buffer[:0]
	if radix == 16 && bytes.IndexByte(n.digits, '_') < 0 {
		for i := range n.digits {
			if digit := digitValue[n.digits[len(n.digits)-1-i]]; i%2 == 0 {
				v = append(v, digit)
			} else {
				v[i/2] |= digit << 4
			}
		}
		return v
	}
	for _, c := range n.digits {
		if c == '_' {
			continue
		}
		carry := int(digitValue[c])
		for i := range v {
			carry += radix * int(v[i])
			v[i], carry = byte(carry), carry>>8
		}
		if carry > 0 {
			v = append(v, byte(carry))
		}
	}
	return v
}

var formatOfRadix = map[int]Format{2: Bits, 10: Decimal, 16: Hex}

var radixNames = map[int]string{2: "binary", 10: "decimal", 16: "hexadecimal"}

// listsOf returns a list for each of the radixes in which all the words are numbers. If there is none, and they are
// levels such as -1 or 3.3, it returns those. Otherwise the error names the first word that the last radix cannot read.
func listsOf(all iter.Seq2[int, []byte], radixes []int) (lists []list, err error) {
	for _, radix := range radixes {
		l, marked, fault := listIn(all, radix)
		if fault != nil {
			err = fault
		} else if lists = append(lists, l); marked {
			break
		}
	}
	if len(lists) == 0 && len(radixes) > 1 {
		if l, ok := levels(all); ok {
			return []list{l}, nil
		}
	}
	if len(lists) > 0 {
		return lists, nil
	}
	return nil, err
}

// listIn also reports whether every word marks its own radix.
func listIn(all iter.Seq2[int, []byte], radix int) (l list, marked bool, err error) {
	marked, tooLong, shown := true, false, radix
	for line, word := range all {
		n := cutNumber(word, radix)
		if wrong := n.firstWrong(radix); wrong != 0 || radix == 2 && n.radix > 2 {
			if wrong == 0 {
				wrong = word[len(word)-len(n.digits)-1] // the letter of the prefix
			}
			what := map[int]string{2: "a bit, 0 or 1", 10: "a decimal digit", 16: "a hexadecimal digit"}[radix]
			return l, false, fmt.Errorf("line %d: %q is not %s", line, wrong, what)
		}
		marked, tooLong = marked && n.radix != 0, tooLong || len(n.digits) > maxWidth+maxWidth/4
		l.width, shown = max(l.width, n.size), cmp.Or(n.radix, shown)
	}
	l.what, l.flag = cmp.Or(radixNames[shown], "octal")+" numbers", "--format "+string(formatOfRadix[radix])
	l.values = func(yield func(value) bool) {
		var v value
		for _, word := range all {
			if tooLong {
				return
			}
			if v = cutNumber(word, radix).parse(v, radix); !yield(v) {
				return
			}
		}
	}
	return l, marked, nil
}

// levels reads numbers with a sign or a fraction as bits: 1 above the middle of their range.
func levels(all iter.Seq2[int, []byte]) (list, bool) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, word := range all {
		x, err := strconv.ParseFloat(string(word[:min(len(word), 64)]), 64)
		if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
			return list{}, false
		}
		low, high = min(low, x), max(high, x)
	}
	middle := low/2 + high/2
	return list{what: fmt.Sprintf("levels, with 1 above %.3g", middle), width: 1, values: func(yield func(value) bool) {
		v := value{0}
		for _, word := range all {
			v[0] = 0
			if x, _ := strconv.ParseFloat(string(word[:min(len(word), 64)]), 64); x > middle {
				v[0] = 1
			}
			if !yield(v) {
				return
			}
		}
	}}, true
}

// binaryLists returns bytes as a list, and as integers of each size in either byte order.
func binaryLists(data []byte) []list {
	integers := func(size int, bigEndian bool, what string) list {
		return list{what: what, regrouped: size > 1, bigEndian: bigEndian, flag: fmt.Sprint("--width ", 8*size), values: func(yield func(value) bool) {
			v := make(value, size)
			for chunk := range slices.Chunk(data, size) {
				copy(v, chunk)
				if bigEndian {
					slices.Reverse(v)
				}
				if !yield(v) {
					return
				}
			}
		}}
	}
	lists := []list{integers(1, false, "bytes")}
	for size := 2; size <= 16 && len(data)%size == 0; size *= 2 {
		lists = append(lists, integers(size, false, fmt.Sprintf("little-endian integers of %d bytes", size)),
			integers(size, true, fmt.Sprintf("big-endian integers of %d bytes", size)))
	}
	return lists
}
