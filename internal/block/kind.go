package block

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
	"github.com/nlfsrgen/nlfsrgen/internal/util/strictjson"
)

// Kind is a kind of block, such as the core.
type Kind interface {
	// Name is the name of its TOML table, and the value of "block" in its manifests.
	Name() string
	// Noun is what a message calls one such block.
	Noun() string
	Keys() []keys.Info
	NewRequest() Request
	// Open reads a manifest. It leaves the proof to [Spec.Prove], but a claim that cannot hold on its
	// face gives an error that wraps proof.ErrRefuted.
	Open(manifest []byte) (Spec, error)
	// Compare returns a note for each of some blocks of this kind that is surprisingly like another, and "" for the rest.
	Compare(specs []Spec) []string
}

// Request is one table of a configuration. Its errors join a [keys.Error] for each key at fault.
type Request interface {
	// Set reads the value of one of the kind's keys, as a flag spells it.
	Set(key, text string) error
	// Unused returns why a key that was set has no effect beside the others, or nil.
	Unused(key string) error
	// Validate returns the faults that show without a search.
	Validate() error
	// Name returns the name that was set, or "".
	Name() string
	// Count returns how many blocks the table asks for.
	Count() int
	// Build finds the blocks and proves their claims.
	Build(ctx context.Context) ([]Spec, error)
}

// Spec is all that a manifest holds: the settings, the result of the search, and the claims. It is immutable.
type Spec interface {
	Kind() Kind
	Name() string
	// Prove runs the independent checker, and says what it established. The error wraps
	// proof.ErrRefuted or proof.ErrUnproved, or is the context's.
	Prove(ctx context.Context) (string, error)
	// Adjust returns the same design with other values for adjustable keys.
	Adjust(ctx context.Context, settings []Setting) (Spec, error)
	// Block returns the contents of the folder. Call its functions only if the claims are not refuted.
	Block() *Block
	Report() Report
}

// Streamer is a [Spec] whose output may be one stream of bits.
type Streamer interface {
	HasStream() bool
	// Stream starts at a bit, counted modulo the period.
	Stream(ctx context.Context, from *big.Int) (Stream, error)
}

// Stream is output as bytes. It fills every buffer, and never ends.
type Stream struct {
	io.Reader
	MSBFirst bool // The earliest bit of a byte is bit 7, not bit 0.
}

// Setting is a key and its value, as a flag spells it.
type Setting struct{ Key, Text string }

// Report is what the generate command prints of a block, besides its name and its files.
type Report struct {
	Columns []Fact // of the kind's table
	JSON    string // an object with the same facts
}

// SameOutput is a [Kind.Compare] for blocks whose outputs are described by texts. An empty text is like no other.
func SameOutput(names, outputs []string, remedy string) []string {
	first := map[string]int{}
	notes := make([]string, len(names))
	for i, output := range outputs {
		if earlier, seen := first[output]; seen && output != "" {
			notes[i] = fmt.Sprintf("it gives the same output as %s, since a name changes nothing; %s", names[earlier], remedy)
		} else {
			first[output] = i
		}
	}
	return notes
}

// NewestFormat is the latest manifest format. Every release must go on reading every earlier one;
// testdata/manifests holds samples of each.
const NewestFormat = 3

// OpenManifest reads what all manifests start with: the format, and the kind of block. The kind is ""
// in the formats that have only cores.
func OpenManifest(data []byte) (object *strictjson.Object, format int, kind string, err error) {
	if object, err = strictjson.Parse(data, "a manifest"); err != nil {
		return nil, 0, "", err
	}
	// The format comes first: a newer one may have keys that this release does not know.
	err = strictjson.Take(object, "format", &format)
	switch {
	case err != nil:
	case !object.Has("format"):
		err = errors.New(`not a manifest: it has no "format"`)
	case format < 1 || format > NewestFormat:
		err = keys.Errorf("format", "this release reads formats 1 to %d, not %d; install a newer nlfsrgen", NewestFormat, format)
	case format < 3 && object.Has("block"):
		err = keys.Errorf("format", `is %d, but a manifest with "block" is of format 3`, format)
	case format >= 3 && !object.Has("block"):
		err = keys.Errorf("block", "is missing; a manifest of format %d names its kind of block", format)
	default:
		err = cmp.Or(strictjson.Take(object, "block", &kind), strictjson.Take(object, "generator", new(string)))
	}
	return object, format, strings.ToLower(strings.TrimSpace(kind)), err
}
