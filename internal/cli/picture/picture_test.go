package picture

import (
	"encoding/xml"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
	"github.com/nlfsrgen/nlfsrgen/internal/util/testenv"
)

const awkward = `a "quoted" <b> & a \`

// Drawn in the order of their numbers, the tree's edges 0-2 and 1-3 would cross.
var sample = Graph{
	Caption: []string{awkward, strings.Repeat("x^10 + ", 20) + "1"},
	Names:   []string{"0", "u_0", "u_1", "u_2"},
	Edges: []Edge{
		{0, 2, big.NewInt(1), "0x0"},
		{1, 3, big.NewInt(2), "0x4"},
		{2, 3, nil, "0x6"},
		{1, 2, big.NewInt(3), ""},
	},
}

func TestLayoutFollowsTheTree(t *testing.T) {
	points, _ := sample.layout()
	var got []string
	for _, p := range points {
		got = append(got, p.String())
	}
	if want := []string{"0,-110", "-110,0", "110,0", "0,110"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSVG(t *testing.T) {
	var text strings.Builder
	sample.WriteSVG(&text)
	var svg struct {
		Paths []struct {
			Class string `xml:"class,attr"`
			Title string `xml:"title"`
		} `xml:"g>path"`
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(text.String()), &svg); err != nil {
		t.Fatal(err)
	}
	if len(svg.Paths) != 4 || svg.Paths[0].Title != "u_0 and u_1; shared pairs: 3" || svg.Paths[0].Class != "" || svg.Paths[3].Class != "tree" {
		t.Errorf("paths %v", svg.Paths)
	}
	if len(svg.Texts) != 4+1+2 || svg.Texts[4] != awkward {
		t.Errorf("texts %q", svg.Texts)
	}
}

func TestGraphvizReadsTheDOT(t *testing.T) {
	testenv.Need(t, "dot")
	var text strings.Builder
	sample.WriteDOT(&text)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.dot"), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := tool.Run(t.Context(), time.Minute, dir, "dot", "-Tplain", "g.dot")
	if err != nil || strings.Count(out, "\nnode ") != 4 || strings.Count(out, "\nedge ") != 4 || strings.Count(out, treeColor) != 3 {
		t.Errorf("%v\n%s", err, out)
	}
}
