package anf

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

var spellings = []struct {
	text, want string
	order      int
}{
	{"x0 + x1 + x2 + x1*x2", "x0 + x1 + x2 + x1*x2", 0},
	{"0,1,2,(1,2)", "x0 + x1 + x2 + x1*x2", 0},
	{" 4\t0, 1, 2, (2, 1)\r\n", "x0 + x1 + x2 + x1*x2", 4},
	{"4 (1,2),0", "x0 + x1*x2", 4},
	{"4 0", "x0", 4},
	{"(1,2)", "x1*x2", 0},
	{"X0 ⊕ x_1 ^ x[2] + x₁·x_{2}", "x0 + x1 + x2 + x1*x2", 0},
	{"\ufeff𝑥₀\u00a0⊕ x₁₀x₂", "x0 + x2*x10", 0},
	{"x1x2 + x3 x4 + x(5)&x6", "x1*x2 + x3*x4 + x5*x6", 0},
	{"f(x0, x1, x2) = x0 ^ x1 & x2", "x0 + x1*x2", 0},
	{"h = x511", "x511", 0},
	{"(x1+1)*(1+x2)(x3^1) ~x4 !!x5", "(x1+1)*(x2+1)*(x3+1)*(x4+1)*x5", 0},
	{"x1(x2+x3)", "x1*x2 + x1*x3", 0},
	{"(x1+x2)(x1+x2)", "x1 + x2", 0},
	{"¬(x1*x2)", "1 + x1*x2", 0},
	{"~(x1+1)", "x1", 0},
	{"x1*(x1+1) + x2 + x2 + 0*x3", "0", 0},
	{"1", "1", 0},
	{"~0", "1", 0},
	{"x0 xor x1 XOR x2 and not x3", "x0 + x1 + x2*(x3+1)", 0},
	{"x0 xnor x1", "1 + x0 + x1", 0},
	{"assign fb = lfsr_q[0] ~^ lfsr_q[1] ^ 1'b1;", "x0 + x1", 0},
	{"x0 ^~ x1 & x2", "x0 + (x1+1)*x2", 0},
	{"fb <= q(0) xor (q(1) nand q(2)) xor (q(3) nor q(4));", "1 + x0 + x1*x2 + (x3+1)*(x4+1)", 0},
	{"s[0] ^ (s[1] | s[2] || !s[3] && s[4])", "1 + x0 + (x1+1)*(x2+1) + (x1+1)*(x2+1)*(x3+1)*x4", 0},
	{"x1 or x2 ∨ x3", "1 + (x1+1)*(x2+1)*(x3+1)", 0},
	{"x1 + x2 | 0", "x1 + x2", 0},
	{`$x_0 \oplus x_{1} \cdot \bar{x}_2 \oplus \overline{x_3 x_4}\,\left(x_5\right)$`, "x0 + x5 + x1*(x2+1) + x3*x4*x5", 0},
	{"x̄₁x₂", "(x1+1)*x2", 0},
	{"b_i + b_{i+1} + b_{i + 2}b_{i+3} + 1", "1 + x0 + x1 + x2*x3", 0},
	{"b_i + b_i+12", "x0 + x12", 0},
	{"bᵢ₊₄ = bᵢ + bᵢ₊₁bᵢ₊₂", "x0 + x1*x2", 4},
	{"b_{i+80} = b_{i} + b_{i+9}b_{i+15} (mod 2).", "x0 + x9*x15", 80},
	{"s[k] = s[k-5] + s[k−3]", "x0 + x2", 5},
	{"s(t-5) + s(t-3)s(t-1)", "x0 + x2*x4", 5},
	{"f(n+1) = f(n) + f(n-4)", "x0 + x4", 5},
	{"s[k] = s[k-512] + s[k-1]", "x0 + x511", 512},
}

func TestParse(t *testing.T) {
	for _, r := range spellings {
		if f, order, err := Parse(r.text); err != nil || f.String() != r.want || order != r.order {
			t.Errorf("%q: got %v, order %d, %v; want %s, order %d", r.text, f, order, err, r.want, r.order)
		}
	}
}

// product returns the text of a product of count factors, each made from two variables of its own.
func product(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, 2*i, 2*i+1)
	}
	return text.String()
}

func TestParseKeepsAProductOfLiteralsWhole(t *testing.T) {
	f, _, err := Parse(product("(x%d+1)(x%d+1)", 256))
	if err != nil || len(f) != 1 || f[0].Care.Weight() != 512 || !f[0].Value.IsZero() {
		t.Errorf("got %v, %v", f, err)
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "column 1: expected a variable",
		"x0 +":                        "column 5: expected a variable such as x1, 0, 1 or '(', found the end",
		"x0 ⊕ Y1":                     `column 6: "y" is a second name beside "x"`,
		"x0 xxor x1":                  `column 4: "xxor" is no operator`,
		"nlfsr32":                     "column 1: \"nlfsr\" is no operator",
		"x0 xor and x1":               "column 8: expected a variable",
		"s[0] + s[k+1]":               "column 10: the indices must be all numbers",
		"s[k] + s[k-1]":               "column 1: with offsets on both sides of k",
		"s[0] <= s[6] ^ s[5]":         "column 1: the left side does not say",
		"s[k] = s[k] + s[k-2]":        "column 8: this bit is no older",
		"s[k-513] + s[k-1]":           "column 1: the order of a recurrence",
		"x1 nand x2 nand x3":          "column 4: nand takes two",
		"x1 or x2 nor x3":             "column 10: nor takes two",
		"x0 / x1":                     "column 4: expected an operator or the end, found '/'",
		"x0 + (x1":                    "column 9: expected ')'",
		"x0 + x1)":                    "column 8: expected an operator",
		"x[1)":                        "column 4: expected ']'",
		"x1 2":                        "column 4: expected an operator",
		"x^5+x^2+1":                   "column 2: expected a variable's index",
		"x1^2":                        "column 4: the only constants are 0 and 1",
		"x512":                        "column 2: the index is too large: the variables are x0 to x511",
		"4 0,1,(2,4)":                 "column 10: the index is too large: the variables are x0 to x3",
		"1 0,1":                       "column 1: a row starts with its order",
		"0,1,,2":                      "column 5: expected a variable's index",
		"0,1 (2,3)":                   "column 5: expected a comma",
		"0,((1,2))":                   "column 4: expected a variable's index",
		"0,1,(2,3);":                  "column 10: expected a comma",
		"0,1,(2,3]":                   "column 9: expected ')'",
		"x0 + \xff":                   "column 6: expected a variable",
		"x" + strings.Repeat("9", 99): "column 2: the index is too large",

		strings.Repeat("(", 65) + "x1":                         "column 65: parentheses nest deeper than the limit of 64",
		strings.Repeat(" ", 1<<20+1):                           "past the limit of 1048576",
		strings.Repeat("x1+", 1<<16) + "x1":                    "limit of 65536 terms",
		product("(x%d+x%d)", 17):                               "multiplying out passes the limit",
		product("(x%d+x%d)", 10) + strings.Repeat("x99", 1024): "multiplying out passes the limit",
	} {
		if _, _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestParseShowsBothReadings(t *testing.T) {
	for text, want := range map[string]string{
		"x0 ^ x1 | x2": `column 9: this has 2 readings, shown at order 3:
  if xor binds tighter than or, as in C, write "1 + (x0+1)*(x2+1) + x1*(x2+1)"; its first bits from state 1 are 100111111111111111111111
  if or binds tighter than xor, write "(x0+1) + (x1+1)*(x2+1)"; its first bits from state 1 are 100111001110011100111001`,
		"b_i+1 + b_{i+2}": `column 4: this has 2 readings, shown at order 3:
  if +1 is a constant, as in b_i + 1, write "(x0+1) + x2"; its first bits from state 1 are 100010110001011000101100
  if +1 is part of the index, as in b_{i+1}, write "x1 + x2"; its first bits from state 1 are 100000000000000000000000`,
	} {
		if _, _, err := Parse(text); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// drawFormula returns a formula in a random spelling, and its truth table on four variables.
func drawFormula(t *rapid.T, depth int) (string, uint16) {
	pick := func(spellings ...string) string { return rapid.SampledFrom(spellings).Draw(t, "spelling") }
	kind := rapid.IntRange(0, 7).Draw(t, "kind")
	if depth == 0 || kind == 7 {
		i := rapid.IntRange(0, 3).Draw(t, "variable")
		return fmt.Sprintf(pick("s%d", "s[%d]", "S(%d)", "s_{%d}"), i), [...]uint16{0xaaaa, 0xcccc, 0xf0f0, 0xff00}[i]
	}
	left, a := drawFormula(t, depth-1)
	if kind == 6 {
		return fmt.Sprintf(pick("not %s", "~%s", `\overline{%s}`, `\neg %s`), left), ^a
	}
	right, b := drawFormula(t, depth-1)
	sign := [...][]string{{"xor", "^", `\oplus`}, {"xnor", "~^"}, {"AND", "&&", `\cdot`, ""}, {"nand"}, {"or", "|", `\vee`}, {"nor"}}[kind]
	return "(" + left + " " + pick(sign...) + " " + right + ")", [...]uint16{a ^ b, ^(a ^ b), a & b, ^(a & b), a | b, ^(a | b)}[kind]
}

func TestParseMatchesTheTruthTable(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		text, want := drawFormula(t, 4)
		f, _, err := Parse(text)
		for x := range uint64(16) {
			if err != nil || f.Eval(gf2.Vec{x}) != uint64(want>>x&1) {
				t.Fatalf("%s was read as %v, %v", text, f, err)
			}
		}
	})
}

func TestParseCubeErrors(t *testing.T) {
	for text, want := range map[string]string{"0-x": "character 3", strings.Repeat("1", 512): "limit of 511"} {
		if _, err := ParseCube(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

// Any text is refused with a place, or gives well-formed cubes that survive printing.
func FuzzParse(f *testing.F) {
	for _, r := range spellings {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		function, order, err := Parse(text)
		if err != nil {
			if len(text) <= maxLength && !strings.HasPrefix(err.Error(), "column ") {
				t.Fatalf("no column in %q", err)
			}
			return
		}
		if order != 0 && function.Vars().Len() > order {
			t.Fatalf("%v does not fit order %d", function, order)
		}
		if slices.ContainsFunc(function, func(c Cube) bool { return c.Value.And(c.Care) != c.Value }) {
			t.Fatalf("%v has a malformed cube", function)
		}
		if len(function) > 256 {
			return
		}
		if again, _, err := Parse(function.String()); err != nil || !slices.Equal(again, function) {
			t.Fatalf("%v was read back as %v, %v", function, again, err)
		}
	})
}
