// Package strictjson reads a JSON object so that no other reader can see another value in it, and
// names the line of each fault.
//
// encoding/json matches keys by Unicode case folding and takes the last of two, where other readers
// take another. So here every key is ASCII, and none repeats in any letter case, at any depth.
package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nlfsrgen/nlfsrgen/internal/util/textfile"
)

// Object is the members of a JSON object.
type Object struct {
	text    []byte
	members []*member
}

type member struct {
	key   string
	value []byte
	end   int64 // the offset after its key
	taken bool
}

// Parse reads an object, in any encoding that textfile knows. what names it in a message.
func Parse(data []byte, what string) (*Object, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	o := &Object{text: text}
	var syntax *json.SyntaxError
	var wrong *json.UnmarshalTypeError
	switch err := json.Unmarshal(text, new(struct{})); {
	case errors.As(err, &syntax):
		return nil, o.faultAt(syntax.Offset, fmt.Errorf("not valid JSON: %w", err))
	case errors.As(err, &wrong):
		return nil, o.faultAt(wrong.Offset, fmt.Errorf("%s cannot be a JSON %s", what, wrong.Value))
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	return o, o.scan(decoder, true)
}

// scan checks the keys of the next value. The text is valid JSON, so its depth is bounded.
func (o *Object) scan(decoder *json.Decoder, top bool) error {
	opening, err := decoder.Token()
	if _, nested := opening.(json.Delim); err != nil || !nested {
		return err
	}
	seen := map[string]bool{}
	for decoder.More() {
		var m member
		if opening == json.Delim('{') {
			if m, err = o.scanKey(decoder, seen); err != nil {
				return err
			}
		}
		if err := o.scan(decoder, false); err != nil {
			return err
		}
		if top {
			m.value = bytes.TrimLeft(o.text[m.end:decoder.InputOffset()], ": \t\n")
			o.members = append(o.members, &m)
		}
	}
	_, err = decoder.Token()
	return err
}

func (o *Object) scanKey(decoder *json.Decoder, seen map[string]bool) (member, error) {
	token, err := decoder.Token()
	key, _ := token.(string)
	m := member{key: key, end: decoder.InputOffset()}
	switch {
	case err != nil:
	case strings.ContainsFunc(key, func(r rune) bool { return r > unicode.MaxASCII }):
		err = o.faultAt(m.end, fmt.Errorf("the key %.40q is not ASCII", key))
	case seen[strings.ToLower(key)]:
		err = o.faultAt(m.end, fmt.Errorf("the key %.40q is given twice", key))
	}
	seen[strings.ToLower(key)] = true
	return m, err
}

func (o *Object) faultAt(offset int64, err error) error {
	return fmt.Errorf("line %d: %w", 1+bytes.Count(o.text[:min(int(offset), len(o.text))], []byte("\n")), err)
}

func (o *Object) find(key string) *member {
	if i := slices.IndexFunc(o.members, func(m *member) bool { return strings.EqualFold(m.key, key) }); i >= 0 {
		return o.members[i]
	}
	return nil
}

// Has reports whether the key is there with a value other than null or "".
func (o *Object) Has(key string) bool {
	m := o.find(key)
	return m != nil && string(m.value) != "null" && string(m.value) != `""`
}

// Take decodes the key's value, if it is there. A key within it that into lacks is an error.
func Take[Value any](o *Object, key string, into *Value) error {
	m := o.find(key)
	if m == nil {
		return nil
	}
	m.taken = true
	decoder := json.NewDecoder(bytes.NewReader(m.value))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if wrong := new(json.UnmarshalTypeError); errors.As(err, &wrong) {
		path := strings.TrimSuffix(key+"."+strings.ToLower(wrong.Field), ".")
		return o.faultAt(m.end+wrong.Offset, fmt.Errorf("%s cannot be a JSON %s", path, wrong.Value))
	}
	if err == nil {
		return nil
	}
	if inner, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		return o.faultAt(m.end+int64(max(0, bytes.Index(o.text[m.end:], []byte(inner)))), fmt.Errorf("unknown key %s in %s", inner, key))
	}
	return o.faultAt(m.end, err)
}

// RefuseRest returns an error for the first key that was not taken.
func (o *Object) RefuseRest() error {
	for _, m := range o.members {
		if !m.taken {
			return o.faultAt(m.end, fmt.Errorf("unknown key %.40q", m.key))
		}
	}
	return nil
}
