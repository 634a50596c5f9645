package nlfsrgen

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
	"github.com/nlfsrgen/nlfsrgen/synth/anf"
)

const (
	manifestFormat = 1
	unprovedPeriod = "not proved"
)

// manifest is the JSON form of a core. Every release must go on reading every earlier format;
// testdata/manifests holds a sample of each.
type manifest struct {
	Format       int               `json:"format"`
	Generator    string            `json:"generator"`
	Name         string            `json:"name"`
	Order        int               `json:"order"`
	Period       string            `json:"period"`
	Method       Method            `json:"method"`
	Variant      string            `json:"variant"`
	Linear       []int             `json:"linear"`
	Cubes        []string          `json:"cubes"`
	Degree       *int              `json:"degree"`
	Init         string            `json:"init"`
	BitsPerClock *int              `json:"bits_per_clock"`
	Architecture Architecture      `json:"architecture"`
	Reset        Reset             `json:"reset"`
	Load         bool              `json:"load"`
	Languages    []Language        `json:"languages"`
	Certificate  proof.Certificate `json:"certificate"`
}

var numberList = regexp.MustCompile(`\[[\s\d,]+\]`)

// Manifest returns the JSON that describes the core completely, its proof included.
func (c *Core) Manifest() []byte {
	claim, h := c.claim(), c.hardware
	m := manifest{
		Format: manifestFormat, Generator: "nlfsrgen", Name: h.Name, Order: claim.Order, Period: unprovedPeriod,
		Method: c.method, Variant: c.variant.String(), Linear: claim.Linear, Cubes: claim.Cubes, Degree: &c.degree,
		Init: c.Init().String(), BitsPerClock: &h.BitsPerClock, Architecture: h.Architecture, Reset: h.Reset,
		Load: h.Load, Languages: h.Languages, Certificate: c.certificate,
	}
	if c.Proved() {
		m.Period = c.period.String()
	}
	text, _ := json.MarshalIndent(m, "", "  ") // Strings, numbers and lists of them always encode.
	text = numberList.ReplaceAllFunc(text, func(list []byte) []byte {
		return bytes.ReplaceAll(bytes.Join(bytes.Fields(list), nil), []byte(","), []byte(", "))
	})
	return append(text, '\n')
}

// ParseManifest returns the core that a manifest describes. It takes the manifest's word for the
// period and the degree until [Core.Verify] is called; a claim that cannot hold on its face gives
// an error that wraps [ErrRefuted].
func ParseManifest(data []byte) (*Core, error) {
	m, err := decodeManifest(data)
	if err != nil {
		return nil, err
	}
	d, err := m.design()
	if err != nil {
		return nil, err
	}
	hardware := Config{
		Name: m.Name, BitsPerClock: *m.BitsPerClock, Architecture: fold(m.Architecture), Reset: fold(m.Reset),
		Load: m.Load,
	}
	for _, language := range m.Languages {
		hardware.Languages = append(hardware.Languages, fold(language))
	}
	if hardware.Init, err = number.Parse(m.Init); err != nil {
		return nil, inKey("init", err)
	}
	return d.withHardware(hardware)
}

func fold[Word ~string](w Word) Word { return Word(strings.ToLower(strings.TrimSpace(string(w)))) }

func decodeManifest(data []byte) (*manifest, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	// The format comes first: a newer one may have keys that this release does not know.
	var header struct{ Format *int }
	if err := json.Unmarshal(text, &header); err != nil {
		return nil, jsonFault(text, err)
	}
	switch {
	case header.Format == nil:
		return nil, errors.New(`not a manifest: it has no "format"`)
	case *header.Format != manifestFormat:
		return nil, keyErrorf("format", "this release reads format %d, not %d; install a newer nlfsrgen",
			manifestFormat, *header.Format)
	}
	if err := refuseRepeats(text); err != nil {
		return nil, err
	}
	var m manifest
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&m); err != nil {
		return nil, jsonFault(text, err)
	}
	var faults []error
	for _, required := range []struct {
		key     string
		missing bool
	}{
		{"name", m.Name == ""}, {"order", m.Order == 0}, {"period", m.Period == ""}, {"linear", m.Linear == nil},
		{"cubes", m.Cubes == nil}, {"degree", m.Degree == nil}, {"init", m.Init == ""},
		{"bits_per_clock", m.BitsPerClock == nil || *m.BitsPerClock == 0},
	} {
		if required.missing {
			faults = append(faults, keyErrorf(required.key, "is missing or empty"))
		}
	}
	return &m, errors.Join(faults...)
}

// refuseRepeats finds a key that is given twice, as after a merge. The decoder would take the last.
func refuseRepeats(text []byte) error {
	decoder, seen := json.NewDecoder(bytes.NewReader(text)), map[string]bool{}
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		var key json.Token
		if key, err = decoder.Token(); err == nil {
			name := fmt.Sprint(key)
			if seen[fold(name)] {
				return fmt.Errorf("line %d: the key %q is given twice", lineAt(text, decoder.InputOffset()), name)
			}
			seen[fold(name)], err = true, decoder.Decode(new(json.RawMessage))
		}
	}
	return err
}

func lineAt(text []byte, offset int64) int {
	return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n"))
}

// jsonFault names the line of a decoding error.
func jsonFault(text []byte, err error) error {
	if syntax := new(json.SyntaxError); errors.As(err, &syntax) {
		return fmt.Errorf("line %d: not valid JSON: %w", lineAt(text, syntax.Offset), err)
	}
	if wrong := new(json.UnmarshalTypeError); errors.As(err, &wrong) {
		return fmt.Errorf("line %d: %s cannot be a JSON %s", lineAt(text, wrong.Offset),
			cmp.Or(strings.ToLower(wrong.Field), "a manifest"), wrong.Value)
	}
	if key, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		return fmt.Errorf("line %d: unknown key %s", lineAt(text, int64(max(0, bytes.Index(text, []byte(key))))), key)
	}
	return err
}

func (m *manifest) design() (*plan, error) {
	if m.Order < 2 || m.Order > gf2.MaxDegree {
		return nil, keyErrorf("order", "%d is not from 2 to %d", m.Order, gf2.MaxDegree)
	}
	d := &plan{method: cmp.Or(fold(m.Method), CycleJoin), degree: *m.Degree, certificate: m.Certificate}
	d.certificate.Kind = fold(d.certificate.Kind)
	if !slices.Contains([]Method{CycleJoin, CrossJoin, LFSR, Custom}, d.method) {
		return nil, keyErrorf("method", "%q is not a method", m.Method)
	}
	var err error
	if d.variant, err = number.Parse(cmp.Or(m.Variant, "0")); err != nil {
		return nil, inKey("variant", err)
	}
	if err := m.readClaims(d); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrRefuted, err)
	}
	return d, nil
}

func (m *manifest) readClaims(d *plan) (err error) {
	exponents := slices.Compact(slices.Sorted(slices.Values(m.Linear)))
	if len(exponents) < max(2, len(m.Linear)) || exponents[0] != 0 || exponents[len(exponents)-1] != m.Order {
		return keyErrorf("linear", "must list different exponents, from the order, %d, down to 0", m.Order)
	}
	d.linear = gf2.NewPoly(exponents...)
	d.cubes = make(anf.Function, len(m.Cubes))
	for i, text := range m.Cubes {
		if len(text) != m.Order-1 {
			return keyErrorf("cubes", "cube %d has %d characters, not %d", i+1, len(text), m.Order-1)
		}
		if d.cubes[i], err = anf.ParseCube(text); err != nil {
			return keyErrorf("cubes", "cube %d: %w", i+1, err)
		}
	}
	if unproved := fold(m.Period) == unprovedPeriod; unproved != (d.certificate.Kind == proof.KindNone) {
		return keyErrorf("period", "%q does not go with a certificate of kind %q", m.Period, d.certificate.Kind)
	} else if unproved {
		return nil
	}
	var claimed *big.Int
	if claimed, err = number.Parse(m.Period); err != nil {
		return inKey("period", err)
	}
	if d.period = periodOf(m.Order, d.cubes); claimed.Cmp(d.period) != 0 {
		return keyErrorf("period", "with these cubes a full period is %v, not %v", d.period, claimed)
	}
	return nil
}
