package number

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for want, texts := range map[int64][]string{
		0:   {"0", "+0", "1'b0", "0b0"},
		5:   {"8'd5", "+5", "005"},
		11:  {"0b1011", "0B10_11", "0xb"},
		15:  {"0o17", "4'o17", "015"},
		93:  {"7'b1011101", "7'B101_1101"},
		165: {"8'hA5", "8'h0a5", "'hA5", "8’hA5", " 0XA5\r\n", "+0xa5", "1_6_5"},
	} {
		for _, text := range texts {
			if z, err := Parse(text); err != nil || z.Int64() != want {
				t.Errorf("Parse(%q) = %v, %v; want %d", text, z, err, want)
			}
			if z, err := ParseSigned(text); err != nil || z.Int64() != want {
				t.Errorf("ParseSigned(%q) = %v, %v; want %d", text, z, err, want)
			}
			negative := "-" + strings.TrimLeft(text, " +")
			if z, err := ParseSigned(negative); err != nil || z.Int64() != -want {
				t.Errorf("ParseSigned(%q) = %v, %v; want %d", negative, z, err, -want)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for want, texts := range map[string][]string{
		"not a whole number from 0 up": {
			"", "-1", "-0", "++1", "a5", "1e3", "0b", "0b12", "0o8", "0x", "0xg", "8'd1f", "8'hx5", "8'h", "8'sd5", "1__0", "_1", "1 0",
		},
		"its value needs": {"7'hA5", "3'b1011", "2'd4", "0'd0"},
		"limit of 4096":   {strings.Repeat("1", 4097)},
	} {
		for _, text := range texts {
			if z, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("Parse(%.20q) = %v, %v; want an error with %q", text, z, err, want)
			}
		}
	}
	if z, err := ParseSigned("-+1"); err == nil {
		t.Errorf("two signs gave %v", z)
	}
}
