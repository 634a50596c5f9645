package identify

import (
	"bytes"
	"encoding/binary"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/nlfsrgen/nlfsrgen/internal/kind/core"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/kindtest"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var prbs7, prbs31 = gf2.NewPoly(7, 1, 0), gf2.NewPoly(31, 3, 0)

func explain(t testing.TB, text string, o Options) (Explanation, error) {
	t.Helper()
	f, err := Read([]byte(text), o)
	if err != nil {
		return Explanation{}, err
	}
	return Explain(t.Context(), f)
}

// expect checks the polynomial, and that the table holds each of some texts.
func expect(t *testing.T, text string, o Options, p gf2.Poly, wanted ...string) {
	t.Helper()
	e, err := explain(t, text, o)
	if err != nil || !e.Polynomial.Equal(p) {
		t.Errorf("%.120q: %v, %v", text, e.Register, err)
		return
	}
	table, err := e.Table(t.Context())
	for _, want := range wanted {
		if err != nil || !strings.Contains(table, want) {
			t.Errorf("%.120q: no %q in\n%s%v", text, want, table, err)
		}
	}
	if len(e.Others) > 0 != strings.Contains(strings.Join(wanted, ""), "fits too") {
		t.Errorf("%.120q:\n%s", text, table)
	}
}

func TestCapturesOfInstruments(t *testing.T) {
	for name, wanted := range map[string][]string{
		"prbs31-words-10.hex":    {"bits_per_clock = 10", `"lsb-first"`, "from its own start"},
		"prbs31-words-20.hex":    {"bits_per_clock = 20", `"lsb-first"`, "from its own start"},
		"prbs31-words-32.hex":    {"bits_per_clock = 32", `"lsb-first"`, "from its own start"},
		"prbs7-byte-a-bit.u8":    {"bytes, each a bit", `"prbs7", from its own start`},
		"prbs7-four-samples.txt": {"4 samples for each bit", `"prbs7", from its own start`},
		"prbs7-states.hex":       {"each a state of the register"},
		"prbs7-analyser.csv":     {`"rx[7:0]"`, "bits_per_clock = 8", `"msb-first"`},
		"prbs7-array.txt":        {`"prbs7", from its own start`},
		"prbs7-address.memh":     {`"prbs7", from its own start`},
		"prbs7-decimal.txt":      {"decimal numbers", `"prbs7", from its own start`},
	} {
		contents, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		p := prbs7
		if strings.HasPrefix(name, "prbs31") {
			p = prbs31
		}
		expect(t, string(contents), Options{}, p, wanted...)
		expect(t, strings.ReplaceAll(string(contents), "\n", "\r\n"), Options{}, p, wanted...)
	}
}

func TestLeadingZerosAreImplied(t *testing.T) {
	for _, text := range []string{
		"32'he, 32'hfc, 32'he38, 32'hfff0", "['0xe', '0xfc', '0xe38', '0xfff0']", "0b1110 0b11111100 0b111000111000 0b1111111111110000", "14 252 3640 65520",
	} {
		wanted := []string{"--bits 128 ", "bits_per_clock = 32", "msb-first"}
		if !strings.HasPrefix(text, "32'") {
			wanted = append(wanted, "fits too: x^20 + x^3 + 1", "give --width 32 for the table below, or --width 16")
		}
		expect(t, text, Options{}, prbs31, wanted...)
	}
}

// spelt returns some words of a stream, each in a format of package fmt.
func spelt(bits []byte, width int, order register.BitOrder, format string) string {
	var text strings.Builder
	for word := range slices.Chunk(bits[:len(bits)/width*width], width) {
		z := new(big.Int)
		for i, bit := range word {
			if order == register.MSBFirst {
				i = width - 1 - i
			}
			z.SetBit(z, i, uint(bit))
		}
		fmt.Fprintf(&text, format, z)
	}
	return text.String()
}

func TestWordsOfAnyWidthAndSpelling(t *testing.T) {
	bits := output(Register{Polynomial: prbs31, Init: gf2.Vec{0x12345678}}, 20000)
	for _, width := range testenv.Size([]int{10, 66}, []int{2, 3, 7, 10, 16, 33, 64, 66, 257, 1024}) {
		for _, order := range []register.BitOrder{register.LSBFirst, register.MSBFirst} {
			for _, format := range []string{"%x\n", "%#x, ", "%d\n", "%#b ", fmt.Sprintf("%%0%dX\r\n", (width+3)/4), fmt.Sprintf("%%0%db\n", width)} {
				expect(t, spelt(bits, width, order, format), Options{}, prbs31, fmt.Sprintf("bits_per_clock = %d\n", width), string(order), "0x12345678")
			}
		}
	}
	var swapped []byte
	for word := range slices.Chunk(record(bits, Raw, register.MSBFirst).Data, 4) {
		swapped = binary.LittleEndian.AppendUint32(swapped, binary.BigEndian.Uint32(word))
	}
	expect(t, string(swapped), Options{}, prbs31, "little-endian integers of 4 bytes", "bits_per_clock = 32", "msb-first")
	expect(t, string(record(bits, Raw, register.LSBFirst).Data), Options{Width: 20}, prbs31, "bits_per_clock = 20")
}

func TestLevelsAndSampleRates(t *testing.T) {
	bits, random := output(Register{Polynomial: prbs7, Init: gf2.Vec{1}}, 300), rand.New(rand.NewPCG(3, 4))
	expect(t, strings.NewReplacer("0", "-1", "1", "1").Replace(spelt(bits, 1, "", "%d, ")), Options{}, prbs7, "levels")
	for _, rate := range []float64{2, 3, 4.17, 9.5, 25} {
		scope, channels := "Model,X\n\nTime (s),CH1 (V)\n", []byte{}
		for at := 0.4; at < 300; at += 1 / rate {
			scope += fmt.Sprintf("%.4e,%.3f\n", at, 3.3*float64(bits[int(at)])+0.1*random.NormFloat64())
			channels = append(channels, bits[int(at)]<<5|byte(random.IntN(4)))
		}
		expect(t, scope, Options{}, prbs7, "CH1", "samples for each bit")
		expect(t, string(channels), Options{Format: Raw}, prbs7, "bit 5 is the stream", "samples for each bit")
	}
}

func TestTwoColumnsThatFitAreBothNamed(t *testing.T) {
	sent, received := output(Register{Polynomial: prbs7, Init: gf2.Vec{1}}, 200), output(Register{Polynomial: prbs31, Init: gf2.Vec{0x1234567}}, 200)
	text := "n;tx;it's rx\n"
	for i := range sent {
		text += fmt.Sprintf("%d;%d;%d\n", i, sent[i], received[i])
	}
	expect(t, text, Options{}, prbs7, "fits too: x^31 + x^3 + 1", `give --column tx for the table below, or --column 'it'\''s rx'.`)
	expect(t, text, Options{Column: "It's RX"}, prbs31)
	expect(t, text, Options{Column: "2"}, prbs7)
	expect(t, strings.ReplaceAll(text, "\n", "\n;;\n")+";;\n", Options{Column: "2"}, prbs7)
	if _, err := explain(t, text, Options{Column: "data"}); !strings.Contains(fmt.Sprint(err), `"data" is none of ["n" "tx"`) {
		t.Error(err)
	}
}

func TestErrorsAreFoundInTheRightLayout(t *testing.T) {
	bits := output(Register{Polynomial: prbs31, Init: gf2.Vec{0x12345678}}, 9000)
	for _, at := range []int{100, 8000} {
		bits[at] ^= 1
		_, err := explain(t, spelt(bits, 20, register.LSBFirst, "%05x\n"), Options{})
		none := new(NoMatchError)
		if !errors.As(err, &none) || !strings.Contains(none.Reading, "20 bits, lsb-first") || !strings.Contains(none.Reason, fmt.Sprintf("at bit %d,", at)) {
			t.Errorf("%+v", none)
		}
		bits[at] ^= 1
	}
}

func TestDumps(t *testing.T) {
	testenv.Need(t, "xxd", "hexdump", "od")
	// A byte for each bit of PRBS31 has lines that repeat, which the dumps leave out.
	packed := record(output(Register{Polynomial: prbs31, Init: gf2.Vec{0x12345678}}, 8*101), Raw, register.MSBFirst).Data
	sparse := output(Register{Polynomial: prbs31, Init: gf2.Vec{1}}, 400)
	var slow []byte
	for _, bit := range sparse {
		slow = append(slow, bit, bit, bit, bit)
	}
	for _, data := range [][]byte{packed, slow} {
		for _, command := range []string{
			"od -tx1", "od -Ax -tx1z", "od -Ad -tu1", "od -x", "od", "od -b", "hexdump", "hexdump -C", "xxd", "xxd -a", "xxd -b", "xxd -i", "xxd -s 16", "xxd -g1 -u", "xxd -p",
		} {
			want := data
			if command == "xxd -s 16" {
				want = data[16:]
			}
			text := kindtest.Run(t, map[string][]byte{"capture.bin": data}, command+" capture.bin")
			f, err := Read([]byte(text), Options{Format: map[bool]Format{true: Hex}[command == "xxd -p"]})
			if err != nil || !bytes.Equal(f.written.Data, want) {
				t.Errorf("%s: %v\n%.300s", command, err, text)
			} else if e, err := Explain(t.Context(), f); err != nil || !e.Polynomial.Equal(prbs31) {
				t.Errorf("%s: %v, %v", command, e.Register, err)
			}
		}
	}
}

// With -v this prints how many captures were tried.
func TestRandomAndNonlinearStreamsAreNotExplained(t *testing.T) {
	t.Parallel()
	random, tried := rand.New(rand.NewPCG(5, 6)), 0
	for _, settings := range []string{"", "order=24 feedback=0,1,8,9,15,(7,18)", "order=64 method=cascade"} {
		next := func() byte { return byte(random.IntN(2)) }
		if settings != "" {
			spec, _ := kindtest.Build(t, core.Kind, settings+" init=random").(core.Spec)
			simulator := spec.Core.Simulator()
			next = func() byte { return byte(simulator.Step()) }
		}
		for range testenv.Size(3, *falseMatchTrials) {
			bits := make([]byte, 48<<random.IntN(7))
			for i := range bits {
				bits[i] = next()
			}
			width := []int{1, 8, 10, 16, 32}[random.IntN(5)]
			text := spelt(bits, width, register.LSBFirst, []string{"%x\n", "%#x,", "%d "}[random.IntN(3)])
			f, err := Read([]byte(text), Options{})
			if err != nil {
				t.Fatal(err)
			}
			tried++
			if found, err := fitting(t.Context(), f.layouts(), false); err != nil || len(found) > 0 {
				t.Errorf("%q is taken for %+v: %v", text, found, err)
			}
		}
	}
	t.Log(tried, "captures")
}

var falseMatchTrials = flag.Int("false-match-trials", 40, "captures of each kind that must not be explained")

func FuzzIdentify(f *testing.F) {
	names, _ := filepath.Glob("testdata/prbs*")
	for _, name := range names {
		contents, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(contents[:min(len(contents), 300)], 0, "")
	}
	for _, seed := range []string{"1", "\x80", "\x00\x01", "00000000: 020c  ..", "0000000 0c02\n*\n0000020 f228\n0000021", "a,b\n1,-1\n2,1\n3,1e3", "8'hff /* a */ x\"02\""} {
		f.Add([]byte(seed), 3, "1")
	}
	f.Fuzz(func(t *testing.T, contents []byte, width int, column string) {
		file, err := Read(bytes.Clone(contents), Options{Width: max(0, width%70), Column: column})
		if err != nil || file.written.Len > 1<<20 {
			return
		}
		e, err := Explain(t.Context(), file)
		if errors.As(err, new(*NoMatchError)) {
			return
		}
		c := e.Layout.capture(true)
		if e.Format == Bits {
			e.BitOrder = register.LSBFirst
		}
		if err != nil || !slices.Equal(record(output(e.Register, int(e.Len)), c.Format, e.BitOrder).Data, c.Data) {
			t.Fatalf("%+v, %v", e, err)
		}
	})
}

// BenchmarkIdentify reads and explains captures of 1 MB and 10 MB.
func BenchmarkIdentify(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{1e6, 1e7} {
		bits, noise := output(Register{Polynomial: prbs31, Init: gf2.Vec{0x12345678}}, 8*size), make([]byte, size)
		for i := range noise {
			noise[i] = byte(random.Uint32())
		}
		for _, c := range [][2]string{
			{"raw", string(record(bits, Raw, register.LSBFirst).Data)},
			{"words", spelt(bits[:size/6*20], 20, register.LSBFirst, "%05x\n")},
			{"decimal", spelt(bits[:size/11*32], 32, register.MSBFirst, "%d\n")},
			{"csv", "time,rx\n" + spelt(bits[:size/6], 1, "", "0.5,%d\n")},
			{"random", string(noise)},
			{"random-hex", fmt.Sprintf("% x", noise[:size/3])},
		} {
			b.Run(fmt.Sprintf("%s/%dMB", c[0], size/1e6), func(b *testing.B) {
				for b.Loop() {
					if _, err := explain(b, c[1], Options{}); err != nil != strings.HasPrefix(c[0], "random") {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
