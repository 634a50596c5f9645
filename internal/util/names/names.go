// Package names decides which names a core may have. A name that passes is safe to print unquoted as
// an identifier, a file name and a word of a command.
package names

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxLength keeps the lines that hold a name within 100 columns.
const MaxLength = 64

// Check returns the reason why a core with these features, languages and keys, cannot have this name.
func Check(name string, features []string) error {
	if len(name) > MaxLength {
		return fmt.Errorf("%.20q… has %d characters, past the limit of %d", name, len(name), MaxLength)
	}
	if err := checkForm(name); err != nil {
		return fmt.Errorf("%q %w", name, err)
	}
	lower := strings.ToLower(name)
	for _, list := range reserved {
		if list.feature != "" && !slices.Contains(features, list.feature) {
			continue
		}
		if slices.Contains(list.words(), lower) {
			return fmt.Errorf("%q is %s; choose another, such as %q", name, list.reason, name+"_gen")
		}
	}
	return nil
}

// checkForm holds a name to VHDL's rules for identifiers, the strictest of all the languages.
func checkForm(name string) error {
	for i, r := range name {
		letter := r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
		switch {
		case !letter && r != '_' && (r < '0' || r > '9'):
			return fmt.Errorf("holds %q; a name is made of ASCII letters, digits and underscores", r)
		case !letter && i == 0:
			return errors.New("must start with a letter")
		}
	}
	switch {
	case name == "":
		return errors.New("is empty")
	case strings.Contains(name, "__"):
		return errors.New("has two underscores in a row, which VHDL forbids")
	case strings.HasSuffix(name, "_"):
		return errors.New("ends in an underscore, which VHDL forbids")
	}
	return nil
}

// Set holds the names of one run, each under its lower-case form.
type Set map[string]string

// Add takes a name, or returns the earlier name that it cannot stand beside and the reason.
func (s Set) Add(name string) (other string, err error) {
	lower := strings.ToLower(name)
	if other, taken := s[lower]; taken {
		if other == name {
			return other, fmt.Errorf("two cores are named %q; give each its own name", name)
		}
		return other, fmt.Errorf("%q and %q differ only in case, which VHDL and many file systems ignore", name, other)
	}
	if other, taken := s[lower+"_tb"]; taken {
		return other, fmt.Errorf("the testbench of %q would have the name of the core %q", name, other)
	}
	if other, taken := s[strings.TrimSuffix(lower, "_tb")]; taken {
		return other, fmt.Errorf("%q is the name of the testbench of the core %q", name, other)
	}
	s[lower] = name
	return "", nil
}
