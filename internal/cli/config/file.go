package config

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// maxFileSize bounds a TOML file in bytes, after decoding. The most blocks that one run takes fit.
const maxFileSize = 16 << 20

// table is [defaults], one block's table, or the flags.
type table struct {
	kind     block.Kind // nil for a table that all kinds share
	place    place
	settings []*setting
	broken   bool // one of its lines is at fault, so a key that seems missing may not be
}

// setting is one key with its value.
type setting struct {
	key   *keys.Info
	place place
	text  string // as its flag would have it; the key has read it without fault

	// Of a setting that many blocks share:
	used   bool  // a block took it
	unused error // why a block did not
}

func (t *table) find(key string) *setting {
	if i := slices.IndexFunc(t.settings, func(s *setting) bool { return s.key.Name == key }); i >= 0 {
		return t.settings[i]
	}
	return nil
}

// set reads one key into the table.
func (l *loader) set(t *table, at place, name string, v value) {
	key := findKey(t.kind, name)
	if key == nil {
		t.broken = true
		l.add(at, "", fmt.Errorf("unknown key %.40q; %s", name, suggestKey(t.kind, name)))
		return
	}
	text, err := spell(key.Shape, v)
	if err == nil {
		err = readable(t.kind, name, text)
	}
	if earlier := t.find(name); earlier != nil {
		err = fmt.Errorf("is already set on line %d", earlier.place.line)
	}
	if err != nil {
		t.broken = true
		l.add(at, name, err)
		return
	}
	t.settings = append(t.settings, &setting{key: key, place: at, text: text})
}

// document is a TOML file, as far as it has been read.
type document struct {
	*loader
	defaults *table
	blocks   []*table
	current  *table // nil above the first header
	// TOML lets nothing add to a table or a list that was given as a value. This holds its line.
	closed map[string]int
	dotted bool // the last such value was a defaults.key, which more of its kind may follow
}

func (l *loader) readTOML(file place, text []byte) {
	if len(text) > maxFileSize {
		l.add(file, "", fmt.Errorf("is larger than the limit of %d MiB on a TOML file", maxFileSize>>20))
		return
	}
	d := document{loader: l, defaults: &table{}, closed: map[string]int{}}
	before := len(l.faults)
	for s := range statements(string(text)) {
		file.line = s.line
		d.read(file, s)
		if len(l.faults)-before > maxFaults {
			return
		}
	}
	if file.line = 0; len(d.blocks) == 0 && len(l.faults) == before {
		l.add(file, "", errors.New("has no "+tableNames("or")+" table; add one, such as a line [[core]] and a line order = 32"))
	}
	for _, t := range d.blocks {
		l.request(d.defaults, t)
	}
	l.refuseUnused(d.defaults)
}

func (d *document) read(at place, s statement) {
	name, v, err := s.decode()
	header := strings.HasPrefix(s.text, "[")
	switch {
	case header && err == nil:
		d.open(at, s.text, name, v)
	case header:
		d.add(at, "", err)
		d.current = &table{}
	case err != nil:
		d.add(at, "", err)
		if d.current != nil {
			d.current.broken = true
		}
	case d.current != nil:
		d.set(d.current, at, name, v)
	case !d.inline(at, name, v, strings.Contains(strings.SplitN(s.text, "=", 2)[0], ".")):
		d.add(at, "", fmt.Errorf("%.40q is outside any table; put a line [[core]] or [defaults] above it", name))
		d.current, d.defaults.broken = &table{}, true
		d.set(d.current, at, name, v)
	}
}

// open starts the table that a header names. The keys of an unknown table are still checked.
func (d *document) open(at place, header, name string, v value) {
	members, single := v.(map[string]value)
	_, many := v.([]map[string]value)
	d.current = &table{place: at}
	k := kindOf(name)
	switch {
	case d.closed[name] != 0:
		d.add(at, "", errClosed(name, d.closed[name]))
	case k != nil && many:
		d.current.kind = k
		d.blocks = append(d.blocks, d.current)
	case name == "defaults" && single && len(members) == 0:
		if d.defaults.place.line != 0 {
			d.add(at, "", fmt.Errorf("[defaults] is already on line %d; a file has one", d.defaults.place.line))
		}
		d.current, d.defaults.place = d.defaults, at
	default:
		d.defaults.broken = true
		d.add(at, "", fmt.Errorf("unknown table %.40s; the tables are [defaults] and, in double brackets, %s", header, tableNames("and")))
	}
}

// inline reads TOML's other spellings of the tables: core = [{…}], defaults = {…} and defaults.key = ….
func (d *document) inline(at place, name string, v value, dotted bool) bool {
	list, isList := v.([]value)
	if earlier := d.closed[name]; earlier != 0 && (!dotted || !d.dotted) {
		d.add(at, "", errClosed(name, earlier))
		return true
	}
	if name == "defaults" || kindOf(name) != nil && isList {
		d.closed[name], d.dotted = at.line, dotted
	}
	if name == "defaults" {
		return d.fill(d.defaults, at, v)
	}
	if kindOf(name) == nil || !isList {
		return false
	}
	for _, members := range list {
		t := &table{kind: kindOf(name), place: at}
		if !d.fill(t, at, members) {
			return false
		}
		d.blocks = append(d.blocks, t)
	}
	return true
}

func errClosed(name string, line int) error {
	return fmt.Errorf("%s was given as a value on line %d, and TOML lets nothing add to that; use headers in brackets throughout", name, line)
}

func (d *document) fill(t *table, at place, v value) bool {
	members, ok := v.(map[string]value)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		d.set(t, at, strings.ToLower(name), members[name])
	}
	return ok
}

// kindOf returns the kind of block that a table's name asks for, or nil.
func kindOf(table string) block.Kind {
	if i := slices.Index(kind.Names(), table); i >= 0 {
		return kind.All[i]
	}
	return nil
}

// tableNames lists the headers of the kinds of block, with that word before the last.
func tableNames(conjunction string) string {
	text := "[[" + strings.Join(kind.Names(), "]], [[") + "]]"
	if last := strings.LastIndex(text, ", "); last >= 0 {
		return text[:last] + " " + conjunction + text[last+1:]
	}
	return text
}
