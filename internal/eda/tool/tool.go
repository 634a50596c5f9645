// Package tool runs outside programs, always under a time limit.
package tool

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// ErrTimeout is wrapped by the error of a run that reached its limit.
var ErrTimeout = errors.New("time limit reached")

// Missing returns those of the programs that are not on the PATH.
func Missing(programs ...string) []string {
	var missing []string
	for _, p := range programs {
		if _, err := exec.LookPath(p); err != nil {
			missing = append(missing, p)
		}
	}
	return missing
}

// Run runs a program in dir, without a shell, and returns all that it printed. On failure the error
// holds both ends of that output, since some programs give the cause first and others last.
func Run(ctx context.Context, limit time.Duration, dir, program string, args ...string) (string, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(limited, program, args...)
	cmd.Dir, cmd.Env = dir, environment(dir)
	cmd.WaitDelay = time.Second
	killChildrenToo(cmd)
	raw, err := cmd.CombinedOutput()
	out := string(raw)
	switch {
	case err == nil:
		return out, nil
	case ctx.Err() != nil:
		return out, ctx.Err()
	case limited.Err() != nil:
		return out, fmt.Errorf("%s: %w after %v", program, ErrTimeout, limit)
	}
	const head, tail = 3, 10
	lines := strings.Split(strings.TrimSpace(out), "\n")
	if len(lines) > head+tail+1 {
		lines = slices.Replace(lines, head, len(lines)-tail, "…")
	}
	return out, fmt.Errorf("%s: %w\n%s", program, err, strings.Join(lines, "\n"))
}
