//go:build unix

package output

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// lock waits a while for the other writers of a folder, and reports whether it now keeps them out until
// dir is closed. Writing is safe without the lock, which some file systems do not offer; but only its
// holder knows that staged files are abandoned, and that its files do not mix with another run's.
func lock(dir *os.File) bool {
	const patience, pause = 5 * time.Second, 2 * time.Millisecond
	for start := time.Now(); time.Since(start) < patience; time.Sleep(pause) {
		if err := unix.Flock(int(dir.Fd()), unix.LOCK_EX|unix.LOCK_NB); !errors.Is(err, unix.EWOULDBLOCK) {
			return err == nil
		}
	}
	return false
}
