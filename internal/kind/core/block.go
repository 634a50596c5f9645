package core

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/arch"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/bench"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/checker"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/miter"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/model"
	"github.com/nlfsrgen/nlfsrgen/internal/kind/core/register"
	"github.com/nlfsrgen/nlfsrgen/internal/rtl"
)

// parts holds what a core's files have in common, each part worked out once, when it is first needed.
type parts struct {
	core     *register.Core
	banner   func() block.Banner
	hardware func() *arch.Hardware
	checker  func() *checker.Checker
}

// Block returns the contents of a core's folder, or the reason why its claims are refuted.
func Block(core *register.Core) (*block.Block, error) {
	if err := core.Refuted(); err != nil {
		return nil, err
	}
	return Spec{Core: core}.Block(), nil
}

// Block implements [block.Spec].
func (s Spec) Block() *block.Block {
	core := s.Core
	p := &parts{core: core, banner: sync.OnceValue(func() block.Banner { return bannerOf(core) })}
	p.hardware = sync.OnceValue(func() *arch.Hardware {
		h := arch.New(core)
		h.Module.Header = p.banner().With(h.Details()...)
		return h
	})
	p.checker = sync.OnceValue(func() *checker.Checker {
		c := checker.Build(core)
		c.Module.Header = p.banner().With(append([]string{""}, c.Summary...)...)
		return c
	})
	return &block.Block{
		Name: core.Name(), Languages: core.Languages(), Modules: []block.Module{p.generator(), p.receiver()},
		Models: model.Writers(core, p.banner), Manifest: core.Manifest,
		Text: sync.OnceValue(func() *block.Text { return p.text(s.notes) }),
	}
}

func (p *parts) generator() block.Module {
	name := p.core.Name()
	testbench := sync.OnceValue(func() *bench.Core { return bench.New(p.core, p.hardware(), p.banner()) })
	return block.Module{
		Name: name, Circuit: func() *rtl.Module { return p.hardware().Module }, About: p.priorities,
		Testbench: &block.Testbench{
			Write:   func(w io.Writer, language block.Language) error { return testbench().Write(w, language) },
			Defines: []string{name + "_tb_probe", name + "_tb_registers"},
		},
		Miter:       func() ([]byte, error) { return miter.Verilog(p.core, p.hardware()) },
		Unconnected: []string{"state_o"},
	}
}

func (p *parts) priorities() []string {
	switch {
	case !p.core.Load():
		return nil
	case p.core.Reset() == block.NoReset:
		return []string{"Load overrides enable."}
	}
	return []string{"Reset overrides load, and load overrides enable."}
}

func (p *parts) receiver() block.Module {
	name := p.core.Name() + checker.Suffix
	testbench := sync.OnceValue(func() *bench.Checker { return bench.NewChecker(p.core, p.checker(), p.banner()) })
	return block.Module{
		Name: name, Absent: !p.core.Checker(), Circuit: func() *rtl.Module { return p.checker().Module }, Title: "Checker",
		About: func() []string {
			paragraphs := slices.Clone(p.checker().Summary)
			for _, note := range p.checker().Notes {
				paragraphs = append(paragraphs, "Note: "+note+".")
			}
			return paragraphs
		},
		Testbench: &block.Testbench{
			Write: func(w io.Writer, language block.Language) error { return testbench().Write(w, language) },
			Uses:  []string{p.core.Name()}, Defines: []string{name + "_tb_lane"},
		},
	}
}

func (p *parts) text(spellingNotes []string) *block.Text {
	core, hardware := p.core, p.hardware()
	notes := slices.Concat(core.OwnNotes(), spellingNotes, hardware.Notes)
	if core.Checker() {
		notes = append(notes, p.checker().Notes...)
	}
	if !core.Proved() {
		notes = append(notes, "warning: the period is not proved")
	}
	start := "after reset"
	if core.Reset() == block.NoReset {
		start = "at power-up"
	}
	return &block.Text{
		Banner: p.banner(), Notes: notes,
		Description: fmt.Sprintf("Feedback shift register of order %d, period %s", core.Order(), core.PeriodText()),
		Details: []block.Fact{
			{Label: "Bits per clock", Text: fmt.Sprint(core.BitsPerClock())},
			{Label: "Architecture", Text: strings.Join(append([]string{string(core.Architecture())}, hardware.Notes...), "; ")},
			{Label: "`INIT`, the state " + start, Text: "`" + core.Init().String() + "`"},
		},
		Sections: func(page *block.Page) {
			writeFeedback(page, core)
			writeFirstBits(page, core)
		},
	}
}
