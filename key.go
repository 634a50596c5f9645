package nlfsrgen

import (
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// Key describes a key of a [[core]] table, for programs that read a [Config] from text. Keys come from
// [Keys].
type Key struct {
	Name    string   // as in TOML; the flag has hyphens for its underscores
	Help    string   // one line, in which the word in backquotes names the value
	Default string   // as it would be typed; empty where Help tells it
	Methods []Method // those that it applies to; nil for all
	// Adjustable says that [Core.With] can change it, since it leaves the register's cycle as it is.
	Adjustable bool

	inner register.Key
}

// Keys returns every key.
func Keys() (all []Key) {
	for _, k := range register.Keys() {
		all = append(all, Key{k.Name, k.Help, k.Default, k.Methods, k.Adjustable, k})
	}
	return all
}

// KeyKind is the shape of a key's value.
type KeyKind = keys.Shape

// The kinds of key.
const (
	TextKey       KeyKind = keys.TextKey
	IntegerKey    KeyKind = keys.IntegerKey    // a small whole number
	NumberKey     KeyKind = keys.NumberKey     // a whole number of any size, or for some keys a word
	SwitchKey     KeyKind = keys.SwitchKey     // true or false
	ListKey       KeyKind = keys.ListKey       // items between semicolons or, where they hold none, commas
	PolynomialKey KeyKind = keys.PolynomialKey // as gf2.ParsePoly reads it
)

// Kind returns the shape of the key's value.
func (k Key) Kind() KeyKind { return k.inner.Shape() }

// Set reads a value as a flag spells it into its field of cfg. Whether it is within its limits is left
// to [Config.Validate].
func (k Key) Set(cfg *Config, value string) error { return k.inner.Set((*register.Config)(cfg), value) }

// Unused returns why the key would have no effect in cfg, or nil. [Config.Validate] reports this for
// the fields that are set; a reader of text can also ask it of a key that was typed as zero.
func (k Key) Unused(cfg Config) error { return k.inner.Unused(register.Config(cfg)) }
