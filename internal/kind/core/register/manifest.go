package register

import (
	"cmp"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
)

const unprovedPeriod = "not proved"

// format returns the earliest manifest format that can describe the core.
func (c *Core) format() int {
	d, stored := c.Design(), c.stored()
	s, _ := stored.standard()
	format := max(1, s.Format)
	for _, l := range stored.Languages {
		format = max(format, l.FirstFormat())
	}
	switch {
	case d.HasOtherCycles():
		format = 3
	case d.Driver != nil || d.Cut != nil || d.Period != nil && d.LockUp() == design.LockUpAtOnes || c.method == Cascade:
		format = max(format, 2)
	}
	for _, k := range table {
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
func (k Key) departs(cfg *Config) bool { return cmp.Or(k.field.Get(cfg), k.Default) != k.Default }

// Manifest returns the JSON that describes the core completely, its proof included.
func (c *Core) Manifest() []byte {
	d, stored := c.Design(), c.stored()
	claim, period := d.Claim(), unprovedPeriod
	if d.Period != nil {
		period = d.Period.String()
	}
	var members strictjson.Members
	members.Add("format", strictjson.Encode(c.format()))
	members.Add("generator", strictjson.Encode("nlfsrgen"))
	if c.format() >= 3 {
		members.Add("block", strictjson.Encode("core"))
	}
	members.Add("name", strictjson.Encode(stored.Name))
	members.Add("order", strictjson.Encode(claim.Order))
	members.Add("period", strictjson.Encode(period))
	members.Add("method", strictjson.Encode(c.method))
	members.Add("variant", strictjson.Encode(d.Variant.String()))
	members.Add("linear", strictjson.Encode(claim.Linear))
	members.Add("cubes", strictjson.Encode(claim.Cubes))
	if claim.Driver != nil {
		members.Add("driver", strictjson.Encode(claim.Driver))
	}
	if d.Cut != nil {
		members.Add("cut", strictjson.Encode(d.Cut.String()))
	}
	members.Add("degree", strictjson.Encode(d.Degree))
	for _, k := range table {
		if k.Name != "name" && (k.format == 1 || k.format > 1 && k.departs(&stored)) {
			members.Add(k.Name, k.field.Encode(&stored, k.Default))
		}
	}
	members.Add("certificate", strictjson.Encode(d.Certificate))
	return members.Indented()
}
