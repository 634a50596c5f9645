package register

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/proof"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/number"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

// ParseManifest returns the core that a manifest describes. A claim that cannot hold on its face gives
// an error that wraps [proof.ErrRefuted]. The others are checked by [Core.Verify], or else by the first method
// that would state them.
func ParseManifest(data []byte) (*Core, error) {
	m, err := decodeManifest(data)
	if err != nil {
		return nil, err
	}
	if err := keys.Within(m.claim.Order, 2, gf2.MaxDegree); err != nil {
		return nil, keys.Blame("order", err)
	}
	o := origin{method: cmp.Or(Method(fold(m.method)), CycleJoin)}
	if !slices.Contains(methods, o.method) {
		return nil, keys.Errorf("method", "%q is not a method", m.method)
	}
	d, err := m.design()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", proof.ErrRefuted, bareKeyError(err))
	}
	if d.Variant, err = number.Parse(cmp.Or(m.variant, "0")); err != nil {
		return nil, keys.Blame("variant", err)
	}
	if s, known := m.settings.standard(); m.settings.Standard != "" {
		if o.standard = s.Name; !known || !s.Polynomial.Equal(d.Linear) || d.Driver != nil || len(d.Gates().Cubes) > 0 {
			return nil, fmt.Errorf("%w: %w", proof.ErrRefuted, keys.Errorf("standard", "this is not the feedback of %.40q", m.settings.Standard))
		}
	}
	settings, err := m.settings.validSettings(m.claim.Order)
	if err != nil {
		return nil, err
	}
	if settings.InitForm != "" {
		return nil, keys.Errorf("init", "must be a state in a manifest, as a plain number")
	}
	d.Init, _ = gf2.VecFromInt(settings.Init)
	d.Orbit = orbitOf(d)
	c, err := newCore(context.Background(), o, d, d.Init, settings)
	if err == nil && c.format() > m.format {
		return nil, keys.Errorf("format", "is %d, which cannot describe this core; that takes format %d", m.format, c.format())
	}
	return c, err
}

// manifest is the members of the JSON, each of the right type.
type manifest struct {
	format                       int
	method, variant, period, cut string
	claim                        proof.Claim
	settings                     Config
}

func fold(word string) string { return strings.ToLower(strings.TrimSpace(word)) }

func decodeManifest(data []byte) (*manifest, error) {
	object, format, kind, err := block.OpenManifest(data)
	if err != nil {
		return nil, err
	}
	if kind != "" && kind != "core" {
		return nil, keys.Errorf("block", "this is the manifest of a block of the kind %.40q, not of a core", kind)
	}
	m := &manifest{format: format}
	faults := []error{
		strictjson.Take(object, "order", &m.claim.Order),
		strictjson.Take(object, "period", &m.period),
		strictjson.Take(object, "method", &m.method),
		strictjson.Take(object, "variant", &m.variant),
		strictjson.Take(object, "linear", &m.claim.Linear),
		strictjson.Take(object, "cubes", &m.claim.Cubes),
		strictjson.Take(object, "driver", &m.claim.Driver),
		strictjson.Take(object, "cut", &m.cut),
		strictjson.Take(object, "degree", &m.claim.Degree),
		strictjson.Take(object, "certificate", &m.claim.Certificate),
	}
	for _, k := range table {
		if k.format > 0 {
			faults = append(faults, k.field.Decode(object, k.Name, k.Default, &m.settings))
		}
	}
	if err := cmp.Or(append(faults, object.RefuseRest())...); err != nil {
		return nil, err
	}
	faults = nil
	for _, required := range []string{"name", "order", "period", "linear", "cubes", "degree", "init", "bits_per_clock"} {
		if !object.Has(required) {
			faults = append(faults, keys.Errorf(required, "is missing or empty"))
		}
	}
	return m, errors.Join(faults...)
}

func (m *manifest) design() (*design.Design, error) {
	claim := m.claim
	claim.Certificate.Kind = fold(claim.Certificate.Kind)
	unproved := fold(m.period) == unprovedPeriod
	if unproved != (claim.Certificate.Kind == proof.KindNone) {
		return nil, keys.Errorf("period", "%q does not go with a certificate of kind %q", m.period, claim.Certificate.Kind)
	}
	var err error
	if !unproved {
		if claim.Period, err = number.Parse(m.period); err != nil {
			return nil, keys.Blame("period", err)
		}
	}
	if m.cut != "" {
		z, err := number.Parse(m.cut)
		if err != nil || z.BitLen() > claim.Order {
			return nil, keys.Errorf("cut", "%.40q is not a state of the register", m.cut)
		}
		state, _ := gf2.VecFromInt(z)
		claim.Cut = &state
	}
	return design.Claimed(claim)
}
