package nlfsrgen

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
)

// newestFormat is the manifest format that this release writes where format 1 will not do. Every
// release must go on reading every earlier format; testdata/manifests holds samples of each.
const newestFormat = 2

const unprovedPeriod = "not proved"

// format returns the earliest manifest format that can describe the core.
func (c *Core) format() int {
	d, stored := c.design(), c.stored()
	if d.Driver != nil || d.Cut != nil || d.Period != nil && d.Guard() == design.GuardOnes || c.method == Cascade ||
		slices.Contains(stored.Languages, Python) {
		return 2
	}
	format := 1
	for _, k := range keys {
		if k.departs(&stored) {
			format = max(format, k.format)
		}
	}
	return format
}

// stored returns the settings that the manifest holds.
func (c *Core) stored() Config {
	cfg := *c.config()
	cfg.Standard = c.standard
	return cfg
}

// departs reports whether the key has another value than its default.
func (k Key) departs(cfg *Config) bool { return cmp.Or(k.get(cfg), k.Default) != k.Default }

// Manifest returns the JSON that describes the core completely, its proof included.
func (c *Core) Manifest() []byte {
	d, stored := c.design(), c.stored()
	claim, period := d.Claim(), unprovedPeriod
	if d.Period != nil {
		period = d.Period.String()
	}
	var members []string
	add := func(name, value string) { members = append(members, strconv.Quote(name)+":"+value) }
	add("format", encoded(c.format()))
	add("generator", encoded("nlfsrgen"))
	add("name", encoded(stored.Name))
	add("order", encoded(claim.Order))
	add("period", encoded(period))
	add("method", encoded(c.method))
	add("variant", encoded(d.Variant.String()))
	add("linear", encoded(claim.Linear))
	add("cubes", encoded(claim.Cubes))
	if claim.Driver != nil {
		add("driver", encoded(claim.Driver))
	}
	if d.Cut != nil {
		add("cut", encoded(d.Cut.String()))
	}
	add("degree", encoded(d.Degree))
	for _, k := range keys {
		if k.Name != "name" && (k.format == 1 || k.format > 1 && k.departs(&stored)) {
			add(k.Name, k.encode(&stored))
		}
	}
	add("certificate", encoded(d.Certificate))
	return indented([]byte("{" + strings.Join(members, ",") + "}"))
}

func encoded[Value any](v Value) string {
	text, _ := json.Marshal(v) // Strings, numbers, and lists and structures of them always encode.
	return string(text)
}

// encode returns a setting as JSON.
func (k Key) encode(cfg *Config) string {
	switch text := cmp.Or(k.get(cfg), k.Default); k.kind {
	case IntegerKey, SwitchKey:
		return text
	case ListKey:
		return encoded(strings.Split(text, ","))
	default:
		return encoded(text)
	}
}

// indented lays out valid JSON a value a line, but for the lists of numbers.
func indented(compact []byte) []byte {
	var spread bytes.Buffer
	if err := json.Indent(&spread, compact, "", "  "); err != nil {
		panic(fmt.Sprint("nlfsrgen: wrote a manifest that is not JSON: ", err))
	}
	var text []byte
	inNumbers := false
	for line := range bytes.Lines(append(spread.Bytes(), '\n')) {
		item := bytes.TrimSpace(line)
		isNumber := item[0] == '-' || item[0] >= '0' && item[0] <= '9'
		switch {
		case isNumber && inNumbers:
			text[len(text)-1] = ' '
			text = append(append(text, item...), '\n')
		case isNumber || inNumbers:
			text = append(append(text[:len(text)-1], item...), '\n')
		default:
			text = append(text, line...)
		}
		inNumbers = isNumber
	}
	return text
}
