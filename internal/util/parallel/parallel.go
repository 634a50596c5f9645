// Package parallel runs jobs on other goroutines. A job's panic is raised again on the caller's
// goroutine, where it can be recovered.
package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// For calls job(i) for every i below n and returns the first error, or the context's. After an
// error or a panic no further job starts.
func For(ctx context.Context, n int, job func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	var next atomic.Int64
	var caught trap
	for range min(n, runtime.GOMAXPROCS(0)) {
		group.Go(func() (err error) {
			defer caught.catch(&err)
			for i := int(next.Add(1) - 1); i < n; i = int(next.Add(1) - 1) {
				if err := running.Err(); err != nil {
					return err
				}
				if err := job(i); err != nil {
					return err
				}
			}
			return nil
		})
	}
	err := group.Wait()
	caught.raise()
	return err
}

// Await returns the job's result, or the context's error as soon as it has one. The job is then left
// running, so Await is for a command that is about to exit, and for work that takes no context, such
// as a read of standard input.
func Await[T any](ctx context.Context, job func() (T, error)) (T, error) {
	var result, none T
	var caught trap
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() { done <- err }()
		defer caught.catch(&err)
		result, err = job()
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case err := <-done:
		caught.raise()
		return result, err
	}
}

var errPanicked = errors.New("a job panicked")

// trap carries the first panic of some goroutines to another.
type trap struct{ value atomic.Pointer[any] }

// catch must be deferred. A fault of the runtime does not say where it was, so it takes the stack along.
func (t *trap) catch(err *error) {
	value := recover()
	if value == nil {
		return
	}
	if fault, ok := value.(runtime.Error); ok {
		value = fmt.Errorf("%w\n\n%s", fault, debug.Stack())
	}
	t.value.CompareAndSwap(nil, &value)
	*err = errPanicked
}

func (t *trap) raise() {
	if value := t.value.Load(); value != nil {
		panic(*value)
	}
}
