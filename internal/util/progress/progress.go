// Package progress lets long computations report how far they are. The command shows it as a bar;
// a caller who installs no Reporter pays almost nothing.
package progress

import "context"

// Task is one running computation. Add may be called from several goroutines.
type Task interface {
	Add(steps int64)
	Done()
}

// Reporter starts showing a task of total steps.
type Reporter func(label string, total int64) Task

type key struct{}

// With returns a context whose tasks go to r. A nil r silences them.
func With(ctx context.Context, r Reporter) context.Context {
	return context.WithValue(ctx, key{}, r)
}

// Start announces a task. The caller calls Done on the result.
func Start(ctx context.Context, label string, total int64) Task {
	if r, _ := ctx.Value(key{}).(Reporter); r != nil {
		return r(label, total)
	}
	return silent{}
}

type silent struct{}

func (silent) Add(int64) {}
func (silent) Done()     {}
