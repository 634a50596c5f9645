package identify

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf16"
)

func inUTF16(text string) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		raw = append(raw, byte(unit), byte(unit>>8))
	}
	return string(raw)
}

// Decode returns a capture as it is written.
func Decode(contents []byte, format Format) (Capture, error) {
	f, err := Read(contents, Options{Format: format})
	if err != nil {
		return Capture{}, err
	}
	return f.written, nil
}

func TestCapturesAsPeopleSaveThem(t *testing.T) {
	want := []byte{0x02, 0x0c, 0x28, 0xf2}
	for format, texts := range map[Format][]string{
		Raw: {string(want)},
		Hex: {
			"020c28f2", "02 0C 28 F2\r\n", "\ufeff020\nc28\nf2\n", inUTF16("02 0c\r\n28 f2\r\n"), "02\u00a00c\t28\u200b f2\x1a",
			"{0x02, 0x0c, 0X28, 0xf2};", "['0x2', '0xc', '0x28', '0xf2']", `"\x02\x0c\x28\xf2"`, "2;c;28;f2", "02:0c:28:f2", "0 2 0 c 2 8 f 2",
			"0x20c_28f2", "16'h020c,\n16'H28f2", "// lane 0, 1 µs\n020c # first\n28f2",
			"00000000: 020c  ..\n00000002: 28f2                           (.\n",
			"00000000  02 0c 28 f2                                       |..(.|\n00000004\n",
		},
		Bits: {
			"01000000001100000001010001001111\n", "0b01000000 0b0011_0000\r\n8'b00010100,01001111",
			strings.Join(strings.Split("01000000001100000001010001001111", ""), "\r\n"), inUTF16("0100000000110000 0001010001001111"),
		},
	} {
		for _, text := range texts {
			for _, given := range []Format{format, Detect} {
				if c, err := Decode([]byte(text), given); err != nil || c.Format != format || c.Len != 32 || !bytes.Equal(c.Data, want) {
					t.Errorf("%q as %q: %+v, %v", text, given, c, err)
				}
			}
		}
	}
}

func TestBinaryThatStartsLikeAByteOrderMark(t *testing.T) {
	for _, raw := range []string{"\xff\xfe\x00\x04\x00\x18", "\xfe\xff\x17\xc0\x14\xb2", "\x01\x00\x00\x00", "\xff\xff\xff"} {
		if c, err := Decode([]byte(raw), Detect); err != nil || c.Format != Raw || string(c.Data) != raw {
			t.Errorf("%q: %+v, %v", raw, c, err)
		}
	}
}

func TestUnreadableCaptures(t *testing.T) {
	for _, c := range []struct {
		text   string
		format Format
		want   string
	}{
		{"", Raw, "no bits"},
		{"# nothing\n", Detect, "no bits"},
		{"0101\n01x1\n", Bits, "line 2: 'x' is not a bit"},
		{"02 0c\n\n2g", Detect, "line 3: 'g' is not a hexadecimal digit"},
		{"02 0c 28 f2 \x1b[0m 2c ea", Detect, `line 1: '\x1b' is not`},
		{"02 0c 28 f2 \x00 2c ea", Detect, "not text"},
		{"0000000 02 0c\n0000002 28\n0000009 f2\n", Detect, "line 3: the address 0000009 does not follow"},
		{"02 0x", Hex, "'x' is not"},
		{"\x02\x0c\x00\x00\x01", Hex, "--format raw"},
	} {
		if got, err := Decode([]byte(c.text), c.format); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %+v, %v; want %s", c.text, got, err, c.want)
		}
	}
}
