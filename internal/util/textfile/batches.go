package textfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
)

// Batches yields a text in runs of whole lines, decoded as [Decode] does. A file, and any text in UTF-16, is one run. From a
// pipe or a terminal, a run is all the lines that have arrived. A read that the context ends is left behind.
func Batches(ctx context.Context, file *os.File) iter.Seq2[string, error] {
	const chunkSize, chunksAhead = 64 << 10, 64
	return func(yield func(string, error) bool) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		var fault error // set before chunks is closed
		chunks := make(chan []byte, chunksAhead)
		go func() {
			defer close(chunks)
			for buffer := make([]byte, chunkSize); fault == nil; {
				var n int
				n, fault = file.Read(buffer)
				select {
				case chunks <- bytes.Clone(buffer[:n]):
				case <-ctx.Done():
					return
				}
			}
		}()
		info, unknown := file.Stat()
		whole := unknown == nil && info.Mode().IsRegular()
		for pending, open := []byte(nil), true; open; {
			var chunk []byte
			select {
			case chunk, open = <-chunks:
			case <-ctx.Done():
			}
			pending = append(pending, chunk...)
			whole = whole || bytes.IndexByte(chunk, 0) >= 0
			var err error
			end := len(pending)
			switch {
			case ctx.Err() != nil:
				err = ctx.Err()
			case len(pending) > MaxSize:
				err = fmt.Errorf("it is longer than the limit of %d MiB; give the numbers in parts", MaxSize>>20)
			case !open && !errors.Is(fault, io.EOF):
				err = fault
			case open && (whole || len(chunks) > 0 && len(pending) < chunkSize*chunksAhead):
				continue
			case open:
				end = bytes.LastIndexByte(pending, '\n') + 1
			}
			var text []byte
			if err == nil {
				text, err = Decode(pending[:end])
			}
			if (end > 0 || err != nil) && !yield(string(text), err) || err != nil {
				return
			}
			pending = pending[end:]
		}
	}
}
