//go:build unix

package tool

import (
	"os/exec"
	"syscall"
)

// killChildrenToo makes cancellation end the compilers and solvers that the program started.
func killChildrenToo(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
