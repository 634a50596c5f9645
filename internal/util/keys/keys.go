// Package keys reads, writes and checks the values of configuration keys. A value is always handled as
// the text that its flag would take, so TOML, flags and manifests cannot disagree.
package keys

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
)

// Shape is the type of a key's value.
type Shape int

// The shapes. The root package exports these numbers, so a new one goes last.
const (
	TextKey       Shape = iota
	IntegerKey          // a small whole number
	NumberKey           // a whole number of any size, or for some keys a word
	SwitchKey           // true or false
	ListKey             // items between semicolons or, where they hold none, commas
	PolynomialKey       // as gf2.ParsePoly reads it
	LengthKey           // a number that may have a fraction
)

// Info describes a key to the readers of TOML and flags.
type Info struct {
	Name    string // as in TOML; the flag has hyphens for its underscores
	Help    string // one line, in which the word in backquotes names the value
	Default string // as it would be typed; empty where Help tells it
	Shape   Shape
	// Adjustable says that the key may be changed when a block is generated from its manifest.
	Adjustable bool
}

// Value is a type of value: how it is read, written and checked. The zero of the type prints as "".
type Value[T any] struct {
	Shape  Shape
	Parse  func(string) (T, error)
	Format func(T) string
	Check  func(T) error // nil if every value will do
}

// Field is a key's place in a configuration of type C.
type Field[C any] struct {
	Shape Shape
	Set   func(c *C, text string) error
	Get   func(c *C) string // "" for a field that is left out
	Check func(c *C) error  // of a field that is not
	Copy  func(to, from *C)
}

// Bind returns the field that holds a value at a place in a configuration.
func Bind[C, T any](v Value[T], place func(*C) *T) Field[C] {
	return Field[C]{
		Shape: v.Shape,
		Set: func(c *C, text string) error {
			parsed, err := v.Parse(text)
			if err == nil {
				*place(c) = parsed
			}
			return err
		},
		Get:  func(c *C) string { return v.Format(*place(c)) },
		Copy: func(to, from *C) { *place(to) = *place(from) },
		Check: func(c *C) error {
			if v.Check == nil {
				return nil
			}
			return v.Check(*place(c))
		},
	}
}

// Encode returns the field as JSON, with the default in place of a value that is left out.
func (f Field[C]) Encode(c *C, byDefault string) string {
	switch text := cmp.Or(f.Get(c), byDefault); f.Shape {
	case IntegerKey, SwitchKey, LengthKey:
		return text
	case ListKey:
		return strictjson.Encode(strings.Split(text, ","))
	default:
		return strictjson.Encode(text)
	}
}

// Decode reads the field from a member of a manifest, if that is there.
func (f Field[C]) Decode(object *strictjson.Object, name, byDefault string, c *C) (err error) {
	var text string
	switch f.Shape {
	case IntegerKey:
		var n int
		err = strictjson.Take(object, name, &n)
		text = strconv.Itoa(n)
	case LengthKey:
		var x float64
		err = strictjson.Take(object, name, &x)
		text = strconv.FormatFloat(x, 'f', -1, 64)
	case SwitchKey:
		var on bool
		err = strictjson.Take(object, name, &on)
		text = strconv.FormatBool(on)
	case ListKey:
		var items []string
		err = strictjson.Take(object, name, &items)
		text = strings.Join(items, ",")
	default:
		err = strictjson.Take(object, name, &text)
	}
	if err != nil || !object.Has(name) || byDefault != "" && strings.TrimSpace(text) == "" {
		return err
	}
	return Blame(name, f.Set(c, text))
}

// Error is a fault in one key of a configuration.
type Error struct {
	Key string // as written in TOML, such as "bits_per_clock"
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%s: %v", e.Key, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Blame returns err as the fault of a key, or nil if there is none.
func Blame(key string, err error) error {
	if err == nil {
		return nil
	}
	return &Error{Key: key, Err: err}
}

// Errorf returns a new fault of a key.
func Errorf(key, format string, args ...any) error { return Blame(key, fmt.Errorf(format, args...)) }

// Faults takes a joined error apart. A fault of no one key has the key "".
func Faults(err error) []*Error {
	if err == nil {
		return nil
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var all []*Error
		for _, part := range joined.Unwrap() {
			all = append(all, Faults(part)...)
		}
		return all
	}
	keyed := &Error{Err: err}
	errors.As(err, &keyed)
	return []*Error{keyed}
}
