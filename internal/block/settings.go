package block

import (
	"slices"

	"github.com/nlfsrgen/nlfsrgen/internal/util/keys"
)

// Reset is a reset style.
type Reset string

// The reset styles.
const (
	Sync     Reset = "sync"
	SyncLow  Reset = "sync-low"
	Async    Reset = "async"
	AsyncLow Reset = "async-low"
	NoReset  Reset = "none" // power-up values, for FPGAs
)

// Language is a language to emit.
type Language string

// The languages.
const (
	Verilog Language = "verilog"
	VHDL    Language = "vhdl"
	Go      Language = "go"
	C       Language = "c"
	Python  Language = "python"
)

// HDLs lists the hardware description languages, which are also the default languages.
var HDLs = []Language{Verilog, VHDL}

// ModelLanguage is a language in which a block is a software model.
type ModelLanguage struct {
	Language
	// Paths are formats for the block's name. The first is the file; earlier releases wrote the others.
	Paths   []string
	Comment string // the mark that starts a comment
	format  int    // the first manifest format that may name the language
}

// Models is the table of model languages.
var Models = []ModelLanguage{
	// Go takes a .f file in a package's folder for Fortran, and gives a meaning to some endings of a
	// file's name, such as _test and _linux.
	{Go, []string{"go/%s_model.go", "%s_model.go"}, "//", 1},
	{C, []string{"%s.h"}, "//", 1},
	// With the ending, no name is a keyword or hides a standard module.
	{Python, []string{"%s_model.py"}, "#", 2},
}

// FirstFormat returns the earliest manifest format that may name the language.
func (l Language) FirstFormat() int {
	if i := slices.IndexFunc(Models, func(m ModelLanguage) bool { return m.Language == l }); i >= 0 {
		return Models[i].format
	}
	return 1
}

func allLanguages() []Language {
	all := slices.Clone(HDLs)
	for _, m := range Models {
		all = append(all, m.Language)
	}
	return all
}

// The values of the keys reset and languages, which every kind has.
var (
	ResetValue     = keys.Choice(Sync, SyncLow, Async, AsyncLow, NoReset)
	LanguagesValue = keys.ListOf(keys.Choice(allLanguages()...))
)
