// Package names decides which names a block may have. A name that passes is safe to print unquoted as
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

// Check returns the reason why a block with these features, languages and keys, cannot have this name.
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

// Set holds the names of one run's folders and modules, each under its lower-case form, since VHDL and
// many file systems ignore case.
type Set struct{ folders, modules map[string]string }

// Add takes the name of a block, which a message calls noun, and those of its modules. If one is taken, it
// returns the block that has it and the reason.
func (s *Set) Add(noun, name string, modules []string) (other string, err error) {
	if s.folders == nil {
		s.folders, s.modules = map[string]string{}, map[string]string{}
	}
	other, taken := s.folders[strings.ToLower(name)]
	switch {
	case taken && other == name:
		return other, fmt.Errorf("two %ss are named %q; give each its own name", noun, name)
	case taken:
		return other, fmt.Errorf("%q and %q differ only in case, which VHDL and many file systems ignore", name, other)
	}
	for _, module := range modules {
		if other, taken := s.modules[strings.ToLower(module)]; taken {
			return other, fmt.Errorf("%q and %q would both have a module or a testbench named %q; rename one", name, other, module)
		}
	}
	s.folders[strings.ToLower(name)] = name
	for _, module := range modules {
		s.modules[strings.ToLower(module)] = name
	}
	return "", nil
}
