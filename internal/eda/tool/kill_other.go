//go:build !unix

package tool

import "os/exec"

// killChildrenToo leaves the default in place, which ends the program alone: there are no process
// groups here.
func killChildrenToo(*exec.Cmd) {}
