package cascade

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nlfsrgen/nlfsrgen/internal/design"
	"github.com/nlfsrgen/nlfsrgen/internal/util/progress"
	"github.com/nlfsrgen/nlfsrgen/math/gf2"
)

const (
	blockBytes   = gf2.MaxDegree / 8
	chunkBytes   = 1 << 16  // of a driver's output, between looks at the context
	maxKeptOrder = 25       // of a driver whose output is kept
	maxKeptBytes = 32 << 20 // for all drivers together
)

// driver is a register that has been walked: it keeps zero fixed, and has period 2^m-1.
type driver struct {
	*design.Feedback
	period uint64
	output []byte // from state 1, for a period and a little more; nil if that is too long
	// last is for the common case that a core's builder and then its orbit ask for the same cycles.
	last atomic.Pointer[cycleSet]
}

// known holds the drivers met so far, since the cores of a batch have few between them.
var known = struct {
	sync.Mutex
	drivers map[string]*driver
	bytes   int
}{drivers: map[string]*driver{}}

// checked returns g as a driver, or says why it is none.
func checked(ctx context.Context, g *design.Feedback) (*driver, error) {
	key := fmt.Sprint(g.Linear, g.Cubes)
	known.Lock()
	d := known.drivers[key]
	known.Unlock()
	if d != nil {
		return d, nil
	}
	if err := walk(ctx, g); err != nil {
		return nil, err
	}
	d = &driver{Feedback: g, period: 1<<g.Order() - 1}
	if g.Order() <= maxKeptOrder {
		output := make([]byte, 0, d.length())
		if err := d.read(ctx, func(chunk []byte) { output = append(output, chunk...) }); err != nil {
			return nil, err
		}
		d.output = output
	}
	known.Lock()
	defer known.Unlock()
	size := len(d.output) + len(key) + maxMarks*blockBytes
	if known.bytes += size; known.bytes > maxKeptBytes {
		clear(known.drivers)
		known.bytes = size
	}
	known.drivers[key] = d
	return d, nil
}

// length returns the bytes of output that serve every use: whole blocks, with room after the period for
// the state of a cascade and the load of a word.
func (d *driver) length() uint64 { return (d.period/(8*blockBytes) + 3) * blockBytes }

// read visits the output from state 1, in chunks of whole blocks.
func (d *driver) read(ctx context.Context, visit func(chunk []byte)) error {
	if d.output != nil {
		for chunk := range slices.Chunk(d.output, chunkBytes) {
			visit(chunk)
		}
		return ctx.Err()
	}
	task := progress.Start(ctx, "running the driver", int64(d.length()))
	defer task.Done()
	reader, u, chunk := d.Reader(), gf2.Vec{1}, make([]byte, chunkBytes)
	for left := d.length(); left > 0 && ctx.Err() == nil; left -= uint64(len(chunk)) {
		chunk = chunk[:min(left, chunkBytes)]
		reader.Fill(&u, chunk)
		visit(chunk)
		task.Add(int64(len(chunk)))
	}
	return ctx.Err()
}
