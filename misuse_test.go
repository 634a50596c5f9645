package nlfsrgen_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen"
)

// outcome calls a method with zero arguments, and returns its panic or its error as text.
func outcome(method reflect.Value) (text string) {
	defer func() {
		if r := recover(); r != nil {
			text = fmt.Sprint(r)
		}
	}()
	var args []reflect.Value
	for in := range method.Type().Ins() {
		args = append(args, reflect.Zero(in))
	}
	call := method.Call
	if method.Type().IsVariadic() {
		call = method.CallSlice
	}
	for _, result := range call(args) {
		if err, ok := reflect.TypeAssert[error](result); ok {
			return err.Error()
		}
	}
	return ""
}

func TestEveryMethodNamesTheMisuseOfAZeroValue(t *testing.T) {
	for _, kind := range []reflect.Type{reflect.TypeFor[nlfsrgen.Core](), reflect.TypeFor[nlfsrgen.Locator](), reflect.TypeFor[nlfsrgen.Simulator]()} {
		for _, receiver := range []reflect.Value{reflect.New(kind), reflect.Zero(reflect.PointerTo(kind))} {
			for method, bound := range receiver.Methods() {
				if got := outcome(bound); !strings.Contains(got, "nil or zero "+kind.Name()) {
					t.Errorf("%s.%s: %q", kind.Name(), method.Name, got)
				}
			}
		}
	}
	for _, write := range writers {
		for _, core := range []*nlfsrgen.Core{nil, {}} {
			if err := write(io.Discard, core); err == nil || !strings.Contains(err.Error(), "nil or zero Core") {
				t.Errorf("a writer gives %v", err)
			}
		}
	}
}

func TestZeroArgumentsCauseNoRuntimePanic(t *testing.T) {
	core := build(t, nlfsrgen.Config{Order: 8})
	calls := []reflect.Value{reflect.ValueOf(nlfsrgen.New), reflect.ValueOf(nlfsrgen.NewBatch), reflect.ValueOf(nlfsrgen.ParseManifest)}
	for _, receiver := range []reflect.Value{
		reflect.ValueOf(core), reflect.ValueOf(locatorOf(t, core)), reflect.ValueOf(core.Simulator()), reflect.ValueOf(nlfsrgen.Key{}),
		reflect.ValueOf(nlfsrgen.Keys()[0]), reflect.ValueOf(nlfsrgen.Config{}), reflect.ValueOf(&nlfsrgen.KeyError{}),
	} {
		for _, bound := range receiver.Methods() {
			calls = append(calls, bound)
		}
	}
	for _, call := range calls {
		if got := outcome(call); strings.Contains(got, "runtime error") || strings.Contains(got, "nil parent") {
			t.Errorf("%v: %s", call.Type(), got)
		}
	}
	if got := outcome(reflect.ValueOf(locatorOf(t, core).Seek)); !strings.Contains(got, "nil position") {
		t.Errorf("Seek(nil): %q", got)
	}
	if _, err := core.Seek(t.Context(), nil, big.NewInt(1)); err == nil {
		t.Error("Core.Seek takes a nil position")
	}
}

// Each of these takes 2^34 steps, unless its context ends it.
func TestLongRunsCanBeCancelled(t *testing.T) {
	unproved := build(t, typed(t, "order=80 feedback=x0+x9+x14*x79 unproved=true"))
	short := build(t, typed(t, "order=233 period=2^34-5"))
	for name, run := range map[string]func(context.Context) error{
		"seek forward": func(ctx context.Context) error { _, err := unproved.Seek(ctx, big.NewInt(1<<34)); return err },
		"seek back":    func(ctx context.Context) error { _, err := unproved.Seek(ctx, big.NewInt(-1<<34)); return err },
		"place an init": func(ctx context.Context) error {
			_, err := short.WithContext(ctx, nlfsrgen.Config{Init: big.NewInt(1)})
			return err
		},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		if err := run(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: %v", name, err)
		}
		cancel()
	}
}
