//go:build unix

// Package bench measures the product's speed and size targets, each beside its peer in the same
// run. Run one with: go test ./bench -run '^$' -bench NAME -benchtime 1x -timeout 1h
package bench

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

var binDir string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "nlfsrgen-bench")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	binDir = dir
	status := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

var build = sync.OnceValues(func() (string, error) {
	path := filepath.Join(binDir, "nlfsrgen")
	_, err := tool.Run(context.Background(), 10*time.Minute, "..", "go", "build", "-o", path, "./cmd/nlfsrgen")
	return path, err
})

// binary returns the path of the command, built from this checkout.
func binary(b *testing.B) string {
	b.Helper()
	path, err := build()
	if err != nil {
		b.Fatal(err)
	}
	return path
}

// command is a whole process to measure. A nil stdout discards the output.
type command struct {
	args   []string
	env    []string
	stdin  string
	stdout io.Writer
}

// cost is the wall time, the peak resident memory and the user and system time of a process.
type cost struct {
	seconds, megabytes, processorSeconds float64
}

// then returns the cost of two processes in turn.
func (c cost) then(next cost) cost {
	return cost{c.seconds + next.seconds, max(c.megabytes, next.megabytes), c.processorSeconds + next.processorSeconds}
}

// measure runs the command from a cold start and returns the median run by time.
func (c command) measure(b *testing.B, runs int) cost {
	b.Helper()
	costs := make([]cost, runs)
	for i := range costs {
		costs[i] = c.once(b)
	}
	slices.SortFunc(costs, func(x, y cost) int { return int((x.seconds - y.seconds) * 1e9) })
	return costs[runs/2]
}

func (c command) once(b *testing.B) cost {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), 20*time.Minute)
	defer cancel()
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	cmd.Env = append(os.Environ(), c.env...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(c.stdin), c.stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		b.Fatalf("%v: %v\n%s", c.args, err, stderr.String())
	}
	result := cost{seconds: time.Since(start).Seconds(), processorSeconds: (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		result.megabytes = float64(usage.Maxrss) * 1024 / 1e6
		if runtime.GOOS == "darwin" { // counts bytes
			result.megabytes /= 1024
		}
	}
	return result
}

// report adds the cost to the benchmark's line, in place of the time per iteration.
func (c cost) report(b *testing.B) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(c.seconds, "s")
	b.ReportMetric(c.megabytes, "MB")
}
