package verify

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/nlfsrgen/nlfsrgen/internal/block"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/formal"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/simulate"
	"github.com/nlfsrgen/nlfsrgen/internal/eda/tool"
)

// toolchain is the outside programs of one check.
type toolchain struct {
	name     string
	programs []string
	needs    string // the least versions
	// selfTest gives the programs a trivial design that owes nothing to the generator. It finds what no
	// version number shows, such as a missing compiler or a temporary folder that cannot be used.
	selfTest func(context.Context, time.Duration) error
}

// selfTests holds the self-test of each toolchain by name, to be run once.
var selfTests sync.Map

// run runs a check. If it fails, and so does the self-test, the fault is not the core's and the check is
// skipped.
func (t toolchain) run(ctx context.Context, limit time.Duration, check func() (string, error)) (string, error) {
	if missing := tool.Missing(t.programs...); missing != nil {
		return "", skip{errors.New("not installed: " + strings.Join(missing, ", "))}
	}
	detail, err := check()
	if err == nil || ctx.Err() != nil || errors.Is(err, tool.ErrTimeout) || errors.Is(err, formal.ErrDiffers) {
		return detail, err
	}
	stored, _ := selfTests.LoadOrStore(t.name, sync.OnceValue(func() error { return t.selfTest(ctx, limit) }))
	if selfTest, ok := stored.(func() error); ok {
		if fault := selfTest(); fault != nil && !errors.Is(fault, tool.ErrTimeout) && !errors.Is(fault, context.Canceled) {
			return "", skip{fmt.Errorf("needs %s; what is installed fails on a trivial design:\n%w", t.needs, fault)}
		}
	}
	return "", err
}

func simulatorTools(s simulate.Simulator) toolchain {
	return toolchain{s.Name, s.Programs, s.Needs, s.SelfTest}
}

// provers has each program that a formal check may use.
var provers = map[string]toolchain{
	"yosys": {needs: "Yosys 0.23 or later with ABC", selfTest: func(ctx context.Context, limit time.Duration) error {
		dir, err := tool.NewScratch(map[string][]byte{"t.v": []byte("module t (input a, b, output y); assign y = a & b | ~a | ~b; endmodule\n")})
		if err != nil {
			return err
		}
		defer dir.Remove()
		_, err = tool.Run(ctx, limit, string(dir), "yosys", "-q", "-p", "read_verilog t.v; dffunmap; techmap; abc -g AND; sat -verify -prove y 1")
		return err
	}},
	"ghdl": {needs: "GHDL 2 or later with synthesis", selfTest: func(ctx context.Context, limit time.Duration) error {
		_, err := formal.SynthesiseVHDL(ctx, limit, "t",
			[]byte("entity t is port (a : in bit; y : out bit); end;\narchitecture rtl of t is begin y <= not a; end;\n"))
		return err
	}},
}

func formalTools(language block.Language) toolchain {
	t := toolchain{name: "formal-" + string(language), programs: formal.Programs(language)}
	var needs []string
	for _, program := range t.programs {
		needs = append(needs, provers[program].needs)
	}
	t.needs = strings.Join(needs, ", and ")
	t.selfTest = func(ctx context.Context, limit time.Duration) error {
		var faults []error
		for _, program := range t.programs {
			faults = append(faults, provers[program].selfTest(ctx, limit))
		}
		return errors.Join(faults...)
	}
	return t
}
