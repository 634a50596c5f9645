package arch

import (
	"github.com/nlfsrgen/nlfsrgen"
	"github.com/nlfsrgen/nlfsrgen/internal/emit/banner"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// The entries that callers are moving from.
type (
	Module   = rtl.Module
	Net      = rtl.Net
	Expr     = rtl.Expr
	Register = rtl.Register
	Reset    = rtl.Reset
	Port     = rtl.Port
)

const (
	OpRef   = rtl.OpRef
	OpConst = rtl.OpConst
	OpNot   = rtl.OpNot
	OpAnd   = rtl.OpAnd
	OpXor   = rtl.OpXor
	OpEqual = rtl.OpEqual
)

func Build(core *nlfsrgen.Core) *Module {
	h := New(core)
	h.Module.Header = banner.Paragraphs(core, h.Details()...)
	return h.Module
}

func OutlineOf(core *nlfsrgen.Core) Outline              { return New(core).Outline }
func Ports(core *nlfsrgen.Core) []Port                   { return coreModule(core).Ports }
func Invariant(core *nlfsrgen.Core, name string) *Module { return New(core).Invariant(name) }
