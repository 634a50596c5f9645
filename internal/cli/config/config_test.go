package config

import (
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	corekind "github.com/nlfsrgen/nlfsrgen/internal/kind/core"

	"github.com/google/go-cmp/cmp"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

type (
	flags = map[string]string
	core  = register.Config
)

// inFile makes c.toml the only file of the working folder.
func inFile(t *testing.T, text string) []string {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("c.toml", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return []string{"c.toml"}
}

func expectConfigs(t *testing.T, paths []string, f flags, want ...core) {
	t.Helper()
	l := read(paths, Flags{Values: f})
	if err := l.join(); err != nil {
		t.Fatal(err)
	}
	var got []core
	for _, r := range l.requests {
		asked, _ := r.asked.(*corekind.Request)
		got = append(got, asked.Config)
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b *big.Int) bool { return a.String() == b.String() })); diff != "" {
		t.Error(diff)
	}
}

const clean = `# café
[defaults]
reset = "async-low"
languages = ["vhdl", "c"]

[[core]]
name = "Demo"
period = "2^n-1"
method = "cross-join"
polynomial = "x^5 + x^2 + 1"
pairs = [[7, 21], [3, 6]]
init = 31
load = true
`

func TestSpellingsGiveTheSameCore(t *testing.T) {
	want := core{
		Name: "Demo", Period: register.NonZero, Method: register.CrossJoin, Polynomial: gf2.NewPoly(5, 2, 0),
		Pairs: [][2]*big.Int{{big.NewInt(7), big.NewInt(21)}, {big.NewInt(3), big.NewInt(6)}},
		Init:  big.NewInt(31), Load: true, Reset: block.AsyncLow, Languages: []block.Language{"vhdl", "c"},
	}
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + clean)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"clean": clean, "mark": "\ufeff" + clean, "UTF-16": string(wide), "CRLF": with("\n", "\r\n"),
		"Windows-1252":    with("é", "\xe9"),
		"upper case":      strings.ReplaceAll(strings.ToUpper(clean), "DEMO", "Demo"),
		"web page":        with(" = ", "\u00a0=\u00a0", "2^n-1", "2ⁿ − 1", "x^5 + x^2", "𝑥5 + 𝑥2"),
		"bare hex":        with(`"x^5 + x^2 + 1"`, "0x25", "31", "0X1F"),
		"exponents":       with(`"x^5 + x^2 + 1"`, "[5, 2, 0]", "31", `"31"`),
		"several lines":   with("[[7, 21], ", "[ # it's [\n[7, 21],\n\n", `"x^5 + x^2 + 1"`, "\"\"\"\nx^5 +\\\n x^2\n+ 1\"\"\" # \""),
		"literal strings": with(`"`, `'`),
		"inline tables": `defaults.reset = "async-low"` + "\ncore = [{" +
			strings.Join(strings.Split(clean, "\n")[6:13], ", ") + `, languages = "vhdl,c"}]`,
	} {
		t.Run(name, func(t *testing.T) { expectConfigs(t, inFile(t, text), nil, want) })
	}
	expectConfigs(t, nil, flags{
		"name": "Demo", "period": "2^N-1", "method": "Cross-Join", "polynomial": "taps:5,3", "pairs": "[[7, 21]];3,6",
		"init": "0x1f", "load": "true", "reset": "async-low", "languages": `["vhdl", "c"]`,
	}, want)
}

func TestNumbersOfAnySize(t *testing.T) {
	want := core{Order: 80, Init: new(big.Int).Lsh(big.NewInt(1), 64)}
	for _, init := range []string{`"0x1_0000_0000_0000_0000"`, "0x10000000000000000", "18446744073709551616",
		"+18_446_744_073_709_551_616", "0b1" + strings.Repeat("0", 64), "0o2" + strings.Repeat("0", 21), `"65'h1_0000_0000_0000_0000"`} {
		expectConfigs(t, inFile(t, "[[core]]\norder = 80\ninit = "+init), nil, want)
	}
}

func TestSharedKeysApplyWhereTheyCan(t *testing.T) {
	paths := inFile(t, `
[[core]]
load = false
[[core]]
method = "lfsr"
order = 9
bits_per_clock = 2
[defaults]
order = 8
t = 3
load = true
`)
	expectConfigs(t, paths, flags{"tree": "star", "bits_per_clock": "4"},
		core{Order: 8, T: 3, Tree: register.Star, BitsPerClock: 4},
		core{Order: 9, Method: register.LFSR, Load: true, BitsPerClock: 4})
}

func TestFaults(t *testing.T) {
	for _, test := range []struct {
		text  string // "|" ends a line
		flags flags
		want  []string // a pattern for each fault
	}{
		{"[[core]]|ordr = 8|seed = 1|bits-per-clock = 2", nil, []string{
			`:2: unknown key "ordr"; did you mean "order"`, `:3: .*"init".*"variant"`, `:4: .*"bits_per_clock"`}},
		{"[[core]]|order = 8|reset = async|name = “a”|load = 1|[[core]]|order = 513|t = 1.5|name = 'do'", nil, []string{
			":3: .*needs quotes", ":4: .*straight quotes", ":5: load: must be true or false",
			":7: order: .* 2 to 512", ":8: t: must be a whole number", ":9: name: .*SystemVerilog"}},
		{"[[core]]|order = 8|count = 0|t = 0|bits_per_clock = 0|languages = []|name = ''|center = 0", nil, []string{
			":3: count: cannot be 0", ":4: t: cannot be 0", ":5: bits_per_clock: cannot", ":6: languages: .*empty",
			":7: name: is empty", ":8: center: has no effect"}},
		{"[[core]]|order = 8|method = 'cross-join'|cross_joins = 0", nil, []string{":4: cross_joins: 0 leaves"}},
		{"[[core]]|order = 8|Order = 9|pairs = [3, 6]|init = -1", nil, []string{
			":3: order: is already set on line 2", ":4: pairs: must be a list of pairs", ":5: init: .*from 0 up"}},
		{"[defaults]|t = 3|reset = 'x'|[[core]]|order = 8|method = 'lfsr'|[[core]]|order = 9|method = 'lfsr'",
			flags{"tree": "star"}, []string{"^--tree: has no effect", ":2: t: has no effect", ":3: reset: .*sync-low"}},
		{"[[core]]|name = 'a'", nil, []string{":1: order: is missing"}},
		{"[[core]]|order = 8", flags{"bits_per_clock": "1025"}, []string{"^--bits-per-clock: .*1024"}},
		{"order = 8|t = 3", nil, []string{`:1: "order" is outside any table`}},
		{"[core]|order = 8|[[defaults]]|[core.x]|[[core", nil, []string{
			`:1: unknown table \[core\]`, ":3: unknown table", ":4: unknown table", ":5: cannot read"}},
		{"[defaults]|[defaults]", nil, []string{":2: .*already on line 1"}},
		{"core = [{order = 8}]|[[core]]|order = 9", nil, []string{":2: core was given as a value on line 1"}},
		{"core = [{order = 8}]|core = [{order = 9}]", nil, []string{":2: core was given as a value on line 1"}},
		{"defaults = {load = true}|defaults.order = 8|[[core]]|order = 9", nil, []string{":2: defaults was given as a value"}},
		{"defaults.load = true|defaults.order = 8|[defaults]|[[core]]", nil, []string{":3: defaults was given as a value"}},
		{"[[core]]|order = 8|frobnicate = 1|chek = true", nil, []string{`:3: .*"frobnicate"; 'nlfsrgen generate --help'`, `:4: .*"checker"`}},
		{"[[core]]|standard = 'prbs7'|polynomial = 'taps:9,5'|variant = 0|method = 'lfsr'|order = 7|period = 127", nil, []string{
			`:3: polynomial: has no effect with standard "prbs7"`, ":4: variant: has no effect"}},
		{"[[core]]|order = 8|driver_order = 5|unproved = false|timescale = 1", nil, []string{
			`:3: driver_order: has no effect .*"cascade"`, ":5: timescale: must be text in quotes"}},
		{"# nothing", nil, []string{`^c.toml: has no \[\[core\]\]`}},
		{"[[core]]|order = 8|pairs = [[3, 6]|t = 3", nil, []string{":3: cannot read"}},
		{"[[core]]|order = 8|pairs = " + strings.Repeat("[", 1e5), nil, []string{":3: .*limit of 32"}},
		{"[[core]]|order = 8|" + strings.Repeat("a.", 1e5) + "a = 1", nil, []string{":3: .*limit of 32"}},
		{strings.Repeat(" ", maxFileSize+1), nil, []string{"limit of 16 MiB"}},

		{"[[core]]|order = 9|polynomial = 0x110", nil, []string{
			`:3: polynomial: x\^8 \+ x\^4 has degree 8, but order is 9; did you mean "galois:0x110" \(x\^9 \+ x\^4 \+ 1\)\?`}},
		{"[[core]]|order = 9|polynomial = '0x633'", nil, []string{"has degree 10, .* no notation does 0x633 fit order 9.*galois:0x633. fits order 11"}},
		{"[[core]]|order = 9|polynomial = 'koopman:0x211'", nil, []string{`has degree 10, .* mean "0x211"`}},
		{"[[core]]|order = 9|polynomial = '0x21'", nil, []string{`has degree 5, .* mean "0x221"`}},
		{"[[core]]|polynomial = [31, 28]", nil, []string{`no constant term.*"taps:31,28" \(x\^31 \+ x\^3 \+ 1\) or "31,28,0"`}},
		{"[[core]]|polynomial = 37", nil, []string{":2: polynomial: .*lone number"}},
	} {
		l := read(inFile(t, strings.ReplaceAll(test.text, "|", "\n")), Flags{Values: test.flags})
		got := strings.Split(fmt.Sprint(l.join()), "\n")
		got = got[min(1, len(got)-1):] // without the count
		matches := len(got) == len(test.want)
		for i := 0; matches && i < len(got); i++ {
			matches = regexp.MustCompile(test.want[i]).MatchString(got[i])
		}
		if !matches {
			t.Errorf("%.100s: got\n%s\nwant\n%s", test.text, strings.Join(got, "\n"), strings.Join(test.want, "\n"))
		}
	}
}

func TestLoadReportsFaultsOfEveryStageTogether(t *testing.T) {
	_, err := Load(t.Context(), inFile(t, `[[core]]
name = "a"
order = 4
t = 7
[[core]]
name = "A"
order = 4
[[core]]
order = 600
`), Flags{})
	want := `^3 errors:\nc.toml:4: t: .*\nc.toml:6: name: .*only in case.*c.toml:1\)\nc.toml:9: order: .*$`
	if !regexp.MustCompile(want).MatchString(fmt.Sprint(err)) {
		t.Error(err)
	}
}

func TestLoadLimitsTheWholeRun(t *testing.T) {
	_, err := Load(t.Context(), inFile(t, strings.Repeat("[[core]]\norder = 64\ncount = 60000\n", 2)), Flags{})
	if !strings.Contains(fmt.Sprint(err), "c.toml:4: this brings the run past the limit of 100000") {
		t.Error(err)
	}
}

func TestFaultsAreCutShort(t *testing.T) {
	text := fmt.Sprint(read(inFile(t, "[[core]]\n"+strings.Repeat("?\n", 1e6)), Flags{}).join())
	if !strings.HasPrefix(text, "more than 100 errors") || strings.Count(text, "\n") != maxFaults {
		t.Errorf("%.200s", text)
	}
}
