//go:build unix

package docs

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

var (
	block       = regexp.MustCompile("(?s)```(sh|console|toml|verilog|make)\n(.*?)```")
	link        = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
	// These run the tests themselves, take minutes, or need a network. tools/release tests installing.
	notRun = regexp.MustCompile(`^(scripts/|go test|go install|fusesoc|source|sudo)`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "../README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

// A page's commands run in order in a copy of the checkout. In a console block, each must print the
// lines below it. A toml block must generate, a verilog block must fit what was generated, and a make block becomes
// the Makefile. A block that starts with init moves to an empty folder.
func TestCommandsInTheManual(t *testing.T) {
	testenv.Need(t, "iverilog", "verilator", "ghdl", "yosys", "gcc", "make", "python3")
	bin := t.TempDir()
	if _, err := tool.Run(t.Context(), 10*time.Minute, "..", "go", "build", "-o", bin, "./cmd/nlfsrgen"); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	for path, text := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir := testenv.CopyOfCheckout(t, "..")
			write := func(name, text string) {
				if err := tool.Scratch(dir).Write(name, []byte(text)); err != nil {
					t.Fatal(err)
				}
			}
			for _, b := range block.FindAllStringSubmatch(text, -1) {
				if strings.HasPrefix(b[2], "nlfsrgen init") {
					dir = t.TempDir()
				}
				steps := strings.Split(strings.TrimSpace(b[2]), "\n")
				switch b[1] {
				case "console":
					steps = strings.Split("\n"+b[2], "\n$ ")[1:]
				case "toml":
					steps = []string{"nlfsrgen generate block.toml"}
					write("block.toml", b[2])
				case "verilog":
					steps = []string{"! iverilog -t null $(printf ' -y %s' out/*) top.v 2>&1 | grep ."}
					write("top.v", "module top;\n"+b[2]+"endmodule\n")
				case "make":
					steps = nil
					write("Makefile", b[2])
				}
				for _, step := range steps {
					command, want, _ := strings.Cut(step, "\n")
					if notRun.MatchString(command) {
						continue
					}
					got, err := tool.Run(t.Context(), 10*time.Minute, dir, "sh", "-c", command)
					if err != nil || b[1] == "console" && strings.TrimSpace(got) != strings.TrimSpace(want) {
						t.Fatalf("%s: %v\n%s", command, err, got)
					}
				}
			}
		})
	}
}

func hasHeading(page, anchor string) bool {
	for line := range strings.Lines(page) {
		title := notInAnchor.ReplaceAllString(strings.ToLower(line), "")
		if line[0] == '#' && strings.ReplaceAll(strings.TrimSpace(title), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestLinksLeadSomewhere(t *testing.T) {
	for path, text := range pages(t) {
		for _, l := range link.FindAllStringSubmatch(text, -1) {
			target := filepath.Join(filepath.Dir(path), cmp.Or(l[1], filepath.Base(path)))
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if page, _ := os.ReadFile(target); l[2] != "" && !hasHeading(string(page), l[2]) {
				t.Errorf("%s: %s has no heading %s", path, target, l[2])
			}
		}
	}
}
