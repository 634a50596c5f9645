//go:build !unix

package output

import "os"

// lock reports that other writers are not kept out: folders have no locks here.
func lock(*os.File) bool { return false }
