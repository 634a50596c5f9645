package gf2_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

func ExampleParsePoly() {
	prbs31, err := gf2.ParsePoly("taps:31,28")
	fmt.Println(prbs31, err)
	// Output: x^31 + x^3 + 1 <nil>
}

var polySpellings = map[string][]string{
	"x^5 + x^2 + 1": {
		"x^5 + x^2 + 1", "X**5+X**2+1", "1 + x² + x⁵", "x^5 + x^2 + x^0", "[5, 2, 0]", "5,2,0", "0 2 5", "(5,2,0)",
		"[5, 2, 0,]", "0x25", "0X25", "koopman:0x12", "Koopman: 0x12", "galois:0x14", "taps:5,3", "TAPS: [3, 5]",
		"x5 + x2 + 1", "x\n5 + x\n2 + 1", "p(x) = x 5 + x 2 + 1.", "𝑥⁵\u2009+\u00a0𝑥²\u200b + 𝟏", "ｘ＾５＋ｘ＾２＋１",
		"$x^{5} \\oplus x^{2} + 1$", "xˆ5 ⊕ xˆ2 − 1", "\ufeffx^(5) + x*x + 1\r\n", "x^2(x^3 + 1) + 1",
		"z^5 + z^2 + 1", "1 + z^-3 + z^-5", "H(z) = 1 ⊕ z⁻³ ⊕ z⁻⁵", "$z^{-5} + z^{−3} + z^0$", "1+Z**(-3)+Z**(-5)", "1 + x^-3 + x^-5",
		"P(z^{-1}) = 1 + z^-3(1 + z^-2)", "taps:x^5+x^3+1", "taps: g(D) = 1 + D^3 + D^5", "taps:D5 + D3", "taps:1 + z^-3 + z^-5",
		"0b100101", "0b10_0101", "0o45", "6'b100101", "6'h25", "6’d37", "32'h25", "'h25", "galois:5'b10100", "koopman:0b10010",
		"descending:[1 0 0 1 0 1]", "Descending: 100101", "ascending:1,0,1,0,0,1", "ascending:(1, 0, 1, 0, 0, 1, 0, 0)",
	},
	"x^5 + x^3 + 1":              {"x^5+x^3+1", "taps:5,2", "koopman:0x14"},
	"x^5 + x^4 + x^2 + 1":        {"(x+1)*(x^4+x+1)", "(x + 1)(x4 + x + 1)", "(x+1)·(x⁴+x+1)", `\left(x+1\right)\cdot(x^4+x+1)`},
	"x^3 + x^2 + x + 1":          {"(x+1)^3", "(x+1)³", "((x+1))x^2 + x + 1"},
	"x^2 + x + 1":                {"D^2 + D + 1", "[1 1 1]", "1 + D^-1 + D^-2"},
	"x + 1":                      {"[1, 0]", "0 1"},
	"x^15 + x + 1":               {"1 + z^-14 + z^-15"},
	"x^31 + x^3 + 1":             {"taps:x^31+x^28+1"},
	"x^16 + x^5 + x^3 + x^2 + 1": {"galois:0xB400", "galois:16'hB400", "taps:16,14,13,11"},
	"x^8 + x^4":                  {"0x110"},
	"x^9 + x^5 + 1":              {"koopman:0x110"},
	"x^8 + x^4 + x^3 + x^2 + 1":  {"taps:8,6,5,4"},
	"x^512 + 1":                  {"x⁵¹² + 1", "(x+1)^512", "0x1" + strings.Repeat("0", 127) + "1", "taps:512"},
}

func TestParsePolyReadsEverySpelling(t *testing.T) {
	for want, spellings := range polySpellings {
		for _, text := range spellings {
			if p, err := gf2.ParsePoly(text); err != nil || p.String() != want {
				t.Errorf("ParsePoly(%q) = %v, %v; want %s", text, p, err, want)
			}
		}
	}
}

var polyFaults = map[string][]string{
	"write a polynomial as": {"", "crc:0x25", "y^5 + y^2 + 1", "x^5 + z^2 + 1", "x^5 x^2 + 1", "2x + 1", "x^1 0 + 1", "x²3 + 1", "x^2^3", "x^5 + \xff"},
	"lone number":           {"37", "100101", "[5]"},
	"starts with 0x":        {"koopman:12"},
	"numbered from 1":       {"taps:5,3,0"},
	"twice":                 {"x^5 + x^2 + x^2 + 1", "5,2,2,0", "taps:5,5"},
	"whole number":          {"5,,0", "[5,2,0", "taps:", "taps:5,-3", "0x", "0x2g"},
	"state bits":            {"x0 + x1 + x2", "x_5 + x_2 + 1", "x₅ + 1", "x[5] + 1"},
	"constant":              {"0x0", "0x1", "x^0", "koopman:0x0"},
	"an exponent":           {"x^-", "x^"},
	"one sign":              {"1 + z^-3 + z^5", "taps:z + z^-2"},
	"no term 1":             {"z^-3 + z^-5"},
	"only a variable":       {"(1 + z)^-1"},
	"only 0 and 1":          {"ascending:5,2,0", "descending:", "descending:0x25", "[1 0 0 1"},
	"value needs":           {"5'h25", "galois:4'h14"},
	"at the end":            {"x^5 +", "(x+1", "x^{5"},
	"limit of 512": {
		"x^513 + 1", "x^99999999999999999999", "513,0", "taps:513,1", "(x^2+1)^257", "x^512*x",
		"0x2" + strings.Repeat("0", 128), "koopman:0x1" + strings.Repeat("0", 128),
	},
	"limit of 32":    {strings.Repeat("(", 33) + "x" + strings.Repeat(")", 33)},
	"limit of 16384": {"x" + strings.Repeat(" ", 1<<14)},
}

func TestParsePolyNeverGuesses(t *testing.T) {
	for want, texts := range polyFaults {
		for _, text := range texts {
			if p, err := gf2.ParsePoly(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("ParsePoly(%.60q) = %v, %v; want an error with %q", text, p, err, want)
			}
		}
	}
}

var shownReading = regexp.MustCompile(`write "(.*)"; its first bits from state 1 are (.*)`)

// Each spelling that a refusal offers is accepted, and gives the bits shown beside it.
func TestParsePolyShowsBothReadings(t *testing.T) {
	for text, want := range map[string][]string{
		"D^7 + D^4 + 1":       {"x^7 + x^3 + 1", "x^7 + x^4 + 1"},
		"1 + D^-14 + D^-15":   {"x^15 + x + 1", "x^15 + x^14 + 1"},
		"g(D) = 1 + D + D¹²⁷": {"x^127 + x^126 + 1", "x^127 + x + 1"},
		"[1 0 0 1 0 1]":       {"x^5 + x^2 + 1", "x^5 + x^3 + 1"},
		"1,1,0,1":             {"x^3 + x^2 + 1", "x^3 + x + 1"},
		"8'h1D":               {"x^4 + x^3 + x^2 + 1", "x^8 + x^4 + x^3 + x^2 + 1"},
		"16'hB400":            {"x^15 + x^13 + x^12 + x^10", "x^16 + x^5 + x^3 + x^2 + 1"},
	} {
		_, err := gf2.ParsePoly(text)
		shown := shownReading.FindAllStringSubmatch(fmt.Sprint(err), -1)
		if len(shown) != 2 || shown[0][2] == shown[1][2] {
			t.Fatalf("%q: %v", text, err)
		}
		for i, reading := range shown {
			p, err := gf2.ParsePoly(reading[1])
			if err != nil || p.String() != want[i] {
				t.Fatalf("%q offers %q, which is %v, %v; want %s", text, reading[1], p, err, want[i])
			}
			stream := "1" + strings.Repeat("0", p.Degree()-1)
			for k := range 400 {
				bit := byte('0')
				for _, e := range p.Exponents()[1:] {
					bit ^= stream[k+e] & 1
				}
				stream += string(bit)
			}
			pattern := strings.NewReplacer(" (", "0{", " zeros) ", "}", " zeros)", "}").Replace(reading[2])
			if !regexp.MustCompile("^" + pattern).MatchString(stream) {
				t.Errorf("%q shows %s for %v, which gives %s", text, reading[2], p, stream)
			}
		}
	}
}

func TestGaloisMasksGiveTheStreamOfTheirLoop(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		mask := rapid.Uint64Min(1).Draw(t, "mask")
		p, err := gf2.ParsePoly(fmt.Sprintf("galois:%#x", mask))
		if err != nil || p.Degree() != bits.Len64(mask) {
			t.Fatal(p, err)
		}
		var stream []uint64
		for s := uint64(1); len(stream) < 200; s = s>>1 ^ s&1*mask {
			stream = append(stream, s&1)
		}
		for k := range len(stream) - p.Degree() {
			var sum uint64
			for _, e := range p.Exponents() {
				sum ^= stream[k+e]
			}
			if sum != 0 {
				t.Fatalf("the loop breaks the recurrence of %v at bit %d", p, k)
			}
		}
	})
}

func TestParsePolyNotationsAgree(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		exponents := rapid.SliceOfNDistinct(rapid.IntRange(1, gf2.MaxDegree), 1, 40, rapid.ID).Draw(t, "exponents")
		exponents = append(exponents, 0)
		want, n, bits := gf2.NewPoly(exponents...), slices.Max(exponents), new(big.Int)
		taps := "taps:"
		for _, e := range exponents {
			bits.SetBit(bits, e, 1)
			if e < n {
				taps += fmt.Sprint(n-e, ",")
			}
		}
		koopman := fmt.Sprintf("koopman:%#x", new(big.Int).Rsh(bits, 1))
		for _, text := range []string{want.String(), fmt.Sprint(exponents), fmt.Sprintf("%#x", bits), koopman, taps} {
			if p, err := gf2.ParsePoly(text); err != nil || !p.Equal(want) {
				t.Fatalf("ParsePoly(%q) = %v, %v; want %v", text, p, err, want)
			}
		}
	})
}

func FuzzParsePoly(f *testing.F) {
	for _, group := range []map[string][]string{polySpellings, polyFaults} {
		for _, texts := range group {
			for _, text := range texts {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := gf2.ParsePoly(text)
		if err != nil {
			return
		}
		if p.Degree() < 1 || p.Degree() > gf2.MaxDegree {
			t.Fatalf("accepted degree %d", p.Degree())
		}
		if again, err := gf2.ParsePoly(p.String()); err != nil || !again.Equal(p) {
			t.Fatalf("%v reads back as %v, %v", p, again, err)
		}
	})
}
