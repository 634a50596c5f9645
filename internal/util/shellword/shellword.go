// Package shellword writes a user's text as one argument of a command that a message suggests.
package shellword

import (
	"path/filepath"
	"regexp"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w./][\w./+,:=@-]*$`)

// Quote returns a text as one argument for a POSIX shell.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// Path returns a path as one argument, which no program takes for a flag.
func Path(path string) string {
	path = filepath.ToSlash(path)
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return Quote(path)
}
