package parallel

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
)

func panicOf(f func()) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	f()
	return ""
}

func TestForRunsEveryJobOnce(t *testing.T) {
	var sum atomic.Int64
	if err := For(t.Context(), 100, func(i int) error { sum.Add(int64(i)); return nil }); err != nil || sum.Load() != 4950 {
		t.Errorf("sum %d, %v", sum.Load(), err)
	}
}

func TestPanicsReachTheCaller(t *testing.T) {
	if got := panicOf(func() {
		_ = For(t.Context(), 1<<30, func(i int) error {
			if i == 7 {
				panic("job 7")
			}
			return nil
		})
	}); got != "job 7" {
		t.Errorf("For raised %q", got)
	}
	var empty []int
	got := panicOf(func() { _, _ = Await(t.Context(), func() (int, error) { return empty[1], nil }) })
	if !strings.Contains(got, "index out of range") || !strings.Contains(got, "parallel_test.go") {
		t.Errorf("Await raised %q", got)
	}
}

func TestAwait(t *testing.T) {
	if got, err := Await(t.Context(), func() (int, error) { return 5, nil }); got != 5 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
